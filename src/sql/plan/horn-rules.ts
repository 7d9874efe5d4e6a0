/** Each shape of rule in a Horn program, as copies and joins. The shapes are drawn in horn/program.ts. */
import { lastOf } from '../../base/collections.js';
import type { Concept } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { conceptsOf, subconceptsOf } from '../../core/walk.js';
import { ANY_VALUE } from '../../datatypes/syntax.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { asAssertion } from '../../horn/derive.js';
import type { HornRule, Predicate } from '../../horn/program.js';
import { exceeds, type Level } from '../../logic/chain.js';
import { IDENTITY, MAXIMUM, type Operator } from '../../logic/operator.js';
import { HIGH, LOW } from '../../logic/sides.js';
import { type Combination, MINIMUM_OF_BOTH, realCombinationOf, SECOND } from './combinations.js';
import type { Conclusion, Formula, Operand, Table } from './conclusions.js';
import { demandedValue } from './exactness.js';
import { type End, type Ends, STRAIGHT, X, Y } from './network.js';
import { constantly, type Tables } from './tables.js';

type Rule<Kind> = HornRule & { readonly kind: Kind };

/** A count of values is a join of so many tables. */
const MOST_COUNTED = 6;
export const UNDECIDED_RANGE = 'has a data range that SQL cannot decide, such as a pattern';

const at = (table: Table): Operand => ({ table, key: X });

function bodiesOf(rule: HornRule): Predicate[] {
  if (rule.kind === 'binary') return [rule.first, rule.second];
  return 'body' in rule && rule.kind !== 'subrole' && rule.kind !== 'atMostOne' ? [rule.body] : [];
}

/** For each concept, an axiom that has it. */
function originsIn(graded: GradedOntology): Map<Concept, FuzzyAxiom | undefined> {
  const origins = new Map<Concept, FuzzyAxiom | undefined>();
  for (const axiom of graded.axioms) {
    const own = conceptsOf(asAssertion(axiom, graded) ?? axiom).filter((concept) => !origins.get(concept));
    for (const concept of subconceptsOf(own)) if (!origins.get(concept)) origins.set(concept, axiom.origin);
  }
  return origins;
}

export class HornRules {
  private readonly origins: Map<Concept, FuzzyAxiom | undefined>;
  /** The nominals that more than their own individual may get into. */
  private readonly raised = new Set<Concept>();

  /** Rules that take an upper bound add nothing to an exact script, but they raise the lower bounds of another. */
  constructor(
    private readonly graded: GradedOntology,
    private readonly tables: Tables,
    private readonly usesUpperBounds: boolean,
  ) {
    this.origins = originsIn(graded);
  }

  add(rules: readonly HornRule[]): void {
    const { tables, graded } = this;
    for (const rule of rules) if ('head' in rule && 'side' in rule.head) this.raised.add(rule.head.concept);
    for (const axiom of graded.axioms) if (axiom.kind === 'assertion') this.raised.add(axiom.concept);
    for (const rule of rules) {
      const takesUpperBound = bodiesOf(rule).some(({ side }) => side === HIGH);
      if (!takesUpperBound || this.usesUpperBounds) this.addRule(rule, takesUpperBound);
    }
    for (const concept of tables.program.occurrences.positive) {
      const value = demandedValue(concept);
      if (value && 'property' in concept)
        tables.demandValue(
          tables.everywhere(tables.lowerBound(concept)),
          concept.property,
          value,
          this.origins.get(concept),
        );
    }
  }

  private addRule(rule: HornRule, isQuiet: boolean): void {
    const { tables } = this;
    const { conclusions, network, program } = tables;
    const origin = rule.origin ?? this.origins.get(bodiesOf(rule)[0]?.concept);
    const into = (head: Predicate, ends = STRAIGHT, floor = 0): Conclusion => ({
      head: head.side === HIGH && !isQuiet ? this.checkedUpperBound(head, floor, origin) : tables.of(head),
      ends,
      origin,
      isQuiet,
    });
    const floorOf = (predicate: Predicate): Level => tables.of(predicate).floor;
    switch (rule.kind) {
      case 'unary': {
        const { body, head, operator } = rule;
        return conclusions.unary(tables.of(body), operator, into(head, STRAIGHT, operator.apply(floorOf(body), 0)));
      }
      case 'binary': {
        const { first, second, head, operator } = rule;
        // The clash between the two bounds of a concept is left to `checkedUpperBound`, which knows the axiom.
        if (first.concept === second.concept && first.side !== second.side) return;
        const conclusion = into(head, STRAIGHT, operator.apply(floorOf(first), floorOf(second)));
        const combination = operator === MAXIMUM || isQuiet ? undefined : this.combinationOf(operator, origin);
        return conclusions.binary(at(tables.of(first)), at(tables.of(second)), operator, conclusion, combination);
      }
      case 'across': {
        const { link, body, head, operator, meaningOf } = rule;
        const combination = this.combinationOf(meaningOf?.kind === 'all' ? meaningOf.operator : operator, origin);
        return conclusions.binary(tables.edge(link, Y), at(tables.of(body)), operator, into(head, [X, X]), combination);
      }
      case 'loop': {
        const [{ node, levels }, result] = [tables.of(rule.relation), network.node('class')];
        network.steps.push({ atoms: [{ node, slots: ['x', 'x'] }], ends: ['x', 'x'], result, origin });
        return conclusions.unary({ node: result, levels }, IDENTITY, into(rule.head));
      }
      case 'values':
        return this.addValues(rule, into(rule.head, [X, X]));
      case 'subrole':
        return conclusions.unary(tables.of(rule.body), rule.operator, tables.along(rule.head, origin));
      case 'chain': {
        const [first, second] = [tables.edge(rule.first, Y), tables.edge(rule.second, X)];
        const combination = this.combinationOf(program.logic.and, origin);
        return conclusions.binary(first, second, rule.operator, tables.along(rule.head, origin), combination);
      }
      case 'edge': {
        // `add` has seen to the demanded values, for finite chains too.
        if (rule.value) return;
        const far: End = rule.individual === undefined ? X : network.numberOf(rule.individual);
        const ends: Ends = rule.head.inverse ? [far, X] : [X, far];
        return conclusions.unary(tables.everywhere(rule.body), rule.operator, {
          ...tables.along(rule.head, origin),
          ends,
        });
      }
      case 'along': {
        const { key, apply } = rule.operator;
        const formula = { key: `first ${key}`, apply: (a: Level) => apply(a, 0) };
        const conclusion = tables.along(rule.head, origin);
        return conclusions.binary(at(tables.of(rule.body)), tables.edge(rule.link, X), formula, conclusion);
      }
      case 'nominal': {
        if (!this.raised.has(rule.body.concept)) return;
        const { node, levels } = tables.everywhere(rule.body);
        return tables.equate(node, levels, [X, network.numberOf(rule.individual)]);
      }
      case 'atMostOne':
        return this.addAtMostOne(rule);
      case 'disjoint': {
        for (const { relation } of [rule.first, rule.second])
          if (relation.isData) tables.comparedProperties.add(relation.iri!);
        const [first, second] = [rule.first, rule.second].map((link) => tables.edge(link, X));
        const node = conclusions.join({
          first: { node: first.table.node, key: first.key },
          second: { node: second.table.node, key: second.key },
          combination: MINIMUM_OF_BOTH,
          others: 'same',
          isAtKey: true,
          origin,
        });
        return conclusions.unary(
          { node, levels: program.logic.chain.span },
          constantly(1),
          conclusions.clashAt(origin),
        );
      }
    }
  }

  /** Finite chains need none. */
  private combinationOf(operator: Operator, origin?: FuzzyAxiom): Combination | undefined {
    if (!this.graded.concepts.isReal) return undefined;
    const combination = realCombinationOf(operator);
    if (!combination) this.tables.conclusions.causes.push({ origin, reason: 'has an operator that SQL lacks' });
    return combination;
  }

  /** a > highest − b, for a level a and an upper bound that counts b down from the highest. */
  private conflict(bound: Operand, level: Operand, concept: Concept, conclusion: Conclusion): void {
    const highest = lastOf(concept.levels);
    const apply: Formula['apply'] = (b, a) => Number(exceeds(a, highest - b));
    const formula = { key: `conflict ${highest}`, apply };
    this.tables.conclusions.binary(bound, level, formula, conclusion, { kind: 'conflict', highest });
  }

  /**
   * C(x) ≥ a, C(x) ≤ b, a > b ⟹ a clash. Each rule that sets an upper bound gets a table of its own, so that the clash
   * is laid to its axiom.
   */
  private checkedUpperBound(head: Predicate, floor: number, origin?: FuzzyAxiom): Table {
    const { tables } = this;
    const { conclusions, network, program } = tables;
    const shared = tables.of(head);
    const own = { ...shared, node: network.node('class'), floor: Math.max(0, Math.min(floor, lastOf(head.values))) };
    conclusions.unary(own, IDENTITY, { head: shared });
    const lower = program.symbols.find(head.concept, LOW);
    if (lower) this.conflict(at(own), at(tables.of(lower)), head.concept, conclusions.clashAt(origin));
    return own;
  }

  private addValues(
    { relation, count, range, operator, head, meaningOf }: Rule<'values'>,
    conclusion: Conclusion,
  ): void {
    const { tables } = this;
    const { conclusions, network, top } = tables;
    const [{ origin }, edges] = [conclusion, tables.of(relation)];
    // A range of a property leads to ⊥, whose one level is below the result.
    const levels = meaningOf ? head.values : [0, 1];
    let counted: Omit<Table, 'floor'> = edges;
    if (range.cuts.at(-1) === ANY_VALUE) {
      if (operator.apply(range.formula ? top : range.cuts.length - 1, 0) === 0) return;
    } else {
      const values = tables.inRange(relation.iri!, range, operator, levels);
      if (!values) return void conclusions.causes.push({ origin, reason: UNDECIDED_RANGE, isOnlyCheck: !meaningOf });
      const [first, second] = [
        { node: edges.node, key: Y },
        { node: values.node, key: X },
      ];
      counted = { node: conclusions.join({ first, second, combination: SECOND, origin }), levels };
    }
    if (count > MOST_COUNTED)
      return void conclusions.causes.push({ origin, reason: `counts more than ${MOST_COUNTED} values` });
    if (count > 1) tables.comparedProperties.add(relation.iri!);
    if (count === 2) {
      const premise = { node: counted.node, key: X };
      const join = { first: premise, second: premise, combination: MINIMUM_OF_BOTH, origin };
      counted = { ...counted, node: conclusions.join({ ...join, others: 'apart', isAtKey: true }) };
    } else if (count > 2) {
      const [values, result] = [Array.from({ length: count }, (_, index) => `v${index}`), network.node('class')];
      network.steps.push({
        atoms: values.map((value) => ({ node: counted.node, slots: ['x', value] })),
        conditions: values.slice(1).map((value, index) => [values[index], '<', value]),
        ends: ['x', 'x'],
        isMinimum: true,
        result,
        origin,
      });
      counted = { ...counted, node: result };
    }
    conclusions.unary(counted, IDENTITY, conclusion);
  }

  private addAtMostOne({ body, link, filler, operator, origin }: Rule<'atMostOne'>): void {
    const { tables } = this;
    const { conclusions, network } = tables;
    const levels = body.concept.levels;
    const successors = { node: network.node('relation'), levels, floor: 0 };
    const combination = this.combinationOf(operator, origin);
    const edge = tables.edge(link, Y);
    conclusions.binary(edge, at(tables.of(filler)), operator, { head: successors, origin }, combination);
    const counted = { node: network.node('relation'), levels: [0, 1], floor: 0 };
    const counting = { table: successors, key: X, isEdge: true };
    this.conflict(at(tables.of(body)), counting, body.concept, { head: counted, origin });
    const premise = { node: counted.node, key: X };
    const pairs = conclusions.join({
      first: premise,
      second: premise,
      combination: MINIMUM_OF_BOTH,
      others: 'apart',
      origin,
    });
    tables.equate(pairs, counted.levels);
  }
}
