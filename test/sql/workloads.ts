/** The public workloads on an engine. */
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect } from 'vitest';
import { workloadFiles } from '../../bench/workloads.js';
import { FACTS } from '../support/databases.js';
import { lubmCase } from '../support/lubm.js';
import { shared } from '../support/outside.js';
import { run } from './support.js';

const totalsOf = ({ rows }, top) => [rows.length, rows.reduce((sum, row) => sum + Math.round(row.at(-1) * top), 0)];

export async function loadLubm(database) {
  const { stdout } = await execa('python3', [shared('fuzzy-lubm'), '11', '--format', 'csv']);
  const [, ...rows] = stdout.split('\n').map((line) => line.split(','));
  await database.load('facts', FACTS, rows);
}

/** The facts must be loaded. */
export async function checkLubm(database, logic, number) {
  const { inputs, queries } = await lubmCase(logic, 11);
  const { text: query, answers, levelSum } = queries.find((one) => one.number === number);
  const found = await run(database, inputs[0], { logic, chain: 11 }, undefined, { query });
  expect([found.clashes, ...totalsOf(found, 10)]).toEqual([[], answers, levelSum]);
  return found.exact;
}

/** The workload's Turtle has one triple in a line. Gives the path of its ontology. */
export async function loadUniversity(database, name) {
  const [ontology, data] = await workloadFiles(name, { degrees: 11 });
  const triples = readFileSync(data, 'utf8').matchAll(
    /^<(.*?)> <(.*?)> (?:<(.*?)>|(".*?))(?: \{\| fz:degree "(.*)" \|\})? \.$/gm,
  );
  const rows = Array.from(triples, ([, subject, predicate, iri, literal, degree]) => [
    subject,
    predicate,
    iri ?? literal,
    degree,
  ]);
  await database.load('facts', FACTS, rows);
  return ontology;
}

export function workloadQuestions(name) {
  const lines = readFileSync(shared('workloads', 'expected.tsv'), 'utf8').trim().split('\n');
  return lines
    .map((line) => line.split('\t'))
    .filter(([workload]) => workload === name)
    .map(([, logic, , query, answers, levels]) => ({ logic, query, expected: [Number(answers), Number(levels)] }));
}

export async function checkQuestion(database, ontology, { logic, query, expected }) {
  const found = await run(database, { path: ontology }, { logic, chain: 11 }, undefined, { query });
  expect([found.clashes, ...totalsOf(found, 10)]).toEqual([[], ...expected]);
  return found.exact;
}
