/** What an engine is asked, and what it gives back. */
import { lastOf } from '../base/collections.js';
import type { Source } from '../base/diagnostics.js';
import type { Literal } from '../datatypes/syntax.js';
import { Continuum, exceeds, type Level, levelFrom } from '../logic/chain.js';
import type { Rational } from '../logic/rational.js';
import type { Side } from '../logic/sides.js';
import type { Individual } from '../owl/syntax.js';
import type { Concept } from './language.js';

export type Verdict = 'consistent' | 'inconsistent' | 'unknown';

/** The true value lies between these, and is known where they meet. */
export interface Bounds<Value> {
  readonly lower: Value;
  readonly upper: Value;
}

/** The lowest level of a concept in any model: at an individual, or without one at any element. */
export interface Goal {
  readonly concept: Concept;
  readonly individual?: Individual;
}

/** A goal with what is known so far. Both bounds are levels that its concept can take. */
export interface OpenGoal extends Goal {
  lower: Level;
  upper: Level;
}

export function openGoal(goal: Goal): OpenGoal {
  const { levels } = goal.concept;
  return { ...goal, lower: levels[0], upper: lastOf(levels) };
}

/** Takes in two more bounds, each moved to a level that the concept can take. */
export function narrowGoal(goal: OpenGoal, lower: Level, upper: Level): void {
  const { levels } = goal.concept;
  if (lower > goal.lower) goal.lower = levelFrom(levels, lower) ?? goal.upper;
  if (upper < goal.upper)
    goal.upper = levels instanceof Continuum ? upper : (levels.findLast((level) => level <= upper) ?? goal.lower);
  if (goal.lower < goal.upper && !exceeds(goal.upper, goal.lower)) goal.upper = goal.lower;
}

/** At any element of any model, a concept at this level or more gives the other concepts these levels or more. */
export interface Lemma {
  readonly concept: Concept;
  readonly level: Level;
  readonly entailed: ReadonlyMap<Concept, Level>;
}

/** At any element of any model, each lower bound on the body puts the listed bound on the head. */
export interface Implication {
  readonly body: Concept;
  readonly head: Concept;
  readonly side: Side;
  readonly results: readonly Level[];
}

/** Why an engine left something open. */
export interface Gap {
  /** Completes "some degrees are only bounds, as …". */
  readonly cause: string;
  readonly source?: Source;
  readonly remedy?: string;
  /** Whether the input is at fault, so that the cause is an error of its own. */
  readonly isRefusal?: boolean;
}

/** What every run of an engine tells, whatever it was asked. */
export interface Report {
  readonly verdict: Verdict;
  readonly gap?: Gap;
  /** For an inconsistent ontology: an individual at which the clash showed. */
  readonly clashAt?: Individual;
}

/** A tuple holds the IRIs of named individuals, and the literals of value variables. */
export interface BoundedRow extends Bounds<Rational> {
  readonly tuple: readonly (Individual | Literal)[];
}
