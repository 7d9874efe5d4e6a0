/**
 * Scripts for random ontologies against `materialise` and `answer`: the quick suite samples them, and a sweep runs
 * many.
 */
import { expect } from 'vitest';
import { FactTable } from '../../src/fuzzy/facts.js';
import { grade } from '../../src/grade/grade.js';
import { answer, materialise, sql } from '../../src/index.js';
import { ontologyOf as handleOf } from '../../src/library/ontology.js';
import { Rational } from '../../src/logic/rational.js';
import { testContext } from '../support/context.js';
import { FACTS } from '../support/databases.js';
import { declarationsOf, describeCase, Maker, NAMES, ontologyOf, randomLogic } from '../support/random-ontology.js';
import { randomQueryText } from '../support/random-query.js';
import { Random } from '../support/random.js';

const quiet = { onDiagnostic() {} };
const embedded = { ...quiet, reasoner: 'embedded', budget: 2 };
const INDIVIDUALS = [...NAMES.NamedIndividual, ...[...'def'].map((name) => `http://example.org/${name}`)];
const [PROPERTY] = NAMES.DataProperty;

function logicFor(seed, random) {
  if (seed % 4 === 3) {
    const logic = random.pick(['product', 'product', 'lukasiewicz', 'godel', 'zadeh']);
    const inclusion = logic === 'zadeh' && random.chance(0.5) ? 'kleene-dienes' : undefined;
    return {
      options: { logic, chain: 'real', inclusion },
      degrees: [3, 5, 6, 7, 9, 10].map((n) => Rational.of(n, 10)),
    };
  }
  for (;;) {
    const logics = ['lukasiewicz', 'lukasiewicz', 'godel', 'godel', 'zadeh', 't-norm', 'classical'];
    const made = randomLogic(random, { logics, most: 7 });
    if (made.options.chain || made.options.tNorm) return made;
  }
}

/** Undefined if the axioms are outside OWL 2 DL. */
function opened(axioms, facts, { options, ...parts }) {
  const table = new FactTable();
  for (const fact of facts) table.add(fact);
  const ontology = ontologyOf('random', [...axioms, ...declarationsOf(NAMES)], { ...parts, facts: table });
  try {
    const graded = grade(ontology, options, testContext());
    const whole = { fuzzy: ontology, graded, gradeOptions: options };
    return {
      ontology,
      options,
      handle: handleOf({ vocabulary: graded.vocabulary, paths: [], whole }, '', testContext()),
    };
  } catch (error) {
    if (/simple role|not regular/.test(error.message)) return undefined;
    throw error;
  }
}

/** Most random axioms are not Horn. Leaving out those that are blamed gives cases on the very border of exactness. */
async function scriptFor(axioms, setting, options, mustBeExact) {
  for (;;) {
    const lines = [];
    const schema = opened(axioms, [], setting);
    if (!schema) return {};
    const onDiagnostic = ({ severity, line }) => severity === 'warning' && lines.push(line);
    const script = await sql(schema.handle, { ...options, onDiagnostic }).catch((error) => {
      if (error.exitCode !== 1 && !/least model/.test(error.message)) throw error;
      lines.push(error.exitCode === 1 ? 1 : error.diagnostic.line);
    });
    if (script && (script.exact || !mustBeExact)) return { axioms, script };
    if (lines[0] === undefined) return {};
    axioms = axioms.toSpliced(lines[0] - 1, 1);
  }
}

async function randomScript(seed, database, hasQuery) {
  const random = new Random(seed);
  const features = { depth: random.pick([1, 1, 2]), operators: random.chance(0.3), data: random.chance(0.4) };
  const { options, degrees } = logicFor(seed, random);
  const maker = new Maker(random, degrees, features);
  const source = { file: 'facts' };
  const setting = {
    options,
    crisp: new Set([...NAMES.Class, ...NAMES.ObjectProperty].filter(() => random.chance(0.15))),
    datatypes: new Map(features.data ? [['http://example.org/D', { value: maker.datatype(), source }]] : []),
  };
  const all = [
    ...random.list(2, 9, () => maker.axiom()),
    ...random.list(0, random.pick([0, 0, 2]), () => maker.rule()),
  ];
  const query = hasQuery ? randomQueryText(random, features) : undefined;
  const { axioms, script } = await scriptFor(all, setting, { dialect: database.dialect, query }, random.chance(0.7));
  if (!script) return undefined;

  const isEvaluated = (iri) => script.text.includes(`--   <${iri}>`);
  const someone = () => random.pick(INDIVIDUALS);
  const facts = random
    .list(2, 12, () => {
      const object = random.chance(0.6) ? someone() : undefined;
      const predicate = random.pick(
        object ? [...NAMES.ObjectProperty, ...NAMES.ObjectProperty.slice(0, 2)] : NAMES.Class,
      );
      return { subject: someone(), predicate, object, degree: maker.degree(), source };
    })
    .filter(({ predicate }) => !isEvaluated(predicate));
  const values = random.list(0, features.data ? 5 : 0, () => ({
    kind: 'DataPropertyAssertion',
    property: PROPERTY,
    subject: someone(),
    value: maker.literal(),
  }));
  await database.load('facts', FACTS, [
    ...facts.map(({ subject, predicate, object, degree }) => [
      subject,
      ...(object ? [predicate, object] : ['a', predicate]),
      degree.value.toNumber(),
    ]),
    ...values.map(({ subject, value }) => [subject, PROPERTY, value.text, null]),
  ]);
  const whole = opened([...axioms, ...values], facts, setting);
  const about = `seed ${seed} ${query ?? ''}\n${describeCase(whole)}`;
  await database.run(script.text).catch((error) => expect.fail(`${error.message}\n${about}`));
  return { ...whole, query, about, exact: script.exact, clashes: await database.rows('SELECT * FROM clashes') };
}

/** `found` and `expected` are lists of [key, degree]. Gives the kind of the case. */
async function compare({ about, exact, clashes }, found, ask) {
  const reference = await ask().catch((error) => {
    if (error.exitCode === 1) return 'inconsistent';
    if (!/least model|in the limit|real degrees/.test(error.message)) throw error;
    // A script on real degrees is written only if there is always a least model.
    expect(clashes, `${error.message}\n${about}`).not.toEqual([]);
  });
  if (reference === 'inconsistent') {
    if (exact) expect(clashes, about).not.toEqual([]);
    return 'inconsistent';
  }
  if (!reference?.exact) return 'open';
  expect(clashes, about).toEqual([]);
  const expected = new Map(reference.rows);
  expect(
    found.filter(([key], at) => found.findIndex(([other]) => other === key) < at),
    about,
  ).toEqual([]);
  const higher = found.filter(([key, degree]) => degree > (expected.get(key) ?? 0) + 2e-9);
  const held = new Map(found);
  const lower = exact ? reference.rows.filter(([key, degree]) => degree > (held.get(key) ?? 0) + 2e-9) : [];
  expect({ higher, lower }, about).toEqual({ higher: [], lower: [] });
  return exact ? 'exact' : 'bound';
}

export async function checkEntailed(seed, database) {
  const made = await randomScript(seed, database, false);
  if (!made) return 'none';
  const rows = await database.rows('SELECT * FROM entailed');
  const found = rows.map(({ subject, predicate, object, degree }) => [`${subject} ${predicate} ${object}`, degree]);
  return compare(made, found, async () => {
    const { facts, exact } = await materialise(made.handle, embedded);
    const keyOf = ({ subject, predicate, object }) =>
      `${subject.value} ${predicate.value.endsWith('#type') ? 'a' : predicate.value} ${object.value}`;
    return { exact, rows: Array.from(facts, (fact) => [keyOf(fact), fact.degree]) };
  });
}

export async function checkAnswers(seed, database) {
  const made = await randomScript(seed, database, true);
  if (!made) return 'none';
  const found = (await database.rows('SELECT * FROM answers')).map(({ degree, ...cells }) => [
    Object.values(cells).join(' '),
    degree,
  ]);
  return compare(made, found, async () => {
    const { rows, exact } = await answer(made.handle, made.query, embedded);
    return { exact, rows: rows.map(({ values, degree }) => [values.join(' '), degree]) };
  });
}

/** How many cases there were of each kind. */
export async function countKinds(from, to, check, database) {
  const counts = { exact: 0, bound: 0, inconsistent: 0, open: 0, none: 0 };
  for (let seed = from; seed < to; seed++) counts[await check(seed, database)]++;
  return counts;
}
