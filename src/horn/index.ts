/**
 * The Horn engine: a lower bound by rules, and upper bounds by verified models. docs/embedded.md says why they hold.
 */
import { Budget } from '../base/budget.js';
import type { Context } from '../base/context.js';
import type { Gap, Report, Verdict } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import type { Individual } from '../owl/syntax.js';
import { Evaluation } from '../verify/evaluation.js';
import type { Prover } from './case-lemmas.js';
import type { Derivation } from './derivation.js';
import { Memory } from './memory.js';
import { ModelBuilder } from './model/build.js';
import type { Question } from './question.js';
import { StoreReading } from './reading.js';
import { faultOfFixpoint } from './real/least-model.js';
import type { Store } from './store.js';

/** The steps that matching may take: a base, and so many for each step that the lower bound took. */
const MATCHING = { base: 200_000_000, perStep: 100 };
/** The rows that are certain are worth a moment more, once the time is up. */
const LAST_MATCHING_MS = 600;
/** Further models are built for one question only while each closes something, and only so many. */
const MOST_FOCUSED_MODELS = 6;
const MOST_LEMMA_ROUNDS = 3;

class Run {
  private lowerBound: StoreReading;
  private verdict: Verdict = 'unknown';
  private hasSeenLowerBound = false;

  constructor(
    private readonly derivation: Derivation,
    private readonly question: Question,
    private readonly prove: Prover,
    private readonly budget: Budget,
    private readonly context: Context,
  ) {
    this.lowerBound = this.readingOf(derivation.lower);
  }

  async report(): Promise<Report> {
    const { derivation, question, budget } = this;
    const { lower } = derivation;
    if (derivation.hasClash) return { verdict: 'inconsistent', clashAt: lower.individuals.nameOf(lower.clash!) };
    const { endTime } = budget;
    if (budget.isOutOfTime) budget.endTime = performance.now() + LAST_MATCHING_MS;
    if (derivation.canBeRead)
      this.hasSeenLowerBound = await this.match(() => question.seeLowerBound(this.lowerBound, budget));
    budget.endTime = endTime;
    if (!derivation.isFinished || budget.isOutOfTime) return { verdict: this.verdict };
    const gap = derivation.graded.concepts.isReal ? await this.showLeastModel() : void (await this.showModels());
    return { verdict: this.verdict, gap };
  }

  private async showLeastModel(): Promise<Gap | undefined> {
    const { derivation, budget } = this;
    const { graded, evaluator, lower, endless, models } = derivation;
    const fault = models.includes(lower) ? undefined : await faultOfFixpoint(graded, evaluator, lower, endless, budget);
    if (!fault) await this.settles(models[0] ?? derivation.keep(lower));
    return fault;
  }

  /**
   * First those that are there, then one that keeps the question's names low, then some for the rows that stay open.
   */
  private async showModels(): Promise<void> {
    const { derivation, question, budget, context } = this;
    for (const model of derivation.models) if (await this.settles(model)) return;
    const builder = new ModelBuilder(
      derivation.graded,
      derivation.evaluator,
      derivation.size,
      budget,
      context.progress,
    );
    const { names, seesWitnesses } = question;
    const repaired =
      derivation.draft &&
      (await builder.build(derivation.draft.store, { names, seesWitnesses }, derivation.draft.verified));
    derivation.draft = undefined;
    if (repaired && (await this.settles(derivation.keep(repaired)))) return;
    let individuals: Individual[] | undefined;
    for (let round = 0, before = Infinity; round <= MOST_FOCUSED_MODELS; round++) {
      const model = await builder.build(derivation.lower, { names, individuals, seesWitnesses });
      if (!model || (await this.settles(derivation.keep(model)))) return;
      if (round === 0 && (await this.splitCases())) return;
      const open = question.open();
      if (open.length >= before || model === derivation.lower) return;
      [before, individuals] = [open.length, open.flat()];
    }
  }

  /** Says whether that leaves nothing open. A lemma may raise a premise of another, so it goes on for some rounds. */
  private async splitCases(): Promise<boolean> {
    const { derivation, question, budget } = this;
    for (let round = 0; round < MOST_LEMMA_ROUNDS; round++) {
      const individuals = question.open().flat();
      if (!(await derivation.splitCases(individuals, this.prove, budget, this.context))) break;
      this.lowerBound = this.readingOf(derivation.lower);
      this.hasSeenLowerBound = await this.match(() => question.seeLowerBound(this.lowerBound, budget));
      if (question.open().length === 0) return true;
    }
    return false;
  }

  /** Shows a model, and says whether that leaves nothing open. */
  private async settles(store: Store): Promise<boolean> {
    const { derivation, budget } = this;
    const reading = store === derivation.lower && this.hasSeenLowerBound ? this.lowerBound : this.readingOf(store);
    this.verdict = 'consistent';
    await this.match(() =>
      this.question.seeModel(
        new Evaluation(reading, derivation.graded.vocabulary.logic.chain.top, budget),
        this.lowerBound,
      ),
    );
    return this.question.open().length === 0;
  }

  /** Says whether it got to the end. */
  private async match(work: () => Promise<void>): Promise<boolean> {
    this.context.progress('matching the question');
    return (
      (await this.budget.within(MATCHING.base + MATCHING.perStep * this.derivation.size, () =>
        work().then(() => true),
      )) ?? false
    );
  }

  private readingOf(store: Store): StoreReading {
    const { program, values } = this.derivation.evaluator;
    return new StoreReading(store, program.symbols, values, this.budget, this.question.values);
  }
}

/** Narrows the bounds of a question. What it derives is kept for later questions on the same ontology. */
export function askHorn(
  graded: GradedOntology,
  question: Question,
  prove: Prover,
  context: Context,
  endTime?: number,
): Promise<Report> {
  const memory = Memory.for(graded, question);
  const budget = new Budget(context, endTime);
  const run = async (): Promise<Report> =>
    new Run(await memory.derivationFor(question, budget, context), question, prove, budget, context).report();
  return memory.inTurn(context.signal, async () => {
    const report = await run();
    if (report.verdict !== 'unknown' || !memory.isWide || budget.isOutOfTime) return report;
    memory.mustStayNarrow = true;
    return run();
  });
}
