/** Questions on the real chain as one task: first the goals at individuals, and then those that need a search. */
import type { EmbeddedOptions } from '../base/budget.js';
import type { Context } from '../base/context.js';
import type { Bounds, Goal, Report } from '../core/bounds.js';
import type { Concept } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import type { Question } from '../fuzzy/ontology.js';
import type { Level } from '../logic/chain.js';
import { GoalsTask } from './goals.js';

export function needsSearch(question: Question<Concept>): boolean {
  if (question.kind !== 'membership') return question.kind === 'subsumption';
  return question.extreme !== 'entailed' || question.individual === undefined;
}

export class RealGoalsTask extends GoalsTask {
  readonly found: Map<Question<Concept>, Bounds<Level>>;

  constructor(
    private readonly ontology: GradedOntology,
    goals: readonly Goal[],
    questions: readonly Question<Concept>[],
  ) {
    super(ontology, goals);
    const upper = ontology.vocabulary.logic.chain.top;
    this.found = new Map(questions.filter(needsSearch).map((question) => [question, { lower: 0, upper }]));
  }

  override isClosed(): boolean {
    return super.isClosed() && [...this.found.values()].every(({ lower, upper }) => lower === upper);
  }

  override async embedded(options: EmbeddedOptions, context: Context): Promise<Report> {
    const report = await super.embedded(options, context);
    for (const question of report.verdict === 'consistent' ? this.found.keys() : []) {
      if (question.kind !== 'membership' && question.kind !== 'subsumption') continue;
      const { boundRealQuestion } = await import('./real.js');
      const { gap, ...bounds } = await boundRealQuestion(this.ontology, question, options, context);
      this.found.set(question, bounds);
      if (gap) return { ...report, gap };
    }
    return report;
  }
}
