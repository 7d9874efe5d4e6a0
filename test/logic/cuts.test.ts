import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Chain } from '../../src/logic/chain.js';
import { clausesOf, disjunctsOf } from '../../src/logic/cuts.js';
import { leastTuples } from '../../src/logic/frontier.js';
import { IMPLICATION_NAMES, LOGIC_NAMES, namedImplication, namedLogic } from '../../src/logic/logic.js';

const chain = Chain.even(6);
const operators = [
  ...LOGIC_NAMES.flatMap((name) =>
    ['and', 'or', 'not'].map((operator) => [`${name} ${operator}`, namedLogic(name, chain)[operator]]),
  ),
  ...IMPLICATION_NAMES.map((name) => [`${name} implication`, namedImplication(name, chain)]),
];

describe.each(operators)('the cuts of %s', (_, operator) => {
  test.each([
    [chain.levels, chain.levels],
    [[0, 5], chain.levels],
    [
      [1, 2, 4],
      [0, 5],
    ],
  ])('are exact on %j and %j', (...levels) => {
    const domains = levels.slice(0, operator.rising.length);
    for (const level of chain.levels) {
      const [disjuncts, clauses] = [disjunctsOf(operator, domains, level), clausesOf(operator, domains, level)];
      for (const tuple of levels[0].flatMap((a) => levels[1].map((b) => [a, b]))) {
        const holds = (bound) => tuple[bound.position] >= bound.level !== bound.negated;
        const reaches = operator.apply(...tuple) >= level;
        expect(disjuncts.some((bounds) => bounds.every(holds))).toBe(reaches);
        expect(clauses.every((bounds) => bounds.some(holds))).toBe(reaches);
      }
    }
  });
});

test('the least tuples are those that pass and cannot be weakened', () => {
  const levels = [0, 1, 2, 3];
  const all = levels.flatMap((a) => levels.flatMap((b) => levels.map((c) => [a, b, c])));
  const isAbove = (tuple, other) => tuple.every((level, position) => level >= other[position]);
  fc.assert(
    fc.property(fc.subarray(all, { maxLength: 5 }), (seeds) => {
      const passes = (tuple) => seeds.some((seed) => isAbove(tuple, seed));
      const least = seeds.filter((seed) => !seeds.some((other) => other !== seed && isAbove(seed, other)));
      expect([...leastTuples([levels, levels, levels], passes)]).toEqual(least);
    }),
    { seed: 1 },
  );
});
