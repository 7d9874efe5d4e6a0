/**
 * The cuts that some queries depend on, and the axioms for just those.
 *
 * A cut is *tested* if a query or a kept axiom can tell whether it holds. Take a model of the kept axioms, and raise
 * each degree as far as it can go without reaching another tested cut. No query sees a difference. The kept axioms are
 * those that such an interpretation could still break, so it is a model of the whole ontology.
 */
import { append, lastOf, memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import { isReserved } from '../../base/namespaces.js';
import type { ConceptFactory } from '../../core/concept-factory.js';
import { asInclusions } from '../../core/inclusions.js';
import type { Concept, GradedAxiom, GradedRuleAtom, StatementOf } from '../../core/language.js';
import type { GradedFacts, GradedOntology } from '../../core/ontology.js';
import { flipped, type Polarity, signedChildren } from '../../core/polarity.js';
import { namesIn, partsFirst } from '../../core/walk.js';
import { type Level, levelFrom } from '../../logic/chain.js';
import { type Operator, tabulated } from '../../logic/operator.js';
import { CutTables } from '../../normalise/cut-tables.js';
import type { Individual } from '../../owl/syntax.js';
import type { Cuts } from '../options.js';
import { chainCuts } from '../role-axioms.js';
import { ruleCuts } from '../rules.js';

const ascending = (levels: Iterable<Level>): Level[] => [...new Set(levels)].sort((a, b) => a - b);

function image({ apply }: Operator, first: readonly Level[], second: readonly Level[] = [0]): Level[] {
  const results = new Set<Level>();
  for (const a of first) for (const b of second) results.add(apply(a, b));
  return ascending(results);
}

class NeededCuts {
  readonly tested = new Map<IRI, Set<Level>>();
  private readonly concepts: ConceptFactory;
  private readonly tables: CutTables;
  private readonly levels: readonly Level[];
  private readonly visited: Record<Polarity, Map<Concept, Set<Level>>> = { positive: new Map(), negative: new Map() };
  private readonly users = new Map<IRI, GradedAxiom[]>();
  private readonly pending = new Set<GradedAxiom>();
  /** It holds only until another cut is tested. */
  private readonly raised = new Map<Concept, readonly Level[]>();
  private readonly weakened: Record<Polarity, Map<Concept, Concept>> = { positive: new Map(), negative: new Map() };

  constructor(private readonly graded: GradedOntology) {
    this.concepts = graded.concepts;
    this.tables = new CutTables(graded.concepts);
    this.levels = graded.vocabulary.logic.chain.levels;
  }

  /** Tests the cuts that the axioms need for those that are asked, and so on until there are no more. */
  spread(axioms: readonly GradedAxiom[], asked: Cuts): void {
    // Assertions come in millions, so the first of each concept stands for all, with their levels.
    const asserted = new Map<Concept, Set<Level>>();
    for (const axiom of axioms) {
      if (axiom.kind === 'untabledValue') continue;
      if (axiom.kind === 'assertion') {
        if (asserted.get(axiom.concept)?.add(axiom.level)) continue;
        asserted.set(axiom.concept, new Set([axiom.level]));
      }
      this.pending.add(axiom);
      for (const iri of namesIn(axiom)) append(this.users, iri, axiom);
    }
    for (const [iri, levels] of asked) for (const level of levels) this.test(iri, level);
    for (const axiom of this.pending) {
      this.pending.delete(axiom);
      if (axiom.kind === 'assertion') {
        const { concept } = axiom;
        for (const level of asserted.get(concept)!) this.visit(concept, this.lowered(concept, level), 'positive');
      } else {
        const kept = this.narrowed(axiom);
        if (kept) this.testFor(kept);
      }
    }
  }

  /** What an axiom other than a class assertion says of the tested cuts; undefined if that is nothing. */
  narrowed(axiom: GradedAxiom): GradedAxiom | undefined {
    const { concepts } = this;
    switch (axiom.kind) {
      case 'inclusion': {
        const steps = tabulated(this.levels.map((level) => this.lowered(axiom.sup, level)));
        const sub = concepts.pointwise(steps, axiom.sub);
        return sub === concepts.bottom ? undefined : { ...axiom, sub };
      }
      case 'roleInclusion': {
        const demand = axiom.demand.map((level) => this.loweredFor(axiom.sup.iri, level));
        return demand.at(-1) === 0 ? undefined : { ...axiom, demand };
      }
      case 'roleAtLeast': {
        const level = this.loweredFor(axiom.role.iri, axiom.level);
        return level === 0 ? undefined : { ...axiom, level };
      }
      case 'roleEquivalence':
        return this.isTested(axiom.left.iri) || this.isTested(axiom.right.iri) ? axiom : undefined;
      case 'reflexive':
        return this.isTested(axiom.role.iri) ? axiom : undefined;
      case 'rule': {
        const head = axiom.head.flatMap((atom) => this.narrowedHead(atom));
        return head.length === 0 && axiom.head.length > 0 ? undefined : { ...axiom, head };
      }
      default:
        return axiom;
    }
  }

  /** A ⊑ B ⊓ C  ⟶  A ⊑ B, and ∃r.C(a)  ⟶  ∃r.⊤(a), if no cut of C is tested. */
  withoutUntested(concept: Concept, polarity: Polarity = 'positive'): Concept {
    return memoised(this.weakened[polarity], concept, () => {
      if (concept.kind === 'name')
        return polarity === 'positive' && !this.isTested(concept.iri) ? this.concepts.top : concept;
      const children = signedChildren([concept, polarity]).map((child) => this.withoutUntested(...child));
      return children.length === 0 ? concept : this.concepts.withChildren(concept, children);
    });
  }

  /** The highest tested cut of a name that a lower bound reaches; 0 if there is none. */
  loweredFor(iri: IRI, bound: Level): Level {
    const level = levelFrom(this.concepts.levelsOfName(iri), bound)!;
    return isReserved(iri) ? level : Math.max(0, ...[...(this.tested.get(iri) ?? [])].filter((cut) => cut <= level));
  }

  /** The least lower bound that rules out the same raised levels of a concept as this one. */
  lowered(concept: Concept, bound: Level): Level {
    return (this.raisedLevels(concept).findLast((level) => level < bound) ?? -1) + 1;
  }

  private isTested(iri: IRI): boolean {
    return this.tested.has(iri) || isReserved(iri);
  }

  private narrowedHead(atom: GradedRuleAtom): GradedRuleAtom[] {
    if (atom.kind !== 'concept') return atom.kind === 'role' && !this.isTested(atom.role.iri) ? [] : [atom];
    const raised = this.raisedLevels(atom.concept);
    const steps = tabulated(this.levels.map((level) => levelFrom(raised, level) ?? this.levels.length - 1));
    const concept = this.concepts.pointwise(steps, atom.concept);
    return concept === this.concepts.top ? [] : [{ ...atom, concept }];
  }

  /** The levels that a name can take once it is raised: the top, and each one just below a tested cut. */
  private raisedLevelsOfName(iri: IRI): readonly Level[] {
    const own = this.concepts.levelsOfName(iri);
    if (isReserved(iri)) return own;
    const below = Array.from(this.tested.get(iri) ?? [], (cut) => own[own.indexOf(cut) - 1]);
    return [...below.sort((a, b) => a - b), lastOf(own)];
  }

  private raisedLevels(concept: Concept): readonly Level[] {
    const { raised } = this;
    if (!raised.has(concept)) for (const part of partsFirst(concept, raised)) raised.set(part, this.measure(part));
    return raised.get(concept)!;
  }

  private measure(concept: Concept): readonly Level[] {
    switch (concept.kind) {
      case 'name':
        return this.raisedLevelsOfName(concept.iri);
      case 'self':
        return this.raisedLevelsOfName(concept.role.iri);
      case 'pointwise': {
        const [first, second] = concept.operands.map((operand) => this.raisedLevels(operand));
        return image(concept.operator, first, second);
      }
      case 'some':
      case 'all':
      case 'atLeast': {
        const { operator, role, filler } = concept;
        const levels = image(operator, this.raisedLevelsOfName(role.iri), this.raisedLevels(filler));
        // There may be too few elements to count.
        return concept.kind === 'atLeast' ? ascending([0, ...levels]) : levels;
      }
      default:
        return concept.levels;
    }
  }

  private test(iri: IRI, wanted: Level): void {
    const level = levelFrom(this.concepts.levelsOfName(iri), wanted);
    if (!level || isReserved(iri)) return;
    const levels = memoised(this.tested, iri, () => new Set<Level>());
    if (levels.size === levels.add(level).size) return;
    this.raised.clear();
    for (const user of this.users.get(iri) ?? []) this.pending.add(user);
  }

  /** Tests the cuts of names that occur negatively in a cut of a concept. */
  private visit(concept: Concept, wanted: Level, polarity: Polarity): void {
    const level = levelFrom(concept.levels, wanted);
    if (level === undefined || level === concept.levels[0]) return;
    const visited = memoised(this.visited[polarity], concept, () => new Set<Level>());
    if (visited.size === visited.add(level).size) return;
    if (concept.kind === 'name' && polarity === 'negative') this.test(concept.iri, level);
    if (concept.kind === 'self' && polarity === 'negative') this.test(concept.role.iri, level);
    if (!('operator' in concept)) return;
    const parts = this.tables.of(concept).at(level, concept.kind === 'all' ? 'clauses' : 'disjuncts');
    for (const { position, level: bound, negated } of parts.flat()) {
      const own = negated ? flipped(polarity) : polarity;
      if (concept.kind === 'pointwise') this.visit(concept.operands[position], bound, own);
      else if (position === 1) this.visit(concept.filler, bound, own);
      else if (own === 'negative') this.test(concept.role.iri, bound);
    }
  }

  private testFor(axiom: GradedAxiom): void {
    switch (axiom.kind) {
      case 'inclusion':
        for (const level of axiom.sub.levels) {
          this.visit(axiom.sub, level, 'negative');
          this.visit(axiom.sup, level, 'positive');
        }
        return;
      case 'disjoint':
        return axiom.operands.forEach((operand) => this.visit(operand, 1, 'negative'));
      case 'roleInclusion':
        for (const [tuple] of chainCuts(axiom, this.graded.vocabulary))
          tuple.forEach((level, position) => this.test(axiom.chain[position].iri, level));
        return;
      case 'roleEquivalence': {
        const sides = [axiom.left.iri, axiom.right.iri];
        const levels = sides.flatMap((iri) => (isReserved(iri) ? this.levels : [...(this.tested.get(iri) ?? [])]));
        return sides.forEach((iri) => levels.forEach((level) => this.test(iri, level)));
      }
      case 'roleAtMost':
        return this.test(axiom.role.iri, axiom.level + 1);
      case 'functional':
      case 'irreflexive':
      case 'asymmetric':
        return this.test(axiom.role.iri, 1);
      case 'key':
        this.visit(axiom.concept, 1, 'negative');
        return axiom.roles.forEach(({ iri }) => this.test(iri, 1));
      case 'disjointRoles':
        return axiom.roles.forEach(({ iri }) => this.test(iri, 1));
      case 'rule':
        return this.testForRule(axiom);
    }
  }

  private testForRule(rule: StatementOf<'rule'>): void {
    for (const { body, head } of ruleCuts(rule, this.concepts, this.graded.vocabulary.logic)) {
      for (const { atom, level } of body) {
        if (atom.kind === 'concept') this.visit(atom.concept, level, 'negative');
        if (atom.kind === 'role') this.test(atom.role.iri, level);
      }
      for (const { atom, level } of head) if (atom.kind === 'concept') this.visit(atom.concept, level, 'positive');
    }
  }
}

function loweredFacts(facts: GradedFacts, needed: NeededCuts): GradedFacts {
  const { predicate, predicates } = facts.table;
  const known = predicates.texts.map((): Level[] => [0]);
  const lowered = (level: Level, row: number): Level =>
    (known[predicate.at(row)][level] ??= needed.loweredFor(predicates.texts[predicate.at(row)], level));
  return { ...facts, levels: facts.levels.map(lowered) };
}

/** What becomes of the assertions of one concept. */
interface Fate {
  readonly concept: Concept;
  /** For each stated level, the one that is kept. */
  readonly levels: Map<Level, Level>;
  /** Where each individual's assertion of the new concept stands among the axioms. */
  readonly places: Map<Individual, number>;
}

/** Many assertions on one individual may become alike, and only the strongest is kept. */
function narrowedAxioms(stated: readonly GradedAxiom[], needed: NeededCuts): GradedAxiom[] {
  const axioms: GradedAxiom[] = [];
  const placesByConcept = new Map<Concept, Map<Individual, number>>();
  const fateOf = (whole: Concept): Fate => {
    const concept = needed.withoutUntested(whole);
    return { concept, levels: new Map(), places: memoised(placesByConcept, concept, () => new Map()) };
  };
  const fates = new Map<Concept, Fate>();
  for (const whole of stated) {
    if (whole.kind !== 'assertion') {
      const axiom = needed.narrowed(whole);
      if (axiom) axioms.push(axiom.kind === 'inclusion' ? { ...axiom, sup: needed.withoutUntested(axiom.sup) } : axiom);
      continue;
    }
    const { concept, levels, places } = memoised(fates, whole.concept, () => fateOf(whole.concept));
    const level = memoised(levels, whole.level, () => needed.lowered(whole.concept, whole.level));
    if (level === 0) continue;
    const place = memoised(places, whole.individual, () => axioms.length);
    const rival = axioms[place] as StatementOf<'assertion'> | undefined;
    if (level > (rival?.level ?? 0)) axioms[place] = { ...whole, concept, level };
  }
  return axioms;
}

/** Every axiom of the part follows from the whole, and both entail the same about the cuts that are asked for. */
export function partForCuts(graded: GradedOntology, asked: Cuts): { part: GradedOntology; tested: Cuts } {
  const stated: GradedAxiom[] = [];
  for (const axiom of graded.axioms) {
    if (axiom.kind === 'equivalence') stated.push(...asInclusions(axiom, graded.concepts));
    else stated.push(axiom);
  }
  const needed = new NeededCuts(graded);
  needed.spread(stated, asked);
  const [axioms, facts] = [narrowedAxioms(stated, needed), loweredFacts(graded.facts, needed)];
  return { part: { ...graded, axioms, facts }, tested: needed.tested };
}
