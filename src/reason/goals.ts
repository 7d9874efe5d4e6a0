/** The entailed levels of goals, as a task for the portfolio. Without goals, it only decides consistency. */
import type { EmbeddedOptions } from '../base/budget.js';
import type { Context } from '../base/context.js';
import { type Goal, type OpenGoal, openGoal, type Report, type Verdict } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import type { Reasoners } from '../external/reasoners.js';
import { boundGoals } from './embedded/index.js';
import type { Task } from './portfolio.js';

export class GoalsTask implements Task {
  readonly goals: readonly OpenGoal[];

  constructor(
    private readonly graded: GradedOntology,
    goals: readonly Goal[] = [],
  ) {
    this.goals = goals.map(openGoal);
  }

  isClosed(): boolean {
    return this.goals.every(({ lower, upper }) => lower >= upper);
  }

  settled(): string {
    const closed = this.goals.filter(({ lower, upper }) => lower >= upper);
    if (closed.length === this.goals.length) return 'all but consistency is settled';
    return `${closed.length} of ${this.goals.length} degrees are settled`;
  }

  embedded(options: EmbeddedOptions, context: Context): Promise<Report> {
    return boundGoals(this.graded, this.goals, context, options);
  }

  async external(reasoners: Reasoners, known: Verdict): Promise<Report> {
    const { closeGoals } = await import('../external/levels.js');
    return {
      verdict: await closeGoals(
        this.graded,
        this.goals.filter(({ lower, upper }) => lower < upper),
        known,
        reasoners,
      ),
    };
  }
}
