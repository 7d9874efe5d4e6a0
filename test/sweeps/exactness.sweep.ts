import { expect, test } from 'vitest';
import { checkExactness } from '../reduce/exactness.js';

const BATCH = 1_000;
const firstSeeds = Array.from({ length: 30 }, (_, batch) => 100_000 + batch * BATCH);

test.each(firstSeeds)('the reduction is exact on 1,000 random ontologies, from seed %i', async (first) => {
  const counts = { models: 0, others: 0 };
  for (let seed = first; seed < first + BATCH; seed++) {
    checkExactness(seed, { axioms: [1, 3], facts: [0, 1], depth: 3, operators: true, data: true, most: 8 }, counts);
  }
  expect(Math.min(counts.models, counts.others)).toBeGreaterThan(2 * BATCH);
});
