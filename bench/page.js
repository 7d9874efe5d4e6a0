/** Puts a section's figures into the table on the page of benchmarks, and leaves the rest as it is. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './places.js';
import { tableLine } from './report.js';

/** The rows of a section are the first run of lines that start with its name. A later one gives its method. */
export function withSection(page, name, rows) {
  const lines = page.split('\n');
  const isOwn = (line) => line.startsWith(`| ${name} |`);
  const start = lines.findIndex(isOwn);
  if (start < 0) throw new Error(`the page has no row that starts with | ${name} |`);
  let end = start;
  while (isOwn(lines[end] ?? '')) end++;
  return lines.toSpliced(start, end - start, ...rows.map((cells) => tableLine([name, ...cells]))).join('\n');
}

export function writeSection(name, rows) {
  const path = join(root, 'docs', 'benchmarks.md');
  writeFileSync(path, withSection(readFileSync(path, 'utf8'), name, rows));
}
