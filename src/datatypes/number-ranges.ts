/** Intervals as OWL data ranges. OWL keeps reals, doubles and floats apart, so an interval takes all three. */
import { OWL, XSD } from '../base/namespaces.js';
import { contains, type Endpoint, type Interval } from '../logic/intervals.js';
import { Rational } from '../logic/rational.js';
import { FLOAT_FORMATS, type FloatFormat } from './numbers.js';
import { type DataRange, type FacetRestriction, joinRanges, type Literal } from './syntax.js';

function restriction(datatype: string, facets: readonly FacetRestriction[]): DataRange {
  return facets.length === 0 ? { kind: 'Datatype', iri: datatype } : { kind: 'DatatypeRestriction', datatype, facets };
}

function realRange({ low, high }: Interval): DataRange {
  const facet = (side: string, end: Endpoint | undefined): FacetRestriction[] => {
    if (!end) return [];
    const datatype = end.value.decimalPlaces() === Infinity ? `${OWL}rational` : `${XSD}decimal`;
    return [
      { facet: `${XSD}${side}${end.closed ? 'In' : 'Ex'}clusive`, value: { text: end.value.toString(), datatype } },
    ];
  };
  return restriction(`${OWL}real`, [...facet('min', low), ...facet('max', high)]);
}

/** The shortest decimal that reads back as this number: the value that someone who meant it wrote. */
export function written(x: number, format: FloatFormat): string {
  if (!Number.isFinite(x)) return x > 0 ? 'INF' : '-INF';
  let digits = 1;
  while (format.nearest(Number(x.toPrecision(digits))) !== x) digits++;
  return String(Number(x.toPrecision(digits)));
}

/** The least number of a format whose written value passes a lower end. */
function leastPassing(low: Endpoint, format: FloatFormat): number {
  const step = (x: number, by: bigint): number => format.ofRank(format.rankOf(x) + by);
  const passes = (x: number): boolean => {
    const value = Rational.parse(written(x, format));
    return value ? contains({ low }, value) : x > 0;
  };
  let x = format.nearest(low.value.toNumber());
  while (!passes(x)) x = step(x, 1n);
  while (passes(step(x, -1n))) x = step(x, -1n);
  return x;
}

function floatRange({ low, high }: Interval, format: FloatFormat): DataRange[] {
  const least = low && leastPassing(low, format);
  const greatest = high && -leastPassing({ value: high.value.negated(), closed: high.closed }, format);
  if (least !== undefined && greatest !== undefined && least > greatest) return [];
  const literal = (x: number): Literal => ({ text: written(x, format), datatype: format.datatype });
  const facet = (name: string, x: number | undefined): FacetRestriction[] =>
    x === undefined ? [] : [{ facet: XSD + name, value: literal(x) }];
  return [restriction(format.datatype, [...facet('minInclusive', least), ...facet('maxInclusive', greatest)])];
}

const sources = new WeakMap<DataRange, readonly Interval[]>();

/** The intervals that `numbersIn` made a range of; undefined for any other range. */
export function intervalsOf(range: DataRange): readonly Interval[] | undefined {
  return sources.get(range);
}

/** The numbers in these intervals, whatever their XSD type. */
export function numbersIn(intervals: readonly Interval[]): DataRange {
  const range = joinRanges(
    'DataUnionOf',
    intervals.flatMap((interval) => [
      realRange(interval),
      ...Object.values(FLOAT_FORMATS).flatMap((format) => floatRange(interval, format)),
    ]),
  );
  sources.set(range, intervals);
  return range;
}
