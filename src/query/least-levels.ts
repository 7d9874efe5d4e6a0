/** The least levels at which the atoms of a rule reach a degree. */
import { firstIndex, lastOf } from '../base/collections.js';
import { type Context, throwIfStopped } from '../base/context.js';
import type { CrispifyError } from '../base/diagnostics.js';
import { limitError } from '../base/limits.js';
import { levelsOf, type Vocabulary } from '../core/vocabulary.js';
import type { Level } from '../logic/chain.js';
import { leastTuples } from '../logic/frontier.js';
import type { Rational } from '../logic/rational.js';
import { degreeAt, type NormalRule } from './normal-form.js';
import { isUnrounded } from './rule-degree.js';
import { partsOf, type Score } from './score.js';

/** At least this degree, or more than it if strict. */
export interface Target {
  readonly degree: Rational;
  readonly strict?: boolean;
}

type Test = (levels: readonly Level[]) => boolean;
type Domains = readonly (readonly Level[])[];

/** A search may look at this many levels for each query that the limit allows, so that a slow one ends soon too. */
const EFFORT_PER_QUERY = { tNorm: 3000, score: 600 };

export function reaches(degree: Rational, target: Target): boolean {
  return degree.compare(target.degree) >= (target.strict ? 1 : 0);
}

export function unionTooLarge({ limits }: Context): CrispifyError {
  const advice = 'raise --min-degree, put thresholds on some atoms, use a coarser chain';
  return limitError(limits, 'maxUnion', undefined, 'the query has too many combinations of degrees', advice);
}

/** Whether it has only degrees and positive numbers, and joins them only in these ways. */
function isMadeOf(score: Score, ...kinds: Score['kind'][]): boolean {
  return partsOf(score).every((part) =>
    part.kind === 'constant' ? part.value.numerator >= 0n : part.kind === 'atom' || kinds.includes(part.kind),
  );
}

const JOINS = {
  sum: (a: number, b: number) => a + b,
  product: (a: number, b: number) => a * b,
  min: Math.min,
  max: Math.max,
};

/** A score of `JOINS` in floating point, by the levels. Nothing is subtracted, so its relative error stays tiny. */
function approximation(
  score: Score,
  positions: readonly number[],
  degrees: readonly number[],
): (levels: readonly Level[]) => number {
  if (score.kind === 'atom') return (levels) => degrees[levels[positions[score.index]]];
  if (score.kind === 'constant') {
    const value = score.value.toNumber();
    return () => value;
  }
  const { kind, operands: parts } = score as Score & { kind: keyof typeof JOINS };
  const [join, operands] = [JOINS[kind], parts.map((part) => approximation(part, positions, degrees))];
  return operands.reduce((first, second) => (levels) => join(first(levels), second(levels)));
}

/** Fractions are slow, so a score is worked out exactly only where floating point comes close to the target. */
function testFor(rule: NormalRule, { logic }: Vocabulary, target: Target): Test {
  const exactly: Test = (levels) => reaches(degreeAt(rule, logic, levels), target);
  const goal = target.degree.toNumber();
  const { score } = rule.original;
  if (!score || !isMadeOf(score, 'sum', 'product', 'min', 'max') || !(goal > 1e-50 && goal < 1e50)) return exactly;
  const approximate = approximation(
    score,
    rule.positions,
    logic.chain.values.map((degree) => degree.toNumber()),
  );
  return (levels) => {
    const ratio = approximate(levels) / goal;
    return Number.isFinite(ratio) && Math.abs(ratio - 1) > 1e-9 ? ratio > 1 : exactly(levels);
  };
}

/**
 * The least tuples, for a test that may ignore a level, as `min` and `max` do. A plain search would try each value of
 * it. So this takes one tuple from a box of levels, and splits what does not lie above that tuple into smaller boxes.
 */
function* leastByBoxes(domains: Domains, test: Test): Generator<Level[]> {
  const canWeaken = (tuple: readonly Level[]): boolean =>
    tuple.some((level, position) => {
      const index = domains[position].indexOf(level);
      return index > 0 && test(tuple.with(position, domains[position][index - 1]));
    });
  const boxes = [domains];
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    const [tuple] = leastTuples(box, test);
    if (!tuple) continue;
    if (!canWeaken(tuple)) yield tuple;
    for (const [position, levels] of box.entries()) {
      const split = levels.indexOf(tuple[position]);
      if (split > 0) boxes.push(box.with(position, levels.slice(0, split)));
      box = box.with(position, levels.slice(split));
    }
  }
}

/**
 * Each least tuple of levels, for `rule.atoms`, that passes the thresholds and reaches the target; with `caps`, only
 * those at or below these levels. A crisp name takes two levels.
 */
export function* leastLevels(
  rule: NormalRule,
  vocabulary: Vocabulary,
  target: Target,
  context: Context,
  caps?: readonly Level[],
): Generator<Level[]> {
  const possible = rule.atoms.map(({ predicate, least }, position) =>
    levelsOf(vocabulary, predicate).filter((level) => level >= least && level <= (caps?.[position] ?? level)),
  );
  if (possible.some((levels) => levels.length === 0)) return;
  const test = testFor(rule, vocabulary, target);
  const strongest = possible.map(lastOf);
  if (!test(strongest)) return;
  // Without the levels that fail even beside the strongest, the search under the minimum t-norm has a single step.
  const domains = possible.map((levels, position) =>
    levels.slice(firstIndex(levels.length, (index) => test(strongest.with(position, levels[index])))),
  );
  let effort = (context.limits.maxUnion + 1000) * EFFORT_PER_QUERY[isUnrounded(rule.original) ? 'score' : 'tNorm'];
  const { score } = rule.original;
  yield* (score && !isMadeOf(score, 'sum', 'product') ? leastByBoxes : leastTuples)(domains, (levels) => {
    effort -= levels.length;
    if (effort < 0) throw unionTooLarge(context);
    return test(levels);
  });
}

/** All of `leastLevels`, within the limit on unions. */
export function allLeastLevels(rule: NormalRule, vocabulary: Vocabulary, target: Target, context: Context): Level[][] {
  const found: Level[][] = [];
  for (const levels of leastLevels(rule, vocabulary, target, context)) {
    if (found.push(levels) > context.limits.maxUnion) throw unionTooLarge(context);
    throwIfStopped(context);
  }
  return found;
}
