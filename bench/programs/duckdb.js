/**
 * Runs the files of SQL that it is given on DuckDB, under a memory limit of 4 GB, and prints the rows of the last as
 * JSON.
 */
import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';

const instance = await DuckDBInstance.create(':memory:', { memory_limit: '4GB', temp_directory: 'spill' });
const connection = await instance.connect();
let rows;
for (const path of process.argv.slice(2)) rows = await connection.runAndReadAll(readFileSync(path, 'utf8'));
console.log(JSON.stringify(rows.getRowObjectsJS()));
instance.closeSync();
