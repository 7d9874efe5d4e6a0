/**
 * What `--table "NAME(COLUMN, ...)"` says of a wide table in a database. Its columns mean what a sheet's headers do.
 */
import type { Context } from '../base/context.js';
import { inputError } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import { STANDARD_PREFIXES } from '../base/namespaces.js';
import type { Vocabulary } from '../core/vocabulary.js';
import { type NameIndex, plainLocalName } from '../owl/name-index.js';
import type { EntityKind } from '../owl/syntax.js';
import { nameUnder, namespaceOfBase, Spellings } from '../read/bare-names.js';
import { ColumnMap, type Columns, headerKey } from '../read/table/column-map.js';
import { isLongHeader } from '../read/table/header.js';
import { CellNames } from '../read/table/names.js';
import { ColumnFinder, type WideColumn } from '../read/table/wide-columns.js';
import type { Identifier, Naming, WideTable } from '../sql/text/input.js';

const HOLDS: Readonly<Record<WideColumn['kind'], WideTable['columns'][number]['holds']>> = {
  Class: 'degree',
  type: 'class',
  ObjectProperty: 'individual',
  SameIndividual: 'individual',
  DifferentIndividuals: 'individual',
  DataProperty: 'value',
  AnnotationProperty: 'value',
};

const QUOTED = '"(?:[^"]|"")+"|`(?:[^`]|``)+`';

/** The names between separators, each bare or in quotes. Undefined if the text is no such list. */
function identifiersIn(text: string, separator: string): Identifier[] | undefined {
  const item = new RegExp(
    `\\s*(?:(${QUOTED})|([^${separator}"\`\\s][^${separator}]*?))\\s*(?:[${separator}](?=[^]*\\S)|$)`,
    'gy',
  );
  const matches = [...text.matchAll(item)];
  if (matches.length === 0 || matches.map(([whole]) => whole).join('') !== text) return undefined;
  return matches.map(([, quoted, bare]) =>
    quoted
      ? { text: quoted.slice(1, -1).replaceAll(quoted[0] + quoted[0], quoted[0]), isBare: false }
      : { text: bare, isBare: true },
  );
}

function parseTable(written: string): { name: Identifier[]; columns: Identifier[] } {
  const [, before = '', inside = ''] =
    new RegExp(`^((?:${QUOTED}|[^("\`])+)\\(([^]*)\\)\\s*$`).exec(String(written)) ?? [];
  const [name, columns] = [identifiersIn(before, '.'), identifiersIn(inside, ',')];
  if (name && columns) return { name, columns };
  throw inputError(
    undefined,
    `--table cannot be "${written}"`,
    'write it as "hotels(id, price, stars)", with double quotes around an odd name',
  );
}

export function hasHeader(tables: readonly string[], header: string): boolean {
  return tables.some((table) => parseTable(table).columns.some(({ text }) => headerKey(text) === headerKey(header)));
}

/** The bare names that stand for just one entity of the files. */
function aliasesOf(index: NameIndex, names: CellNames, hasTypes: boolean, { labels }: Vocabulary): Naming['aliases'] {
  const unique = (
    isClass: 0 | 1,
    texts: readonly string[],
    find: (text: string) => readonly IRI[],
  ): Naming['aliases'] =>
    [...new Set(texts)].flatMap((text) => {
      const found = text === '' ? [] : find(text);
      return found.length === 1 ? [[isClass, text, found[0]] as const] : [];
    });
  const all = (kind: EntityKind): IRI[] => [...index.signature[kind]];
  const ofClasses = hasTypes ? all('Class').flatMap((iri) => [plainLocalName(iri), ...(labels?.get(iri) ?? [])]) : [];
  const ofIndividuals = unique(0, all('NamedIndividual').map(plainLocalName), (text) =>
    index.withLocalName(text, ['NamedIndividual']),
  );
  return [
    ...ofIndividuals.flatMap(([, name, iri]) => [name, `<${name}>`].map((alias) => [0, alias, iri] as const)),
    ...unique(1, [...ofClasses, ...ofClasses.map((text) => text.toLowerCase())], (text) =>
      names.entitiesOf(text, ['Class']),
    ),
  ];
}

export function wideTablesOf(
  written: readonly string[],
  columns: Columns | undefined,
  vocabulary: Vocabulary,
  index: NameIndex,
  base: IRI | undefined,
  context: Context,
): { tables: WideTable[]; naming: Naming; newProperties: IRI[] } {
  const [names, map] = [new CellNames(index, base, new Spellings(context), context), new ColumnMap(columns)];
  const tables = written.map((text): WideTable => {
    const { name, columns: identifiers } = parseTable(text);
    const cells = identifiers.map((identifier) => identifier.text);
    const source = { file: `--table ${name.map((part) => part.text).join('.')}` };
    map.noteHeaders(cells);
    if (isLongHeader({ line: 1, cells }, map))
      throw inputError(
        source,
        'these are the columns of a long table, and --table is for wide ones',
        'leave it out, and make a view named facts of subject, predicate, object and degree',
      );
    // Without its cells, the first column is taken to hold names.
    const layout = new ColumnFinder(
      { line: 1, cells },
      source,
      (at) => (at === 0 ? ['name'] : []),
      map,
      names,
      context,
    ).layout();
    return {
      name,
      subject: identifiers[layout.subject],
      degree: identifiers[layout.degree],
      columns: layout.columns.map(({ position, kind, iri }) => ({
        column: identifiers[position],
        iri,
        holds: HOLDS[kind],
      })),
    };
  });
  map.finish();
  const namespace = namespaceOfBase(base);
  // The percent sign goes first, as the others bring more.
  const signs = ['%', ...'\t\n\r \xa0"#/<>?[\\]^`{|}'];
  const hasTypes = tables.some((table) => table.columns.some(({ holds }) => holds === 'class'));
  const naming: Naming = {
    prefixes: new Map([...STANDARD_PREFIXES, ...vocabulary.prefixes]),
    namespace,
    encodings: signs
      .map((sign) => [sign, nameUnder(namespace, sign).slice(namespace.length)] as const)
      .filter(([sign, code]) => sign !== code),
    aliases: tables.length > 0 ? aliasesOf(index, names, hasTypes, vocabulary) : [],
  };
  const { DataProperty, AnnotationProperty } = vocabulary.signature;
  const newProperties = tables
    .flatMap((table) => table.columns)
    .flatMap(({ iri, holds }) =>
      holds === 'value' && !DataProperty.has(iri) && !AnnotationProperty.has(iri) ? iri : [],
    );
  return { tables, naming, newProperties };
}
