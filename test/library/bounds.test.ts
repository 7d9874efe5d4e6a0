/** A budget gives bounds that hold, and whatever is left open or inconsistent comes with its reason. */
import { describe, expect, test } from 'vitest';
import { answer, check, classify, compile, degree, read } from '../../src/index.js';
import { inspect } from '../../src/library/inspect.js';
import { documentOf, EX, PIGEONS } from '../support/build.js';
import { REASONERS } from '../support/reasoners.js';
import { runOutOfStepsSooner } from '../support/steps.js';

/** Over before any engine takes a step. */
const NO_TIME = 1e-9;

const CASES = `SubClassOf(Annotation(fz:degree "0.8") :A ObjectUnionOf(:B :C))
  SubClassOf(:B :D)
  SubClassOf(:C :D)
  ClassAssertion(Annotation(fz:degree "0.6") :A :a)`;
const QUERY = 'q(?x) :- D(?x)';

const ontologyOf = (axioms, logic = 'godel') => read({ text: documentOf(axioms), name: 'test.ofn' }, { logic });

async function withDiagnostics(call, options) {
  const diagnostics = [];
  const result = await call({ ...options, onDiagnostic: (diagnostic) => diagnostics.push(diagnostic) });
  return { result, diagnostics, warnings: diagnostics.filter(({ severity }) => severity === 'warning') };
}

const OUT_OF_BUDGET = [
  { cause: expect.stringContaining('--budget ran out'), remedy: expect.stringContaining('raise') },
];

describe.for([['auto', true], ['embedded', true], ...REASONERS])('with %s', ([reasoner, isUsable]) => {
  test.skipIf(!isUsable)('a budget that suffices changes nothing', async () => {
    const ontology = await ontologyOf(CASES);
    const { result, warnings } = await withDiagnostics((all) => answer(ontology, QUERY, all), {
      reasoner,
      budget: 1e6,
    });
    expect(result).toMatchObject({ exact: true, rows: [{ values: [`${EX}a`], degree: 0.6, upper: 0.6, exact: true }] });
    expect(warnings).toEqual([]);
  });

  test.skipIf(!isUsable).each([
    ['check', check, { verdict: 'unknown' }],
    ['degree', (ontology, all) => degree(ontology, { instance: ['a', 'D'] }, all), { upper: 1, exact: false }],
    ['answer', (ontology, all) => answer(ontology, QUERY, all), { exact: false }],
    ['classify', classify, { exact: false }],
  ])('%s with no time claims nothing, and says why', async (_, call, expected) => {
    const ontology = await ontologyOf(CASES);
    const { result, warnings } = await withDiagnostics((all) => call(ontology, all), { reasoner, budget: NO_TIME });
    expect(result).toMatchObject(expected);
    expect(warnings).toMatchObject(OUT_OF_BUDGET);
  });
});

test.for(REASONERS)('a budget stops %s in the middle of its search', async ([reasoner, isUsable], { skip }) => {
  skip(!isUsable);
  const ontology = await ontologyOf(PIGEONS, 'classical');
  const { result, warnings } = await withDiagnostics((all) => check(ontology, all), { reasoner, budget: 1.5 });
  expect(result).toEqual({ verdict: 'unknown' });
  expect(warnings).toMatchObject(OUT_OF_BUDGET);
});

test.each([0, -1, NaN])('a budget of %d is refused', async (budget) => {
  await expect(check(await ontologyOf(CASES), { budget })).rejects.toMatchObject({ exitCode: 2 });
});

test.each(Object.entries({ check, classify, compile, inspect }))(
  'a timeout fails %s, and names the budget',
  async (_, call) => {
    await expect(call(await ontologyOf(CASES), { timeout: NO_TIME })).rejects.toMatchObject({
      exitCode: 3,
      diagnostic: { remedy: expect.stringContaining('--budget') },
    });
  },
);

describe('an open bound names', () => {
  test('the steps that ran out', async () => {
    runOutOfStepsSooner();
    const ontology = await ontologyOf(PIGEONS, 'classical');
    const { result, warnings } = await withDiagnostics((all) => check(ontology, all), { reasoner: 'embedded' });
    expect(result).toEqual({ verdict: 'unknown' });
    expect(warnings).toMatchObject([
      { cause: expect.stringContaining('budget of steps'), remedy: expect.stringContaining('--reasoner auto') },
    ]);
  });

  test('the axiom that the embedded engine cannot verify', async () => {
    const ontology = await ontologyOf(`DataPropertyAssertion(:p :a "-1"^^xsd:integer)
      DLSafeRule(Body(DataPropertyAtom(:p Variable(:x) Variable(:v))
        BuiltInAtom(<http://www.w3.org/2003/11/swrlb#abs> Variable(:w) Variable(:v)))
        Head(DataPropertyAtom(:q Variable(:x) Variable(:w))))`);
    const { result, warnings } = await withDiagnostics((all) => check(ontology, all), { reasoner: 'embedded' });
    expect(result).toEqual({ verdict: 'unknown' });
    expect(warnings).toMatchObject([{ file: 'test.ofn', line: 2 }]);
  });
});

describe('an inconsistency names the statements that clash, and no others', () => {
  const CLASH = `DisjointClasses(:A :B)
    SubClassOf(:C :D)
    ClassAssertion(Annotation(fz:degree "0.5") :A :a)
    ClassAssertion(:C :a)
    ClassAssertion(:B :a)`;
  const placesIn = ({ cause }) => cause.match(/test\.ofn:\d+/g);
  const PLACES = ['test.ofn:1', 'test.ofn:3', 'test.ofn:5'];

  test.for([['embedded', true], ...REASONERS])('when %s finds it', async ([reasoner, isUsable], { skip }) => {
    skip(!isUsable);
    const error = await answer(await ontologyOf(CLASH), QUERY, { reasoner }).catch((thrown) => thrown);
    expect(error).toMatchObject({ exitCode: 1, diagnostic: { file: 'test.ofn', line: 5 } });
    expect(placesIn(error.diagnostic)).toEqual(PLACES);
  });

  test('in a note, where it is the result', async () => {
    const ontology = await ontologyOf(CLASH);
    const { result, diagnostics } = await withDiagnostics((all) => check(ontology, all), { strict: true });
    expect(result).toEqual({ verdict: 'inconsistent' });
    expect(placesIn(diagnostics.at(-1))).toEqual(PLACES);
  });
});
