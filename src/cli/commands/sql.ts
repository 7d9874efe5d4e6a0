import { CHOICES } from '../../library/options.js';
import type { SqlOptions } from '../../library/sql.js';
import { command, EXIT } from '../command.js';
import { OUTPUT_FLAG, ownFlag, QUERY_FLAGS, queryInputOf, READ_FLAGS, readOptionsOf } from '../flags.js';
import { inputPaths, openOntology } from '../open.js';

export const sqlCommand = command({
  name: 'sql',
  usage: 'FILE... --dialect NAME [-q QUERY] [-o OUT]',
  summary: 'Writes a script that reasons inside a database',
  examples: [
    ['schema.ttl --chain 11 --dialect duckdb -o derive.sql', 'From the table facts to the table entailed'],
    [
      'hotels.ttl --chain real --dialect postgres --table "hotels(id, price)" -q "q(?x) :- Cheap(?x)"',
      'From a wide table to answers',
    ],
  ],
  flags: {
    ...OUTPUT_FLAG,
    dialect: ownFlag(CHOICES.dialect.join('|')),
    ...QUERY_FLAGS,
    query: { ...QUERY_FLAGS.query, describe: 'Derives only the answers to this query, as rules or SPARQL' },
    'query-file': ownFlag('A file with the query'),
    'min-degree': ownFlag('The least degree of an answer or a fact'),
    table: { ...ownFlag('A wide table, as "NAME(COLUMN, ...)"; repeatable'), array: true },
    'table-prefix': ownFlag("What the script's own tables start with; crispify_ by default"),
    stated: { ...ownFlag('A defined class that the tables may state; repeatable'), array: true },
    ...READ_FLAGS,
  },
  async run(files, values, terminal) {
    const [{ sql }, { hasHeader }] = await Promise.all([
      import('../../library/sql.js'),
      import('../../library/sql-tables.js'),
    ]);
    const query = (values.query ?? values['query-file']) === undefined ? undefined : queryInputOf(values);
    // A --column is for a table in the database if one has its header, and else for the files.
    const columnsOf = (column: string[]): SqlOptions['columns'] => readOptionsOf({ column }).columns;
    const isForTable = (flag: string): boolean => hasHeader(values.table ?? [], Object.keys(columnsOf([flag])!)[0]);
    const { column = [] } = values;
    const columns = columnsOf(column.filter(isForTable));
    const ontology = await openOntology(
      files,
      { ...values, column: column.filter((flag) => !isForTable(flag)) },
      terminal,
    );
    const wanted = { dialect: values.dialect, query, minDegree: values['min-degree'], columns, stated: values.stated };
    const tables = { tables: values.table, tablePrefix: values['table-prefix'] };
    const { text, exact } = await sql(ontology, { ...wanted, ...tables, ...terminal.options } as SqlOptions);
    await terminal.print([{ path: values.output, text }], inputPaths(ontology, query));
    return exact ? EXIT.done : EXIT.onlyBounds;
  },
});
