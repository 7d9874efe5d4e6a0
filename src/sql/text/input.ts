/**
 * One view of all the user's rows: (subject, is_class, name, object, degree), from `facts` and from the wide tables.
 */
import { type IRI, START_OF_FULL_IRI } from '../../base/iri.js';
import { OWL, RDF, type Prefixes } from '../../base/namespaces.js';
import { DECIMAL, NUMBER } from './cells.js';
import { caseOf, double, unionOf, type Writer } from './writer.js';

export interface Identifier {
  readonly text: string;
  /** Whether it was written without quotes, and so may be stored in lower case. */
  readonly isBare: boolean;
}

export interface WideTable {
  /** With its schema, if it has one. */
  readonly name: readonly Identifier[];
  readonly subject: Identifier;
  readonly degree?: Identifier;
  readonly columns: readonly {
    readonly column: Identifier;
    readonly iri: IRI;
    readonly holds: 'degree' | 'class' | 'individual' | 'value';
  }[];
}

/** How the cells of wide tables name things. */
export interface Naming {
  readonly prefixes: Prefixes;
  /** The IRI of a new bare name is this, and then the name with each of these signs replaced. */
  readonly namespace: string;
  readonly encodings: readonly (readonly [sign: string, code: string])[];
  /** The bare names that stand for an entity of the files. Those of classes are also looked up in lower case. */
  readonly aliases: readonly (readonly [isClass: 0 | 1, alias: string, iri: IRI])[];
}

function longTable(isOptional: boolean, writer: Writer): string {
  const select = (cell: (column: string) => string): string =>
    `SELECT ${['subject', 'predicate', 'object'].map((column) => `${writer.cast(cell(column), 'text')} AS ${column}`).join(', ')}, ${writer.cast(cell('degree'), 'double')} AS degree`;
  const rows = `${select((column) => column)} FROM facts`;
  const source = isOptional
    ? writer.view('facts', [rows, `${select(() => 'NULL')} WHERE FALSE`], 'facts')
    : `(${rows})`;
  const isClass = `predicate IN ('a', 'rdf:type', '${RDF}type')`;
  const name = caseOf(
    [
      [isClass, 'object'],
      ["predicate = 'owl:sameAs'", `'${OWL}sameAs'`],
    ],
    'predicate',
  );
  return `SELECT subject, ${caseOf([[isClass, '1']], '0')} AS is_class, ${name} AS name, object, degree\nFROM ${source} f WHERE object <> ''`;
}

/** 0.8, 0,8, 80% or 4/5. */
function degreeIn(cell: string, writer: Writer, words: readonly (readonly [string, string])[] = []): string {
  const { dialect, message } = writer;
  const number = (text: string): string => writer.cast(`trim(replace(${text}, ',', '.'))`, 'double');
  return caseOf(
    [
      [`${cell} IS NULL`, double(1)],
      ...words,
      [dialect.matches(cell, NUMBER), number(cell)],
      [dialect.matches(cell, `${DECIMAL} *%`), number(`trim(replace(${cell}, '%', '')) || 'e-2'`)],
      [
        dialect.matches(cell, '[0-9]+/[1-9][0-9]*'),
        `${number(`split_part(${cell}, '/', 1)`)} / ${number(`split_part(${cell}, '/', 2)`)}`,
      ],
    ],
    writer.stop(message`"${cell}" is no degree; write one from 0 to 1, or yes or no`, 'double'),
  );
}

/** The rows (subject, holds, name, object, degree) of one table, with its cells as they are. */
function unpivoted(table: WideTable, index: number, writer: Writer): string[] {
  const { dialect } = writer;
  const columns = [
    table.subject,
    ...table.columns.map(({ column }) => column),
    ...(table.degree ? [table.degree] : []),
  ];
  const cases = dialect.foldsNames ? [false, true] : [false];
  const spelled = ({ text, isBare }: Identifier, isFolded: boolean): string =>
    dialect.identifier(isBare && isFolded ? text.replace(/[A-Z]/g, (capital) => capital.toLowerCase()) : text);
  const selects = cases.flatMap((foldsTable) =>
    cases.map((foldsColumns) => {
      const cells = columns.map(
        (column, at) => `nullif(trim(${writer.cast(spelled(column, foldsColumns), 'text')}), '') AS c${at}`,
      );
      return `SELECT ${cells.join(', ')} FROM ${table.name.map((part) => spelled(part, foldsTable)).join('.')}`;
    }),
  );
  const view = writer.view(`table_${index + 1}`, [...new Set(selects)]);
  const rowDegree = table.degree ? degreeIn(`c${columns.length - 1}`, writer) : double(1);
  const rows = table.columns.map(({ iri, holds }, at) => {
    const cell = `c${at + 1}`;
    const words = [
      [`lower(${cell}) IN ('yes', 'true')`, rowDegree],
      [`lower(${cell}) IN ('no', 'false')`, double(0)],
    ] as const;
    const degree = holds === 'degree' ? degreeIn(cell, writer, words) : holds === 'value' ? double(1) : rowDegree;
    return `SELECT c0 AS subject, '${holds}' AS holds, ${writer.string(iri)} AS name, ${cell} AS object, ${degree} AS degree FROM ${view} WHERE ${cell} IS NOT NULL`;
  });
  // A row whose other cells are empty still names an individual.
  return [
    ...rows,
    `SELECT c0 AS subject, 'degree' AS holds, '${OWL}Thing' AS name, c0 AS object, ${double(1)} AS degree FROM ${view} WHERE c0 IS NOT NULL`,
  ];
}

const inBrackets = (cell: string): string => `substr(${cell}, 2, length(${cell}) - 2)`;

/** As read/table/names.ts: `<iri>`, a full IRI, `prefix:name` or a bare name. `known` is its entity in the files. */
function iriOf(cell: string, known: string, { prefixes, namespace, encodings }: Naming, writer: Writer): string {
  const { dialect } = writer;
  const encoded = (name: string): string =>
    `${writer.string(namespace)} || ${encodings.reduce((text, [sign, code]) => `replace(${text}, ${writer.string(sign)}, '${code}')`, name)}`;
  const prefixed = Array.from(prefixes, ([prefix, iri]) => {
    return [
      writer.startsWith(cell, `${prefix}:`),
      `${writer.string(iri)} || substr(${cell}, ${[...prefix].length + 2})`,
    ] as const;
  });
  return caseOf(
    [
      [`${known} IS NOT NULL`, known],
      [dialect.matches(cell, '[A-Za-z0-9_.-]*'), `${writer.string(namespace)} || ${cell}`],
      [dialect.matches(`lower(${cell})`, `${START_OF_FULL_IRI}.*`), cell],
      [dialect.matches(cell, '<[A-Za-z][A-Za-z0-9+.-]*:.*>'), inBrackets(cell)],
      ...prefixed,
      [dialect.matches(cell, '<[^:]*>'), encoded(inBrackets(cell))],
    ],
    encoded(cell),
  );
}

function wideTables(tables: readonly WideTable[], naming: Naming, writer: Writer): string {
  const rows = unionOf(tables.flatMap((table, index) => unpivoted(table, index, writer)));
  const aliases = writer.rows('aliases', { is_class: 'INTEGER', alias: 'text', iri: 'text' }, naming.aliases);
  const isClass = caseOf([["w.holds IN ('class', 'degree')", '1']], '0');
  const hasNames = tables.some(({ columns }) => columns.some(({ holds }) => ['class', 'individual'].includes(holds)));
  const object = caseOf(
    hasNames
      ? [["w.holds IN ('class', 'individual')", iriOf('w.object', 'coalesce(o.iri, c.iri)', naming, writer)]]
      : [],
    'w.object',
  );
  // Each condition names both sides, as DuckDB fails on one that tests only a constant `holds`.
  const lookUps = `
LEFT JOIN ${aliases} o ON o.alias = w.object AND o.is_class = ${isClass}
LEFT JOIN ${aliases} c ON c.alias = lower(w.object) AND c.is_class = ${caseOf([["w.holds = 'class'", '1']], '-1')}`;
  const named = `SELECT ${iriOf('w.subject', 's.iri', naming, writer)} AS subject, w.holds, ${isClass} AS is_class, w.name, ${object} AS object, w.degree
FROM (\n${rows}\n) w
LEFT JOIN ${aliases} s ON s.alias = w.subject AND s.is_class = 0${hasNames ? lookUps : ''}`;
  return `SELECT subject, is_class, ${caseOf([["holds = 'class'", 'object']], 'name')} AS name, object, degree FROM (\n${named}\n) named`;
}

/** A row without an object says nothing. */
export function inputRows(tables: readonly WideTable[], naming: Naming, writer: Writer): string {
  const long = longTable(tables.length > 0, writer);
  return tables.length === 0 ? long : unionOf([long, wideTables(tables, naming, writer)]);
}
