/** The official matchmaking ontology of Fuzzy OWL 2: the best deal for its buyer and its seller. */
import { expect, it } from 'vitest';
import { degree, read } from '../../../src/index.js';
import { hasShared, shared } from '../../support/outside.js';
import { hasHermit } from '../../support/reasoners.js';

const twentieths = (part, whole) => Math.max(0, Math.min(20, Math.floor((20 * part) / whole)));

/**
 * At a price of 22,000 and with no navigator, every wish of both sides can be met in full but two. These pull the
 * warranty apart: the buyer's (weight 0.4) rises from 15,000 to 175,000 km, and the seller's (weight 0.3) falls from
 * 100,000 to 125,000 km. The match is the lower of the two weighted sums.
 */
function bestMatch() {
  let best = 0;
  for (let km = 0; km <= 300_000; km++) {
    const buyer = 120 + 4 * twentieths(km - 15_000, 160_000);
    const seller = 140 + 3 * twentieths(125_000 - km, 25_000);
    best = Math.max(best, Math.floor(Math.min(buyer, seller) / 10));
  }
  return best / 20;
}

it.skipIf(!hasShared || !hasHermit)('finds the best match', { timeout: 120_000 }, async () => {
  const ontology = await read([shared('wild', 'official-matchmaking.owl')]);
  expect(await degree(ontology, { satisfiable: 'Objective' })).toMatchObject({ degree: bestMatch(), exact: true });
});
