/** The public fuzzyDL files, and what `run` prints for them. */
import { crispify } from './measure.js';
import { publicData } from './needs.js';
import { shared } from './places.js';
import { readTsv } from './tables.js';

export const FUZZYDL_NEEDS = [
  publicData('fuzzydl', 'benchmark', 'published.tsv'),
  publicData('fuzzydl', 'expected.tsv'),
];

const QUICK_FILES = ['goslim.txt', 'people.fd.txt'];
const QUICK_SUITE_STRIDE = 20;

/** Each has its `path`, its `file` name and the published times. */
export function benchmarkFiles(quick) {
  return readTsv(shared('fuzzydl', 'benchmark', 'published.tsv'))
    .filter(({ file }) => !quick || QUICK_FILES.includes(file))
    .map((row) => ({ ...row, path: shared('fuzzydl', 'benchmark', row.file) }));
}

/** Each has its `path`, its `file` name, its `class` and its `expected` answer. Class C is outside finite chains. */
export function suiteFiles(quick) {
  return readTsv(shared('fuzzydl', 'expected.tsv'))
    .filter((row, index) => row.class !== 'C' && (!quick || index % QUICK_SUITE_STRIDE === 0))
    .map((row) => ({ ...row, path: shared('fuzzydl', 'suite', row.file) }));
}

/** Adds the `answer` to the file's last query. The peer's solver prints lines of its own, but none with a tab. */
export function withAnswer(run) {
  const line = run.failure ? undefined : run.stdout.split('\n').findLast((other) => other.includes('\t'));
  return { ...run, answer: line?.split('\t')[1] };
}

export async function runFuzzyDl(path, options) {
  return withAnswer(await crispify(['run', path], { exitCodes: [0, 1], ...options }));
}

export function verdictOf({ answer, failure }) {
  return failure ?? (answer === 'inconsistent' ? answer : 'consistent');
}
