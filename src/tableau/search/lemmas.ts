/** TBox lemmas: what a concept at a level entails at its own node, whatever the facts about that node are. */
import type { Level } from '../../logic/chain.js';
import { HIGH, LOW } from '../../logic/sides.js';
import type { IndexedConcept } from '../theory/predicates.js';
import type { Expansion } from './agenda.js';
import { LABELS } from './cells.js';
import { addNodeExpansions } from './expansions.js';
import { propagate, search, tentatively } from './search.js';
import type { Tableau } from './tableau.js';

type Levels = Map<IndexedConcept, Level>;

const STEPS_OF_A_LEMMA = 200_000;
const STEPS_OF_A_CASE_SPLIT = 50_000;

function levelsAt({ graph }: Tableau, node: number): Levels {
  const levels: Levels = new Map();
  graph.forEachCell(graph.find(node), LABELS, (cell) => {
    const indexed = graph.predicateAt(cell);
    if (indexed.kind === 'indexed' && graph.boundAt(LOW, cell) > indexed.limits[LOW])
      levels.set(indexed, graph.boundAt(LOW, cell));
  });
  return levels;
}

/**
 * Whatever holds in every case holds in the first case found, so only that needs testing. A level is proven if no
 * case stays below it; a case that does stay below rules out more.
 */
async function splitCases(tableau: Tableau, node: number, deferred: Expansion[], prove: () => void): Promise<void> {
  const { graph } = tableau;
  const findCase = (avoid?: () => void): Promise<Levels | 'refuted' | undefined> =>
    tentatively(tableau, STEPS_OF_A_CASE_SPLIT, async () => {
      avoid?.();
      const outcome = await search(tableau, deferred);
      return outcome === 'met' ? levelsAt(tableau, node) : outcome === 'refuted' ? outcome : undefined;
    });
  const candidates = await findCase();
  if (!(candidates instanceof Map)) return;
  for (const indexed of candidates.keys()) {
    for (;;) {
      const level = candidates.get(indexed) ?? 0;
      if (level <= graph.bound(LOW, indexed, graph.find(node))) break;
      const found = await findCase(() => tableau.tighten(HIGH, indexed, graph.find(node), level - 1, undefined));
      if (!found) break;
      if (found !== 'refuted') {
        for (const [other, held] of candidates) candidates.set(other, Math.min(held, found.get(other) ?? 0));
        continue;
      }
      tableau.tighten(LOW, indexed, graph.find(node), level, undefined);
      if ((await propagate(tableau, deferred)) !== 'met') return;
      prove();
    }
  }
}

/** What holds in every case at a new node with this level. It is empty if the level clashes. */
export async function entailedBy(tableau: Tableau, indexed: IndexedConcept, level: Level): Promise<Levels> {
  let proven: Levels = new Map();
  await tentatively(tableau, STEPS_OF_A_LEMMA, async () => {
    const node = tableau.addNode();
    const prove = (): void => void (proven = levelsAt(tableau, node));
    const deferred: Expansion[] = [];
    tableau.tighten(LOW, indexed, node, level, undefined);
    addNodeExpansions(tableau, node);
    if ((await propagate(tableau, deferred)) !== 'met') return;
    prove();
    if (deferred.length > 0) await splitCases(tableau, node, deferred, prove);
  });
  return proven;
}
