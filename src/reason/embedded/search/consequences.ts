/** What a label at a level entails at its own node, whatever the facts about that node are. */
import type { Level } from '../../../logic/chain.js';
import type { Label } from '../theory/predicates.js';
import { HIGH, LOW } from '../theory/sides.js';
import type { Duty } from './agenda.js';
import { LABELS } from './cells.js';
import { addNodeDuties } from './duties.js';
import { propagate, search, tentatively } from './search.js';
import type { Tableau } from './tableau.js';

type Levels = Map<Label, Level>;

const STEPS_OF_A_NAME = 200_000;
const STEPS_OF_A_CASE_SPLIT = 50_000;

export function levelsAt({ store }: Tableau, node: number): Levels {
  const levels: Levels = new Map();
  store.forEachCell(store.find(node), LABELS, (cell) => {
    const label = store.predicateAt(cell);
    if (label.kind === 'label' && store.boundAt(LOW, cell) > label.limits[LOW])
      levels.set(label, store.boundAt(LOW, cell));
  });
  return levels;
}

/**
 * Whatever holds in every case holds in the first case found, so only that needs testing. A level is proven if no
 * case stays below it; a case that does stay below rules out more.
 */
async function splitCases(tableau: Tableau, node: number, deferred: Duty[], prove: () => void): Promise<void> {
  const { store } = tableau;
  const findCase = (avoid?: () => void): Promise<Levels | 'refuted' | undefined> =>
    tentatively(tableau, STEPS_OF_A_CASE_SPLIT, async () => {
      avoid?.();
      const outcome = await search(tableau, deferred);
      return outcome === 'met' ? levelsAt(tableau, node) : outcome === 'refuted' ? outcome : undefined;
    });
  const candidates = await findCase();
  if (!(candidates instanceof Map)) return;
  for (const label of candidates.keys()) {
    for (;;) {
      const level = candidates.get(label) ?? 0;
      if (level <= store.bound(LOW, label, store.find(node))) break;
      const found = await findCase(() => tableau.tighten(HIGH, label, store.find(node), level - 1, undefined));
      if (!found) break;
      if (found !== 'refuted') {
        for (const [other, held] of candidates) candidates.set(other, Math.min(held, found.get(other) ?? 0));
        continue;
      }
      tableau.tighten(LOW, label, store.find(node), level, undefined);
      if ((await propagate(tableau, deferred)) !== 'met') return;
      prove();
    }
  }
}

/** Assumes the label at a new node. Only a name's cases are split: other labels come from names, or from data. */
export async function consequencesOf(tableau: Tableau, label: Label, level: Level): Promise<Levels> {
  let proven: Levels = new Map();
  await tentatively(tableau, STEPS_OF_A_NAME, async () => {
    const node = tableau.addNode();
    const prove = (): void => void (proven = levelsAt(tableau, node));
    const deferred: Duty[] = [];
    tableau.tighten(LOW, label, node, level, undefined);
    addNodeDuties(tableau, node);
    if ((await propagate(tableau, deferred)) !== 'met') return;
    prove();
    if (label.concept.kind === 'name' && deferred.length > 0) await splitCases(tableau, node, deferred, prove);
  });
  return proven;
}
