/** Runs scripts on an engine, and compares their results with what crispify finds in the same rows by itself. */
import { expect } from 'vitest';
import { answer, materialise, read, sql } from '../../src/index.js';
import { FACTS } from '../support/databases.js';

export const quiet = { onDiagnostic() {} };
export const EX = 'http://example.org/';

export const ofn = (axioms) => ({
  name: 'schema.ofn',
  text: `Prefix(:=<${EX}>) Prefix(fz:=<urn:crispify:>)\nOntology(\n${axioms}\n)`,
});
export const to = (degree) => `Annotation(fz:degree "${degree}")`;
export const labelled = (entity, name, xml) =>
  `Declaration(${entity}(:${name})) AnnotationAssertion(:fuzzyLabel :${name} "${xml.replaceAll('"', '\\"')}")`;
export const shape = (name, attributes) =>
  labelled('Datatype', name, `<fuzzyOwl2 fuzzyType="datatype"><Datatype ${attributes}/></fuzzyOwl2>`);

/**
 * Facts as lines of `subject predicate object degree`. A word that starts with a colon is in the example's namespace.
 */
export function facts(text) {
  return text
    .split(/[\n;]/)
    .filter((line) => line.trim() !== '')
    .map((line) => line.trim().split(' '))
    .map((cells) => [0, 1, 2, 3].map((at) => cells[at]?.replace(/^:/, EX) ?? null));
}

export const csv = (header, rows, name = 'facts.csv') => ({
  name,
  text: [header, ...rows].map((row) => row.map((cell) => `"${`${cell ?? ''}`.replaceAll('"', '""')}"`)).join('\n'),
});

const sorted = (rows) => rows.map((row) => [...row.slice(0, -1), Number(row.at(-1).toFixed(8))]).sort();

export async function scriptFor(database, schema, meaning, options = {}) {
  return sql(await read(schema, { ...quiet, ...meaning }), { ...quiet, dialect: database.dialect, ...options });
}

export async function resultOf(database, table) {
  return sorted((await database.rows(`SELECT * FROM ${table}`)).map(Object.values));
}

/** Runs a script on these facts, and gives its `rows`, its `clashes` and whether it is `exact`. */
export async function run(database, schema, meaning, rows, options = {}) {
  if (rows) await database.load('facts', FACTS, rows);
  const { text, exact } = await scriptFor(database, schema, meaning, options);
  await database.run(text);
  const clashes = (await database.rows('SELECT * FROM clashes')).map(Object.values).sort();
  return { exact, clashes, rows: await resultOf(database, options.query ? 'answers' : 'entailed') };
}

/** What `answer` or `materialise` gives, in the form of `run`. */
export async function inProcess(inputs, meaning, { query, minDegree }) {
  const ontology = await read(inputs, { ...quiet, ...meaning });
  const settings = { ...quiet, reasoner: 'embedded', minDegree };
  const found = await (query ? answer(ontology, query, settings) : materialise(ontology, settings));
  const rows = query
    ? found.rows.map(({ values, degree }) => [...values, degree])
    : Array.from(found.facts, ({ subject, predicate, object, degree }) => [
        subject.value,
        predicate.value.endsWith('-ns#type') ? 'a' : predicate.value,
        object.value,
        degree,
      ]);
  return { exact: found.exact, clashes: [], rows: sorted(rows) };
}

/** Expects an exact script with some rows, and gives those. */
export async function expectSame(database, schema, meaning, rows, options = {}) {
  const expected = await inProcess([schema, csv(Object.keys(FACTS), rows)], meaning, options);
  expect(await run(database, schema, meaning, rows, options), options.query).toEqual(expected);
  expect(expected.rows.length, options.query).toBeGreaterThan(0);
  return expected.rows;
}
