import { expect, test } from 'vitest';
import { checkExactness } from '../reduce/exactness.js';

test('the reduction is exact on 30,000 further random ontologies', () => {
  const counts = { models: 0, others: 0 };
  for (let seed = 100_000; seed < 130_000; seed++) {
    checkExactness(seed, { axioms: [1, 3], facts: [0, 1], depth: 3, operators: true, data: true, most: 8 }, counts);
  }
  expect(Math.min(counts.models, counts.others)).toBeGreaterThan(60_000);
});
