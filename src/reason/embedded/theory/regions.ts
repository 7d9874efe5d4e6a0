/** Data ranges cut the values into finitely many regions, within which no range tells one value from another. */
import { Rational } from '../../../logic/rational.js';
import {
  type DataValue,
  dataValueOf,
  floatingValue,
  realValue,
  textValue,
  VALUE_SPACES,
} from '../../../model/data-values.js';
import { OWL, RDFS_LITERAL, XSD, XSD_STRING } from '../../../model/namespaces.js';
import type { DataRange, IRI, Literal } from '../../../model/owl.js';
import { ORDER_FACETS } from '../../../model/ranges.js';
import { INTEGER_TYPES } from '../../../model/values.js';

export interface Samples {
  readonly values: readonly DataValue[];
  /** Whether they hold a value of every region. */
  readonly areComplete: boolean;
}

const NUMBER_SPACES = ['real', 'double', 'float'];
const LARGEST = { double: Number.MAX_VALUE, float: 3.4028234663852886e38 };
const TWO = Rational.of(2);

const isNumeric = (datatype: IRI): boolean => NUMBER_SPACES.includes(VALUE_SPACES.get(datatype) ?? '');

/** Samples are complete for these. No literal writes an irrational number, so owl:rational is not among them. */
function isSampled(datatype: IRI): boolean {
  return isNumeric(datatype)
    ? datatype !== `${OWL}rational`
    : [RDFS_LITERAL, XSD_STRING, `${XSD}boolean`].includes(datatype);
}

function atomsOf(range: DataRange): DataRange[] {
  return 'operand' in range ? atomsOf(range.operand) : 'operands' in range ? range.operands.flatMap(atomsOf) : [range];
}

/** Between two reals: some integers if there are any, a decimal that is none, and a fraction that is no decimal. */
function realsBetween(low: Rational, high: Rational, count: number): Rational[] {
  const next = Rational.of(low.floor() + 1n);
  let unit = Rational.of(1, 2);
  while (unit.times(TWO).compare(high.minus(low)) >= 0) unit = unit.dividedBy(TWO);
  const grid = Rational.of(low.dividedBy(unit).floor() + 1n).times(unit);
  const integers = Array.from({ length: count }, (_, offset) => next.plus(Rational.of(offset)));
  return [...integers, grid, grid.plus(unit.dividedBy(TWO)), grid.plus(unit.dividedBy(Rational.of(3)))].filter(
    (number) => number.compare(high) < 0,
  );
}

function reals(points: readonly Rational[], count: number): DataValue[] {
  const sorted = [Rational.ZERO, ...points].sort((a, b) => a.compare(b));
  const margin = Rational.of(count + 1);
  const ends = [sorted[0].minus(margin), ...sorted, sorted[sorted.length - 1].plus(margin)];
  const gaps = ends
    .slice(1)
    .flatMap((high, index) => (high.equals(ends[index]) ? [] : realsBetween(ends[index], high, count)));
  return [...sorted, ...gaps].map(realValue);
}

function floats(space: 'double' | 'float', points: readonly number[]): DataValue[] {
  const sorted = [-LARGEST[space], 0, LARGEST[space], ...points.filter(Number.isFinite)].sort((a, b) => a - b);
  const middles = sorted.slice(1).map((high, index) => {
    const sum = sorted[index] + high;
    return Number.isFinite(sum) ? sum / 2 : sorted[index] / 2 + high / 2;
  });
  const numbers = [
    ...sorted,
    ...(space === 'float' ? middles.map(Math.fround) : middles),
    -0,
    Infinity,
    -Infinity,
    NaN,
  ];
  return numbers.map((number) => floatingValue(space, number));
}

/** Values that are none of the landmarks, from the spaces that have no order. */
function others(landmarks: readonly DataValue[], count: number): DataValue[] {
  const unused = 'x'.repeat(
    landmarks.reduce((most, value) => Math.max(most, 'text' in value ? value.text.length : 0), 0),
  );
  const literals: Literal[] = [
    { text: 'false', datatype: `${XSD}boolean` },
    { text: 'true', datatype: `${XSD}boolean` },
    { text: `${unused}x`, datatype: `${XSD}anyURI` },
    { text: '2000-01-01T00:00:00Z', datatype: `${XSD}dateTime` },
  ];
  const texts = Array.from({ length: count }, (_, index) => textValue(`${unused}${index}`));
  return [...texts, ...literals.flatMap((literal) => dataValueOf(literal) ?? [])];
}

/** The values that are stated or that the ranges mention, and up to `count` from each stretch between them. */
export function samplesOf(ranges: Iterable<DataRange>, stated: readonly DataValue[], count: number): Samples {
  const landmarks = [...stated];
  let areComplete = true;
  for (const atom of Array.from(ranges, atomsOf).flat()) {
    const facets = atom.kind === 'DatatypeRestriction' ? atom.facets : [];
    const datatype = 'iri' in atom ? atom.iri : 'datatype' in atom ? atom.datatype : RDFS_LITERAL;
    const mentioned = ('values' in atom ? atom.values : facets.map(({ value }) => value)).map(dataValueOf);
    for (const value of mentioned) if (value) landmarks.push(value);
    for (const end of INTEGER_TYPES.get(datatype) ?? [])
      if (end !== undefined) landmarks.push(realValue(Rational.of(end)));
    areComplete &&=
      isSampled(datatype) && !mentioned.includes(undefined) && facets.every(({ facet }) => ORDER_FACETS.has(facet));
  }
  const pointsIn = (space: 'double' | 'float'): number[] =>
    landmarks.flatMap((value) => (value.space === space ? value.number : []));
  const values = [
    ...reals(
      landmarks.flatMap((value) => (value.space === 'real' ? value.number : [])),
      count,
    ),
    ...floats('double', pointsIn('double')),
    ...floats('float', pointsIn('float')),
    ...others(landmarks, count),
    ...landmarks,
  ];
  return { values, areComplete };
}
