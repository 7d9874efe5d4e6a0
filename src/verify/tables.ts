import { append } from '../base/collections.js';
import { IntMap } from '../base/columns.js';
import { exceeds, type Level } from '../logic/chain.js';
import type { Operator } from '../logic/operator.js';
import type { Table } from '../query/match/interpretation.js';

export function everyRow(
  table: Table,
  holds: (subject: number, object: number, level: Level) => boolean,
  subject?: number,
): boolean {
  let all = true;
  table.forEach((x, y, level) => (all &&= holds(x, y, level)), subject);
  return all;
}

export function isEmpty(table: Table): boolean {
  return everyRow(table, () => false);
}

export function isWithin(sub: Table, sup: Table): boolean {
  return everyRow(sub, (x, y, level) => !exceeds(level, sup.level(x, y)));
}

export function areEqual([first, ...rest]: readonly Table[]): boolean {
  return rest.every((other) => isWithin(first, other) && isWithin(other, first));
}

export function areDisjoint(tables: readonly Table[]): boolean {
  return tables.every((table, index) =>
    everyRow(table, (x, y) => tables.slice(index + 1).every((other) => other.level(x, y) === 0)),
  );
}

export function isFunctional(table: Table): boolean {
  const subjects = new IntMap(1);
  return everyRow(table, (x) => subjects.get(x) === 0 && (subjects.set(x, 1), true));
}

/**
 * r(x, y) ⊗ r(y, z) ≤ r(x, z), on whole levels. Trying every path is cubic on a dense table. But if it holds for all
 * paths from w, and for those through (x, w), then it holds for those through each (x, y) with r(x, y) ≤ r(x, w) ⊗ r(w,
 * y).
 */
export function isTransitive(table: Table, and: Operator): boolean {
  const successors = new Map<number, number[]>();
  table.forEach((x, y) => append(successors, x, y));
  const done = new Set<number>();
  for (const [x, ends] of [...successors].sort(([, a], [, b]) => a.length - b.length)) {
    const open = new Map(ends.map((y) => [y, table.level(x, y)]));
    for (const [w, first] of [...open].sort(([v, a], [w, b]) => Number(done.has(w)) - Number(done.has(v)) || b - a)) {
      const holds = (_: number, y: number, second: Level): boolean => {
        const [reached, held] = [and.apply(first, second), table.level(x, y)];
        if (reached === held && done.has(w)) open.delete(y);
        return reached <= held;
      };
      if (open.has(w) && !everyRow(table, holds, w)) return false;
    }
    done.add(x);
  }
  return true;
}

/** The numbers of the values in the table of a data property, each once. */
export function numbersIn(table: Table): number[] {
  const [numbers, seen] = [[] as number[], new IntMap(1)];
  table.forEach((_, number) => {
    if (seen.get(-number) === 0) numbers.push(number);
    seen.set(-number, 1);
  });
  return numbers;
}
