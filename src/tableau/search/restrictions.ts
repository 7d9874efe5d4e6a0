/** Which restrictions an edge concerns. A terminology may have thousands on one property, as on `partOf`. */
import { meets, SIDES } from '../../logic/sides.js';
import { type IndexedConcept, isQuantifier, type Relation, witnessedSide } from '../theory/predicates.js';
import { LABELS } from './cells.js';
import type { CompletionGraph } from './completion-graph.js';

/** So many cost less to go through than to pick from. */
const FEW = 32;

const unconditional = new WeakMap<Relation, readonly IndexedConcept[]>();

/** Whether an edge does nothing to it, unless it or its filler has a bound at an end of the edge. */
function waitsForBounds(indexed: IndexedConcept): boolean {
  if (!isQuantifier(indexed)) return false;
  const { limits, levels, link, operands, concept } = indexed;
  const side = witnessedSide(indexed);
  const shown = concept.operator.apply(Math.max(...link.relation.limits), operands[0].limits[side]);
  return meets(side, limits[side], shown) && SIDES.every((end) => limits[end] === levels.at(-end));
}

export function restrictionsOn(
  graph: CompletionGraph,
  relation: Relation,
  ends: readonly number[],
): Iterable<IndexedConcept> {
  if (relation.restrictions.length <= FEW) return relation.restrictions;
  const always = unconditional.get(relation) ?? relation.restrictions.filter((indexed) => !waitsForBounds(indexed));
  unconditional.set(relation, always);
  const found = new Set(always);
  for (const node of ends.filter((end) => end >= 0)) {
    graph.forEachCell(node, LABELS, (cell) => {
      const indexed = graph.predicateAt(cell);
      if (indexed.kind !== 'indexed') return;
      if (indexed.link?.relation === relation) found.add(indexed);
      for (const parent of indexed.parents) if (parent.link?.relation === relation) found.add(parent);
    });
  }
  return found;
}
