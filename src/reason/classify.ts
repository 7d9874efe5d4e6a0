/** The graded class hierarchy. */
import type { EmbeddedOptions } from '../base/budget.js';
import { type Context, interruptible } from '../base/context.js';
import type { IRI } from '../base/iri.js';
import { OWL_NOTHING, OWL_THING } from '../base/namespaces.js';
import type { Report, Verdict } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import { openRows, openSups, type Rows } from '../core/subsumers.js';
import type { Reasoners } from '../external/reasoners.js';
import { exceeds } from '../logic/chain.js';
import type { Logic } from '../logic/logic.js';
import { boundClasses } from './embedded/index.js';
import type { Hierarchy, Subsumption } from './hierarchy.js';
import type { ReasonerOptions } from './options.js';
import { type Outcome, solve, type Task } from './portfolio.js';

/** Each unsettled pair is listed, and past this they would take gigabytes to say nothing. */
const MOST_OPEN_PAIRS = 250_000;

class ClassificationTask implements Task {
  /** For owl:Thing and each class. */
  readonly rows: Rows;

  constructor(
    private readonly graded: GradedOntology,
    private readonly classes: readonly IRI[],
  ) {
    this.rows = openRows([OWL_THING, ...classes], graded);
  }

  /** Whether every pair that may hold is listed. */
  get isComplete(): boolean {
    const unsettled = [...this.rows.values()].filter(({ lower, upper }) => lower.floor < upper.floor);
    return unsettled.length * this.classes.length <= MOST_OPEN_PAIRS;
  }

  isClosed(): boolean {
    return [...this.rows].every(([sub, row]) => openSups(sub, row).length === 0);
  }

  settled(): string {
    const closed = this.classes.filter((sub) => openSups(sub, this.rows.get(sub)!).length === 0);
    return `${closed.length} of ${this.classes.length} classes are settled`;
  }

  async embedded(options: EmbeddedOptions, context: Context): Promise<Report> {
    if (!this.graded.concepts.isReal) return boundClasses(this.graded, this.rows, context, options);
    return (await import('./real.js')).classifyReal(this.graded, this.rows, options, context);
  }

  async external(reasoners: Reasoners, known: Verdict): Promise<Report> {
    const { closeOpenRows, closeRows } = await import('../external/subsumptions.js');
    if (known !== 'consistent') return { verdict: await closeRows(this.graded, this.rows, this.classes, reasoners) };
    await closeOpenRows(this.graded, this.rows, reasoners);
    return { verdict: known };
  }
}

function subsumptionsOf(
  { rows, isComplete }: ClassificationTask,
  classes: readonly IRI[],
  { and, chain }: Logic,
): Subsumption[] {
  const [everything, all] = [rows.get(OWL_THING)!.lower, [...classes, OWL_NOTHING].sort()];
  const subsumptions: Subsumption[] = [];
  for (const [sub, { lower, upper }] of rows) {
    const listed = isComplete ? upper : lower;
    const sups = lower.floor === chain.top ? [OWL_NOTHING] : listed.floor > 0 ? all : [...listed.above.keys()].sort();
    /** Those that follow by A ⊑ B ≥ i, B ⊑ C ≥ j ⟹ A ⊑ C ≥ i ⊗ j, where each class is strictly below the next. */
    const implied = new Set<IRI>();
    for (const [between, first] of lower.above) {
      const next = rows.get(between)!.lower;
      if (!exceeds(first, next.at(sub))) continue;
      next.above.forEach((second, sup) => {
        if (implied.has(sup) || exceeds(lower.at(sup), and.apply(first, second))) return;
        if (exceeds(second, rows.get(sup)!.lower.at(between))) implied.add(sup);
      });
    }
    for (const sup of sups) {
      if (sup === sub) continue;
      const level = lower.at(sup);
      /** By A ⊑ ⊥, or by ⊤ ⊑ C. */
      const trivial = Math.max(sup === OWL_NOTHING ? 0 : lower.floor, sub === OWL_THING ? 0 : everything.at(sup));
      const direct = exceeds(level, trivial) && !implied.has(sup);
      subsumptions.push({
        sub,
        sup,
        lower: chain.valueAt(level),
        upper: chain.valueAt(Math.max(level, upper.at(sup))),
        direct,
      });
    }
  }
  return subsumptions;
}

/** If the verdict is `inconsistent`, the hierarchy means nothing. */
export async function classify(
  graded: GradedOntology,
  options: ReasonerOptions,
  context: Context,
): Promise<Outcome & Hierarchy> {
  const classes = [...graded.vocabulary.signature.Class].sort();
  const task = new ClassificationTask(graded, classes);
  const outcome = await solve(task, options, context, () =>
    task.isComplete
      ? 'some degrees are only bounds'
      : 'the degrees are only bounds, and pairs that are not listed may hold too',
  );
  const subsumptions =
    outcome.verdict === 'inconsistent'
      ? []
      : interruptible(context, () => subsumptionsOf(task, classes, graded.vocabulary.logic));
  return { ...outcome, classes, subsumptions };
}
