/** Literals as queries compare them: by value, across the spaces that OWL keeps apart. */
import { Rational } from '../logic/rational.js';
import { readDecimal, readDouble } from './numbers.js';
import type { Literal } from './syntax.js';
import { dataValueOf, isNumeric, measuresOf, spaceOf } from './table.js';
import { endsOf, readTime } from './times.js';
import { type DataValue, foreignValue, realValue, timeValue } from './values.js';

/** The written value of a finite number of any numeric type, even if that type does not hold it. */
export function numberOf({ text, datatype }: Literal): Rational | undefined {
  return isNumeric(datatype) ? Rational.parse(text) : undefined;
}

export function truthOf(literal: Literal): boolean | undefined {
  const value = dataValueOf(literal);
  return value?.space === 'boolean' ? value.truth : undefined;
}

/** Finite numbers become reals, the infinities doubles, and a date its first instant. NaN becomes nothing. */
export function comparable(literal: Literal): DataValue | undefined {
  const [space, text] = [spaceOf(literal.datatype), literal.text.trim()];
  if (isNumeric(literal.datatype)) {
    if (space !== 'real' && text.endsWith('INF')) return readDouble(text);
    const number = readDecimal(text) ?? numberOf(literal);
    return number instanceof Rational ? realValue(number) : number;
  }
  const time = (space === 'dateTime' || space === 'date') && (readTime('dateTime', text) ?? readTime('date', text));
  return time ? timeValue('dateTime', time.seconds, time.offset) : (dataValueOf(literal) ?? foreignValue(literal));
}

/** As in SPARQL, texts and truth values have an order too. NaN if neither comes first. */
function orderOf(a: DataValue, b: DataValue): number {
  if (a.space === 'real' && b.space === 'double') return -b.number;
  if (a.space === 'double' && b.space === 'real') return a.number;
  if (a.space === 'boolean' && b.space === 'boolean') return Number(a.truth) - Number(b.truth);
  if (a.space === 'text' && b.space === 'text' && a.language === b.language)
    return Buffer.compare(Buffer.from(a.text), Buffer.from(b.text));
  return (a.space === b.space ? measuresOf(a.space).order?.(a, b) : undefined) ?? NaN;
}

/** Negative, zero or positive, as `a` is below, equal to or above `b`. NaN if they have no order, even if equal. */
export function compareValues(a: Literal, b: Literal): number {
  const [left, right] = [comparable(a), comparable(b)];
  return left && right ? orderOf(left, right) : NaN;
}

/** The same for literals of equal value; undefined for one that equals nothing, as NaN. */
export function valueKey(literal: Literal): string | undefined {
  const value = comparable(literal);
  if (value?.space === 'duration') return `duration ${endsOf(value).join()}`;
  return value && 'offset' in value && value.offset ? timeValue(value.space, value.seconds, 0).key : value?.key;
}

export function areEqualValues(a: Literal, b: Literal): boolean {
  const key = valueKey(a);
  return key !== undefined && key === valueKey(b);
}

/** For sorting: as `compareValues`, but with a place for each time and duration; 0 where that says nothing. */
export function sortOrder(a: Literal, b: Literal): number {
  const [left, right] = [comparable(a), comparable(b)];
  if (!left || !right) return 0;
  if (left.space === 'duration' && right.space === 'duration') return endsOf(left)[0].compare(endsOf(right)[0]);
  if (left.space === right.space && 'seconds' in left && 'seconds' in right) return left.seconds.compare(right.seconds);
  return orderOf(left, right) || 0;
}
