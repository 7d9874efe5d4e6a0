/** The test suite of fuzzyDL's Python port, with default settings. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { grade } from '../../../src/grade/grade.js';
import { Rational } from '../../../src/logic/rational.js';
import { testContext } from '../../support/context.js';
import { hasShared, shared } from '../../support/outside.js';
import { hasHermit } from '../../support/reasoners.js';
import { read, run } from '../fuzzy/support.js';

const textOf = (...path) => readFileSync(shared('fuzzydl', ...path), 'utf8');
const rows = hasShared
  ? textOf('expected.tsv')
      .trim()
      .split('\n')
      .map((line) => line.split('\t'))
  : [];
const inClass = (wanted) => rows.filter(([, group]) => group === wanted).map(([file, , expected]) => [file, expected]);

describe.skipIf(!hasShared || !hasHermit)('the suite', { timeout: 120_000 }, () => {
  it('has rows of every class', () =>
    expect(['A', 'B', 'C'].map((group) => inClass(group).length > 0)).not.toContain(false));

  it.each(inClass('A'))('gives %s exactly %s', async (file, expected) => {
    expect(await run(textOf('suite', file))).toEqual([expected]);
  });

  it.each(inClass('B'))('gives %s within 0.05 of %s', async (file, expected) => {
    const [found] = await run(textOf('suite', file));
    expect(Rational.parse(found).minus(Rational.parse(expected)).abs().toNumber()).toBeLessThanOrEqual(0.05);
  });

  it.each(inClass('C'))('refuses %s by name and line', async (file) => {
    await expect(run(textOf('suite', file))).rejects.toThrow(/^1:\d+: error: \(.+ needs .+ no finite chain/);
  });
});

it.skipIf(!hasShared)('reads every file of the benchmark, and puts it on a chain', { timeout: 120_000 }, async () => {
  const files = readdirSync(shared('fuzzydl', 'benchmark')).filter((file) => file.endsWith('.txt'));
  expect(files).not.toEqual([]);
  for (const file of files) {
    const { questions } = grade(await read(textOf('benchmark', file)), {}, testContext());
    expect(questions, file).toMatchObject([{ text: '(sat?)' }]);
  }
});
