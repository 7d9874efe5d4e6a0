import type { Context } from '../model/context.js';
import type { GradedOntology } from '../model/graded.js';
import type { ReasonerOptions, Verdict } from './engines.js';
import { settleGoals } from './goals.js';

/** Only the embedded engine can leave the verdict unknown. */
export async function check(graded: GradedOntology, options: ReasonerOptions, context: Context): Promise<Verdict> {
  return (await settleGoals(graded, [], options, context)).verdict;
}
