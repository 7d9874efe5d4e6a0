/** The rules for inclusions and for the concepts in them. Only those are made whose head something reads. */
import { append, lastOf, memoised } from '../base/collections.js';
import type { Inclusion } from '../core/inclusions.js';
import type { Concept, Pointwise, Quantifier } from '../core/language.js';
import {
  isUniversal,
  type Occurrence,
  occurrencesIn,
  type Polarity,
  signedChildren,
  signedConcepts,
} from '../core/polarity.js';
import { childrenOf, countOf } from '../core/walk.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import { exceeds, type Level } from '../logic/chain.js';
import { IDENTITY, type Operator, unary } from '../logic/operator.js';
import { HIGH, LOW, neededBound, opposite, type Side, sideOfArgument, SIDES } from '../logic/sides.js';
import { type HornRule, type Predicate, recoded, reversed, type RuleShape, type Symbols } from './program.js';

const highest = ({ levels }: Concept): Level => lastOf(levels);
const MOST_REMEMBERED = 2 ** 16;

export class ConceptRules {
  readonly rules: HornRule[] = [];
  readonly occurrences: Record<Polarity, Set<Concept>>;
  private readonly wanted = new Set<Predicate>();
  private readonly parents = new Map<Concept, Concept[]>();
  /** By side: the inclusions that give a concept a bound on that side. */
  private readonly bounding = [new Map<Concept, Inclusion[]>(), new Map<Concept, Inclusion[]>()];
  private readonly origins = new Map<Concept, FuzzyAxiom | undefined>();
  private readonly operators = new Map<string, Operator>();

  /** `asserted` are the concepts that assertions, facts and SWRL rules speak of, each with an axiom that does. */
  constructor(
    private readonly symbols: Symbols,
    inclusions: readonly Inclusion[],
    asserted: ReadonlyMap<Concept, FuzzyAxiom | undefined>,
  ) {
    this.occurrences = occurrencesIn([
      ...inclusions.flatMap(signedConcepts),
      ...Array.from(asserted.keys(), (concept): Occurrence => [concept, 'positive']),
    ]);
    const { positive, negative } = this.occurrences;
    for (const [concept, origin] of asserted) this.origins.set(concept, origin);
    for (const inclusion of inclusions) {
      append(this.bounding[LOW], inclusion.sup, inclusion);
      append(this.bounding[HIGH], inclusion.sub, inclusion);
      for (const concept of [inclusion.sub, inclusion.sup]) this.origins.set(concept, inclusion.origin);
    }
    for (const concept of [...new Set([...positive, ...negative])].sort((a, b) => b.id - a.id)) {
      for (const child of new Set(childrenOf(concept))) {
        append(this.parents, child, concept);
        if (!this.origins.has(child)) this.origins.set(child, this.origins.get(concept));
      }
      this.addRoots(concept);
    }
    for (const predicate of this.wanted) this.addRulesFor(predicate);
    for (const predicate of this.wanted) this.addClash(predicate);
  }

  /** Every name is read, and so is each bound that an axiom puts on a concept, for it may clash. */
  private addRoots(concept: Concept): void {
    const isPositive = this.occurrences.positive.has(concept);
    if (isPositive || concept.kind === 'name') this.want(concept, LOW);
    if (concept.kind === 'atLeast' && concept.count === 2 && this.occurrences.negative.has(concept)) {
      const [body, filler] = [this.want(concept, HIGH), this.want(concept.filler, LOW)];
      this.add(concept, {
        kind: 'atMostOne',
        body,
        link: this.symbols.link(concept.role),
        filler,
        operator: concept.operator,
      });
    }
    if (!isPositive) return;
    const body = this.want(concept, LOW);
    for (const [child, polarity] of signedChildren([concept, 'positive']))
      if (polarity === 'negative') SIDES.forEach((side) => this.want(child, side));
    if (isUniversal(concept)) this.want(concept, HIGH);
    if (concept.kind === 'oneOf' && concept.individuals.length === 1)
      this.add(concept, { kind: 'nominal', body, individual: concept.individuals[0] });
    // On a finite chain, lemmas and the repair of a model see to a demanded value.
    const listed = this.symbols.concepts.isReal && concept.kind === 'dataAtLeast' && concept.range.cuts[1];
    if (listed && listed.kind === 'DataOneOf' && listed.values.length === 1) {
      const head = { relation: this.symbols.property(concept.property), inverse: false };
      this.add(concept, { kind: 'edge', body, head, value: listed.values[0], operator: IDENTITY });
    }
    if (concept.kind === 'self')
      this.add(concept, { kind: 'edge', body, head: this.symbols.entry(concept.role), operator: IDENTITY });
    if (concept.kind === 'some' && concept.filler.kind === 'oneOf' && concept.filler.individuals.length === 1) {
      const [individual] = concept.filler.individuals;
      this.add(concept, {
        kind: 'edge',
        body,
        head: this.symbols.entry(concept.role),
        individual,
        operator: this.leastOf(concept, 0),
      });
    }
  }

  /** (∃r.C)(x) ≥ a ⟹ its witness has r (at position 0), or C (at position 1), to at least f(a). */
  leastOf(concept: Quantifier, position: number): Operator {
    const domains = [this.symbols.concepts.levelsOfName(concept.role.iri), concept.filler.levels];
    const other = lastOf(domains[1 - position]);
    return this.operator(`least ${position}`, concept, (bound) =>
      neededBound(concept.operator, position, domains[position], other, LOW, bound),
    );
  }

  private want(concept: Concept, side: Side): Predicate {
    const predicate = this.symbols.predicate(concept, side);
    this.wanted.add(predicate);
    return predicate;
  }

  private add(concept: Concept, rule: RuleShape): void {
    this.rules.push({ ...rule, origin: this.origins.get(concept), meaningOf: concept });
  }

  /** Concepts of one operator on the same levels share each function, which remembers what it has worked out. */
  private operator(purpose: string, concept: Pointwise | Quantifier, apply: Operator['apply']): Operator {
    const { concepts } = this.symbols;
    const domains =
      concept.kind === 'pointwise'
        ? concept.operands.map(({ levels }) => levels)
        : [concepts.levelsOfName(concept.role.iri), concept.filler.levels];
    const key = `${purpose} ${concepts.keyOf(concept.operator, domains)}`;
    return memoised(this.operators, key, () => remembering(key, apply));
  }

  /** The sides on which the axioms bound a concept from outside. */
  private imposedOn(concept: Concept): Side[] {
    return SIDES.filter((side) => this.occurrences[side === LOW ? 'positive' : 'negative'].has(concept));
  }

  private addRulesFor(head: Predicate): void {
    const { concept, side } = head;
    // C ≤ D:  C(x) ≥ a ⟹ D(x) ≥ a,  and  D(x) ≤ a ⟹ C(x) ≤ a
    for (const inclusion of this.bounding[side].get(concept) ?? []) {
      const { sub, sup, origin } = inclusion;
      const shift = side === LOW ? 0 : highest(sub) - highest(sup);
      const operator = shift === 0 ? IDENTITY : { key: `+${shift}`, rising: [true], apply: (a: number) => a + shift };
      const body = this.want(side === LOW ? sub : sup, side);
      this.rules.push({ kind: 'unary', body, head, operator, origin, inclusion });
    }
    if (side === HIGH || this.occurrences.negative.has(concept)) this.addComposition(head);
    for (const parent of this.parents.get(concept) ?? []) {
      for (const imposed of this.imposedOn(parent)) {
        if (parent.kind === 'pointwise')
          parent.operands.forEach((_, position) => this.addDecomposition(head, parent, position, imposed));
        else if (imposed === side) this.addRestriction(head, parent as Quantifier);
      }
    }
  }

  /** From the parts of a concept to the concept. */
  private addComposition(head: Predicate): void {
    const { concept, side } = head;
    const isWitnessed = side === (isUniversal(concept) ? HIGH : LOW);
    if (concept.kind === 'pointwise') {
      // A(x) ≥ a, B(x) ≥ b ⟹ (A ⊗ B)(x) ≥ a ⊗ b
      const [first, second] = concept.operands.map((operand, position) =>
        this.want(operand, sideOfArgument(concept.operator, position, side)),
      );
      const isPlain = side === LOW && !concept.operator.rising.includes(false);
      const operator = isPlain
        ? concept.operator
        : this.operator(`compose ${side}`, concept, (a, b) =>
            recoded(head, concept.operator.apply(recoded(first, a), second ? recoded(second, b) : 0)),
          );
      this.add(
        concept,
        second ? { kind: 'binary', first, second, head, operator } : { kind: 'unary', body: first, head, operator },
      );
    } else if (isWitnessed && 'filler' in concept && countOf(concept) === 1) {
      // r(x, y) ≥ a, C(y) ≥ b ⟹ (∃r.C)(x) ≥ a ⊗ b,  and  r(x, y) ≥ a, C(y) ≤ b ⟹ (∀r.C)(x) ≤ a ⇒ b
      const body = this.want(concept.filler, side);
      const operator =
        side === LOW
          ? concept.operator
          : this.operator('witness', concept, (a, b) => recoded(head, concept.operator.apply(a, recoded(body, b))));
      this.add(concept, { kind: 'across', link: this.symbols.link(concept.role), body, head, operator });
    } else if (isWitnessed && 'range' in concept) {
      const operator = side === LOW ? IDENTITY : unary(`below ${highest(concept)}`, (a) => recoded(head, a), false);
      this.add(concept, {
        kind: 'values',
        relation: this.symbols.property(concept.property),
        count: countOf(concept),
        range: concept.range,
        head,
        operator,
      });
    } else if (isWitnessed && concept.kind === 'self') {
      this.add(concept, { kind: 'loop', relation: this.symbols.link(concept.role).relation, head });
    }
  }

  /** (A ⊗ B)(x) ≥ c, B(x) ≤ b ⟹ A(x) ≥ the least a with a ⊗ b ≥ c. With nothing known of B, b is its highest level. */
  private addDecomposition(head: Predicate, parent: Pointwise, position: number, side: Side): void {
    const { operator: whole, operands } = parent;
    if (operands[position] !== head.concept || sideOfArgument(whole, position, side) !== head.side) return;
    const first = this.want(parent, side);
    const second =
      operands.length > 1
        ? this.want(operands[1 - position], opposite(sideOfArgument(whole, 1 - position, side)))
        : undefined;
    const apply: Operator['apply'] = (a, b) =>
      recoded(
        head,
        neededBound(
          whole,
          position,
          head.concept.levels,
          second ? recoded(second, Math.max(b, second.values[0])) : 0,
          side,
          recoded(first, a),
        ),
      );
    this.add(parent, {
      kind: 'unary',
      body: first,
      head,
      operator: this.operator(`part ${position} ${side}`, parent, (a) => apply(a, 0)),
    });
    if (second)
      this.add(parent, {
        kind: 'binary',
        first,
        second,
        head,
        operator: this.operator(`rest ${position} ${side}`, parent, apply),
      });
  }

  /** (∀r.C)(x) ≥ c, r(x, y) ≥ a ⟹ C(y) ≥ the least b with (a ⇒ b) ≥ c, and likewise for an upper bound on ∃r.C. */
  private addRestriction(head: Predicate, parent: Quantifier): void {
    const { side } = head;
    if (side !== (parent.kind === 'all' ? LOW : HIGH) || countOf(parent) > 1) return;
    const body = this.want(parent, side);
    const operator = this.operator(`restrict ${side}`, parent, (a, b) =>
      recoded(head, neededBound(parent.operator, 1, head.concept.levels, a, side, recoded(body, b))),
    );
    this.add(parent, { kind: 'across', link: reversed(this.symbols.link(parent.role)), body, head, operator });
  }

  /** C(x) ≥ a, C(x) ≤ b, a > b ⟹ a clash */
  private addClash(second: Predicate): void {
    const first = second.side === HIGH && this.symbols.find(second.concept, LOW);
    if (!first) return;
    const top = highest(first.concept);
    const operator: Operator = {
      key: `above ${top}`,
      rising: [true, true],
      apply: (a, b) => Number(exceeds(a, top - b)),
    };
    this.add(first.concept, {
      kind: 'binary',
      first,
      second,
      head: this.symbols.predicate(this.symbols.concepts.bottom, LOW),
      operator,
    });
  }
}

/** An operator that works each result out once, and only if it is asked for, so that a long chain costs nothing. */
function remembering(key: string, work: Operator['apply']): Operator {
  const results = new Map<number, number>();
  const apply: Operator['apply'] = (a, b) => {
    if ((a & 0x7fff) !== a || (b & 0x7fff) !== b) return work(a, b);
    const place = (a << 15) | b;
    let result = results.get(place);
    if (result === undefined) {
      result = work(a, b);
      if (results.size < MOST_REMEMBERED) results.set(place, result);
    }
    return result;
  };
  return { key, rising: [true, true], apply };
}
