/** Splits an operator on two levels into one of a few ways to combine them, and a function of that result. */
import { lastOf } from '../../base/collections.js';
import { Continuum, type Level } from '../../logic/chain.js';
import type { Operator } from '../../logic/operator.js';
import { REAL_TOP as TOP } from '../../logic/real-chain.js';

export type Combination =
  | { readonly kind: 'minimum' | 'product' | 'probabilisticSum' }
  /** v · a + w · b */
  | { readonly kind: 'sum'; readonly weights: readonly [number, number] }
  /** b, if that is above `highest` − a; else 0 */
  | { readonly kind: 'conflict'; readonly highest: Level }
  /** `cells[a · width + b]` */
  | { readonly kind: 'table'; readonly width: number; readonly cells: readonly number[] };

export interface Split {
  readonly combination: Combination;
  /** What the combination can give. */
  readonly levels: readonly Level[];
  readonly after: (combined: Level) => number;
}

type Binary = Operator['apply'];

const sum = (v: number, w: number): Combination => ({ kind: 'sum', weights: [v, w] });
export const MINIMUM_OF_BOTH: Combination = { kind: 'minimum' };
export const SECOND = sum(0, 1);

/** For the combinations of finite chains. */
export function combined(combination: Combination, a: Level, b: Level): number {
  if (combination.kind === 'sum') return combination.weights[0] * a + combination.weights[1] * b;
  return combination.kind === 'table' ? combination.cells[a * combination.width + b] : Math.min(a, b);
}

/** On finite chains every pair is tried. The results of `apply` must be finite, and not negative. */
export function splitOnLevels(apply: Binary, firsts: readonly Level[], seconds: readonly Level[]): Split {
  for (const combination of [MINIMUM_OF_BOTH, sum(1, 1), sum(1, 0), SECOND]) {
    const results = new Map<Level, number>();
    const agrees = (a: Level, b: Level): boolean => {
      const [key, result] = [combined(combination, a, b), apply(a, b)];
      return (results.get(key) ?? results.set(key, result).get(key)) === result;
    };
    if (!firsts.every((a) => seconds.every((b) => agrees(a, b)))) continue;
    const levels = [...results.keys()].sort((a, b) => a - b);
    const after = (level: Level): number => results.get(level)!;
    if (levels.every((level, at) => at === 0 || after(level) >= after(levels[at - 1])))
      return { combination, levels, after };
  }
  const width = lastOf(seconds) + 1;
  const cells = Array<number>((lastOf(firsts) + 1) * width).fill(0);
  for (const a of firsts) for (const b of seconds) cells[a * width + b] = apply(a, b);
  const levels = [...new Set(cells)].sort((a, b) => a - b);
  return { combination: { kind: 'table', width, cells }, levels, after: (level) => level };
}

/** By the key of a connective, or of the implication whose least conclusion is wanted. */
const REAL_COMBINATIONS: Readonly<Record<string, Combination>> = {
  min: MINIMUM_OF_BOTH,
  'godel⇒': MINIMUM_OF_BOTH,
  'lukasiewicz⊗': sum(1, 1),
  'lukasiewicz⊕': sum(1, 1),
  'lukasiewicz⇒': sum(1, 1),
  'product⊗': { kind: 'product' },
  'product⇒': { kind: 'product' },
  'product⊕': { kind: 'probabilisticSum' },
  'kleene-dienes⇒': { kind: 'conflict', highest: TOP },
};

export function realCombinationOf({ key, weights }: Operator): Combination | undefined {
  return weights ? sum(...weights) : REAL_COMBINATIONS[key];
}

/** On the real chain, for an operator that is known to depend on this combination alone. */
export function splitBy(combination: Combination, apply: Binary): Split {
  const split = (highest: Level, after: Split['after']): Split => ({
    combination,
    levels: Continuum.between(0, highest),
    after,
  });
  switch (combination.kind) {
    case 'sum': {
      const total = combination.weights[0] + combination.weights[1];
      return split(total * TOP, (level) => apply(level / total, level / total));
    }
    case 'conflict':
      return split(TOP, (level) => apply(combination.highest, level));
    case 'probabilisticSum':
      return split(TOP, (level) => apply(level, 0));
    default:
      return split(TOP, (level) => apply(TOP, level));
  }
}
