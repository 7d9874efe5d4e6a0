import { readFileSync } from 'node:fs';

/** Tab-separated text as objects, by the names in its first line. */
export function parseTsv(text) {
  const [header, ...rows] = text
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]])));
}

export const readTsv = (path) => parseTsv(readFileSync(path, 'utf8'));
