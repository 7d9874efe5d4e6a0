import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeScripts } from '../sql/behaviour.js';
import { checkAnswers, checkEntailed, countKinds } from '../sql/random-cases.js';
import { inProcess, run } from '../sql/support.js';
import { checkLubm, checkQuestion, loadLubm, loadUniversity, workloadQuestions } from '../sql/workloads.js';
import { workloadFiles } from '../../bench/workloads.js';
import { startDatabase } from '../support/databases.js';
import { hasLubm } from '../support/lubm.js';
import { hasShared } from '../support/outside.js';

const SIZE = Number(process.env.SWEEP_SIZE ?? 1000);
/** A script takes Spark a hundred times as long. */
const SEEDS = { duckdb: [100, SIZE], postgres: [10_000, SIZE / 4], spark: [20_000, SIZE / 100] };

describe.each(Object.keys(SEEDS))('%s', (dialect) => {
  let database;
  beforeAll(async () => void (database = await startDatabase(dialect)));
  afterAll(() => database?.close());

  if (dialect === 'spark') describeScripts(() => database);

  test.each([
    ['entailed', checkEntailed],
    ['answers', checkAnswers],
  ])('on random ontologies, %s is exact where the script says so, and never too high', async (table, check) => {
    const [first, size] = SEEDS[dialect];
    const counts = await countKinds(first, first + size, check, database);
    console.log(dialect, table, counts);
    expect(counts.exact).toBeGreaterThan(size / 4);
  });

  describe.skipIf(!hasLubm)('fuzzy LUBM', () => {
    beforeAll(() => loadLubm(database));
    const cases = ['godel', 'lukasiewicz'].flatMap((logic) =>
      [1, 3, 5, 6, 7, 9, 11, 12, 13].map((number) => [logic, number]),
    );
    test.each(cases)('%s, query %i', async (logic, number) => {
      const exact = await checkLubm(database, logic, number);
      if (logic === 'godel') expect(exact).toBe(true);
    });
  });

  if (dialect !== 'duckdb') return;

  describe.skipIf(!hasShared)('OWL2Bench RL', () => {
    let ontology;
    beforeAll(async () => void (ontology = await loadUniversity(database, 'owl2bench-rl')));
    test.each(hasShared ? workloadQuestions('owl2bench-rl') : [])('$logic: $query', async (question) =>
      expect((await checkQuestion(database, ontology, question)) || question.logic).toBeOneOf([true, 'lukasiewicz']),
    );
  });

  describe.skipIf(!hasShared).each([{ chain: 21 }, { chain: 'real' }])('100,000 hotels, %j', (meaning) => {
    test.each(['long', 'wide'])('from the %s table', async (form) => {
      const [ontology, long, wide] = await workloadFiles('hotels', { size: 100_000 });
      const query = 'q(?x) :- Good(?x)';
      const inFull = "'urn:crispify:name#' || subject AS subject, 'http://example.org/w#' || predicate AS predicate";
      await database.run(`CREATE OR REPLACE TABLE hotels AS FROM '${wide}';
        CREATE OR REPLACE TABLE facts AS SELECT ${inFull}, object, NULL::DOUBLE AS degree FROM '${long}' WHERE ${form === 'long'}`);
      const tables = form === 'wide' ? 'hotels(id, price, distance, stars)' : undefined;
      const expected = await inProcess([{ path: ontology }, { path: wide }], meaning, { query });
      expect(await run(database, { path: ontology }, meaning, undefined, { query, tables })).toEqual(expected);
    });
  });
});
