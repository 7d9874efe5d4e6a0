import { lastOf } from '../base/collections.js';
import type { Level } from './chain.js';

/** A function of one or two levels that is monotone or antitone in each. */
export interface Operator {
  /** Equal keys mean equal functions, on one chain. */
  readonly key: string;
  /** For each argument: whether the result rises with it, rather than falls. */
  readonly rising: readonly boolean[];
  /** A unary operator ignores `b`. */
  readonly apply: (a: Level, b: Level) => Level;
  /** On real levels: whether it has only two results. */
  readonly isStep?: boolean;
  /** For a weighted sum on real levels: the weight of each argument. */
  readonly weights?: readonly [number, number];
  /** For an implication on real levels: the least b that gives a ⇒ b a bound, which no search would find exactly. */
  readonly leastConclusion?: (a: Level, bound: Level) => Level;
}

export const IDENTITY: Operator = { key: 'same', rising: [true], apply: (a) => a };
export const MINIMUM: Operator = { key: 'min', rising: [true, true], apply: (a, b) => Math.min(a, b) };
export const MAXIMUM: Operator = { key: 'max', rising: [true, true], apply: (a, b) => Math.max(a, b) };

export function unary(key: string, apply: (a: Level) => Level, rising = true): Operator {
  return { key, rising: [rising], apply };
}

export function step(key: string, apply: (a: Level) => Level, rising = true): Operator {
  return { key, rising: [rising], apply, isStep: true };
}

/** The unary operator with these results for the levels 0, 1, …, which must only rise or only fall. */
export function tabulated(results: readonly Level[]): Operator {
  return { key: `[${results.join()}]`, rising: [results[0] <= lastOf(results)], apply: (a) => results[a] };
}
