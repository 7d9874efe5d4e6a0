/** Reads the text of a value as read/table/cells.ts does, in SQL. */
import { groupBy } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import { OWL, RDF, XSD } from '../../base/namespaces.js';
import type { Literal } from '../../datatypes/syntax.js';
import { DATATYPES, isNumeric as isNumericType, NUMERIC_SPACES } from '../../datatypes/table.js';
import type { Space } from '../../datatypes/values.js';
import { caseOf, type Writer } from './writer.js';

const NAMESPACES = Object.entries({ 'xsd:': XSD, 'rdf:': RDF, 'owl:': OWL });
export const DECIMAL = '[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)';
export const NUMBER = `${DECIMAL}([eE][+-]?[0-9]+)?`;
/** The script writes each number out in full. */
const SPELLABLE_NUMBER = `${DECIMAL}([eE][+-]?[0-9]{1,3})?`;
const [CURRENCIES, BLANKS] = ['$¢-¥₠-₿', ' \u00a0\u202f'];
const FORMATTED_NUMBER = `[+-]?[${CURRENCIES}]?[${BLANKS}]*([0-9]{1,3}([.,'${BLANKS}][0-9]{3})+|[0-9]+)([.,][0-9]+)?[${BLANKS}]*[%${CURRENCIES}]?`;
const THOUSANDS = '[+-]?[1-9][0-9]{0,2},[0-9]{3}';
const DATE = '[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])';
const [HOURS, SIXTIETHS] = ['([01][0-9]|2[0-3])', ':[0-5][0-9]'];
const CLOCK = `(${HOURS}${SIXTIETHS}(${SIXTIETHS}([.][0-9]+)?)?|24:00(:00([.]0+)?)?)`;
const ZONE = `(Z|[+-]${HOURS}(${SIXTIETHS})?)?`;

const [COUNT, BELOW_60, FRACTION] = ['[1-9][0-9]*', '([1-9]|[1-5][0-9])', '[.][0-9]*[1-9]'];
const SECONDS = `(${BELOW_60}(${FRACTION})?|0${FRACTION})S`;
/** The spaces whose values the script can compare. */
const COMPARABLE_SPACES = ['real', 'double', 'float', 'dateTime', 'date', 'text', 'uri', 'boolean'] as const;
type SpelledSpace = Exclude<Space, (typeof COMPARABLE_SPACES)[number] | 'xml' | 'other' | 'foreign'>;
/** The script knows the values of these spaces only by their text. No value has two spellings of this form. */
const ONLY_SPELLINGS: Readonly<Record<SpelledSpace, string>> = {
  hexBinary: '[0-9A-F]*',
  base64Binary: '[A-Za-z0-9+/=]*',
  time: `${HOURS}${SIXTIETHS}${SIXTIETHS}(${FRACTION})?`,
  gYear: `[0-9]{4,}|-0*${COUNT}`,
  gYearMonth: `([0-9]{4,}|-0*${COUNT})-[0-9]{2}`,
  gMonth: '--[0-9]{2}',
  gMonthDay: '--[0-9]{2}-[0-9]{2}',
  gDay: '---[0-9]{2}',
  duration: `PT0S|-?P(${COUNT}Y)?(([1-9]|1[01])M)?(${COUNT}D)?(T(([1-9]|1[0-9]|2[0-3])H)?(${BELOW_60}M)?(${SECONDS})?)?`,
};

const isAmong = (space: string, spaces: readonly unknown[]): string => `${space} IN ('${spaces.join("', '")}')`;
export const isComparable = (space: string): string => isAmong(space, COMPARABLE_SPACES);
export const isNumeric = (space: string): string => isAmong(space, NUMERIC_SPACES);
export const isInstant = (space: string): string => `${space} IN ('dateTime', 'date')`;
export const looksLikeNumber = (cell: string, { dialect }: Writer): string =>
  `(${dialect.matches(cell, NUMBER)} AND NOT ${dialect.matches(cell, '0[0-9]+')})`;

/** Whether another row of the table of values may be the same value as this one. */
export function hasOtherSpellings(row: string, { dialect }: Writer): string {
  const tests = Object.entries(ONLY_SPELLINGS).map(
    ([space, pattern]) => [`${row}.space = '${space}'`, `NOT ${dialect.matches(`${row}.lexical`, pattern)}`] as const,
  );
  return caseOf(tests, 'FALSE');
}

/** Stands before the datatype of a property that gives it to every number, whatever type the number names. */
const BY_VALUE = '!';

function shortType(iri: IRI): string {
  return NAMESPACES.reduce((text, [prefix, namespace]) => text.replace(namespace, prefix), iri);
}

/** The column `datatype`, for a property whose values have this type. */
export function typeCell(iri: IRI | undefined, isByValue: boolean): string | undefined {
  return iri && (isByValue && isNumericType(iri) ? BY_VALUE : '') + shortType(iri);
}

/** A cell for a literal of the files, under a property whose values have the wanted type. */
export function cellOf({ text, datatype, language }: Literal, wanted: IRI | undefined): string {
  if (language) return `"${text}"@${language}`;
  const isPlain =
    datatype === wanted ||
    (wanted === undefined && /^(-?[1-9]\d*|0)(\.\d+)?$/.test(text) && DATATYPES.get(datatype)?.space === 'real');
  if (isPlain && /^[^"\s]/.test(text)) return text;
  return `"${text}"^^${shortType(datatype) === datatype ? `<${datatype}>` : shortType(datatype)}`;
}

/** "text"^^type and "text"@language choose their own type. */
function typeLayers(writer: Writer): Record<string, string>[] {
  const { dialect } = writer;
  const suffix = 'substr(cell, last_quote + 1)';
  const tagged = NAMESPACES.reduce(
    (type, [prefix, namespace]) => `replace(${type}, '${namespace}', '${prefix}')`,
    "replace(replace(substr(suffix, 3), '<', ''), '>', '')",
  );
  const numbers = [...DATATYPES.keys()].filter(isNumericType).map((iri) => `'${shortType(iri)}'`);
  const isRetyped = `${writer.startsWith('datatype', BY_VALUE)} AND ${tagged} IN (${numbers.join(', ')})`;
  const spaces = Array.from(
    groupBy(DATATYPES, ([, { space }]) => space),
    ([space, types]) =>
      [`own_type IN (${types.map(([iri]) => `'${shortType(iri)}'`).join(', ')})`, `'${space}'`] as const,
  );
  const isFormatted = `(${dialect.matches('written', FORMATTED_NUMBER)} AND NOT ${dialect.matches('written', '0[0-9]+')})`;
  return [
    { last_quote: caseOf([[`substr(cell, 1, 1) = '"'`, `length(cell) + 1 - position('"' IN reverse(cell))`]], '0') },
    {
      suffix: caseOf([
        [`last_quote > 1 AND ${dialect.matches(suffix, '(\\^\\^[^ ]+|@[A-Za-z]+(-[A-Za-z0-9]+)*)?')}`, suffix],
      ]),
    },
    {
      written: caseOf([['suffix IS NULL', 'cell']], 'substr(cell, 2, last_quote - 2)'),
      tag: caseOf([["substr(suffix, 1, 1) = '@'", 'lower(substr(suffix, 2))']], "''"),
      own_type: caseOf(
        [
          [`suffix IS NULL OR (${isRetyped})`, `replace(datatype, '${BY_VALUE}', '')`],
          ["substr(suffix, 1, 1) = '^'", tagged],
        ],
        "'xsd:string'",
      ),
    },
    {
      space: caseOf(
        [
          ...spaces,
          ["own_type <> ''", "'<' || own_type || '>'"],
          [`${looksLikeNumber('written', writer)} OR ${isFormatted}`, "'real'"],
          ["lower(written) IN ('true', 'false')", "'boolean'"],
        ],
        "'text'",
      ),
    },
  ];
}

/** Each number gets one spelling, without an exponent, so that equal numbers are equal texts however long they are. */
function numberLayers({ dialect }: Writer): Record<string, string>[] {
  const isNumber = `${isNumeric('space')} AND ${dialect.matches('trim(written)', SPELLABLE_NUMBER)} AND NOT ${dialect.matches('trim(written)', THOUSANDS)}`;
  const zeros = (count: string): string => `repeat('0', CAST(${count} AS INTEGER))`;
  return [
    { numeral: caseOf([[isNumber, "lower(replace(trim(written), ',', '.'))"]]) },
    { mantissa: "replace(replace(split_part(numeral, 'e', 1), '+', ''), '-', '')" },
    { figures: "trim(LEADING '0' FROM replace(mantissa, '.', ''))" },
    {
      digits: "trim(TRAILING '0' FROM figures)",
      whole_digits: `CAST(length(figures) - length(split_part(mantissa, '.', 2)) + coalesce(CAST(nullif(split_part(numeral, 'e', 2), '') AS INTEGER), 0) AS INTEGER)`,
    },
    {
      canonical: `${caseOf([["substr(numeral, 1, 1) = '-' AND digits <> ''", "'-'"]], "''")} || ${caseOf(
        [
          ["digits = ''", "'0'"],
          ['whole_digits <= 0', `'0.' || ${zeros('-whole_digits')} || digits`],
          ['whole_digits >= length(digits)', `digits || ${zeros('whole_digits - length(digits)')}`],
        ],
        "substr(digits, 1, whole_digits) || '.' || substr(digits, whole_digits + 1)",
      )}`,
    },
  ];
}

/** A spreadsheet leaves out the seconds and the time of midnight, and a database the minutes of a zone. */
function timeLayers(writer: Writer): Record<string, string>[] {
  const { dialect } = writer;
  const spelling = `${DATE}([T ]${CLOCK})?${ZONE}`;
  const part = (text: string, field: number): string =>
    `coalesce(${writer.cast(`nullif(split_part(${text}, ':', ${field}), '')`, 'double')}, 0)`;
  return [
    {
      instant: caseOf([
        [`${isInstant('space')} AND ${dialect.matches('trim(written)', spelling)}`, "replace(trim(written), ' ', 'T')"],
      ]),
    },
    { clock: "split_part(split_part(split_part(substr(instant, 11), 'Z', 1), '+', 1), '-', 1)" },
    { zone_text: 'substr(instant, 11 + length(clock))' },
    {
      zone_minutes: caseOf([
        [
          "zone_text <> ''",
          `${caseOf([["substr(zone_text, 1, 1) = '-'", '-1']], '1')} * (${part('substr(zone_text, 2)', 1)} * 60 + ${part('zone_text', 2)})`,
        ],
      ]),
    },
    {
      seconds: `${writer.cast(dialect.days('substr(instant, 1, 10)'), 'double')} * 86400 + ${[3600, 60, 1].map((unit, index) => `${part('substr(clock, 2)', index + 1)} * ${unit}`).join(' + ')} - coalesce(zone_minutes, 0) * 60`,
    },
  ];
}

/** The `value_key` of a value that is known by its text. Except for a number, it is the `query_key` too. */
export const valueKey = (space: string, text: string, tag = ''): string => `${space}@${tag} ${text}`;
export const numberKey = (text: string): string => `number ${text}`;

/**
 * From a query with `datatype` and `cell`, gives those with:
 * `space` and `tag`; `lexical`, the text of the value; `amount`, its number or its seconds since 1970; `zone_minutes`;
 * `value_key`, equal for one value of OWL; `query_key`, equal where a query's `=` holds; `spelling`, a cell for it.
 */
export function parsedCells(select: string, writer: Writer): string {
  const { message } = writer;
  const isSpecial = "space IN ('double', 'float') AND trim(written) IN ('INF', '+INF', '-INF', 'NaN')";
  const time = `substr(instant, 1, 10) || ${caseOf(
    [
      ["space = 'date'", "''"],
      ["clock = ''", "'T00:00:00'"],
      ['length(clock) = 6', "clock || ':00'"],
    ],
    'clock',
  )} || zone_text || ${caseOf([['length(zone_text) = 3', "':00'"]], "''")}`;
  const lexical = caseOf(
    [
      ['canonical IS NOT NULL', 'canonical'],
      [isSpecial, "replace(trim(written), '+', '')"],
      [isNumeric('space'), writer.stop(message`the value "${'cell'}" is not a plain number; write it as 1234.5`)],
      [
        "length(trim(TRAILING '0' FROM split_part(clock, '.', 2))) > 6",
        writer.stop(message`the time "${'cell'}" is finer than a script can tell apart; round it to microseconds`),
      ],
      ['instant IS NOT NULL', time],
      [
        isInstant('space'),
        writer.stop(
          message`the value "${'cell'}" is not an ${'own_type'}; write it as 2024-12-31 or 2024-12-31T23:59:00Z`,
        ),
      ],
      ["space = 'boolean' AND lower(trim(written)) IN ('true', '1')", "'true'"],
      ["space = 'boolean' AND lower(trim(written)) IN ('false', '0')", "'false'"],
      [
        "space = 'boolean'",
        writer.stop(message`the value "${'cell'}" is not an xsd:boolean; write it as true or false`),
      ],
    ],
    'written',
  );
  const number = writer.cast("replace(lexical, 'INF', 'Infinity')", 'double');
  const amount = caseOf(
    [
      ["lexical = 'NaN'", 'NULL'],
      // A float counts as the shortest decimal that gives it.
      ["space = 'float'", writer.cast(writer.cast(`CAST(${number} AS REAL)`, 'text'), 'double')],
      [isNumeric('space'), number],
    ],
    'seconds',
  );
  const text = (column: string): string => writer.cast(column, 'text');
  const layers = [
    ...typeLayers(writer),
    ...numberLayers(writer),
    ...timeLayers(writer),
    { lexical },
    { amount },
    {
      value_key: `space || '@' || tag || ' ' || ${caseOf([["space = 'real' OR amount IS NULL", 'lexical']], `${text('amount')} || ' ' || coalesce(${text('zone_minutes')}, '')`)}`,
      query_key: caseOf(
        [
          [isNumeric('space'), "'number ' || nullif(lexical, 'NaN')"],
          [isInstant('space'), `${caseOf([['zone_minutes IS NULL', "'local '"]], "'zoned '")} || ${text('amount')}`],
        ],
        "space || '@' || tag || ' ' || lexical",
      ),
      spelling: caseOf([['suffix IS NULL', 'lexical']], 'cell'),
    },
  ];
  const columns = 'datatype, cell, space, tag, lexical, amount, zone_minutes, value_key, query_key, spelling';
  return `SELECT ${columns} FROM (\n${writer.layered(select, layers)}\n) parsed`;
}
