import { firstIndex, lastOf } from '../base/collections.js';
import type { Level } from './chain.js';

/**
 * The least tuples that pass a test. Each domain lists its values from weakest to strongest, and a tuple that passes
 * must still pass when any value gets stronger. Tuples come lazily, ordered by their first value, weakest first.
 *
 * This one routine gives every cut. With each domain reversed and the test negated, it gives the greatest tuples
 * that fail.
 */
export function* leastTuples(
  domains: readonly (readonly Level[])[],
  passes: (tuple: readonly Level[]) => boolean,
): Generator<Level[]> {
  // Positions not yet chosen stand at their strongest value.
  const tuple = domains.map(lastOf);
  const chosen: number[] = [];

  const passesWith = (position: number, index: number): boolean => {
    const held = tuple[position];
    tuple[position] = domains[position][index];
    const result = passes(tuple);
    tuple[position] = held;
    return result;
  };
  const canWeaken = (): boolean => chosen.some((index, position) => index > 0 && passesWith(position, index - 1));
  const passesWithRestWeakest = (position: number): boolean =>
    passes(tuple.map((value, other) => (other > position ? domains[other][0] : value)));

  function* choose(position: number): Generator<Level[]> {
    if (position === domains.length) {
      if (!canWeaken()) yield [...tuple];
      return;
    }
    const domain = domains[position];
    for (let index = firstIndex(domain.length, (i) => passesWith(position, i)); index < domain.length; index++) {
      tuple[position] = domain[index];
      chosen[position] = index;
      const nothingStrongerIsLeast = passesWithRestWeakest(position);
      yield* choose(position + 1);
      if (nothingStrongerIsLeast) break;
    }
    tuple[position] = lastOf(domain);
    chosen.length = position;
  }

  if (passes(tuple)) yield* choose(0);
}
