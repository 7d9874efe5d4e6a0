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

/** Adds the column `level` to rows with a `degree`. It is NULL for a degree that must stop the script. */
export function withLevels(select: string, chain: Chain, round: Rounding | undefined, writer: Writer): string {
  const scaled = `r.degree * ${double(chain.top)}`;
  const near = double(NEAR * chain.top);
  const spelled = chain.isReal ? [] : abbreviations(chain);
  const rounded = { down: `floor(${scaled})`, up: `ceil(${scaled})`, nearest: `ceil(${scaled} - 0.5 - ${near})` };
  const level = caseOf([
    ['r.degree IS NULL', `${chain.top}`],
    ['NOT r.degree BETWEEN 0 AND 1', 'NULL'],
    // A decimal of up to nine places is a whole real level.
    [
      `abs(${scaled} - round(${scaled})) < ${chain.isReal ? double(1e-6) : near} AND ${chain.isReal ? `${scaled} > 0.5` : 'TRUE'}`,
      `round(${scaled})`,
    ],
    ...(chain.isReal
      ? [['r.degree = 0', '0'] as const, ['TRUE', `greatest(${scaled}, ${double(LEAST_REAL)})`] as const]
      : []),
    ...(spelled.length > 0 ? [['s.level IS NOT NULL', 's.level'] as const] : []),
    ...(round && !chain.isReal ? [['TRUE', rounded[round]] as const] : []),
  ]);
  const join =
    spelled.length > 0
      ? `\nLEFT JOIN ${writer.rows('abbreviations', { degree: 'double', level: 'INTEGER' }, spelled)} s ON s.degree = r.degree`
      : '';
  return `SELECT r.*, ${writer.cast(level, levelType(chain))} AS level\nFROM (\n${select}\n) r${join}`;
}

/** Real degrees are given to nine places. A half is common in products, and rounds up even if it came out low. */
export function settled(degree: string): string {
  return `round(${degree} * 1e9 + 1e-4) / 1e9`;
}
