import { afterEach, describe, expect, test, vi } from 'vitest';
import { solve } from '../../src/reason/portfolio.js';
import { testContext } from '../support/context.js';
import { hasHermit, hasKonclude } from '../support/reasoners.js';

/** The notes while a classical reasoner settles a task. Each step has its seconds, and how much is done by then. */
async function notesOf(steps, options) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  let [done, isClosed] = [0, false];
  const task = {
    isClosed: () => isClosed,
    settled: () => `${done} of 3 rows are settled`,
    embedded: async () => ({ verdict: 'consistent' }),
    async external() {
      for (const [seconds, settled] of steps) {
        done = settled;
        vi.advanceTimersByTime(seconds * 1000);
      }
      isClosed = true;
      return { verdict: 'consistent' };
    },
  };
  const context = testContext();
  expect(await solve(task, { reasoner: 'auto', ...options }, context, () => 'open')).toMatchObject({ exact: true });
  expect(vi.getTimerCount()).toBe(0);
  return context.diagnostics.map(({ cause }) => cause);
}

describe.skipIf(!hasHermit && !hasKonclude)('while a classical reasoner works', () => {
  afterEach(() => vi.useRealTimers());

  test('a note comes whenever more is settled, and names --budget', async () => {
    const rest =
      'and a classical reasoner works on the rest; --budget SECONDS prints the bounds that are known by then';
    expect(
      await notesOf([
        [20, 1],
        [5, 2],
      ]),
    ).toEqual([`1 of 3 rows are settled, ${rest}`, `2 of 3 rows are settled, ${rest}`]);
  });

  test('it does not advise a budget that is given', async () => {
    expect(await notesOf([[5, 1]], { endTime: performance.now() + 3_600_000 })).toEqual([
      '1 of 3 rows are settled, and a classical reasoner works on the rest',
    ]);
  });

  test('none comes after a short wait, or for a reasoner that is named', async () => {
    expect(await notesOf([[4, 1]])).toEqual([]);
    expect(await notesOf([[20, 1]], { reasoner: 'hermit' })).toEqual([]);
  });
});
