/** Checks of `compile --for` and `materialise` on random cases: the quick suite samples them, and a sweep runs many. */
import { expect } from 'vitest';
import { answer, compile, materialise, read, rewrite, write } from '../../src/index.js';
import { ontologyOf } from '../../src/library/ontology.js';
import { materialise as entailedFacts } from '../../src/reason/materialise/materialise.js';
import { partForQueries } from '../../src/reduce/for-queries/part.js';
import { testContext } from '../support/context.js';
import { describeCase, NAMES, randomCase } from '../support/random-ontology.js';
import { randomQueryText } from '../support/random-query.js';

export const quiet = { onDiagnostic() {} };
const embedded = { ...quiet, reasoner: 'embedded' };
const isInconsistent = (error) => error.exitCode === 1;

function randomHandle(seed) {
  const made = randomCase(seed, {
    axioms: [1, 6],
    facts: [3, 9],
    data: seed % 4 === 0,
    rules: seed % 5 === 0,
    most: 5,
  });
  const vocabulary = { ...made.graded.vocabulary, puns: new Map() };
  const whole = { fuzzy: made.ontology, graded: { ...made.graded, vocabulary }, gradeOptions: made.options };
  return { ...made, handle: ontologyOf({ vocabulary, paths: [], whole }, '', testContext()) };
}

/** The rows of a classical query on compiled output; undefined if that is inconsistent or a bound stays open. */
export async function answersOn(compiled, query) {
  const text = await write(compiled, { ...quiet, format: 'ofn' });
  const classical = await read({ text, name: 'compiled.ofn' }, { ...quiet, logic: 'classical' });
  try {
    const { rows, exact } = await answer(classical, query, { ...embedded, budget: 2 });
    return exact ? rows.filter(({ degree }) => degree > 0).map(({ values }) => values.join(' ')) : undefined;
  } catch (error) {
    if (isInconsistent(error)) return undefined;
    throw error;
  }
}

const ALL_NAMES = [
  ...NAMES.Class.map((iri) => ({ kind: 'class', iri })),
  ...NAMES.ObjectProperty.map((iri) => ({ kind: 'role', iri })),
];

/** Undefined if the ontology is inconsistent or a bound stays open. */
async function entailedOn(graded, names, least) {
  const options = { reasoner: 'embedded', endTime: performance.now() + 2000 };
  const { verdict, exact, extensions } = await entailedFacts(graded, names, least, options, testContext());
  return exact && verdict === 'consistent' ? extensions : undefined;
}

/** Tries the cuts that something only just reaches, before the part is compiled. Says whether there was one. */
export async function checkPartForCuts(seed) {
  const made = randomHandle(seed);
  const tuplesOf = (rows) => rows.map(({ subject, object }) => `${subject} ${object}`).sort();
  const extensions = (await entailedOn(made.graded, ALL_NAMES, 1)) ?? [];
  const none = new Set();
  for (const { name, rows } of extensions) {
    for (const least of new Set(rows.map(({ level }) => level))) {
      const cuts = new Map([[name.iri, new Set([least])]]);
      const needs = { cuts, dataProperties: none, annotationProperties: none, constants: none, matchesAnyone: true };
      const [found] = (await entailedOn(partForQueries(made.graded, needs).part, [name], least)) ?? [];
      const expected = tuplesOf(rows.filter(({ level }) => level >= least));
      if (found) expect(tuplesOf(found.rows), `${describeCase(made)}\n${name.iri} at ${least}`).toEqual(expected);
    }
  }
  return extensions.some(({ rows }) => rows.length > 0);
}

/** Says whether the query had an answer. */
export async function checkPartForQuery(seed) {
  const made = randomHandle(seed);
  const { handle, random } = made;
  const entailed = await entailedOn(made.graded, ALL_NAMES, 1);
  const facts = entailed?.flatMap(({ name, rows }) => rows.map(({ level }) => ({ ...name, level })));
  if (!facts?.length) return false;
  const { kind, iri, level } = random.pick(facts);
  const query = random.chance(0.6)
    ? `q(?x) :- <${iri}>(${kind === 'class' ? '?x' : random.pick(['?x, ?y', '?y, ?x'])})`
    : randomQueryText(random, { data: seed % 4 === 0 });
  const minDegree = handle.degrees[random.between(1, level)];
  const { text } = await rewrite(handle, query, { ...quiet, minDegree, format: 'datalog' });
  const whole = await compile(handle, quiet).catch((error) => void expect(error.message).toMatch(/regular|simple/));
  const expected = whole && (await answersOn(whole, text));
  if (!expected) return false;
  const part = await compile(handle, { ...quiet, for: query, minDegree: random.chance(0.8) ? minDegree : undefined });
  const found = await answersOn(part, text);
  if (found) expect(found, `${describeCase(made)}\n${query} at ${minDegree}`).toEqual(expected);
  return found?.length > 0;
}

/** Says whether it was exact. */
export async function checkMaterialised(seed, reasoner = 'embedded') {
  const made = randomHandle(seed);
  const minDegree = made.random.pick(made.handle.degrees);
  const result = await materialise(made.handle, { ...quiet, reasoner, minDegree }).catch((error) => error);
  // Another handle, so that nothing that was derived is shared.
  const { handle } = randomHandle(seed);
  for (const iri of [...NAMES.Class, ...NAMES.ObjectProperty]) {
    const terms = NAMES.Class.includes(iri) ? '?x' : '?x, ?y';
    const asked = await answer(handle, `q(${terms}) :- <${iri}>(${terms})`, { ...embedded, minDegree }).catch((e) => e);
    for (const one of [result, asked]) if (one instanceof Error && !isInconsistent(one)) throw one;
    if (result.exact === false || asked.exact === false) return false;
    expect(isInconsistent(result), describeCase(made)).toBe(isInconsistent(asked));
    if (isInconsistent(result)) return false;
    const found = [...result.facts].flatMap(({ subject, predicate, object, degree }) => {
      if (predicate.value === iri) return [[subject.value, object.value, degree]];
      return object.value === iri ? [[subject.value, degree]] : [];
    });
    const expected = asked.rows.map(({ values, degree }) => [...values, degree]);
    expect(found, `${describeCase(made)}\n${iri} from ${minDegree}`).toEqual(expected);
  }
  return true;
}
