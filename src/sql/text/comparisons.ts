/** The comparisons of queries and rules: by value, across the spaces that OWL keeps apart. */
import { comparable } from '../../datatypes/by-value.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { Compare, ValueTerm } from '../../query/query.js';
import { holds } from '../../query/stated-values.js';
import { isComparable, isInstant, isNumeric, numberKey, valueKey } from './cells.js';
import { passes } from './formulas.js';
import { compareInstants, type Instant, instantOf } from './ranges.js';
import { caseOf, double, joined, type Writer } from './writer.js';

const instantIn = (row: string): Instant => ({ seconds: `${row}.amount`, zone: `${row}.zone_minutes` });
const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

function refusal(row: string, writer: Writer): string {
  const text = writer.message`the value ${`${row}.spelling`} is of a type that a script cannot compare; store it as a number or a text`;
  return `${writer.stop(text)} IS NULL`;
}

/** Orders two numbers that have one double by their digits, which cells.ts spells without an exponent. */
function byDigits(a: string, operator: string, b: string, writer: Writer): string {
  // A tilde sorts after every digit, so a longer whole part comes later.
  const size = (text: string): string => `(repeat('~', length(split_part(${text}, '.', 1))) || ${text})`;
  const inOrder = (order: string): string => `${writer.dialect.ordered(size(a))} ${order} ${size(b)}`;
  const isNegative = `${writer.startsWith(a, '-')} OR ${writer.startsWith(b, '-')}`;
  return caseOf([[isNegative, inOrder(MIRRORED[operator])]], inOrder(operator));
}

function withLiteral(row: string, operator: string, literal: Literal, writer: Writer): string {
  const [value, { dialect }] = [comparable(literal), writer];
  const keyIs = (key: string): string => `${row}.query_key = ${writer.string(key)}`;
  const textIs = (space: string, tag: string, text: string): string =>
    operator === '='
      ? keyIs(valueKey(space, text, tag))
      : `(${row}.space = '${space}' AND ${row}.tag = ${writer.string(tag)} AND ${dialect.ordered(`${row}.lexical`)} ${operator} ${writer.string(text)})`;
  switch (value?.space) {
    case undefined:
      return 'FALSE';
    case 'real': {
      if (operator === '=') return keyIs(numberKey(value.text));
      const end = { value: value.number, closed: operator.endsWith('=') };
      const byAmount = passes(`${row}.amount`, end, operator[0] === '>' ? 'low' : 'high');
      const ties = Number.isFinite(value.nearest)
        ? [
            [
              `${row}.amount = ${double(value.nearest)}`,
              byDigits(`${row}.lexical`, operator, writer.string(value.text), writer),
            ] as const,
          ]
        : [];
      return `(${isNumeric(`${row}.space`)} AND ${caseOf(ties, byAmount)})`;
    }
    case 'double':
      return `(${isNumeric(`${row}.space`)} AND ${row}.amount ${operator} ${writer.cast(`'${value.number}'`, 'double')})`;
    case 'dateTime':
      return `(${isInstant(`${row}.space`)} AND ${compareInstants(instantIn(row), operator, instantOf(value))})`;
    case 'text':
      return textIs('text', value.language ?? '', value.text);
    case 'boolean':
      return textIs('boolean', '', `${value.truth}`);
    case 'uri':
      return operator === '=' ? textIs('uri', '', value.text) : 'FALSE';
    default:
      return caseOf([[isComparable(`${row}.space`), 'FALSE']], refusal(row, writer));
  }
}

function between(a: string, operator: string, b: string, writer: Writer): string {
  if (operator === '=') return `${a}.query_key = ${b}.query_key`;
  const both = (test: (space: string) => string): string => `${test(`${a}.space`)} AND ${test(`${b}.space`)}`;
  const areTexts = `${a}.space IN ('text', 'boolean') AND ${a}.space = ${b}.space AND ${a}.tag = ${b}.tag`;
  return caseOf(
    [
      [`${both(isNumeric)} AND ${a}.amount = ${b}.amount`, byDigits(`${a}.lexical`, operator, `${b}.lexical`, writer)],
      [both(isNumeric), `${a}.amount ${operator} ${b}.amount`],
      [both(isInstant), compareInstants(instantIn(a), operator, instantIn(b))],
      [areTexts, `${writer.dialect.ordered(`${a}.lexical`)} ${operator} ${b}.lexical`],
      [`${isComparable(`${a}.space`)} OR ${isComparable(`${b}.space`)}`, 'FALSE'],
    ],
    refusal(a, writer),
  );
}

/** `rowOf` gives the row of the table of values that a variable stands for. */
export function comparisonOf(
  { comparison, left, right }: Compare,
  rowOf: (variable: string) => string,
  writer: Writer,
): string {
  const test = (a: ValueTerm, operator: string, b: ValueTerm): string => {
    if ('literal' in a) return test(b, MIRRORED[operator] ?? operator, a);
    const row = rowOf(a.variable);
    return 'literal' in b
      ? withLiteral(row, operator, b.literal, writer)
      : between(row, operator, rowOf(b.variable), writer);
  };
  if ('literal' in left && 'literal' in right)
    return joined(holds(comparison, left.literal, right.literal) ? 'AND' : 'OR', []);
  return comparison === '!=' ? `NOT coalesce(${test(left, '=', right)}, FALSE)` : test(left, comparison, right);
}
