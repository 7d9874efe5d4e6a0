import { existsSync, rmSync } from 'node:fs';
import { execa } from 'execa';
import { afterAll, describe, expect, it } from 'vitest';
import { GNU_TIME, measure } from '../../bench/measure.js';
import { withSection } from '../../bench/page.js';
import { scratch } from '../../bench/places.js';
import { Report } from '../../bench/report.js';
import { canUse, root } from '../support/outside.js';

const hasGnuTime = canUse(existsSync(GNU_TIME));

describe.skipIf(!hasGnuTime)('measure', () => {
  // A test's worker is ended without an exit event.
  afterAll(() => rmSync(scratch(), { recursive: true }));

  /** The script runs as a grandchild, which the caps must reach too. */
  const grandchild = (script, caps) =>
    measure(['sh', '-c', '"$0" --eval "$1"; exit $?', process.execPath, script], caps);

  it.each([
    ['setInterval(() => {}, 100)', { seconds: 0.5 }, 'over 0.5 s'],
    ['for (;;);', { cpu: 0.3 }, 'over 0.3 CPU s'],
    ['const held = Buffer.alloc(3e8, 1); setInterval(() => held, 100)', { gb: 0.2 }, 'over 0.2 GB'],
  ])('stops `%s` at its cap', async (script, caps, failure) => {
    expect(await grandchild(script, caps)).toMatchObject({ capped: true, failure });
  });

  it('gives the memory of a run, and the cause of its failure', async () => {
    const run = await grandchild('Buffer.alloc(2e8, 1); console.error("error: broken"); process.exitCode = 3');
    expect(run).toMatchObject({ capped: false, failure: 'exit 3 error: broken' });
    expect(run.gb).toBeGreaterThan(0.2);
  });

  it('says so where a section lacks its input', async () => {
    const options = { cwd: root, env: { CRISPIFY_SHARED: 'absent' } };
    const { stdout } = await execa('node', ['bench/main.js', 'fuzzydl'], options);
    expect(stdout).toMatch(/Not run: .*published.tsv is missing \(set CRISPIFY_SHARED/);
  });
});

describe('Report', () => {
  const stopped = { seconds: 10, capped: true, failure: 'over 10 s' };

  it.each([
    [{ seconds: 1 }, { seconds: 4 }, true, '0.25 × | ≤ 0.5 × | met', 0],
    [{ seconds: 3 }, { seconds: 4 }, true, '0.75 × | ≤ 0.5 × | **missed**', 0],
    [{ seconds: 1 }, { seconds: 4 }, false, '**wrong**', 0],
    [{ seconds: 1 }, stopped, true, 'under 0.1 × | ≤ 0.5 × | met', 0],
    [stopped, { seconds: 100 }, true, '**missed**', 0],
    [{ seconds: 0.1, failure: 'exit 2' }, { seconds: 4 }, true, '**missed**', 1],
  ])('judges %j against %j', (ours, baseline, right, verdict, faults) => {
    const report = new Report();
    report.ratio('it', ours, baseline, 0.5, { right });
    expect(report.markdown()).toContain(verdict);
    expect(report.faults).toHaveLength(faults);
  });
});

it('replaces the rows of one section on the page, with memory beside time and no verdict', () => {
  const report = new Report();
  report.ratio('new $&', { seconds: 1 }, { seconds: 4 }, 0.5);
  report.limit('its memory', { gb: 0.5 }, 'gb', 1);
  const page = (rows) => `Before.\n${rows}\n| ab | other |\nAfter.\n| a | its method |`;
  const old = page('| a | old |\n| a | older |');
  expect(withSection(old, 'a', report.pageRows)).toBe(page('| a | new $& | 1 s, 0.5 GB | 4 s | 0.25 × |'));
  expect(() => withSection(old, 'c', [])).toThrow(/no row/);
});
