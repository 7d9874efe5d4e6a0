import { readdirSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { documentOf } from '../../src/external/driver.js';
import { Hermit } from '../../src/external/hermit/driver.js';
import { findHermit } from '../../src/external/locations.js';
import { Reasoners } from '../../src/external/reasoners.js';
import { grade } from '../../src/grade/grade.js';
import { readOntology } from '../../src/read/ontology.js';
import { answerQuestions } from '../../src/reason/degree.js';
import { reduce } from '../../src/reduce/reduce.js';
import { answersOf, differences, isInFragment, ladderCase, mergingCase } from '../external/konclude-cases.js';
import { expectAgreement } from '../reason/opinions.js';
import { asClassical, expectVerdict, W3C_CASES } from '../reason/w3c.js';
import { testContext } from '../support/context.js';
import { hasShared, shared } from '../support/outside.js';
import { check, hasHermit, hasKonclude } from '../support/reasoners.js';

const withinAMinute = () => ({ ...testContext(), signal: AbortSignal.timeout(60_000) });
const read = async (...path) => grade(await readOntology([shared(...path)], {}, testContext()), {}, testContext());

/** HermiT does not finish these as they are published, either. */
const TOO_HARD_FOR_HERMIT = ['WebOnt-description-logic-209'];
const CASE_MS = 120_000;

/** Both reasoners, until `controller` stops them. */
function startBoth() {
  const controller = new AbortController();
  const context = { ...testContext(), signal: controller.signal };
  const reasoners = ['hermit', 'konclude'].map((choice) => new Reasoners(choice, context));
  return { controller, reasoners, close: () => Promise.all(reasoners.map((one) => one.close())) };
}

describe.skipIf(!hasHermit || !hasKonclude)('both reasoners', () => {
  const engine = new Hermit(findHermit(), testContext());
  afterAll(() => engine.close());

  // The cases share both reasoners, since HermiT takes a while to start. After a missed deadline, both start afresh.
  let both;
  afterAll(() => both?.close());

  test.each([...Array(250).keys()])('agree on random ontology %i', async (seed) => {
    const { controller, reasoners, close } = (both ??= startBoth());
    const timer = setTimeout(() => controller.abort(new Error(`no end after ${CASE_MS / 1000} s`)), CASE_MS);
    try {
      await expectAgreement(seed, ...reasoners);
    } finally {
      clearTimeout(timer);
      if (controller.signal.aborted) {
        both = undefined;
        await close();
      }
    }
  });

  describe.each([
    ['ladder', (seed) => ladderCase(seed, ['horn', 'functional', 'unions', 'nominals'][seed % 4])],
    ['merging', mergingCase],
  ])('agree on the shape "%s"', (_, caseOf) => {
    test.each([...Array(200).keys()])('from seed %i', async (seed) => {
      const testCase = caseOf(seed);
      const jobs = isInFragment('subsumers', testCase) ? ['instances', 'subsumers'] : ['instances'];
      for (const job of jobs) {
        const expected = await answersOf(engine, job, testCase);
        const found = await differences(job, testCase, expected, AbortSignal.timeout(60_000));
        expect(found, documentOf(testCase.ontology)).toEqual([]);
      }
    });
  });

  describe.each(W3C_CASES)('W3C case $name', (w3cCase) => {
    const isTooHard = TOO_HARD_FOR_HERMIT.includes(w3cCase.name);

    test.each(isTooHard ? ['konclude', 'auto'] : ['hermit', 'konclude', 'auto'])(
      'gets its verdict from %s',
      async (reasoner) => {
        const verdict = check(await asClassical(w3cCase), { reasoner }, withinAMinute());
        await expectVerdict(
          verdict.then((text) => text === 'consistent'),
          w3cCase,
          reasoner,
        );
      },
    );

    test.skipIf(isTooHard)('gets it from HermiT on the whole output of `compile`', async () => {
      const axioms = [...reduce(await asClassical(w3cCase), {}, testContext()).ontology.axioms];
      expect(await engine.satisfiable(axioms, [[]])).toEqual([w3cCase.consistent]);
    });
  });

  const benchmark = hasShared
    ? readdirSync(shared('fuzzydl', 'benchmark')).filter((name) => name.endsWith('.txt'))
    : [];
  test.each(benchmark)('%s is found consistent', async (name) => {
    expect(await check(await read('fuzzydl', 'benchmark', name), { reasoner: 'auto' }, withinAMinute())).toBe(
      'consistent',
    );
  });

  test.skipIf(!hasShared)('agree on the best match of buyer and seller', async () => {
    const ontology = await read('wild', 'official-matchmaking.owl');
    const sides = [...ontology.vocabulary.signature.Class].filter((iri) => /#(Buy|Sell)$/.test(iri));
    const concept = ontology.concepts.and(sides.map((iri) => ontology.concepts.name(iri)));
    const ask = (reasoner) =>
      answerQuestions(ontology, [{ kind: 'membership', extreme: 'possible', concept }], { reasoner }, withinAMinute());
    const {
      answers: [{ lower, upper }],
    } = await ask('auto');
    expect([sides.length, lower > 0, upper]).toEqual([2, true, lower]);
    for (const reasoner of ['hermit', 'konclude']) expect((await ask(reasoner)).answers).toEqual([{ lower, upper }]);
  });
});
