/** The embedded engine: bounds on degrees, with no reasoner installed. */
import type { Rational } from '../../logic/rational.js';
import type { Context } from '../../model/context.js';
import type { GradedOntology } from '../../model/graded.js';
import type { Query } from '../../model/query.js';
import type { AnswerBounds, Goal, GoalBounds } from '../engines.js';

export async function boundGoals(graded: GradedOntology, goals: readonly Goal[], context: Context): Promise<GoalBounds> {
  context.signal?.throwIfAborted();
  return { verdict: 'unknown', bounds: goals.map(() => ({ lower: 0, upper: graded.vocabulary.logic.chain.top })) };
}

export async function boundAnswers(
  _graded: GradedOntology,
  _query: Query,
  _options: { minDegree?: Rational; top?: number },
  context: Context,
): Promise<AnswerBounds> {
  context.signal?.throwIfAborted();
  return { verdict: 'unknown', rows: [], complete: false };
}
