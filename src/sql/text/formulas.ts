/** Connectives, shapes and modifiers as expressions. */
import { type Endpoint, contains } from '../../logic/intervals.js';
import type { Logic } from '../../logic/logic.js';
import { Rational } from '../../logic/rational.js';
import type { FuzzyDatatype, ShapeName } from '../../logic/shapes.js';
import { LEAST_REAL } from '../plan/ramps.js';
import { caseOf, double, type Writer } from './writer.js';

/** The rounding of doubles. Degrees that differ by less are equal, as are levels that differ by a smaller share. */
export const NOISE = 1e-12;
const [ZERO, ONE] = [double(0), double(1)];

export const numeral = (number: Rational): string => double(number.toNumber());

/** The product of two positive real levels, which stays positive. */
export const realProduct = (a: string, b: string, top: string): string =>
  `greatest(${a} * ${b} / ${top}, ${double(LEAST_REAL)})`;

/** 1 where a condition holds, and else 0. */
export const crispDegree = (condition: string): string => caseOf([[condition, ONE]], ZERO);

/** A number against one end of an interval. A number that is the end's own double counts as its shortest decimal. */
export function passes(amount: string, end: Endpoint, side: 'low' | 'high'): string {
  const nearest = end.value.toNumber();
  if (!Number.isFinite(nearest)) return nearest < 0 === (side === 'low') ? `${amount} IS NOT NULL` : 'FALSE';
  const isIn = contains({ [side]: end }, Rational.parse(String(nearest))!);
  return `${amount} ${side === 'low' ? '>' : '<'}${isIn ? '=' : ''} ${double(nearest)}`;
}

const rise = (x: string, a: string, b: string): string =>
  caseOf(
    [
      [`${x} >= ${b}`, ONE],
      [`${x} <= ${a}`, ZERO],
    ],
    `(${x} - ${a}) / nullif(${b} - ${a}, 0)`,
  );
const fall = (x: string, a: string, b: string): string =>
  caseOf(
    [
      [`${x} <= ${a}`, ONE],
      [`${x} >= ${b}`, ZERO],
    ],
    `(${b} - ${x}) / nullif(${b} - ${a}, 0)`,
  );
const trapezoid = (x: string, [a, b, c, d]: readonly string[]): string =>
  caseOf([[`${x} < ${b}`, rise(x, a, b)]], fall(x, c, d));

/** The parameters of `linear` are min, max, a and b. Each shape is NULL where x is. */
export const SHAPES: Readonly<Record<ShapeName, (x: string, parameters: readonly string[]) => string>> = {
  crisp: (x, [a, b]) => trapezoid(x, [a, a, b, b]),
  leftshoulder: (x, [a, b]) => fall(x, a, b),
  rightshoulder: (x, [a, b]) => rise(x, a, b),
  triangular: (x, [a, b, c]) => trapezoid(x, [a, b, b, c]),
  trapezoidal: trapezoid,
  linear: (x, [min, max, a, b]) =>
    caseOf(
      [
        [`${x} < ${min} OR ${x} > ${max}`, ZERO],
        [`${x} = ${max}`, ONE],
        [`${x} < ${a}`, `${b} * (${x} - ${min}) / nullif(${a} - ${min}, 0)`],
      ],
      `${b} + (1 - ${b}) * (${x} - ${a}) / nullif(${max} - ${a}, 0)`,
    ),
};

/** NULL outside the datatype's range. */
function inRange(datatype: FuzzyDatatype, x: string): string {
  if (datatype.kind === 'modified') {
    const [{ modifier }, base] = [datatype, `(${inRange(datatype.base, x)})`];
    if (modifier.kind === 'triangular') {
      // A corner may be a step, which the noise of doubles must not decide.
      return SHAPES.triangular(`(round(${base} * 1e13) / 1e13)`, [modifier.a, modifier.b, modifier.c].map(numeral));
    }
    const [slope, knee] = [modifier.c, modifier.c.dividedBy(modifier.c.plus(Rational.ONE))].map(numeral);
    return caseOf([[`${base} <= ${knee}`, `${base} / ${slope}`]], `1 - (1 - ${base}) * ${slope}`);
  }
  const { kind, parameters, range } = datatype;
  const ends = kind === 'linear' ? [range.low!.value, range.high!.value] : [];
  const shape = SHAPES[kind](x, [...ends, ...parameters].map(numeral));
  const tests = (['low', 'high'] as const).flatMap((side) => (range[side] ? passes(x, range[side], side) : []));
  return tests.length > 0 ? caseOf([[tests.join(' AND '), shape]]) : shape;
}

/** The unrounded degree of a number, which may be NULL. */
export function membership(datatype: FuzzyDatatype, x: string): string {
  return `coalesce(${inRange(datatype, x)}, ${ZERO})`;
}

export class Connectives {
  constructor(
    private readonly logic: Logic,
    private readonly writer: Writer,
  ) {}

  /** The t-norm of some positive levels. */
  ofLevels(levels: readonly string[]): string {
    const { name, chain, table } = this.logic;
    const top = chain.isReal ? double(chain.top) : `${chain.top}`;
    if (levels.length < 2) return levels[0] ?? top;
    if (table)
      return levels.reduce((a, b) => this.writer.dialect.lookUp(table.flat(), `${a} * ${chain.size} + ${b} + 1`));
    if (name === 'product') return levels.reduce((a, b) => realProduct(a, b, top));
    if (name !== 'lukasiewicz') return `least(${levels.join(', ')})`;
    const sum = `${levels.join(' + ')} - ${levels.length - 1} * ${top}`;
    return caseOf([[`${sum} >= 0.999`, sum]], '0');
  }

  degreeOf(level: string): string {
    return `(${this.writer.cast(level, 'double')} / ${double(this.logic.chain.top)})`;
  }

  /** A table has only the degrees of its chain, so under one, a degree is rounded down. */
  settled(degree: string): string {
    return this.logic.table ? this.degreeOf(this.levelOf(degree)) : degree;
  }

  /** These three take any degrees from 0 to 1, as logic/off-chain.ts does. */
  conjoin(a: string, b: string): string {
    const { name, table } = this.logic;
    if (table) return this.degreeOf(this.ofLevels([this.levelOf(a), this.levelOf(b)]));
    if (name === 'product') return `(${a} * ${b})`;
    return name === 'lukasiewicz' ? `greatest(${ZERO}, ${a} + ${b} - 1)` : `least(${a}, ${b})`;
  }

  disjoin(a: string, b: string): string {
    return `(1 - ${this.conjoin(`(1 - ${a})`, `(1 - ${b})`)})`;
  }

  negate(a: string): string {
    const { name, table, chain, not } = this.logic;
    if (name === 'lukasiewicz' || name === 'zadeh') return `(1 - ${a})`;
    if (!table) return crispDegree(`${a} < ${double(NOISE)}`);
    const results = chain.levels.map((level) => not.apply(level, 0));
    return this.degreeOf(this.writer.dialect.lookUp(results, `${this.levelOf(a)} + 1`));
  }

  private levelOf(degree: string): string {
    return this.writer.cast(`floor((${degree} + ${double(NOISE)}) * ${this.logic.chain.top})`, 'INTEGER');
  }
}
