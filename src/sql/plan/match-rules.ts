/** Keys, SWRL rules and the statements on individuals, as patterns and given rows. */
import { memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import type { Concept } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { NO_OBJECT } from '../../fuzzy/facts.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { asAssertion } from '../../horn/derive.js';
import { IDENTITY } from '../../logic/operator.js';
import { LOW } from '../../logic/sides.js';
import type { Individual } from '../../owl/syntax.js';
import { type MatchRule, matchRulesOf } from '../../query/match/rules.js';
import type { Compare, Term } from '../../query/query.js';
import { UNDECIDED_RANGE } from './horn-rules.js';
import { type Network, type Node, type Pattern, type PatternAtom, type Slot, STRAIGHT, TURNED } from './network.js';
import { constantly, type Tables } from './tables.js';

export function slotOf(term: Term, network: Network): Slot {
  return 'iri' in term ? network.numberOf(term.iri) : term.variable;
}

/**
 * With an atom for each of these variables that none binds: it ranges over all individuals. The list is never empty.
 */
export function bindingAll(
  variables: readonly string[],
  atoms: readonly PatternAtom[],
  { thing }: Network,
): PatternAtom[] {
  const required = atoms.filter(({ isOptional }) => !isOptional);
  const bound = new Set(required.flatMap(({ slots }) => slots));
  const free = [...new Set(variables)].filter((variable) => !bound.has(variable));
  const added = required.length + free.length === 0 ? [' any'] : free;
  return [...atoms, ...added.map((variable): PatternAtom => ({ node: thing, slots: [variable, variable] }))];
}

/** Notes the properties of the data atoms whose value meets that of another, by its variable or in a comparison. */
export function noteComparedValues(
  values: readonly (readonly [property: IRI, variable: Slot])[],
  comparisons: readonly Compare[],
  tables: Tables,
): void {
  const compared = comparisons.flatMap(({ left, right }): Slot[] =>
    'variable' in left && 'variable' in right ? [left.variable, right.variable] : [],
  );
  const uses = [...values.map(([, variable]) => variable), ...compared];
  for (const [property, variable] of values)
    if (uses.indexOf(variable) < uses.lastIndexOf(variable)) tables.comparedProperties.add(property);
}

function faultOf({ isStronger, escapes, head, body }: MatchRule): string | undefined {
  if (isStronger) return 'has a built-in that cannot be evaluated';
  if (escapes.length > 0) return 'depends on whether two individuals differ';
  const isPlain = head.ranges.length === 0 && body.ranges.every(({ term }) => 'variable' in term);
  return isPlain ? undefined : 'has a data range in its head, or on a constant';
}

/** B₁ ≥ a₁, …, Bₙ ≥ aₙ ⟹ H ≥ a₁ ⊗ … ⊗ aₙ, on named individuals. A key takes the minimum. */
function addMatchRule(rule: MatchRule, isKey: boolean, tables: Tables): void {
  const { network, conclusions, program } = tables;
  const { body, head, origin } = rule;
  const levels = program.logic.chain.span;
  const slotsOf = (terms: readonly Term[]): Slot[] => terms.map((term) => slotOf(term, network));
  const fault = faultOf(rule);
  if (fault) return void conclusions.causes.push({ origin, reason: fault });
  const atoms = body.atoms.map((atom) => tables.atomOf(atom, slotsOf(atom.terms)));
  const values = body.atoms
    .filter(({ kind }) => kind === 'data')
    .map(({ iri, terms }) => [iri, slotsOf(terms)[1]] as const);
  for (const { term, range } of body.ranges) {
    const [slot] = slotsOf([term as Term]);
    const [property] = values.find(([, variable]) => variable === slot)!;
    const inRange = tables.inRange(property, range, IDENTITY, levels);
    if (!inRange) return void conclusions.causes.push({ origin, reason: UNDECIDED_RANGE });
    atoms.push({ node: inRange.node, slots: [slot, slot] });
  }
  noteComparedValues(values, body.comparisons, tables);
  for (const pair of body.equalities) atoms.push(tables.equality(slotsOf(pair)));
  const pattern: Pattern = {
    atoms: bindingAll(body.named, atoms, network),
    named: body.named,
    comparisons: body.comparisons,
  };
  const matches = ([x, y = x]: readonly Slot[], isApart = false): Node => {
    const result = network.node('relation');
    const conditions = isApart ? [[x, '<>', y] as const] : [];
    network.steps.push({ ...pattern, conditions, ends: [x, y], isMinimum: isKey, result, origin });
    return result;
  };
  for (const atom of head.atoms)
    conclusions.unary({ node: matches(slotsOf(atom.terms)), levels }, IDENTITY, tables.entryOf(atom, origin));
  for (const pair of head.equalities) tables.equate(matches(slotsOf(pair), true), levels);
  if (!head.isFalse) return;
  const node = matches([body.named[0] ?? pattern.atoms[0].slots[0]]);
  conclusions.unary({ node, levels }, constantly(1), conclusions.clashAt(origin));
}

/** x and y are listed as different, x = y ⟹ a clash. The rows of the node are (member, list). */
function addDifferences(members: Node, origin: FuzzyAxiom | undefined, tables: Tables): void {
  const { network, conclusions } = tables;
  const result = network.node('class');
  const atoms: PatternAtom[] = [
    { node: network.same, slots: ['x', 'y'] },
    { node: members, slots: ['x', 'list'] },
    { node: members, slots: ['y', 'list'] },
  ];
  network.steps.push({ atoms, conditions: [['x', '<>', 'y']], ends: ['x', 'x'], isMinimum: true, result, origin });
  conclusions.unary(tables.crisp(result), constantly(1), conclusions.clashAt(origin));
}

/** The node of the stated pairs of `owl:differentFrom`. */
export function statedDifferences(tables: Tables): Node {
  const { network, conclusions } = tables;
  const [node, result] = [network.loadedNode('relation'), network.node('class')];
  network.steps.push({ atoms: [{ node, slots: ['x', 'x'] }], ends: ['x', 'x'], result });
  const levels = tables.program.logic.chain.span;
  conclusions.unary({ node: result, levels }, constantly(1), conclusions.clashAt(undefined));
  return node;
}

/** All that the files say of individuals, but for their values. */
export function addStatements(graded: GradedOntology, tables: Tables): void {
  const { network, conclusions, program, top } = tables;
  const numberOf = (individual: Individual): number => network.numberOf(individual);
  const give = (node: Node, x: Individual, y: Individual, level = top): unknown =>
    network.given.push([node, numberOf(x), numberOf(y), level]);
  const asserted = new Map<Concept, Node>();
  const assertedNode = (concept: Concept, origin?: FuzzyAxiom): Node =>
    memoised(asserted, concept, () => {
      const [node, head] = [network.loadedNode('class'), tables.of(tables.lowerBound(concept))];
      conclusions.unary({ node, levels: program.logic.chain.span }, IDENTITY, { head, origin });
      return node;
    });
  const lists = new Map<FuzzyAxiom | undefined, Node>();
  for (const axiom of graded.axioms) {
    const { origin } = axiom;
    const assertion = asAssertion(axiom, graded);
    if (assertion) {
      give(assertedNode(assertion.concept, origin), assertion.individual, assertion.individual, assertion.level);
    } else if (axiom.kind === 'roleAtLeast') {
      const [x, y] = (axiom.role.inverse ? TURNED : STRAIGHT).map((end) => [axiom.subject, axiom.object][end]);
      give(tables.statedNode({ kind: 'role', iri: axiom.role.iri }), x, y, axiom.level);
    } else if (axiom.kind === 'same') {
      const node = network.loadedNode('relation');
      tables.equate(node, [0, top]);
      for (const other of axiom.individuals.slice(1)) give(node, axiom.individuals[0], other);
    } else if (axiom.kind === 'different') {
      const [node, list] = [memoised(lists, origin, () => network.loadedNode('fixed')), network.marker()];
      for (const member of axiom.individuals) network.given.push([node, numberOf(member), list, top]);
      const repeated = axiom.individuals.find((member, index) => axiom.individuals.indexOf(member) < index);
      if (repeated) give(assertedNode(graded.concepts.bottom, origin), repeated, repeated);
    } else if (axiom.kind === 'key' || axiom.kind === 'rule') {
      for (const rule of matchRulesOf(axiom, program.logic)) addMatchRule(rule, axiom.kind === 'key', tables);
    }
  }
  for (const [origin, node] of lists) addDifferences(node, origin, tables);
  for (const { concept, side } of [...program.symbols.predicates]) {
    if (concept.kind === 'oneOf' && side === LOW)
      for (const individual of concept.individuals) give(assertedNode(concept), individual, individual);
  }
  const { table, levels } = graded.facts;
  levels.forEach((level, row) => {
    if (level === 0) return;
    const [subject, object] = [table.subject.at(row), table.object.at(row)].map((id) => table.individuals.texts[id]);
    const kind = table.object.at(row) === NO_OBJECT ? 'class' : 'role';
    give(
      tables.statedNode({ kind, iri: table.predicates.texts[table.predicate.at(row)] }),
      subject,
      object ?? subject,
      level,
    );
  });
}
