import { beforeAll, describe, test } from 'vitest';
import { checkFuzzyAnswers, checkThresholdCounts, fuzzyLubm, hasLubm } from '../../support/lubm.js';
import { hasKonclude } from '../../support/reasoners.js';

describe.skipIf(!hasLubm || !hasKonclude)('fuzzy LUBM at three Łukasiewicz degrees', () => {
  let lubm;
  beforeAll(async () => void (lubm = await fuzzyLubm('lukasiewicz', 3)));

  test('plain Konclude counts the rewritten threshold queries rightly', () => checkThresholdCounts(lubm));

  test('query 12 has its best degrees through Konclude', () =>
    checkFuzzyAnswers(
      lubm.graded,
      lubm.queries.find(({ number }) => number === 12),
      'konclude',
    ));
});
