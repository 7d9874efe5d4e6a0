/** Data ranges, as expressions on a row of the table of values. cells.ts has its columns. */
import type { IRI } from '../../base/iri.js';
import { localName, OWL, RDF_LANG_STRING, RDFS_LITERAL, XSD, XSD_STRING } from '../../base/namespaces.js';
import type { GradedRange } from '../../core/language.js';
import { facetsOf } from '../../datatypes/facets.js';
import { intervalsOf, written } from '../../datatypes/number-ranges.js';
import { FLOAT_FORMATS } from '../../datatypes/numbers.js';
import type { DataRange } from '../../datatypes/syntax.js';
import { DATATYPES, dataValueOf } from '../../datatypes/table.js';
import { startOfMonth, ZONE_MARGIN } from '../../datatypes/times.js';
import type { DataValue } from '../../datatypes/values.js';
import { TOLERANCE } from '../../logic/chain.js';
import type { Endpoint } from '../../logic/intervals.js';
import type { Logic } from '../../logic/logic.js';
import { Rational } from '../../logic/rational.js';
import type { Formula } from '../plan/conclusions.js';
import { isNumeric, valueKey } from './cells.js';
import { Connectives, crispDegree, membership, passes } from './formulas.js';
import { caseOf, double, joined, type Writer } from './writer.js';

class Undecided extends Error {}

const EPOCH = Rational.of(startOfMonth(1970n * 12n));
const ORDERS: Readonly<Record<string, string>> = {
  minInclusive: '>=',
  minExclusive: '>',
  maxInclusive: '<=',
  maxExclusive: '<',
  minLength: '>=',
  maxLength: '<=',
  length: '=',
};

/** For the types that hold only a part of their space, the tests that tell it. Each real in a table is a decimal. */
const SUBTYPES: ReadonlyMap<IRI, readonly string[]> = new Map([
  [`${OWL}rational`, []],
  [`${XSD}decimal`, []],
  [XSD_STRING, ["tag = ''"]],
  [RDF_LANG_STRING, ["tag <> ''"]],
  [`${XSD}dateTimeStamp`, ['zone_minutes IS NOT NULL']],
]);

/** The seconds since 1970, and the minutes of the zone, which are NULL without one. */
export interface Instant {
  readonly seconds: string;
  readonly zone: string;
}

export function instantOf({ seconds, offset }: DataValue<'dateTime' | 'date'>): Instant {
  return { seconds: double(seconds.minus(EPOCH).toNumber()), zone: offset === undefined ? 'NULL' : `(${offset})` };
}

/** An instant without a zone comes before or after one with a zone only if it does so in every zone. */
export function compareInstants(a: Instant, operator: string, b: Instant): string {
  const isSure = `((${a.zone} IS NULL) = (${b.zone} IS NULL) OR abs(${a.seconds} - ${b.seconds}) > ${ZONE_MARGIN})`;
  return `(${a.seconds} ${operator} ${b.seconds} AND ${isSure})`;
}

/** Writes tests of one row. A number that doubles cannot tell from one of their limits stops the script. */
export class RangeTests {
  private readonly limits = new Set<number>();

  constructor(
    private readonly row: string,
    private readonly writer: Writer,
  ) {}

  /** The number of the value, or NULL. */
  get number(): string {
    return caseOf([[isNumeric(`${this.row}.space`), `${this.row}.amount`]]);
  }

  /** The result of some tests, with its guards. Undefined if a test cannot be written. */
  guarded(type: 'INTEGER' | 'double', write: () => string): string | undefined {
    const { row, writer, limits } = this;
    limits.clear();
    try {
      const result = write();
      const { message } = writer;
      const texts = Array.from(limits, (limit) => `'${Rational.parse(String(limit))}'`);
      const isTooLong = `${row}.space = 'real' AND length(${row}.lexical) > 16 AND ${row}.amount IN (${[...limits].map(double)}) AND ${row}.lexical NOT IN (${texts})`;
      const tooLong = message`the value ${`${row}.lexical`} has too many digits to tell it from the limit of a range; round it`;
      const foreign = message`it cannot be told whether ${`${row}.spelling`} is in a range; give it a type of XML Schema`;
      const guards = [
        [writer.startsWith(`${row}.space`, '<'), foreign],
        ...(limits.size > 0 ? [[isTooLong, tooLong]] : []),
      ];
      return caseOf(
        guards.map(([test, text]) => [test, writer.stop(text, type)]),
        result,
      );
    } catch (error) {
      if (error instanceof Undecided) return undefined;
      throw error;
    }
  }

  /** It is never NULL. */
  holds(range: DataRange): string {
    const { row } = this;
    const intervals = intervalsOf(range);
    if (intervals) {
      const tests = intervals.map(({ low, high }) =>
        joined('AND', [...(low ? [this.within(low, 'low')] : []), ...(high ? [this.within(high, 'high')] : [])]),
      );
      return `(${isNumeric(`${row}.space`)} AND ${row}.amount IS NOT NULL AND ${joined('OR', tests)})`;
    }
    switch (range.kind) {
      case 'Datatype':
        return this.hasType(range.iri);
      case 'DatatypeRestriction': {
        const facets = facetsOf(range).map((facet, index) => {
          const operator = ORDERS[localName(range.facets[index].facet)];
          if (typeof facet === 'string' || !operator) throw new Undecided();
          if (facet.limit) return this.ordered(operator, facet.limit);
          if (!['text', 'uri'].includes(DATATYPES.get(range.datatype)!.space)) throw new Undecided();
          return `length(${row}.lexical) ${operator} ${facet.length}`;
        });
        return `coalesce(${joined('AND', [this.hasType(range.datatype), ...facets])}, FALSE)`;
      }
      case 'DataOneOf':
        return this.isAmong(range.values.map(dataValueOf));
      case 'DataComplementOf':
        return `(NOT ${this.holds(range.operand)})`;
      default:
        return joined(
          range.kind === 'DataUnionOf' ? 'OR' : 'AND',
          range.operands.map((operand) => this.holds(operand)),
        );
    }
  }

  private within(end: Endpoint, side: 'low' | 'high'): string {
    if (Number.isFinite(end.value.toNumber())) this.limits.add(end.value.toNumber());
    return passes(`${this.row}.amount`, end, side);
  }

  private hasType(iri: string): string {
    const [{ row }, type] = [this, DATATYPES.get(iri)];
    if (iri === RDFS_LITERAL) return 'TRUE';
    if (!type || (type.holds && !type.bounds && !SUBTYPES.has(iri))) throw new Undecided();
    const tests = [`${row}.space = '${type.space}'`, ...(SUBTYPES.get(iri) ?? []).map((test) => `${row}.${test}`)];
    if (type.bounds) tests.push(`position('.' IN ${row}.lexical) = 0`);
    type.bounds?.forEach(
      (end, at) => end && tests.push(this.within({ value: end.number, closed: true }, at ? 'high' : 'low')),
    );
    return joined('AND', tests);
  }

  private ordered(operator: string, limit: DataValue): string {
    const { row } = this;
    if (limit.space === 'real')
      return this.within({ value: limit.number, closed: operator.endsWith('=') }, operator[0] === '>' ? 'low' : 'high');
    if (limit.space === 'dateTime' || limit.space === 'date')
      return compareInstants({ seconds: `${row}.amount`, zone: `${row}.zone_minutes` }, operator, instantOf(limit));
    if (limit.space !== 'double' && limit.space !== 'float') throw new Undecided();
    if (Number.isNaN(limit.number)) return 'FALSE';
    const text = written(limit.number, FLOAT_FORMATS[limit.space]).replace('INF', 'Infinity');
    return `${row}.amount ${operator} ${this.writer.cast(`'${text}'`, 'double')}`;
  }

  private isAmong(values: readonly (DataValue | undefined)[]): string {
    const { row, writer } = this;
    const [keys, others] = [[] as string[], [] as string[]];
    for (const value of values) {
      if (value?.space === 'real' || value?.space === 'uri') keys.push(valueKey(value.space, value.text));
      else if (value?.space === 'text') keys.push(valueKey('text', value.text, value.language));
      else if (value?.space === 'boolean') keys.push(valueKey('boolean', `${value.truth}`));
      else if (value?.space === 'dateTime' || value?.space === 'date') {
        const { seconds, zone } = instantOf(value);
        const isInZone = zone === 'NULL' ? 'IS NULL' : `= ${zone}`;
        others.push(
          `(${row}.space = '${value.space}' AND ${row}.amount = ${seconds} AND ${row}.zone_minutes ${isInZone})`,
        );
      } else if ((value?.space === 'double' || value?.space === 'float') && !Number.isNaN(value.number))
        others.push(`(${row}.space = '${value.space}' AND ${this.ordered('=', value)})`);
      else throw new Undecided();
    }
    if (keys.length > 0) others.push(`${row}.value_key IN (${keys.map((key) => writer.string(key)).join(', ')})`);
    return `coalesce(${joined('OR', others)}, FALSE)`;
  }
}

/** A function of the level that the value in the row `d` has in a range. Undefined if SQL cannot decide the range. */
export function levelInRange(range: GradedRange, { apply }: Formula, logic: Logic, writer: Writer): string | undefined {
  const { top, isReal } = logic.chain;
  const [tests, connectives] = [new RangeTests('d', writer), new Connectives(logic, writer)];
  const degreeIn = ({ cuts, formula }: GradedRange): string => {
    const definition = formula?.definition;
    if (!definition) return crispDegree(tests.holds(cuts[1]));
    if (!('operator' in definition)) return membership(definition, tests.number);
    const [a, b] = definition.operands.map(degreeIn);
    return b === undefined
      ? connectives.negate(a)
      : connectives[definition.operator === logic.and ? 'conjoin' : 'disjoin'](a, b);
  };
  /** The cuts are nested, so the last that holds is found by bisection. */
  const bisected = (indexes: readonly number[]): string => {
    if (indexes.length === 1) return `${apply(range.formula ? indexes[0] * top : indexes[0], 0)}`;
    const half = indexes.length >> 1;
    return caseOf(
      [[tests.holds(range.cuts[indexes[half]]), bisected(indexes.slice(half))]],
      bisected(indexes.slice(0, half)),
    );
  };
  return tests.guarded(isReal ? 'double' : 'INTEGER', () => {
    const { cuts } = range;
    if (cuts.length > 0)
      return bisected(cuts.flatMap((cut, index) => (index === 0 || cut !== cuts[index + 1] ? index : [])));
    // On real degrees the function is the level itself, or how far that lies below the top.
    const inside = `${degreeIn(range)} * ${double(top)}`;
    const level = apply(top, 0) > apply(0, 0) ? inside : `${double(top)} - ${inside}`;
    return caseOf([[`${level} >= ${TOLERANCE}`, level]], '0');
  });
}
