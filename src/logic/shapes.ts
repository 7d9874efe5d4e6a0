/** Membership functions and modifiers. All are piecewise linear, so their values and their cuts are exact. */
import { lastOf, memoised } from '../base/collections.js';
import { closedInterval, contains, type Endpoint, intersect, type Interval, merge } from './intervals.js';
import { Rational } from './rational.js';

const { ZERO, ONE } = Rational;

/** Linear needs c > 0; triangular needs a ≤ b ≤ c. */
export type Modifier =
  | { readonly kind: 'linear'; readonly c: Rational }
  | { readonly kind: 'triangular'; readonly a: Rational; readonly b: Rational; readonly c: Rational };

export const SHAPE_PARAMETERS = {
  crisp: 2,
  leftshoulder: 2,
  rightshoulder: 2,
  triangular: 3,
  trapezoidal: 4,
  linear: 2,
} as const;
export type ShapeName = keyof typeof SHAPE_PARAMETERS;

/**
 * A shape's parameters never fall, but for `linear`: it runs through (min, 0), (a, b) and (max, 1), so it needs both
 * ends of its range, with min ≤ a ≤ max and 0 ≤ b ≤ 1. Outside its range a datatype is 0, modified or not.
 */
export type FuzzyDatatype =
  | { readonly kind: ShapeName; readonly parameters: readonly Rational[]; readonly range: Interval }
  | { readonly kind: 'modified'; readonly modifier: Modifier; readonly base: FuzzyDatatype };

type Corner = readonly [x: Rational, y: Rational];

/** y = slope · x + offset, on an interval. */
interface Piece {
  readonly on: Interval;
  readonly slope: Rational;
  readonly offset: Rational;
}

/** Straight between the corners and level beyond them. At a step, the point itself has the higher value. */
function through(corners: readonly Corner[]): Piece[] {
  const level = (on: Interval, offset: Rational): Piece => ({ on, slope: ZERO, offset });
  const open = (value: Rational): Endpoint => ({ value, closed: false });
  const [first, last] = [corners[0], lastOf(corners)];
  const points = corners.map(([x]) =>
    level(closedInterval(x, x), Rational.max(...corners.filter(([other]) => other.equals(x)).map(([, y]) => y))),
  );
  const lines = corners.slice(1).flatMap(([x, y], index) => {
    const [fromX, fromY] = corners[index];
    if (fromX.equals(x)) return [];
    const slope = y.minus(fromY).dividedBy(x.minus(fromX));
    return [{ on: { low: open(fromX), high: open(x) }, slope, offset: y.minus(slope.times(x)) }];
  });
  return [level({ high: open(first[0]) }, first[1]), ...points, ...lines, level({ low: open(last[0]) }, last[1])];
}

type Shape = Exclude<FuzzyDatatype, { kind: 'modified' }>;

function shapePieces({ kind, parameters, range }: Shape): Piece[] {
  const [a, b, c, d] = parameters;
  const corners: Record<ShapeName, Corner[]> = {
    crisp: [
      [a, ZERO],
      [a, ONE],
      [b, ONE],
      [b, ZERO],
    ],
    leftshoulder: [
      [a, ONE],
      [b, ZERO],
    ],
    rightshoulder: [
      [a, ZERO],
      [b, ONE],
    ],
    triangular: [
      [a, ZERO],
      [b, ONE],
      [c, ZERO],
    ],
    trapezoidal: [
      [a, ZERO],
      [b, ONE],
      [c, ONE],
      [d, ZERO],
    ],
    linear: [
      [range.low?.value ?? a, ZERO],
      [a, b],
      [range.high?.value ?? a, ONE],
    ],
  };
  return through(corners[kind]).map((piece) => ({ ...piece, on: intersect(piece.on, range) }));
}

function modifierPieces(modifier: Modifier): Piece[] {
  if (modifier.kind === 'triangular')
    return through([
      [modifier.a, ZERO],
      [modifier.b, ONE],
      [modifier.c, ZERO],
    ]);
  const knee = ONE.dividedBy(modifier.c.plus(ONE));
  return through([
    [ZERO, ZERO],
    [modifier.c.times(knee), knee],
    [ONE, ONE],
  ]);
}

function valueAt(pieces: readonly Piece[], x: Rational): Rational | undefined {
  const piece = pieces.find(({ on }) => contains(on, x));
  return piece && piece.slope.times(x).plus(piece.offset);
}

function preimage(pieces: readonly Piece[], results: readonly Interval[]): Interval[] {
  return merge(
    pieces.flatMap(({ on, slope, offset }) =>
      results.flatMap((result) => {
        if (slope.equals(ZERO)) return contains(result, offset) ? [on] : [];
        const [low, high] = [result.low, result.high].map(
          (end) => end && { value: end.value.minus(offset).dividedBy(slope), closed: end.closed },
        );
        return [intersect(on, slope.compare(ZERO) > 0 ? { low, high } : { low: high, high: low })];
      }),
    ),
  );
}

export function modify(modifier: Modifier, degree: Rational): Rational {
  return valueAt(modifierPieces(modifier), degree) ?? ZERO;
}

const knownPieces = new WeakMap<Shape, Piece[]>();

function membershipInRange(datatype: FuzzyDatatype, x: Rational): Rational | undefined {
  if (datatype.kind !== 'modified')
    return valueAt(
      memoised(knownPieces, datatype, () => shapePieces(datatype)),
      x,
    );
  const base = membershipInRange(datatype.base, x);
  return base && modify(datatype.modifier, base);
}

/** The datatype's formula at a number, not rounded. */
export function membership(datatype: FuzzyDatatype, x: Rational): Rational {
  return membershipInRange(datatype, x) ?? ZERO;
}

/** A double and, for where it does not decide, the number that it is near. */
export type RealFunction = (x: number, exactly: () => Rational) => number;

/** Beyond so many times its own size, a slope would lose digits of a double that count. */
const STEEPEST = 100;

/** In doubles, but exactly at the corners and on steep slopes. NaN outside the pieces. */
function inDoubles(pieces: readonly Piece[]): RealFunction {
  const lines = pieces.map(({ on, slope, offset }) => ({
    low: on.low?.value.toNumber() ?? -Infinity,
    high: on.high?.value.toNumber() ?? Infinity,
    slope: slope.toNumber(),
    offset: offset.toNumber(),
  }));
  const corners = [...new Set(lines.flatMap(({ low, high }) => [low, high]))].filter(Number.isFinite);
  return (x, exactly) => {
    if (!Number.isFinite(x))
      return lines.find(({ low, high }) => low < high && (low === x || high === x))?.offset ?? NaN;
    const line = lines.find(({ low, high }) => low < x && x < high);
    const isAtCorner = corners.some((corner) => Math.abs(corner - x) <= Math.abs(x) * 1e-15);
    if (!isAtCorner && !(line && Math.abs(line.slope * x) > STEEPEST)) return line ? line.slope * x + line.offset : NaN;
    return valueAt(pieces, exactly())?.toNumber() ?? NaN;
  };
}

/** `membership` for millions of numbers, to 13 places. */
export function realMembership(datatype: FuzzyDatatype): RealFunction {
  const inRange = (part: FuzzyDatatype): RealFunction => {
    if (part.kind !== 'modified') return inDoubles(shapePieces(part));
    const [base, modifier] = [inRange(part.base), inDoubles(modifierPieces(part.modifier))];
    return (x, exactly) => {
      const degree = base(x, exactly);
      if (Number.isNaN(degree)) return NaN;
      return modifier(degree, () =>
        Number.isFinite(x) ? membership(part.base, exactly()) : Rational.parse(String(degree))!,
      );
    };
  };
  const whole = inRange(datatype);
  return (x, exactly) => Math.min(1, Math.max(0, whole(x, exactly) || 0));
}

/** The numbers whose membership is at least a positive degree, or if strict above any degree. */
export function datatypeCut(datatype: FuzzyDatatype, degree: Rational, strict = false): Interval[] {
  let results: Interval[] = [{ low: { value: degree, closed: !strict } }];
  for (; datatype.kind === 'modified'; datatype = datatype.base) {
    results = preimage(modifierPieces(datatype.modifier), results);
  }
  return preimage(shapePieces(datatype), results);
}
