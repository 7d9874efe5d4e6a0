import { describe, expect, test } from 'vitest';
import { example } from '../../query/support.js';
import { hasHermit, hasKonclude } from '../../support/reasoners.js';
import { ask } from './support.js';

const SCORE = `q(?x) :- Server(?x), hasPart(?x, ?y), CPU(?y), Overused(?y) as c,
  hasPart(?x, ?z), Memory(?z), Overused(?z) as m score (3*c + 2*m) / 5`;

const EXAMPLES = [
  ['01-servers.ofn', 'q(?x, ?y) :- hasPart(?x, ?y) >= 1, Overused(?y) >= 0.9', ['serverA memA 1']],
  ['01-servers.ofn', 'q(?x, ?y) :- hasPart(?x, ?y), Overused(?y)', ['serverA memA 1', 'serverA cpuA 0.8']],
  ['03-whole-union.ofn', 'q(?x) :- A(?x), B(?x)', ['a 0.5']],
  ['04-subrole.ofn', 'q(?x, ?y) :- s(?x, ?y)', ['a b 0.5']],
  ['07-unnamed-successor.ofn', 'q(?x) :- r(?x, ?y)', ['b 0.8', 'a 0.7']],
  ['11-score.ofn', SCORE, ['serverA 0.45']],
];

for (const [reasoner, isThere] of [
  ['hermit', hasHermit],
  ['konclude', hasKonclude],
  ['auto', hasKonclude],
]) {
  describe.skipIf(!isThere)(`the worked examples on ${reasoner}`, () => {
    test.each(EXAMPLES)('%s: %s', async (file, text, rows) => {
      expect(await ask(await example(file), text, { reasoner })).toEqual(rows);
    });

    test('an inconsistent ontology has no answers, but an error', async () => {
      await expect(
        ask(await example('13-disjoint-roles.ofn'), 'q(?x) :- r(?x, ?y)', { reasoner }),
      ).rejects.toMatchObject({ exitCode: 1 });
    });
  });
}
