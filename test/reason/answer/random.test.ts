import { describe, expect, test } from 'vitest';
import { hasHermit, hasKonclude } from '../../support/reasoners.js';
import { checkHelperAxioms, checkKnownCase, checkRandomCase, countPassing } from './random-cases.js';

describe('answers to random queries', () => {
  test.skipIf(!hasKonclude)('equal the degrees worked out directly, on ontologies with two least models', async () => {
    expect(await countPassing(0, 20, (seed) => checkKnownCase(seed, 'konclude'))).toBeGreaterThan(8);
  });

  test.skipIf(!hasKonclude)('are the same when the embedded engine goes first', async () => {
    expect(await countPassing(0, 80, (seed) => checkKnownCase(seed, 'auto'))).toBeGreaterThan(30);
  });

  test.skipIf(!hasKonclude)('are found atom by atom once helper axioms are loaded', async () => {
    expect(await countPassing(0, 12, (seed) => checkHelperAxioms(seed, 'konclude'))).toBeGreaterThan(1);
  });

  test.skipIf(!hasKonclude || !hasHermit)('agree on both reasoners, and no model contradicts them', async () => {
    expect(await countPassing(0, 6, (seed) => checkRandomCase(seed, ['hermit', 'konclude']))).toBeGreaterThan(0);
  });
});
