/** Fuzzy LUBM: the data, the queries and their proven results. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { crispify, prepared } from './measure.js';
import { file, publicData } from './needs.js';
import { koncludeExample, scratch, shared } from './places.js';
import { readTsv } from './tables.js';

export const ONTOLOGY = koncludeExample('lubm-univ-bench.owl.xml');
export const LUBM_NEEDS = [
  file(ONTOLOGY, 'run scripts/setup-reasoners'),
  ...['fuzzy-lubm', 'lubm-queries.tsv', 'lubm-expected.tsv'].map((name) => publicData(name)),
];

/** A setting is a logic and a number of degrees. */
export const CLASSICAL = { logic: 'classical', degrees: 2 };
export const lukasiewicz = (degrees) => ({ logic: 'lukasiewicz', degrees });
export const godel = (degrees) => ({ logic: 'godel', degrees });

export const flagsOf = ({ logic, degrees }) => ['--logic', logic, '--chain', degrees];
export const titleOf = ({ logic, degrees }) =>
  ({ classical: 'classical', lukasiewicz: `Łukasiewicz ${degrees}`, godel: `Gödel ${degrees}` })[logic];

/** A Turtle or CSV file of so many copies of the one university. */
export async function lubmData({ degrees }, copies = 1, format = 'ttl') {
  const path = scratch(`lubm-${degrees}-${copies}.${format}`);
  const args = [shared('fuzzy-lubm'), `${degrees}`, '--copies', `${copies}`, '--format', format];
  const options = {
    stdout: { file: path },
    buffer: { stdout: false },
    env: { PYTHONUNBUFFERED: '' },
    timeout: 300_000,
  };
  if (!existsSync(path)) await execa('python3', args, options);
  return path;
}

/** The facts about one department: about as many as the paper has for a university. */
export async function departmentData(setting) {
  const path = scratch(`department-${setting.degrees}.ttl`);
  const lines = readFileSync(await lubmData(setting), 'utf8').split('\n');
  writeFileSync(path, lines.filter((line) => /^@prefix|^<http:\/\/www\.Department0\./.test(line)).join('\n'));
  return path;
}

/** From each query's number to its text. */
export function lubmQueries() {
  return new Map(readTsv(shared('lubm-queries.tsv')).map(({ query, text }) => [Number(query), text]));
}

export function expectedOf({ logic, degrees }, query) {
  const row = readTsv(shared('lubm-expected.tsv')).find(
    (other) => other.logic === logic && Number(other.degrees) === degrees && Number(other.query) === query,
  );
  return {
    aboveZero: Number(row.every_atom_above_0),
    atLeastHalf: Number(row['every_atom_at_least_0.5']),
    answers: Number(row.fuzzy_answers),
    levels: Number(row.sum_of_levels),
  };
}

/** Compiles the ontology with data, and gives the run with the paths of its `output` and its `manifest`. */
export async function compileLubm(setting, data, flags = []) {
  const [output, manifest] = [scratch('lubm.owx'), scratch('lubm.json')];
  const args = ['compile', ONTOLOGY, ...data, ...flagsOf(setting), ...flags, '-o', output, '--manifest', manifest];
  return { ...(await prepared(crispify(args))), output, manifest };
}

/** A query by its number, as `ask` takes it. What is `expected` holds for one copy. */
export function lubmQuestion(setting, query, copies = 1) {
  return {
    title: `lubm, query ${query}, ${titleOf(setting)}`,
    setting,
    query: lubmQueries().get(query),
    files: async () => [ONTOLOGY, await lubmData(setting, copies)],
    expected: expectedOf(setting, query),
  };
}

export function lubmQuestions() {
  return readTsv(shared('lubm-expected.tsv')).map(({ logic, degrees, query }) =>
    lubmQuestion({ logic, degrees: Number(degrees) }, Number(query)),
  );
}
