import { countOf } from '../../core/walk.js';
import { LOW } from '../../logic/sides.js';
import { type DataQuantifier, witnessedSide } from '../theory/predicates.js';
import type { Choice } from './agenda.js';
import { both, INCOMPLETE } from './dependencies.js';
import type { Tableau } from './tableau.js';

/** The expansion of a bound that asks for data values: adds one at a time, until enough show it. */
export function applyValueRule(tableau: Tableau, indexed: DataQuantifier, node: number): Choice | undefined {
  const { graph, values } = tableau;
  const side = witnessedSide(indexed);
  if (!graph.isBounded(side, indexed, node)) return undefined;
  const bound = graph.bound(side, indexed, node);
  const held = new Set<number>();
  graph.forEachEdge(indexed.link, node, (number) => void (values.shows(indexed, number, bound) && held.add(number)));
  if (held.size >= countOf(indexed.concept)) return undefined;
  const { numbers, isComplete } = values.witnessesOf(indexed, bound);
  const { relation } = indexed.link;
  tableau.budget.spend(numbers.length);
  return {
    dependencies: both(graph.dependencies(side, indexed, node), isComplete ? undefined : INCOMPLETE),
    cases: numbers
      .filter((number) => !held.has(number))
      .map(
        (number) => (dependencies) =>
          graph.tighten(LOW, relation, node, number, tableau.theory.logic.chain.top, dependencies),
      ),
  };
}
