import { expect, test } from 'vitest';
import { Chain } from '../../src/logic/chain.js';
import { parseDegree } from '../../src/logic/degree.js';
import { Rational } from '../../src/logic/rational.js';
import { tNormFault } from '../../src/logic/t-norm-table.js';

test.each([
  ['0.8', '0.8'],
  ['.5', '0.5'],
  ['8e-1', '0.8'],
  ['2/6', '1/3'],
  ['-1.50', '-1.5'],
  ['0.100000000000000001', '0.100000000000000001'],
  ['1/0', undefined],
  ['', undefined],
  ['0,5', undefined],
  ['NaN', undefined],
])('reads "%s" exactly, as %s', (text, value) => {
  expect(Rational.parse(text)?.toString()).toBe(value);
});

test.each([
  ['0.333', 2],
  ['0.1667', 1],
  ['0.166', 1],
  ['0.667', 4],
  ['1/6', 1],
  ['0.33', undefined],
  ['0.334', undefined],
  ['0.5', 3],
])('on seven degrees, %s is the level %s', (text, level) => {
  expect(Chain.even(7).levelOf(parseDegree(text))).toBe(level);
});

test.each([
  ['0.9', false, 6],
  ['0.5', false, 3],
  ['0.5', true, 4],
  ['0', true, 1],
  ['0.667', false, 4],
  ['0.333', true, 3],
  ['1', true, 7],
])('the threshold %s (strict: %s) is the level %s', (text, strict, level) => {
  expect(Chain.even(7).threshold(parseDegree(text), strict)).toBe(level);
});

test.each([
  [
    [
      [0, 0, 0],
      [0, 0, 1],
      [0, 1, 2],
    ],
    undefined,
  ],
  [
    [
      [0, 0],
      [0, 1],
      [0, 1],
    ],
    /not a square matrix/,
  ],
  [
    [
      [0, 0],
      [0, 0.5],
    ],
    /not a square matrix/,
  ],
  [
    [
      [0, 0],
      [0, 0],
    ],
    /not the unit: 1 ⊗ 1 = 0/,
  ],
  [
    [
      [0, 0, 0],
      [1, 1, 1],
      [0, 1, 2],
    ],
    /not commutative: 0 ⊗ 1 = 0, but 1 ⊗ 0 = 1/,
  ],
  [
    [
      [0, 0, 0],
      [0, 2, 1],
      [0, 1, 2],
    ],
    /not monotone at \(1, 1, 2\)/,
  ],
  [
    [
      [0, 0, 0, 0],
      [0, 0, 1, 1],
      [0, 1, 1, 2],
      [0, 1, 2, 3],
    ],
    /not associative at \(1, 2, 2\)/,
  ],
])('finds the fault of the table %j', (table, fault) => {
  expect(tNormFault(table)).toEqual(fault && expect.stringMatching(fault));
});
