import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasPostgres, startDatabase } from '../support/databases.js';
import { hasLubm } from '../support/lubm.js';
import { describeScripts } from './behaviour.js';
import { checkAnswers, checkEntailed, countKinds } from './random-cases.js';
import { checkLubm, loadLubm } from './workloads.js';

describe.for([
  ['duckdb', 0],
  ['postgres', 20],
])('a script for %s', ([dialect, firstSeed]) => {
  describe.skipIf(dialect === 'postgres' && !hasPostgres)('on the engine', () => {
    let database;
    beforeAll(async () => void (database = await startDatabase(dialect)));
    afterAll(() => database?.close());

    describeScripts(() => database);

    test.each([checkEntailed, checkAnswers])('is exact where it says so, and never too high (%#)', async (check) => {
      expect((await countKinds(firstSeed, firstSeed + 8, check, database)).exact).toBeGreaterThan(1);
    });

    test.skipIf(!hasLubm)('gives the results of fuzzy LUBM that need lemmas and recursion', async () => {
      await loadLubm(database);
      expect(await checkLubm(database, 'godel', 12)).toBe(true);
      expect(await checkLubm(database, 'lukasiewicz', 5)).toBe(false);
    });
  });
});
