import type { TNormTable } from './logic.js';

function isSquareOfLevels(table: unknown): table is TNormTable {
  if (!Array.isArray(table) || table.length < 2) return false;
  const isLevel = (cell: unknown): boolean => typeof cell === 'number' && table[cell] !== undefined;
  return table.every((row) => Array.isArray(row) && row.length === table.length && row.every(isLevel));
}

/** Why a value is not the table of a t-norm, with the levels that show it; undefined if it is one. */
export function tNormFault(table: unknown): string | undefined {
  if (!isSquareOfLevels(table)) return 'it is not a square matrix, at least 2 × 2, of the levels 0 to n−1';
  const top = table.length - 1;
  const show = (a: number, b: number): string => `${a} ⊗ ${b} = ${table[a][b]}`;
  for (let a = 0; a <= top; a++) {
    if (table[a][top] !== a) return `the top level is not the unit: ${show(a, top)}`;
    for (let b = 0; b <= top; b++) {
      if (table[a][b] !== table[b][a]) return `it is not commutative: ${show(a, b)}, but ${show(b, a)}`;
      if (b > 0 && table[a][b - 1] > table[a][b]) {
        return `it is not monotone at (${a}, ${b - 1}, ${b}): ${show(a, b - 1)}, but ${show(a, b)}`;
      }
    }
  }
  for (let a = 1; a < top; a++) {
    for (let b = 1; b < top; b++) {
      for (let c = a + 1; c < top; c++) {
        const [left, right] = [table[table[a][b]][c], table[a][table[b][c]]];
        if (left === right) continue;
        const sides = `(${a} ⊗ ${b}) ⊗ ${c} = ${left}, but ${a} ⊗ (${b} ⊗ ${c}) = ${right}`;
        return `it is not associative at (${a}, ${b}, ${c}): ${sides}`;
      }
    }
  }
  return undefined;
}
