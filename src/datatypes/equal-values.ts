/** The values that a query finds equal to a literal, as data ranges. by-value.ts says the same of two literals. */
import { XSD } from '../base/namespaces.js';
import { closedInterval } from '../logic/intervals.js';
import { numberOf } from './by-value.js';
import { numbersIn } from './number-ranges.js';
import { type DataRange, joinRanges, type Literal, onlyValue } from './syntax.js';
import { dataValueOf } from './table.js';
import { dateStartingAt } from './times.js';

/** Facets go by the order of a space, in which one instant in two zones is equal. */
function inOrderWith(space: string, text: string): DataRange {
  const datatype = XSD + space;
  const facets = ['minInclusive', 'maxInclusive'].map((facet) => ({ facet: XSD + facet, value: { text, datatype } }));
  return { kind: 'DatatypeRestriction', datatype, facets };
}

/** For a time or a duration: first the range in its own space, then the one where a date meets a dateTime. */
export function timesEqualTo(literal: Literal): DataRange[] {
  const [value, text] = [dataValueOf(literal), literal.text.trim()];
  if (!value || !('seconds' in value)) return [];
  const own = inOrderWith(value.space, text);
  if (value.space === 'date') return [own, inOrderWith('dateTime', text.replace(/^-?\d+-\d\d-\d\d/, '$&T00:00:00'))];
  const date = value.space === 'dateTime' && dateStartingAt(value);
  return date ? [own, inOrderWith('date', date)] : [own];
}

export function valuesEqualTo(literal: Literal): DataRange {
  const [value, number, times] = [dataValueOf(literal), numberOf(literal), timesEqualTo(literal)];
  if (times.length > 0) return joinRanges('DataUnionOf', times);
  const isFloating = value?.space === 'double' || value?.space === 'float';
  if (!number) {
    const values = isFloating ? ['double', 'float'].map((type) => ({ ...literal, datatype: XSD + type })) : [literal];
    return { kind: 'DataOneOf', values };
  }
  const numbers = numbersIn([closedInterval(number, number)]);
  // A float may be written with more digits than it keeps.
  return isFloating ? joinRanges('DataUnionOf', [numbers, onlyValue(literal)]) : numbers;
}
