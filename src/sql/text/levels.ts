/** From the degrees in the tables to levels, as grade/leveller.ts does it, and back. */
import type { Chain } from '../../logic/chain.js';
import { parseDegree } from '../../logic/degree.js';
import { Rational } from '../../logic/rational.js';
import { LEAST_REAL } from '../plan/ramps.js';
import { caseOf, type ColumnType, double, type Writer } from './writer.js';

export type Rounding = 'down' | 'up' | 'nearest';

/** A degree that is this near to one of the chain is that one, since the tables hold doubles. */
const NEAR = 1e-9;

export const levelType = ({ isReal }: Chain): ColumnType => (isReal ? 'double' : 'INTEGER');

/** The decimals of three places or more that stand for a degree of the chain, rounded or cut. */
function abbreviations(chain: Chain): [degree: string, level: number][] {
  const texts = chain.values.flatMap((value) =>
    [3, 4, 5, 6, 7, 8, 9].flatMap((places) => {
      const scale = Rational.of(10n ** BigInt(places));
      const cut = Rational.of(value.times(scale).floor()).dividedBy(scale);
      return value.decimalPlaces() > places ? [cut.toString(), value.toDecimal(places)] : [];
    }),
  );
  return [...new Set(texts)].flatMap((text): [string, number][] => {
    const level = chain.levelOf(parseDegree(text)!);
    return level === undefined ? [] : [[text, level]];
  });
}

type Branch = readonly [when: string, level: string];

function onRealChain(scaled: string): Branch[] {
  return [
    ['r.degree = 0', '0'],
    // A decimal of up to nine places is a whole real level.
    [`abs(${scaled} - round(${scaled})) < ${double(1e-6)} AND ${scaled} > 0.5`, `round(${scaled})`],
    ['TRUE', `greatest(${scaled}, ${double(LEAST_REAL)})`],
  ];
}

function onFiniteChain(scaled: string, { top }: Chain, writer: Writer): Branch[] {
  const nearest = `round(${scaled})`;
  return [
    [`abs(${scaled} - ${nearest}) < ${double(NEAR * top)}`, nearest],
    // A column of single floats holds 0.7 as 0.699999988.
    [`r.degree = ${writer.cast(`CAST(${nearest} / ${double(top)} AS REAL)`, 'double')}`, nearest],
  ];
}

/** Adds the column `level` to rows with a `degree`. It is NULL for a degree that must stop the script. */
export function withLevels(select: string, chain: Chain, round: Rounding | undefined, writer: Writer): string {
  const scaled = `r.degree * ${double(chain.top)}`;
  const branches: Branch[] = [
    ['r.degree IS NULL', `${chain.top}`],
    ['NOT r.degree BETWEEN 0 AND 1', 'NULL'],
    ...(chain.isReal ? onRealChain(scaled) : onFiniteChain(scaled, chain, writer)),
  ];
  const spelled = chain.isReal ? [] : abbreviations(chain);
  let join = '';
  if (spelled.length > 0) {
    join = `\nLEFT JOIN ${writer.rows('abbreviations', { degree: 'double', level: 'INTEGER' }, spelled)} s ON s.degree = r.degree`;
    branches.push(['s.level IS NOT NULL', 's.level']);
  }
  const nearest = `ceil(${scaled} - 0.5 - ${double(NEAR * chain.top)})`;
  if (round && !chain.isReal)
    branches.push(['TRUE', { down: `floor(${scaled})`, up: `ceil(${scaled})`, nearest }[round]]);
  return `SELECT r.*, ${writer.cast(caseOf(branches), levelType(chain))} AS level\nFROM (\n${select}\n) r${join}`;
}

/** Real degrees are given to nine places. A half is common in products, and rounds up even if it came out low. */
export function settled(degree: string): string {
  return `round(${degree} * 1e9 + 1e-4) / 1e9`;
}
