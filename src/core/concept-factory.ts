import { lastOf } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import { BOTTOM_OBJECT_PROPERTY, OWL_NOTHING, OWL_THING } from '../base/namespaces.js';
import type { DataRange } from '../datatypes/syntax.js';
import { Continuum, type Level } from '../logic/chain.js';
import { IDENTITY, MAXIMUM, MINIMUM, type Operator } from '../logic/operator.js';
import type { Individual, Role } from '../owl/syntax.js';
import type { Concept, ConceptShape, GradedRange, GradedRuleAtom } from './language.js';
import { twoValuedRange } from './levels.js';
import { levelsOf, type Vocabulary } from './vocabulary.js';

/** Says what a concept is, given a way to refer to its children. Equal text means an equal concept. */
export function describeShape(shape: ConceptShape, refer: (child: Concept) => string | number): string {
  const role = 'role' in shape ? `${shape.role.inverse ? '^' : ''}<${shape.role.iri}>` : '';
  const count = 'count' in shape ? shape.count : '';
  switch (shape.kind) {
    case 'constant':
    case 'self':
      return `${shape.kind} ${role}`;
    case 'name':
      return `<${shape.iri}>`;
    case 'pointwise':
      return `${shape.operator.key}(${shape.operands.map(refer).join()})`;
    case 'some':
    case 'all':
    case 'atLeast':
      return `${shape.kind}${count} ${shape.operator.key} ${role} ${refer(shape.filler)}`;
    case 'oneOf':
      return `oneOf ${JSON.stringify(shape.individuals)}`;
    case 'dataAtLeast':
    case 'dataAll':
      return `${shape.kind}${count} <${shape.property}> ${describeRange(shape.range)}`;
  }
}

function describeRange({ cuts, formula }: GradedRange): string {
  return formula?.key ?? JSON.stringify(cuts.map((cut, level) => (cut === cuts[level - 1] ? 0 : cut)));
}

/** Samples tell only for an operator that is convex or concave in each argument. */
function keepsRealLevels(operator: Operator, levels: readonly Level[], apply: (level: Level) => Level): boolean {
  const isSimple = [IDENTITY, MINIMUM, MAXIMUM].includes(operator) || /[⊗⊕]$/.test(operator.key);
  return isSimple && levels.every((level) => apply(level) === level);
}

/** Makes each distinct concept once, works out the levels that it can take, and folds what is constant. */
export class ConceptFactory {
  readonly top: Concept;
  readonly bottom: Concept;
  readonly isReal: boolean;
  private readonly made = new Map<string, Concept>();
  private readonly names = new Map<IRI, Concept>();
  private readonly levelSets = new Map<string, readonly Level[]>();
  private readonly levelSetIds = new Map<readonly Level[], number>();
  private readonly images = new Map<string, readonly Level[]>();
  private readonly twoLevels: readonly Level[];
  private readonly allLevels: readonly Level[];

  constructor(private readonly vocabulary: Pick<Vocabulary, 'crisp' | 'logic'>) {
    const { chain } = vocabulary.logic;
    this.isReal = chain.isReal;
    this.twoLevels = this.levelSet([0, chain.top]);
    this.allLevels = this.levelSet(chain.span);
    this.top = this.constant(chain.top);
    this.bottom = this.constant(0);
  }

  /** Whether it takes only the degrees 0 and 1. */
  isCrisp(concept: Concept): boolean {
    return concept.levels === this.twoLevels || concept === this.top || concept === this.bottom;
  }

  /** As `Concept.levels`, for a class or an object property. Equal sets of levels are one object. */
  levelsOfName(iri: IRI): readonly Level[] {
    return levelsOf(this.vocabulary, iri).length === 2 ? this.twoLevels : this.allLevels;
  }

  /** As `Concept.levels`, for an atom of a rule. */
  levelsOfAtom(atom: GradedRuleAtom): readonly Level[] {
    if (atom.kind === 'concept') return atom.concept.levels;
    if (atom.kind === 'range') return this.rangeLevels(atom.range);
    return atom.kind === 'role' ? this.levelsOfName(atom.role.iri) : this.twoLevels;
  }

  /** A short key for an operator on arguments that take these levels, for caches. */
  keyOf(operator: Operator, domains: readonly (readonly Level[])[]): string {
    return `${operator.key}@${domains.map((domain) => this.levelSetIds.get(domain)).join()}`;
  }

  constant(level: Level): Concept {
    return this.make({ kind: 'constant' }, this.levelSet([level]));
  }

  name(iri: IRI): Concept {
    if (iri === OWL_THING) return this.top;
    if (iri === OWL_NOTHING) return this.bottom;
    let concept = this.names.get(iri);
    if (!concept) this.names.set(iri, (concept = this.make({ kind: 'name', iri }, this.levelsOfName(iri))));
    return concept;
  }

  pointwise(operator: Operator, ...operands: Concept[]): Concept {
    const [first, second = this.bottom] = operands;
    const keeps = ({ levels }: Concept, apply: (level: Level) => Level): boolean =>
      levels instanceof Continuum
        ? keepsRealLevels(operator, levels, apply)
        : levels.every((level) => apply(level) === level);
    if (second.kind === 'constant' && keeps(first, (a) => operator.apply(a, second.levels[0]))) return first;
    if (first.kind === 'constant' && operands.length === 2 && keeps(second, (b) => operator.apply(first.levels[0], b)))
      return second;
    return this.make({ kind: 'pointwise', operator, operands }, this.image(operator, first.levels, second.levels));
  }

  /** Joins operands by an associative operator, as a balanced tree. There must be at least one. */
  fold(operator: Operator, operands: readonly Concept[]): Concept {
    if (operands.length === 1) return operands[0];
    const half = Math.ceil(operands.length / 2);
    return this.pointwise(
      operator,
      this.fold(operator, operands.slice(0, half)),
      this.fold(operator, operands.slice(half)),
    );
  }

  /** Repeats count. A crisp operand only lets the others through or not, which every t-norm does as the minimum. */
  and(operands: readonly Concept[], tNorm: Operator = this.vocabulary.logic.and): Concept {
    return this.join(operands, tNorm, MINIMUM, this.top);
  }

  or(operands: readonly Concept[], tConorm: Operator = this.vocabulary.logic.or): Concept {
    return this.join(operands, tConorm, MAXIMUM, this.bottom);
  }

  some(role: Role, filler: Concept, operator: Operator = this.vocabulary.logic.and): Concept {
    return this.make({ kind: 'some', operator, role, filler }, this.overSuccessors(operator, role, filler));
  }

  all(role: Role, filler: Concept): Concept {
    const operator = this.vocabulary.logic.implies;
    return this.make({ kind: 'all', operator, role, filler }, this.overSuccessors(operator, role, filler));
  }

  atLeast(count: number, role: Role, filler: Concept): Concept {
    if (count === 0) return this.top;
    const operator = this.vocabulary.logic.and;
    return this.make({ kind: 'atLeast', count, operator, role, filler }, this.overSuccessors(operator, role, filler));
  }

  oneOf(individuals: readonly Individual[]): Concept {
    if (individuals.length === 0) return this.bottom;
    return this.make({ kind: 'oneOf', individuals: [...new Set(individuals)] }, this.twoLevels);
  }

  self(role: Role): Concept {
    return this.make({ kind: 'self', role }, this.levelsOfName(role.iri));
  }

  dataAtLeast(count: number, property: IRI, range: GradedRange): Concept {
    return count === 0 ? this.top : this.make({ kind: 'dataAtLeast', count, property, range }, this.rangeLevels(range));
  }

  /** A classical range, as a graded one. */
  twoValued(range: DataRange): GradedRange {
    return twoValuedRange(range, this.vocabulary.logic.chain);
  }

  dataAll(property: IRI, range: GradedRange): Concept {
    return this.make({ kind: 'dataAll', property, range }, this.rangeLevels(range));
  }

  /** A concept like this one, which may be another factory's, with other concepts directly inside it. */
  withChildren(concept: Concept, children: readonly Concept[]): Concept {
    switch (concept.kind) {
      case 'constant':
        return this.constant(concept.levels[0]);
      case 'name':
        return this.name(concept.iri);
      case 'pointwise':
        return this.pointwise(concept.operator, ...children);
      case 'some':
        return this.some(concept.role, children[0], concept.operator);
      case 'all':
        return this.all(concept.role, children[0]);
      case 'atLeast':
        return this.atLeast(concept.count, concept.role, children[0]);
      case 'oneOf':
        return this.oneOf(concept.individuals);
      case 'self':
        return this.self(concept.role);
      case 'dataAtLeast':
        return this.dataAtLeast(concept.count, concept.property, concept.range);
      case 'dataAll':
        return this.dataAll(concept.property, concept.range);
    }
  }

  private join(operands: readonly Concept[], operator: Operator, onCrisp: Operator, unit: Concept): Concept {
    const fuzzy = operator === onCrisp ? [] : operands.filter((operand) => !this.isCrisp(operand));
    if (fuzzy.length < 2) return operands.length === 0 ? unit : this.fold(onCrisp, operands);
    return this.fold(onCrisp, [...operands.filter((operand) => this.isCrisp(operand)), this.fold(operator, fuzzy)]);
  }

  private overSuccessors(operator: Operator, role: Role, filler: Concept): readonly Level[] {
    const roleLevels = role.iri === BOTTOM_OBJECT_PROPERTY ? this.bottom.levels : this.levelsOfName(role.iri);
    return this.image(operator, roleLevels, filler.levels);
  }

  private rangeLevels({ cuts, formula }: GradedRange): readonly Level[] {
    if (formula) return cuts.length > 0 ? this.twoLevels : this.allLevels;
    return this.levelSet(this.allLevels.filter((level) => level === 0 || cuts[level] !== cuts[level + 1]));
  }

  private image(operator: Operator, firsts: readonly Level[], seconds: readonly Level[]): readonly Level[] {
    const key = this.keyOf(operator, [firsts, seconds]);
    let image = this.images.get(key);
    if (!image) {
      const results = new Set<Level>();
      for (const a of firsts) for (const b of seconds) results.add(operator.apply(a, b));
      let levels: readonly Level[] = [...results].sort((a, b) => a - b);
      const isDense = firsts instanceof Continuum || seconds instanceof Continuum;
      if (this.isReal && levels.length > (isDense && !operator.isStep ? 1 : 2))
        levels = Continuum.between(levels[0], lastOf(levels));
      this.images.set(key, (image = this.levelSet(levels)));
    }
    return image;
  }

  private levelSet(levels: readonly Level[]): readonly Level[] {
    const key = levels.join();
    const known = this.levelSets.get(key);
    if (known) return known;
    this.levelSetIds.set(levels, this.levelSetIds.size);
    this.levelSets.set(key, levels);
    return levels;
  }

  private make(proposed: ConceptShape, levels: readonly Level[]): Concept {
    const shape: ConceptShape = levels.length === 1 ? { kind: 'constant' } : proposed;
    const key = shape.kind === 'constant' ? `${levels[0]}` : describeShape(shape, (child) => child.id);
    let concept = this.made.get(key);
    // A literal that starts with a spread and adds a field gets its own hidden class in V8, which slows every walk.
    if (!concept) this.made.set(key, (concept = { id: this.made.size, levels, ...shape }));
    return concept;
  }
}
