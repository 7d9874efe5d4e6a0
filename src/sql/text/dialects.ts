/** All that differs between the engines. The rest of the writer uses only what they have in common. */
import type { DialectName } from '../options.js';

/** Gives the rows that are new, from the rows that were new last time and from all that the loop has found. */
export type Round = (latest: string, found: string) => string;

export interface Work {
  readonly kind: 'TABLE' | 'VIEW';
  readonly name: string;
}

export interface Result {
  readonly name: string;
  readonly select: string;
}

export interface Dialect {
  readonly title: string;
  readonly types: { readonly text: string; readonly double: string };
  /** Whether a name that was not quoted is stored in lower case, and no other spelling finds it. */
  readonly foldsNames?: boolean;
  /** Ends a subquery whose columns must not be worked out again at each use. */
  readonly barrier: string;
  /** A different number for each row, from 1 or more. */
  readonly rowNumber: string;
  string(text: string): string;
  identifier(name: string): string;
  /** Whether the whole text matches. The pattern is a literal. */
  matches(text: string, pattern: string): string;
  /** The text, for an order by code points. */
  ordered(text: string): string;
  /** A query with the column `line`. */
  lines(text: string, separator: string): string;
  /** The index counts from 1. */
  lookUp(numbers: readonly number[], index: string): string;
  /** The days from 1970 to a date. */
  days(text: string): string;
  /** An expression of the type text that stops the script. */
  stop(message: string, prefix: string): string;
  table(name: string, select: string): string[];
  /** A view of the first query that the engine accepts. With `optional`, the last is for when that table is absent. */
  view(name: string, selects: readonly string[], optional?: string): string[];
  /** Makes a table of the rows (p, x, y, v) of `first` and of every round after it. */
  fixpoint(name: string, first: string, round: Round): string[];
  script(prefix: string, work: readonly Work[], statements: readonly string[], results: readonly Result[]): string[];
}

const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, '0');

/** A dollar sign could end a block in PostgreSQL, and starts a variable in Spark, even inside a literal. */
const escaped = (text: string): string =>
  text.replace(/[^\n -#%&(-[\]-~\xa0-\uffff]/g, (character) => `\\u${hex(character)}`);
const quoted = (text: string, quote: string): string => quote + text.replaceAll(quote, quote + quote) + quote;

/** The loop of the two procedural engines. Each row keeps the number of the round that found it. */
function loop(name: string, round: Round): { test: string; insert: string } {
  const latest = `(SELECT p, x, y, v FROM ${name} WHERE found_in = last_round)`;
  return {
    test: `EXISTS (SELECT 1 FROM ${name} WHERE found_in = last_round)`,
    insert: `INSERT INTO ${name}\nSELECT p, x, y, v, last_round + 1 FROM (\n${round(latest, name)}\n) next_round`,
  };
}

const firstRound = (select: string): string => `SELECT p, x, y, v, 0 AS found_in FROM (\n${select}\n) first_round`;

const DUCKDB: Dialect = {
  title: 'DuckDB',
  types: { text: 'TEXT', double: 'DOUBLE' },
  barrier: '',
  rowNumber: 'row_number() OVER ()',
  string: (text) => quoted(text, "'"),
  identifier: (name) => quoted(name, '"'),
  matches: (text, pattern) => `regexp_full_match(${text}, ${DUCKDB.string(pattern)})`,
  ordered: (text) => text,
  lines: (text, separator) => `SELECT unnest(string_split(${text}, ${separator})) AS line`,
  lookUp: (numbers, index) => `CAST('[${numbers}]' AS INTEGER[])[${index}]`,
  days: (text) => `(CAST(${text} AS DATE) - DATE '1970-01-01')`,
  stop: (message) => `CAST(error(${message}) AS TEXT)`,
  table: (name, select) => [`CREATE TEMP TABLE ${name} AS\n${select}`],
  view(name, [select, fallback], optional) {
    if (optional === undefined) return [`CREATE TEMP VIEW ${name} AS\n${select}`];
    const exists = `SELECT 1 FROM information_schema.tables WHERE lower(table_name) = '${optional}' AND in_search_path(table_catalog, table_schema)`;
    return [
      `SET VARIABLE ${name} = (SELECT CASE WHEN EXISTS (${exists})\nTHEN ${DUCKDB.string(select)}\nELSE ${DUCKDB.string(fallback)} END)`,
      `CREATE TEMP VIEW ${name} AS SELECT * FROM query(getvariable('${name}'))`,
    ];
  },
  fixpoint(name, first, round) {
    const rounds = `(\n${first}\n) UNION ALL (\n${round('latest', 'recurring.latest')}\n)`;
    return DUCKDB.table(
      name,
      `WITH RECURSIVE latest(p, x, y, v) USING KEY (p, x, y) AS (${rounds})\nSELECT * FROM latest`,
    );
  },
  // Each table is made whole from earlier ones. So where a client goes on after an error, no result can be made either.
  script(_, work, statements, results) {
    const drops = work.toReversed().map(({ kind, name }) => `DROP ${kind} IF EXISTS temp.main.${name}`);
    const replacements = results.map(({ name, select }) => `CREATE OR REPLACE TABLE ${name} AS\n${select}`);
    return [...drops, ...statements, 'BEGIN', ...replacements, 'COMMIT', ...drops].map((statement) => `${statement};`);
  },
};

const POSTGRES: Dialect = {
  title: 'PostgreSQL',
  types: { text: 'TEXT', double: 'DOUBLE PRECISION' },
  foldsNames: true,
  barrier: ' OFFSET 0',
  rowNumber: 'row_number() OVER ()',
  string: (text) => `${escaped(text) === text ? '' : 'E'}'${escaped(text)}'`,
  identifier: (name) =>
    name.includes('$')
      ? `U&${quoted(
          name.replace(/[\\$]/g, (sign) => `\\${hex(sign)}`),
          '"',
        )}`
      : quoted(name, '"'),
  matches: (text, pattern) => `${text} ~ ${POSTGRES.string(`^(?:${pattern})$`)}`,
  ordered: (text) => `${text} COLLATE "C"`,
  lines: (text, separator) => `SELECT unnest(string_to_array(${text}, ${separator})) AS line`,
  lookUp: (numbers, index) => `(CAST('{${numbers}}' AS INTEGER[]))[${index}]`,
  days: DUCKDB.days,
  stop: (message, prefix) => `pg_temp.${prefix}stop(${message})`,
  table: (name, select) => [`CREATE TEMP TABLE ${name} AS\n${select}`, `ANALYZE ${name}`],
  view(name, selects, optional) {
    const faults = optional === undefined ? 'undefined_table OR undefined_column' : 'undefined_table';
    const attempts = selects.map((select) => `CREATE TEMP VIEW ${name} AS\n${select}`);
    const block = attempts.reduceRight((rest, first) => `BEGIN ${first};\nEXCEPTION WHEN ${faults} THEN ${rest};\nEND`);
    return [selects.length === 1 ? block : `DO $$ ${block} $$`];
  },
  fixpoint(name, first, round) {
    const { test, insert } = loop(name, round);
    const body = `WHILE ${test} LOOP\n${insert};\nANALYZE ${name};\nlast_round := last_round + 1;\nEND LOOP`;
    return [
      ...POSTGRES.table(name, firstRound(first)),
      `DO $$ DECLARE last_round INTEGER := 0; BEGIN\n${body};\nEND $$`,
    ];
  },
  script(prefix, work, statements, results) {
    const stop = `pg_temp.${prefix}stop(message TEXT)`;
    const all = [
      "SET client_encoding = 'UTF8'",
      'BEGIN',
      'SET LOCAL client_min_messages = warning',
      // Compiling the long expressions takes more time than it saves, and no table has an index for a nested loop.
      'SET LOCAL jit = off',
      'SET LOCAL enable_nestloop = off',
      'SET LOCAL extra_float_digits = 1',
      "SET LOCAL datestyle = 'ISO'",
      `CREATE FUNCTION ${stop} RETURNS TEXT LANGUAGE plpgsql AS $$ BEGIN RAISE EXCEPTION '%', message; END $$`,
      ...statements,
      ...results.flatMap(({ name, select }) => [
        // A table of that name in a later schema of the search path is not the script's own.
        `DO $$ BEGIN EXECUTE format('DROP TABLE IF EXISTS %I.${name}', current_schema()); END $$`,
        `CREATE TABLE ${name} AS\n${select}`,
      ]),
      ...work.toReversed().map(({ kind, name }) => `DROP ${kind} pg_temp.${name}`),
      `DROP FUNCTION ${stop}`,
      'COMMIT',
    ];
    return ['\\set ON_ERROR_STOP on', ...all.map((statement) => `${statement};`)];
  },
};

const SPARK: Dialect = {
  title: 'Spark',
  types: { text: 'STRING', double: 'DOUBLE' },
  barrier: '',
  rowNumber: '(monotonically_increasing_id() + 1)',
  string: (text) => `'${escaped(text)}'`,
  // Spark replaces ${…} before it parses, so such a name is put together from a literal.
  identifier: (name) => (name.includes('${') ? `IDENTIFIER(${SPARK.string(quoted(name, '`'))})` : quoted(name, '`')),
  matches: (text, pattern) => `${text} RLIKE ${SPARK.string(`^(?:${pattern})\\z`)}`,
  ordered: (text) => text,
  lines: (text, separator) => `SELECT explode(split(${text}, ${separator})) AS line`,
  lookUp: (numbers, index) => `element_at(CAST(split('${numbers}', ',') AS ARRAY<INT>), CAST(${index} AS INT))`,
  days: (text) => `unix_date(CAST(${text} AS DATE))`,
  stop: (message) => `CAST(raise_error(${message}) AS STRING)`,
  table: (name, select) => [`CREATE TABLE ${name} AS\n${select}`],
  view(name, [select, fallback], optional) {
    const create = (query: string): string => `CREATE TEMPORARY VIEW ${name} AS\n${query}`;
    if (optional === undefined) return [create(select)];
    return [`BEGIN\nDECLARE EXIT HANDLER FOR TABLE_OR_VIEW_NOT_FOUND ${create(fallback)};\n${create(select)};\nEND`];
  },
  fixpoint(name, first, round) {
    const { test, insert } = loop(name, round);
    const rounds = `WHILE ${test} DO\n${insert};\nSET last_round = last_round + 1;\nEND WHILE`;
    return [...SPARK.table(name, firstRound(first)), 'SET last_round = 0', rounds];
  },
  // There are no transactions, so the results are made aside, and take the old ones' place only when all are there.
  script(prefix, work, statements, results) {
    const drop = ({ kind, name }: Work): string => `DROP ${kind} IF EXISTS ${name}`;
    const aside = results.map(({ name }): Work => ({ kind: 'TABLE', name: `${prefix}new_${name}` }));
    const all = [
      'DECLARE last_round INT DEFAULT 0',
      ...[...aside, ...work.toReversed()].map(drop),
      ...statements,
      ...results.flatMap(({ select }, index) => SPARK.table(aside[index].name, select)),
      ...results.flatMap(({ name }, index) => [
        `DROP TABLE IF EXISTS ${name}`,
        `ALTER TABLE ${aside[index].name} RENAME TO ${name}`,
      ]),
      ...work.toReversed().map(drop),
    ];
    return ['BEGIN', ...all.map((statement) => `${statement};`), 'END'];
  },
};

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = { duckdb: DUCKDB, postgres: POSTGRES, spark: SPARK };
