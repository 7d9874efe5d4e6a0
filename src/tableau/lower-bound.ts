/** Fills a tableau with what follows from the ontology without any choice. */
import { NO_OBJECT } from '../fuzzy/facts.js';
import { LOW } from '../logic/sides.js';
import { type Expansion, Stage } from './search/agenda.js';
import { applyHornRules } from './search/rules.js';
import { type Outcome, propagate } from './search/search.js';
import type { Tableau } from './search/tableau.js';

const STEPS = { base: 20_000_000, perCell: 300 };

function addAxioms(tableau: Tableau): void {
  const { symbols, assertions, equalities, logic } = tableau.theory;
  // No domain is empty.
  for (let node = 0; node < Math.max(1, symbols.individualCount); node++) tableau.addNode();
  for (const [concept, indexed] of symbols.indexedConcepts) {
    const members = concept.kind === 'oneOf' ? concept.individuals : [];
    for (const member of members) tableau.assert(LOW, indexed, symbols.nodeOf(member), NO_OBJECT, logic.chain.top);
  }
  for (const { side, predicate, subject, object, level } of assertions)
    tableau.assert(side, predicate, subject, object, level);
  for (const [a, b] of equalities) tableau.merge(a, b, undefined);
}

async function addFacts(tableau: Tableau): Promise<void> {
  const { theory, budget } = tableau;
  const { table, levels } = theory.graded.facts;
  for (let row = 0; row < table.size; row++) {
    tableau.assert(LOW, theory.predicateOfRow(row), table.subject.at(row), table.object.at(row), levels[row]);
    if (budget.needPause) await budget.pause();
  }
}

/**
 * Undefined if it gave up: the bounds that it leaves are true, but no search can go on from them. Expansions that take
 * a choice are added to `deferred`.
 */
export async function deriveLowerBound(tableau: Tableau, deferred: Expansion[]): Promise<Outcome | undefined> {
  const {
    budget,
    graph: { cells },
    theory,
  } = tableau;
  const allowance = (size: number): number => STEPS.base + STEPS.perCell * size;
  const opening = await budget.within(allowance(theory.symbols.individualCount + theory.assertions.length), () => {
    addAxioms(tableau);
    return propagate(tableau, deferred);
  });
  if (opening === 'refuted' || cells.nodeCount < theory.symbols.individualCount) return opening;
  await addFacts(tableau);
  if (!opening) return undefined;
  if (theory.rules.length > 0) tableau.agenda.push(Stage.rules, () => applyHornRules(tableau));
  return budget.within(allowance(cells.size), () => propagate(tableau, deferred));
}
