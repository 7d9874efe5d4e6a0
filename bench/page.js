/** Puts a section's findings between its two markers on the page of benchmarks, and leaves the rest as it is. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './places.js';

export function withSection(page, name, markdown) {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`the page has no place between ${opening} and ${closing}`);
  return `${page.slice(0, start)}${opening}\n\n${markdown}\n\n${page.slice(end)}`;
}

export function writeSection(name, markdown) {
  const path = join(root, 'docs', 'benchmarks.md');
  writeFileSync(path, withSection(readFileSync(path, 'utf8'), name, markdown));
}
