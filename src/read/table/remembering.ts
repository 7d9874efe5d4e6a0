/** A cache for the cells of a column, as they recur, and to parse one takes longer than the rest of its row. */
import { detached } from '../../base/columns.js';
import type { Source } from '../../base/diagnostics.js';

const MOST_KNOWN_CELLS = 100_000;
/** Longer cells are texts, which seldom recur. */
const LONGEST_KNOWN_CELL = 40;

export type Parser<Value> = (cell: string, source: Source) => Value;

/** The room that some parsers share. Once it is full, all of them forget. */
export interface Room {
  readonly caches: Map<string, unknown>[];
  used: number;
}

export const emptyRoom = (): Room => ({ caches: [], used: 0 });

export function remembering<Value>(parse: Parser<Value>, room = emptyRoom()): Parser<Value> {
  const known = new Map<string, Value>();
  room.caches.push(known);
  return (cell, source) => {
    let value = known.get(cell);
    if (value !== undefined) return value;
    const copy = detached(cell);
    value = parse(copy, source);
    if (copy.length > LONGEST_KNOWN_CELL) return value;
    if (++room.used % MOST_KNOWN_CELLS === 0) for (const cache of room.caches) cache.clear();
    known.set(copy, value);
    return value;
  };
}
