/** The expansions that are met by making two nodes one. */
import { countOf } from '../../core/walk.js';
import { HIGH, loosest, LOW } from '../../logic/sides.js';
import type { Individual } from '../../owl/syntax.js';
import type { IndexedConcept, Quantifier } from '../theory/predicates.js';
import type { Choice, Option } from './agenda.js';
import { both, FACT } from './dependencies.js';
import { expected, split } from './splits.js';
import type { Tableau } from './tableau.js';

/** {o₁, …, oₙ}(x) > 0 ⟹ x = o₁ or … or x = oₙ */
export function applyNominalRule(
  tableau: Tableau,
  indexed: IndexedConcept,
  individuals: readonly Individual[],
  node: number,
): Choice | undefined {
  const {
    graph,
    theory: { symbols },
  } = tableau;
  if (!graph.isBounded(LOW, indexed, node)) return undefined;
  tableau.budget.spend(individuals.length);
  const members = individuals.map((individual) => symbols.nodeOf(individual));
  if (members.some((member) => graph.find(member) === node)) return undefined;
  return {
    dependencies: both(FACT, graph.dependencies(LOW, indexed, node)),
    cases: members.map((member) => (dependencies) => tableau.merge(node, member, dependencies)),
  };
}

/**
 * (≥n r.C)(x) ≤ a, and r(x, yᵢ) ⊗ C(yᵢ) > a for n successors ⟹ yᵢ = yⱼ for some i < j
 * A successor that may or may not count is decided first.
 */
export function applyAtMostRule(tableau: Tableau, indexed: Quantifier, node: number): Choice | undefined {
  const { graph } = tableau;
  if (!graph.isBounded(HIGH, indexed, node)) return undefined;
  const {
    concept: { operator },
    operands: [filler],
  } = indexed;
  const [bound, count] = [graph.bound(HIGH, indexed, node), countOf(indexed.concept)];
  const counted: number[] = [];
  const doubtful: Choice[] = [];
  let reason = graph.dependencies(HIGH, indexed, node);
  graph.forEachEdge(indexed.link, node, (successor, edge, edgeDependencies) => {
    const allowed = loosest(filler.levels, HIGH, (level) => operator.apply(edge, level) <= bound);
    if (counted.length === count || expected(graph, HIGH, filler, successor) <= allowed) return;
    if (graph.bound(LOW, filler, successor) <= allowed)
      return void doubtful.push(split(tableau, HIGH, filler, successor, allowed));
    counted.push(successor);
    reason = both(reason, both(edgeDependencies, graph.dependencies(LOW, filler, successor)));
  });
  if (counted.length < count) return counted.length + doubtful.length < count ? undefined : doubtful[0];
  tableau.budget.spend(count * count);
  // Edges come newest first, and a witness is better merged than two individuals are.
  const cases = counted.flatMap((a, index) =>
    counted.slice(index + 1).map(
      (b): Option =>
        (dependencies) =>
          tableau.merge(a, b, dependencies),
    ),
  );
  return { dependencies: reason, cases };
}
