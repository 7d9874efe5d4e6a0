/** The certain answers to a query, each with its best degree. */
import type { EmbeddedOptions } from '../base/budget.js';
import { type Context, interruptible } from '../base/context.js';
import { note } from '../base/diagnostics.js';
import type { BoundedRow, Gap, Report, Verdict } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import type { Reasoners } from '../external/reasoners.js';
import type { StatedDegree } from '../logic/degree.js';
import { Rational } from '../logic/rational.js';
import { withAnnotationsAsValues } from '../query/annotations.js';
import { noteOtherKinds } from '../query/value-kinds.js';
import { reaches } from '../query/least-levels.js';
import { AnswerTable } from '../query/match/answer-table.js';
import { leastDegree } from '../query/normal-form.js';
import { literalIn, Problem } from '../query/problem.js';
import type { Query } from '../query/query.js';
import { type Candidate, contenders, ranked } from '../query/ranking.js';
import { Scale } from '../query/scale.js';
import { boundAnswers } from './embedded/index.js';
import type { ReasonerOptions } from './options.js';
import { type Outcome, solve, type Task } from './portfolio.js';

export interface AnswerOptions extends ReasonerOptions {
  readonly minDegree?: StatedDegree;
  readonly top?: number;
}

export interface AnswerRow extends BoundedRow {
  /** The plain query that gives the lower bound, with its own tuple if that is another. */
  readonly via?: { readonly graded: GradedOntology; readonly query: Query; readonly tuple?: BoundedRow['tuple'] };
  /** The rows of a group. */
  readonly members?: readonly AnswerRow[];
}

export interface Answers extends Outcome {
  readonly variables: readonly string[];
  /** Ranked. A query without variables has one row, even if its degree is 0. */
  readonly rows: readonly AnswerRow[];
  /** Whether every tuple that is left out has the degree 0, or is too low to be asked for. */
  readonly isComplete: boolean;
}

const CYCLE_GAP: Gap = {
  cause: 'the query has a cycle among its existential variables',
  remedy: 'put a variable of each cycle in the head, if it need match only named individuals',
};

export class AnswerTask implements Task {
  private candidates: readonly Candidate[] = [];
  /** Whether every tuple that is no candidate has the degree 0, or is too low to be asked for. */
  isComplete = false;
  private readonly scale: Scale;

  constructor(
    private readonly problem: Problem,
    private readonly top?: number,
  ) {
    this.scale = new Scale(problem);
  }

  isClosed(): boolean {
    return this.isComplete && this.leaders().every(({ lower, upper }) => lower.equals(upper));
  }

  settled(): string {
    const closed = this.candidates.filter(({ lower, upper }) => lower.equals(upper));
    return `${closed.length} of ${this.candidates.length} known answers are settled`;
  }

  async embedded(options: EmbeddedOptions, context: Context): Promise<Report> {
    const table = interruptible(context, () => new AnswerTable(this.problem, this.top));
    try {
      return await boundAnswers(table, context, options);
    } finally {
      [this.candidates, this.isComplete] = [table.rows, table.isComplete];
    }
  }

  async external(reasoners: Reasoners, known: Verdict): Promise<Report> {
    const [{ Sessions }, { findCandidates }, { Refiner }] = await Promise.all([
      import('../external/answers/sessions.js'),
      import('../external/answers/detached.js'),
      import('../external/answers/refine.js'),
    ]);
    const problem = this.problem.with({ context: reasoners.context });
    const scale = new Scale(problem);
    const sessions = new Sessions(problem, reasoners, known);
    if (!this.isComplete) {
      const earlier = new Map(this.candidates.map((candidate) => [problem.keyOf(candidate.binding), candidate]));
      this.candidates = (await findCandidates(problem, scale, sessions)).map((candidate) => {
        const { lower, upper } = earlier.get(problem.keyOf(candidate.binding)) ?? candidate;
        return {
          ...candidate,
          lower: Rational.max(lower, candidate.lower),
          upper: Rational.min(upper, candidate.upper),
        };
      });
      this.isComplete = true;
    }
    this.candidates = await new Refiner(problem, scale, sessions, this.top).run(this.candidates);
    return { verdict: await sessions.decide(), gap: CYCLE_GAP };
  }

  rows(): BoundedRow[] {
    const { problem } = this;
    const rows = ranked(problem, this.leaders())
      .slice(0, this.top)
      .map(({ binding, lower, upper }) => ({
        tuple: problem.columns.map((column) =>
          problem.valueColumns.includes(column) ? literalIn(binding[column]) : binding[column],
        ),
        lower,
        upper,
      }));
    if (rows.length > 0 || problem.columns.length > 0) return rows;
    return [{ tuple: [], lower: Rational.ZERO, upper: this.isComplete ? Rational.ZERO : this.scale.highest }];
  }

  private leaders(): readonly Candidate[] {
    const { problem } = this;
    return contenders(
      problem,
      this.candidates.filter(({ upper }) => reaches(upper, problem.floor)),
      this.top,
    );
  }
}

export function whatIsOpen(isComplete: boolean): string {
  return isComplete
    ? 'some degrees are only bounds'
    : 'the degrees are only lower bounds, and other tuples may hold too';
}

export function noteStrangers({ constants, graded, context }: Problem): void {
  for (const iri of constants) {
    if (!Object.values(graded.vocabulary.signature).some((names) => names.has(iri)))
      context.report(note(undefined, `the ontology does not mention <${iri}>`));
  }
}

/** If the verdict is `inconsistent`, there are no rows. */
export async function answer(
  ontology: GradedOntology,
  asked: Query,
  options: AnswerOptions,
  context: Context,
): Promise<Answers> {
  const [graded, query] = withAnnotationsAsValues(ontology, asked);
  const { minDegree: stated, top } = options;
  const minDegree =
    stated && query.answerVariables.length > 0 ? leastDegree(query, graded.vocabulary.logic, stated) : undefined;
  const problem = new Problem(graded, query, minDegree, context);
  noteStrangers(problem);
  noteOtherKinds(graded, query, context);
  const task = new AnswerTask(problem, top);
  const outcome = await solve(task, options, context, () => whatIsOpen(task.isComplete));
  const via = { graded, query };
  const rows = outcome.verdict === 'inconsistent' ? [] : task.rows().map((row) => ({ ...row, via }));
  return { ...outcome, variables: query.answerVariables, rows, isComplete: task.isComplete };
}
