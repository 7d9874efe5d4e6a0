import { describe, expect, test } from 'vitest';
import { checkHelperAxioms, checkKnownCase, checkRandomCase, countPassing } from '../reason/answer/random-cases.js';
import { hasHermit, hasKonclude } from '../support/reasoners.js';

describe.skipIf(!hasHermit || !hasKonclude)('answers to random queries', () => {
  test.each([
    ['konclude', 300],
    ['auto', 100],
    ['hermit', 50],
  ])('%s finds the known degrees', async (reasoner, seeds) => {
    expect(await countPassing(0, seeds, (seed) => checkKnownCase(seed, reasoner))).toBeGreaterThan(seeds / 3);
  });

  test('helper axioms make the rewritten query exact', async () => {
    expect(await countPassing(0, 80, (seed) => checkHelperAxioms(seed, 'konclude'))).toBeGreaterThan(10);
  });

  test('the reasoners agree, and no model contradicts them', async () => {
    expect(await countPassing(0, 200, (seed) => checkRandomCase(seed, ['hermit', 'konclude']))).toBeGreaterThan(30);
  });
});
