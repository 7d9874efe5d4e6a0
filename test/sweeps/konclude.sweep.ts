/**
 * The evidence for Konclude's fragment. SWEEP_SIZE is the number of cases for each mix of features, SWEEP_FROM the
 * first seed, and SWEEP_RUNS how often each is run, as Konclude's faults come and go. SWEEP_FEATURES=counting+nominals
 * tries that mix in place of these, inside the fragment or not.
 */
import { afterAll, describe, expect, test } from 'vitest';
import { documentOf } from '../../src/external/driver.js';
import { Hermit } from '../../src/external/hermit/driver.js';
import { findHermit } from '../../src/external/locations.js';
import { Runner } from '../../src/external/runner.js';
import {
  ALL_JOBS,
  answersOf,
  classicalCase,
  differences,
  enlarged,
  isInFragment,
  packed,
} from '../external/konclude-cases.js';
import { testContext } from '../support/context.js';
import { hasHermit, hasKonclude } from '../support/reasoners.js';

const { SWEEP_SIZE = 200, SWEEP_FROM = 0, SWEEP_RUNS = 3, SWEEP_FEATURES } = process.env;
const MIXES = SWEEP_FEATURES?.split(',') ?? [
  'equality',
  'functional+equality',
  'functional+constraints',
  'unions',
  'unions+equality+constraints',
  'nominals+equality',
  'unions+nominals',
  'unions+self+constraints',
  'unions+nominals+self+top',
];
const PACKED_MIXES = SWEEP_FEATURES ? [] : ['equality', 'functional+equality', 'functional', 'constraints', 'unions'];
const PACK = 12;
const [SMALL_MS, LARGE_MS] = [4000, 20_000];
/** Every so many cases are also asked the slow jobs, and are also run on large data. */
const [WITH_ALL_JOBS, WITH_LARGE_DATA] = [4, 7];

describe.skipIf(!hasHermit || !hasKonclude)('Konclude agrees with HermiT', () => {
  const hermit = new Runner('hermit', (context) => new Hermit(findHermit(), context), testContext());
  const tally = {};
  const count = (what) => void (tally[what] = (tally[what] ?? 0) + 1);
  afterAll(() => hermit.stop().then(() => console.log(tally)));

  async function expectedOf(job, testCase) {
    const timer = setTimeout(() => hermit.stop(), LARGE_MS);
    return hermit
      .run((driver) => answersOf(driver, job, testCase))
      .catch(() => hermit.stop().then(() => count('jobs that HermiT did not finish')))
      .finally(() => clearTimeout(timer));
  }

  /** A crash, a hang or a refusal is no answer, and so no wrong one. It is logged, as it may hide a fault. */
  async function differencesIn(job, testCase, expected) {
    const [size, limit] = testCase.copies > 1 ? ['large', LARGE_MS] : ['small', SMALL_MS];
    const found = [];
    for (let run = 0; run < (testCase.copies > 1 ? 1 : SWEEP_RUNS); run++) {
      try {
        found.push(...(await differences(job, testCase, expected, AbortSignal.timeout(limit))).slice(0, 5));
        count(`${size}: ${job}`);
      } catch (error) {
        if (error.exitCode !== 3 && error.name !== 'TimeoutError') throw error;
        count(`${size}, no answer: ${error.message.slice(0, 50)}`);
        console.log(`no answer to ${job} on ${size} data: ${error.message}`);
        break;
      }
    }
    return found;
  }

  async function expectAgreement(sizes, jobs) {
    const [[testCase], found] = [sizes, []];
    for (const job of jobs) {
      const expected = (SWEEP_FEATURES || isInFragment(job, testCase)) && (await expectedOf(job, testCase));
      for (const sized of expected ? sizes : []) found.push(...(await differencesIn(job, sized, expected)));
    }
    expect(found, documentOf(testCase.ontology.filter(({ kind }) => kind !== 'Declaration'))).toEqual([]);
  }

  const seeds = Array.from({ length: Number(SWEEP_SIZE) }, (_, index) => Number(SWEEP_FROM) + index);
  const turnsOf = (mixes) =>
    seeds.flatMap((seed) => mixes.map((mix, index) => [mix, seed * mixes.length + index, seed + index]));
  const isLocal = (mix) => !/nominals|top/.test(mix);

  test.each(turnsOf(MIXES))('on %s, case %i', async (mix, seed, turn) => {
    const testCase = classicalCase(seed, mix.split('+'));
    const sizes = turn % WITH_LARGE_DATA === 0 && isLocal(mix) ? [testCase, enlarged(testCase)] : [testCase];
    count('cases alone');
    await expectAgreement(sizes, turn % WITH_ALL_JOBS === 0 ? ALL_JOBS : ['satisfiable', 'instances', 'subsumers']);
  });

  // Horn retrieval and classification are confirmed by no test, so they get many more cases.
  test.each(turnsOf(PACKED_MIXES))('on %s, pack %i', async (mix, seed, turn) => {
    const cases = [];
    for (let part = 0; part < PACK; part++) {
      const testCase = classicalCase(-1 - seed * PACK - part, mix.split('+'));
      if (!isInFragment('instances', testCase)) continue;
      if ((await expectedOf('satisfiable', { ...testCase, extras: [[]] }))?.[0] !== '0 true') continue;
      cases.push(testCase);
      count('cases in packs');
    }
    const pack = packed(cases);
    await expectAgreement(
      turn % 2 === 0 ? [pack, enlarged(pack)] : [pack],
      mix === 'unions' ? ['subsumers'] : ['instances', 'related', 'subsumers'],
    );
  });

  test('on nearly all that it was asked', () => {
    const total = (pattern) => Object.entries(tally).reduce((sum, [what, n]) => sum + (pattern.test(what) ? n : 0), 0);
    expect(total(/no answer|not finish/)).toBeLessThan(total(/^(small|large):/) / 10);
  });
});
