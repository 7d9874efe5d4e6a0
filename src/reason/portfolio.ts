/** The one policy for which engine goes next. */
import type { EmbeddedOptions } from '../base/budget.js';
import { memoised } from '../base/collections.js';
import { type Context, untilDeadline, withDeadline } from '../base/context.js';
import { inputError, note, Refusal, warning } from '../base/diagnostics.js';
import type { Gap, Report, Verdict } from '../core/bounds.js';
import { findHermit, findKonclude, howToGetHermit } from '../external/locations.js';
import type { ClassicalChoice, Reasoners } from '../external/reasoners.js';
import type { ReasonerOptions } from './options.js';

/** A question with the bounds that are known on its answer. Each engine narrows them in place, as it goes. */
export interface Task {
  /** Whether the bounds meet, given that the ontology is consistent. */
  isClosed(): boolean;
  /** How much of it is done, as a sentence. */
  settled?(): string;
  embedded(options: EmbeddedOptions, context: Context): Promise<Report>;
  external(reasoners: Reasoners, known: Verdict): Promise<Report>;
}

export interface Outcome extends Report {
  /** Whether the verdict is known and, unless it is `inconsistent`, the bounds meet. */
  readonly exact: boolean;
}

type Step = 'embedded' | ClassicalChoice;

/** The embedded engine stops by itself when the budget ends, and has this long to hand over its bounds. */
const GRACE_MS = 1200;
/** While a classical reasoner works, the user is told so often if more is settled. */
const PATIENCE_MS = 5000;
const OUT_OF_TIME = new Error('the budget ran out');
const BUDGET_GAP: Gap = { cause: 'the time of --budget ran out', remedy: 'raise --budget, or leave it out' };

export class Portfolio {
  private readonly reasoners = new Map<ClassicalChoice, Reasoners>();
  private installed?: ClassicalChoice[];
  private readonly said = new Set<string>();

  /** `classical` is the context of the reasoners, which ends with the budget. */
  private constructor(
    private readonly options: ReasonerOptions,
    private readonly context: Context,
    private readonly classical: Context,
  ) {}

  /** No process outlives the work. */
  static async open<Result>(
    options: ReasonerOptions,
    context: Context,
    work: (portfolio: Portfolio) => Promise<Result>,
  ): Promise<Result> {
    const [classical, release] = untilDeadline(context, options.endTime ?? Infinity, OUT_OF_TIME);
    const portfolio = new Portfolio(options, context, classical);
    try {
      return await work(portfolio);
    } finally {
      await Promise.all(Array.from(portfolio.reasoners.values(), (reasoners) => reasoners.close())).finally(release);
    }
  }

  /**
   * `auto` takes the embedded engine, then the reasoners that are installed for what is left. A reasoner that is named
   * goes alone, unless it refuses the ontology: then the others take over, as under `auto`.
   */
  async solve(task: Task): Promise<Outcome> {
    const { reasoner, endTime = Infinity } = this.options;
    const steps: Step[] = reasoner === 'auto' ? ['embedded', ...(this.installed ??= installed('auto'))] : [reasoner];
    let known: Report = { verdict: 'unknown' };
    for (const step of steps) {
      try {
        const report = await this.take(step, task, known.verdict, step !== steps.at(-1));
        known = { ...report, verdict: report.verdict === 'unknown' ? known.verdict : report.verdict };
      } catch (error) {
        if (error instanceof Refusal) {
          const { cause, remedy } = error.diagnostic;
          known = {
            ...known,
            gap: { ...known.gap, cause: known.gap ? `${known.gap.cause}, and ${cause}` : cause, remedy },
          };
          if (step === reasoner && step !== 'auto') {
            this.noteOnce(`${cause}, so other engines take over`);
            steps.push('embedded', ...(step === 'konclude' ? installed('hermit') : []));
          }
        } else if (error !== OUT_OF_TIME) throw error;
      }
      if (known.verdict === 'inconsistent' || (known.verdict === 'consistent' && task.isClosed())) {
        if (step === 'embedded') this.noteOnce('reasoning with the embedded engine');
        return { ...known, exact: true };
      }
      if (performance.now() >= endTime - 1) return { ...known, gap: BUDGET_GAP, exact: false };
    }
    return { ...known, exact: false };
  }

  /** Says why an outcome is not exact. `what` is what that means for the result. */
  warnOfGap({ gap }: Outcome, what: string): void {
    if (gap?.isRefusal && !this.options.takesBounds) throw inputError(gap.source, gap.cause, gap.remedy!);
    const remedy =
      this.options.reasoner === 'embedded'
        ? 'use --reasoner auto, which hands the rest to HermiT or Konclude'
        : `install a reasoner to close the gap: ${howToGetHermit()}`;
    const cause = gap?.cause ?? 'the embedded engine ran out of its budget of steps';
    this.context.report(warning(gap?.source, `${what}, as ${cause}`, gap?.remedy ?? remedy));
  }

  private async take(step: Step, task: Task, known: Verdict, hasFallback: boolean): Promise<Report> {
    const { endTime = Infinity } = this.options;
    if (step !== 'embedded') {
      const { Reasoners } = await import('../external/reasoners.js');
      const reasoners = memoised(this.reasoners, step, () => new Reasoners(step, this.classical, this.options));
      const timer = step === 'auto' ? setInterval(() => this.reassure(task), PATIENCE_MS) : undefined;
      return task.external(reasoners, known).finally(() => clearInterval(timer));
    }
    return withDeadline(this.context, endTime + GRACE_MS, OUT_OF_TIME, (context) =>
      task.embedded({ endTime, hasFallback }, context),
    );
  }

  private reassure(task: Task): void {
    const advice =
      this.options.endTime === undefined ? '; --budget SECONDS prints the bounds that are known by then' : '';
    this.noteOnce(`${task.settled?.() ?? 'not all is settled'}, and a classical reasoner works on the rest${advice}`);
  }

  private noteOnce(cause: string): void {
    if (this.said.size < this.said.add(cause).size) this.context.report(note(undefined, cause));
  }
}

function installed(choice: 'auto' | 'hermit'): ClassicalChoice[] {
  return findHermit() || (choice === 'auto' && findKonclude()) ? [choice] : [];
}

/** Solves one task, and says why if the outcome is not exact. */
export function solve(
  task: Task,
  options: ReasonerOptions,
  context: Context,
  whatIsOpen: (outcome: Outcome) => string,
): Promise<Outcome> {
  return Portfolio.open(options, context, async (portfolio) => {
    const outcome = await portfolio.solve(task);
    if (!outcome.exact) portfolio.warnOfGap(outcome, whatIsOpen(outcome));
    return outcome;
  });
}
