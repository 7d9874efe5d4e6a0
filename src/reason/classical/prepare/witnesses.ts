/**
 * Finitely many data values that stand for all: whatever some value is in and not in, of given ranges, one of them is.
 */
import { Rational } from '../../../logic/rational.js';
import {
  type DataValue,
  dataValueOf,
  floatingValue,
  realValue,
  textValue,
  VALUE_SPACES,
} from '../../../model/data-values.js';
import { OWL, RDFS_LITERAL, XSD } from '../../../model/namespaces.js';
import type { DataRange, IRI, Literal } from '../../../model/owl.js';
import { ORDER_FACETS } from '../../../model/ranges.js';
import { INTEGER_TYPES } from '../../../model/values.js';

/** Not one of OWL 2's datatypes, but common, and plainly a space of its own. */
export const XSD_DATE = `${XSD}date`;
const NUMBER_SPACES = ['real', 'double', 'float'];
const WITNESSED_SPACES = [...NUMBER_SPACES, 'text', 'uri', 'time', 'truth'];
const GREATEST = { double: Number.MAX_VALUE, float: 2 ** 128 - 2 ** 104 };

function leavesOf(range: DataRange): DataRange[] {
  return 'operand' in range
    ? leavesOf(range.operand)
    : 'operands' in range
      ? range.operands.flatMap(leavesOf)
      : [range];
}

function datatypesOf(leaf: DataRange): IRI[] {
  return leaf.kind === 'Datatype' ? [leaf.iri] : leaf.kind === 'DatatypeRestriction' ? [leaf.datatype] : [];
}

function literalsOf(leaf: DataRange): readonly Literal[] {
  return leaf.kind === 'DataOneOf'
    ? leaf.values
    : leaf.kind === 'DatatypeRestriction'
      ? leaf.facets.map(({ value }) => value)
      : [];
}

/**
 * Whether a leaf cuts its space only at the values that it names. No witness is irrational, so owl:rational does not.
 */
function isSimple(leaf: DataRange): boolean {
  return datatypesOf(leaf).every((datatype) => {
    const space = VALUE_SPACES.get(datatype) ?? '';
    if (datatype === `${OWL}rational`) return false;
    if (leaf.kind !== 'DatatypeRestriction')
      return [RDFS_LITERAL, XSD_DATE].includes(datatype) || WITNESSED_SPACES.includes(space);
    return NUMBER_SPACES.includes(space) && leaf.facets.every(({ facet }) => ORDER_FACETS.has(facet));
  });
}

/** Of the numbers strictly between two: an integer if there is one, another decimal, and one that is no decimal. */
function realsBetween(low: Rational, high: Rational): Rational[] {
  const integer = Rational.of(low.floor() + 1n);
  const limit = Rational.min(integer, high);
  for (let scale = 10n; ; scale *= 10n) {
    const decimal = Rational.of(low.times(Rational.of(scale)).floor() + 1n, scale);
    const other = decimal.plus(Rational.of(1n, 3n * scale));
    if (other.compare(limit) < 0) return [...(integer.compare(high) < 0 ? [integer] : []), decimal, other];
  }
}

function realWitnesses(mentioned: readonly DataValue[], datatypes: readonly IRI[]): DataValue[] {
  const typeLimits = datatypes
    .flatMap((datatype) => INTEGER_TYPES.get(datatype) ?? [])
    .map((limit) => Rational.of(limit ?? 0n));
  const points = [
    Rational.ZERO,
    ...typeLimits,
    ...mentioned.flatMap((value) => (value.space === 'real' ? value.number : [])),
  ];
  points.sort((a, b) => a.compare(b));
  const ends = [points[0].minus(Rational.of(2)), ...points, points[points.length - 1].plus(Rational.of(2))];
  const between = ends
    .slice(1)
    .flatMap((high, index) => (high.equals(ends[index]) ? [] : realsBetween(ends[index], high)));
  return [...points, ...between].map(realValue);
}

function floatingWitnesses(space: 'double' | 'float', mentioned: readonly DataValue[]): DataValue[] {
  const stated = mentioned.flatMap((value) =>
    value.space === space && Number.isFinite(value.number) ? value.number : [],
  );
  const points = [-GREATEST[space], 0, GREATEST[space], ...stated].sort((a, b) => a - b);
  // If the format has a number strictly between two, the one nearest to their middle is such a number.
  const middles = points.slice(1).map((high, index) => {
    const sum = points[index] + high;
    return Number.isFinite(sum) ? sum / 2 : points[index] / 2 + high / 2;
  });
  const numbers = [
    ...points,
    ...(space === 'float' ? middles.map(Math.fround) : middles),
    -0,
    NaN,
    Infinity,
    -Infinity,
  ];
  return numbers.map((number) => floatingValue(space, number));
}

/** No literal has these keys, nor text with this character. */
const UNMENTIONED: readonly DataValue[] = [
  textValue('\0'),
  textValue('\0', 'en'),
  { key: 'another uri', space: 'uri', text: '\0' },
  { key: 'another instant', space: 'time', seconds: Rational.ZERO, zoned: true },
  { key: 'another local time', space: 'time', seconds: Rational.ZERO, zoned: false },
];

/** Undefined if the ranges are beyond this method, as with patterns, lengths and intervals of time. */
export function witnessesOf(ranges: readonly DataRange[]): DataValue[] | undefined {
  const leaves = ranges.flatMap(leavesOf);
  const datatypes = [...new Set(leaves.flatMap(datatypesOf))];
  const read = leaves.flatMap(literalsOf).map(dataValueOf);
  const mentioned = read.filter((value) => value !== undefined);
  // Some space must go unnamed, to stand for those that have no witness.
  const namesAllSpaces = WITNESSED_SPACES.every((space) =>
    datatypes.some((datatype) => VALUE_SPACES.get(datatype) === space),
  );
  if (mentioned.length < read.length || namesAllSpaces || !leaves.every(isSimple)) return undefined;
  const all = [
    ...mentioned,
    ...realWitnesses(mentioned, datatypes),
    ...floatingWitnesses('double', mentioned),
    ...floatingWitnesses('float', mentioned),
    ...['true', 'false'].flatMap((text) => dataValueOf({ text, datatype: `${XSD}boolean` }) ?? []),
    ...UNMENTIONED,
    ...(datatypes.includes(XSD_DATE) ? [{ key: 'another date', space: 'foreign', datatype: XSD_DATE } as const] : []),
  ];
  return [...new Map(all.map((value) => [value.key, value])).values()];
}
