import fc from 'fast-check';
import { expect, test } from 'vitest';
import { realModifierAndInverse } from '../../src/grade/real-formulas.js';
import { Continuum } from '../../src/logic/chain.js';
import { Rational } from '../../src/logic/rational.js';
import { REAL_TOP } from '../../src/logic/real-chain.js';
import { REAL_IMPLICATIONS, realDemand } from '../../src/logic/real-logic.js';
import { transferAt, Transfers } from '../../src/sql/plan/ramps.js';

const SEEDED = { seed: 1, numRuns: 500 };

test('on a chain, ramps give each rising table, and the composition and the maximum of two', () => {
  const levels = [...Array(12).keys()];
  const table = fc
    .array(fc.constantFrom(0, 0, 1, 1, 1, 2, 3), { minLength: 11, maxLength: 11 })
    .map((steps) => steps.reduce((results, step) => [...results, Math.min(11, results.at(-1) + step)], [0]));
  const property = fc.property(table, table, fc.subarray(levels.slice(1)), (f, g, some) => {
    const transfers = new Transfers(false);
    const [inner, outer] = [f, g].map((results) => transfers.of(levels, (level) => results[level]));
    const at = (transfer, domain = levels) => domain.map((level) => transferAt(transfer, level));
    expect(at(inner)).toEqual(f);
    expect(at(transfers.after(outer, inner))).toEqual(f.map((level) => g[level]));
    expect(at(transfers.max(outer, inner))).toEqual(f.map((result, level) => Math.max(result, g[level])));
    expect(transfers.max(inner, inner)).toBe(inner);
    const sparse = transfers.of([0, ...some], (level) => f[level]);
    expect(at(sparse, some)).toEqual(some.map((level) => f[level]));
  });
  fc.assert(property, SEEDED);
});

test('on real levels, ramps follow inclusions and modifiers, and keep what is 0 apart from what is not', () => {
  const degree = fc.oneof(
    fc.integer({ min: 1, max: 99 }).map((n) => n * 1e7),
    fc.integer({ min: 1, max: REAL_TOP - 1 }),
  );
  const operator = fc.oneof(
    fc.tuple(fc.constantFrom(...Object.values(REAL_IMPLICATIONS)), degree).map((parts) => realDemand(...parts)),
    degree.map((factor) => ({ apply: (level) => (level * factor) / REAL_TOP })),
    fc.integer({ min: 1, max: 60 }).map((c) => realModifierAndInverse({ kind: 'linear', c: Rational.of(c, 7) })[0]),
  );
  const property = fc.property(operator, operator, fc.array(degree, { minLength: 20 }), (f, g, levels) => {
    const transfers = new Transfers(true);
    const [inner, outer] = [f, g].map(({ apply }) =>
      transfers.of(Continuum.between(0, REAL_TOP), (level) => apply(level, 0)),
    );
    const both = transfers.after(outer, inner);
    for (const level of [...levels, REAL_TOP]) {
      const expected = g.apply(f.apply(level, 0), 0);
      expect(Math.abs(transferAt(both, level) - expected)).toBeLessThan(0.1);
      expect(transferAt(both, level) > 0).toBe(expected > 0);
    }
  });
  fc.assert(property, SEEDED);
});

test('a curved function has no ramps', () => {
  expect(new Transfers(true).of(Continuum.between(0, REAL_TOP), (level) => level ** 2 / REAL_TOP)).toBeUndefined();
});
