import { expect, test } from 'vitest';
import { Chain } from '../../src/logic/chain.js';
import { namedLogic } from '../../src/logic/logic.js';
import { isTransitive } from '../../src/verify/tables.js';
import { Random } from '../support/random.js';

function tableOf(rows, onVisit = () => {}) {
  return {
    level: (x, y) => rows[x][y],
    forEach(visit, subject) {
      for (const x of subject === undefined ? rows.keys() : [subject])
        rows[x].forEach((level, y) => level > 0 && (onVisit(), visit(x, y, level)));
    },
  };
}

/** Raises the rows to their closure, and says whether that changed one. */
function close(rows, { apply }) {
  const before = String(rows);
  for (const y of rows.keys())
    for (const row of rows) for (const z of rows.keys()) row[z] = Math.max(row[z], apply(row[y], rows[y][z]));
  return String(rows) !== before;
}

test.each(['godel', 'lukasiewicz'])('transitivity is judged as by trying every path, under %s', (name) => {
  const { and } = namedLogic(name, Chain.even(5));
  const verdicts = Array.from({ length: 3000 }, (_, seed) => {
    const random = new Random(seed);
    const size = random.between(2, 7);
    const rows = random.list(size, size, () => random.list(size, size, () => random.pick([0, 0, 0, 1, 2, 3, 4, 4])));
    close(rows, and);
    random.list(0, 2, () => (rows[random.below(size)][random.below(size)] = random.below(5)));
    const verdict = isTransitive(tableOf(rows), and);
    expect(verdict, `seed ${seed}`).toBe(!close(rows, and));
    return verdict;
  });
  expect(Math.min(...[true, false].map((one) => verdicts.filter((verdict) => verdict === one).length))).toBeGreaterThan(
    500,
  );
});

test('a dense transitive table takes a few visits for each row', () => {
  const size = 200;
  const rows = Array.from({ length: size }, (_, x) =>
    Array.from({ length: size }, (__, y) => (x % 4 === y % 4 ? 2 : 1)),
  );
  let visits = 0;
  expect(
    isTransitive(
      tableOf(rows, () => visits++),
      namedLogic('godel', Chain.even(3)).and,
    ),
  ).toBe(true);
  expect(visits).toBeLessThan(10 * size ** 2);
});
