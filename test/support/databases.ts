/** Real SQL engines for the scripts of `crispify sql`. Each has `run(script)`, `rows(select)`, `load` and `close`. */
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { execa } from 'execa';
import { startSpark } from '../../bench/spark.js';
import { canUse } from './outside.js';

const POSTGRES_FOLDER = '/usr/lib/postgresql';
const postgresVersion = existsSync(POSTGRES_FOLDER)
  ? readdirSync(POSTGRES_FOLDER).findLast((version) => existsSync(join(POSTGRES_FOLDER, version, 'bin/initdb')))
  : undefined;
export const hasPostgres = canUse(postgresVersion !== undefined);

export const FACTS = { subject: 'text', predicate: 'text', object: 'text', degree: 'double' };

/** Rows travel as a file of JSON, so that no quoting of the product's is used to test the product's. */
function engine(dialect, folder, { types, quote, fromJson, ...rest }) {
  return {
    dialect,
    ...rest,
    /** Replaces a table. `columns` gives each name its type: `text`, `double`, or one of SQL. */
    async load(name, columns, rows) {
      const path = join(folder, 'rows.json');
      const cellsOf = (row) =>
        row.map((cell, at) => [`c${at}`, cell === null || cell === undefined ? null : `${cell}`]);
      writeFileSync(path, rows.map((row) => `${JSON.stringify(Object.fromEntries(cellsOf(row)))}\n`).join(''));
      const keys = Object.keys(columns).map((_, at) => `c${at}`);
      const casts = Object.entries(columns).map(
        ([column, type], at) => `CAST(c${at} AS ${types[type] ?? type}) AS ${quote(column)}`,
      );
      await rest.run(`DROP TABLE IF EXISTS ${quote(name)}`);
      await fromJson(path, keys, (source) => `CREATE TABLE ${quote(name)} AS SELECT ${casts} FROM ${source}`);
    },
    async close() {
      await rest.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

const scratch = () => mkdtempSync(join(tmpdir(), 'crispify-database-'));
const doubleQuoted = (name) => `"${name.replaceAll('"', '""')}"`;

async function duckdb() {
  const folder = scratch();
  const settings = { threads: '1', memory_limit: '2GB', temp_directory: folder, autoinstall_known_extensions: 'false' };
  const instance = await DuckDBInstance.create(':memory:', settings);
  const connection = await instance.connect();
  const run = async (text) => void (await connection.run(text));
  return engine('duckdb', folder, {
    types: { text: 'TEXT', double: 'DOUBLE' },
    quote: doubleQuoted,
    fromJson: (path, keys, create) =>
      run(
        create(
          `read_json('${path}', format = 'newline_delimited', columns = {${keys.map((key) => `${key}: 'TEXT'`)}})`,
        ),
      ),
    run,
    rows: async (select) => (await connection.runAndReadAll(select)).getRowObjectsJS(),
    tables: async () =>
      (await connection.runAndReadAll('SELECT table_name FROM information_schema.tables')).getRowsJS().flat(),
    close: () => [connection.closeSync(), instance.closeSync()],
  });
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function postgres() {
  const [folder, port] = [scratch(), await freePort()];
  const program = (name) => join(POSTGRES_FOLDER, postgresVersion ?? 'missing', 'bin', name);
  // The server refuses to run as root.
  const owner = process.getuid() === 0 ? { uid: 65534, gid: 65534, cwd: folder } : {};
  if (owner.uid) chownSync(folder, owner.uid, owner.gid);
  const data = join(folder, 'data');
  await execa(
    program('initdb'),
    ['-D', data, '-U', 'tester', '-A', 'trust', '-E', 'UTF8', '--locale=C.UTF-8', '--no-sync'],
    owner,
  );
  const settings = `-h 127.0.0.1 -p ${port} -k ${folder} -c fsync=off -c work_mem=64MB`;
  await execa(program('pg_ctl'), ['-D', data, '-l', join(folder, 'log'), '-o', settings, '-w', 'start'], owner);
  async function psql(text) {
    const path = join(folder, 'script.sql');
    writeFileSync(path, text);
    const target = ['-h', '127.0.0.1', '-p', `${port}`, '-U', 'tester', '-d', 'postgres'];
    const { stdout, stderr, exitCode } = await execa(program('psql'), ['-XqAt', ...target, '-f', path], {
      reject: false,
    });
    if (exitCode !== 0 || stderr.includes('ERROR')) throw new Error(`psql ended with ${exitCode}: ${stderr}`);
    return stdout;
  }
  const rows = async (select) => JSON.parse(await psql(`SELECT coalesce(json_agg(r), '[]') FROM (${select}) r`));
  return engine('postgres', folder, {
    types: { text: 'TEXT', double: 'DOUBLE PRECISION' },
    quote: doubleQuoted,
    fromJson: (path, keys, create) =>
      psql(`CREATE TEMP TABLE lines (line JSON);
\\copy lines FROM '${path}' (FORMAT csv, QUOTE E'\\x01', DELIMITER E'\\x02')
${create(`(SELECT ${keys.map((key) => `line ->> '${key}' AS ${key}`)} FROM lines) l`)}`),
    run: async (text) => void (await psql(text)),
    rows,
    tables: async () =>
      (await rows("SELECT table_name FROM information_schema.tables WHERE table_schema = 'public'")).map(
        ({ table_name: name }) => name,
      ),
    close: () => execa(program('pg_ctl'), ['-D', data, '-m', 'immediate', '-w', 'stop'], owner),
  });
}

async function spark() {
  const folder = scratch();
  const { ask, close } = await startSpark(folder);
  const quote = (name) => `\`${name.replaceAll('`', '``')}\``;
  return engine('spark', folder, {
    types: { text: 'STRING', double: 'DOUBLE' },
    quote,
    async fromJson(path, keys, create) {
      await ask(
        `CREATE OR REPLACE TEMPORARY VIEW lines (${keys.map((key) => `${key} STRING`)}) USING json OPTIONS (path '${path}')`,
      );
      await ask(create('lines'));
      await ask('DROP VIEW lines');
    },
    run: async (text) => void (await ask(text)),
    rows: ask,
    tables: async () => (await ask('SHOW TABLES')).map(({ tableName }) => tableName),
    close,
  });
}

export const startDatabase = (dialect) => ({ duckdb, postgres, spark })[dialect]();
