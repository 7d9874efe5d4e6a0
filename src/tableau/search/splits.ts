/** The expansions of pointwise concepts and of open inclusions: each is met by a split on the level of one concept. */
import type { Level } from '../../logic/chain.js';
import type { Operator } from '../../logic/operator.js';
import {
  HIGH,
  LOW,
  meets,
  neededBound,
  opposite,
  type Side,
  sideOfArgument,
  SIDES,
  tighter,
} from '../../logic/sides.js';
import { type IndexedConcept, isPointwise, type Pointwise, witnessedSide } from '../theory/predicates.js';
import type { Choice, Option } from './agenda.js';
import type { CompletionGraph } from './completion-graph.js';
import { ALWAYS, both, type Dependencies, INCOMPLETE, inference, type Literal } from './dependencies.js';
import type { Tableau } from './tableau.js';

/** The side of an operand that bears on a side of the result. */
export function sideOfOperand(indexed: Pointwise, position: number, side: Side): Side {
  return sideOfArgument(indexed.concept.operator, position, side);
}

/** The loosest bound on one operand that gives the result its bound, with the other operand at a given level. */
export function neededOf(indexed: Pointwise, position: number, other: Level, side: Side, bound: Level): Level {
  return neededBound(indexed.concept.operator, position, indexed.operands[position].levels, other, side, bound);
}

/** A bound on the level that a concept will have in the model, if no more facts are raised. */
export function expected(graph: CompletionGraph, side: Side, indexed: IndexedConcept, node: number): Level {
  return graph.bound(indexed.isHorn ? LOW : side, indexed, node);
}

function expectedOperands(graph: CompletionGraph, side: Side, indexed: Pointwise, node: number): Level[] {
  return indexed.operands.map((operand, position) =>
    expectedDeeply(graph, sideOfOperand(indexed, position, side), operand, node),
  );
}

/** As `expected`, and looks inside pointwise concepts. */
function expectedDeeply(graph: CompletionGraph, side: Side, indexed: IndexedConcept, node: number): Level {
  const bound = expected(graph, side, indexed, node);
  if (indexed.isHorn || !isPointwise(indexed)) return bound;
  const [a, b = 0] = expectedOperands(graph, side, indexed, node);
  const result = indexed.concept.operator.apply(a, b);
  return meets(side, result, bound) ? result : bound;
}

/** What a bound may do to a node, from the least harm to its answers to the most. */
const HARM = { restricts: 0, addsSuccessor: 1, unclear: 2, raisesName: 3, merges: 4 };

function harmOf(side: Side, indexed: IndexedConcept): number {
  if (isPointwise(indexed)) {
    return indexed.operands.length > 1 ? HARM.unclear : harmOf(sideOfOperand(indexed, 0, side), indexed.operands[0]);
  }
  if (side !== witnessedSide(indexed)) return HARM.restricts;
  if (indexed.link) return HARM.addsSuccessor;
  return indexed.concept.kind === 'name' ? HARM.raisesName : HARM.merges;
}

/** Either the bound holds, or its opposite does. A bold search goes as far as it can, and leaves levels out. */
export function split(tableau: Tableau, side: Side, indexed: IndexedConcept, node: number, level: Level): Choice {
  const other = opposite(side);
  const to =
    (moved: Side, bound: Level): Option =>
    (dependencies) =>
      tableau.tighten(moved, indexed, node, bound, dependencies);
  if (!tableau.isBold)
    return { dependencies: ALWAYS, cases: [to(side, level), to(other, tighter(other, level))], isSplit: true };
  const [furthest, otherFurthest] = [other, side].map((end) => tableau.graph.bound(end, indexed, node));
  const dependencies = both(
    INCOMPLETE,
    both(tableau.graph.dependencies(side, indexed, node), tableau.graph.dependencies(other, indexed, node)),
  );
  return {
    dependencies,
    cases: [to(side, furthest), to(other, otherFurthest), ...(furthest === level ? [] : [to(side, level)])],
  };
}

export type Variable = Omit<Literal, 'side' | 'level'>;

/**
 * Makes two variables give an operator a bound. Each must do what the other cannot, and then the second is moved so
 * that the first can stay. `own` is what the bound rests on, and `rest` is what ties the variables to it.
 */
export function applyPairRule(
  { graph }: Tableau,
  operator: Operator,
  variables: readonly [Variable, Variable],
  { side, level, own, rest }: { side: Side; level: Level; own: Dependencies; rest: Dependencies },
): Choice | undefined {
  const sides = [0, 1].map((position) => sideOfArgument(operator, position, side));
  const boundOf = (end: Side, { predicate, subject, object }: Variable): Level =>
    graph.bound(end, predicate, subject, object);
  const held = variables.map((variable, position) => boundOf(sides[position], variable));
  if (meets(side, operator.apply(held[0], held[1]), level)) return undefined;
  const neededAt = (position: number) => (bound: Level, other: Level) =>
    neededBound(operator, position, variables[position].predicate.levels, other, side, bound);
  const to =
    (end: Side, { predicate, subject, object }: Variable, bound: Level): Option =>
    (dependencies) =>
      graph.tighten(end, predicate, subject, object, bound, dependencies);
  for (const position of [0, 1]) {
    const [other, end] = [variables[1 - position], opposite(sides[1 - position])];
    const needed = neededAt(position)(level, boundOf(end, other));
    if (meets(sides[position], held[position], needed)) continue;
    const limit = graph.dependencies(end, other.predicate, other.subject, other.object);
    return {
      dependencies: inference(neededAt(position), own, level, limit, boundOf(end, other), rest),
      cases: [to(sides[position], variables[position], needed)],
    };
  }
  const [moved, back] = [neededAt(1)(level, held[0]), opposite(sides[1])];
  const cases = [to(sides[1], variables[1], moved), to(back, variables[1], tighter(back, moved))];
  return { dependencies: ALWAYS, cases, isSplit: true };
}

/** Where the operands do not give a pointwise concept its bound, moves the one that does least harm. */
export function applyPointwiseRule(tableau: Tableau, indexed: Pointwise, node: number): Choice | undefined {
  const { graph } = tableau;
  for (const side of indexed.isHorn ? ([LOW] as const) : SIDES) {
    if (!graph.isBounded(side, indexed, node)) continue;
    const bound = graph.bound(side, indexed, node);
    const [a, b = 0] = expectedOperands(graph, side, indexed, node);
    if (meets(side, indexed.concept.operator.apply(a, b), bound)) continue;
    const moves = indexed.operands.flatMap((operand, position) => {
      const moved = sideOfOperand(indexed, position, side);
      const level = neededOf(indexed, position, position === 0 ? b : a, side, bound);
      return meets(moved, graph.bound(opposite(moved), operand, node), level) ? { operand, side: moved, level } : [];
    });
    const [move] = moves.sort((x, y) => harmOf(x.side, x.operand) - harmOf(y.side, y.operand));
    if (move) return split(tableau, move.side, move.operand, node, move.level);
  }
  return undefined;
}

/** Where the left side of an inclusion may come out above the right, holds it down rather than raise the right. */
export function applyInclusionRule(
  tableau: Tableau,
  sub: IndexedConcept,
  sup: IndexedConcept,
  node: number,
): Choice | undefined {
  const ceiling = tableau.graph.bound(LOW, sup, node);
  if (expectedDeeply(tableau.graph, HIGH, sub, node) <= ceiling) return undefined;
  // Holding it down may take ever more witnesses, and no answer depends on how high a witness's names are.
  const raises = tableau.isBold && tableau.depths.at(node) > 0 && ceiling < tableau.graph.bound(HIGH, sup, node);
  return raises ? split(tableau, LOW, sup, node, ceiling + 1) : split(tableau, HIGH, sub, node, ceiling);
}
