import { beforeAll, describe, test } from 'vitest';
import { checkFuzzyAnswers, checkThresholdCounts, fuzzyLubm, hasLubm } from '../support/lubm.js';
import { hasKonclude } from '../support/reasoners.js';

describe.skipIf(!hasLubm || !hasKonclude).each([
  ['classical', 2],
  ['lukasiewicz', 3],
  ['godel', 11],
])('fuzzy LUBM, %s %i', (logic, chain) => {
  let lubm;
  beforeAll(async () => void (lubm = await fuzzyLubm(logic, chain)));

  test('plain Konclude counts the rewritten threshold queries rightly', () => checkThresholdCounts(lubm));

  test.each([1, 3, 5, 6, 7, 9, 11, 12, 13])('query %i has its best degrees through Konclude', (number) =>
    checkFuzzyAnswers(
      lubm.graded,
      lubm.queries.find((query) => query.number === number),
      'konclude',
    ),
  );
});
