import { Budget, type EmbeddedOptions } from '../base/budget.js';
import type { Context } from '../base/context.js';
import type { Gap, Implication, Report, Verdict } from '../core/bounds.js';
import type { GradedAxiom } from '../core/language.js';
import type { Logic } from '../logic/logic.js';
import { MINIMUM } from '../logic/operator.js';
import type { Rational } from '../logic/rational.js';
import type { Individual } from '../owl/syntax.js';
import type { Interpretation } from '../query/match/interpretation.js';
import { isOpen } from '../query/ranking.js';
import { Evaluation } from '../verify/evaluation.js';
import { Verifier } from '../verify/verify.js';
import { deriveLowerBound } from './lower-bound.js';
import { type Expansion, Stage } from './search/agenda.js';
import { type Dependencies, FACT, isCertain } from './search/dependencies.js';
import { addNodeExpansions } from './search/expansions.js';
import { Reading } from './search/reading.js';
import { applyHornRules } from './search/rules.js';
import { boldly, type Outcome, search, tentatively } from './search/search.js';
import { Tableau } from './search/tableau.js';
import type { Theory } from './theory/theory.js';

export interface EngineOptions extends EmbeddedOptions {
  /** `consistent` if a model is known already. */
  readonly verdict?: Verdict;
  readonly lemmas?: readonly Implication[];
}

/** A degree that is known to lie between two bounds. */
export interface Target {
  lower: Rational;
  upper: Rational;
  /**
   * Assumes that the degree is at most the limit, or below it if strict. Should that be refuted, the function that is
   * returned gives the least degree that is left.
   */
  assumeAtMost(limit: Rational, isStrict: boolean, dependencies: Dependencies): () => Rational;
  degreeIn(model: Evaluation): Rational;
}

/** The steps that each kind of work may take: a base, and so many for each cell of the lower bound. */
const STEPS = {
  model: { base: 3_000_000, perCell: 200 },
  /** A model for one degree has that degree's steps, and these for the individuals. */
  sweep: { base: 200_000, perCell: 200 },
  verification: { base: 40_000_000, perCell: 500 },
  matching: { base: 40_000_000, perCell: 500 },
  narrowing: { base: 20_000_000, perCell: 400 },
};
/**
 * Refutations and models take turns. Each round looks deeper, lets a small model have more witnesses, and gives one
 * degree more steps: the least, and what few degrees may share.
 */
const ROUNDS = [
  { depth: 2, witnesses: 4, least: 100_000, shared: 2_000_000 },
  { depth: 5, witnesses: 7, least: 1_000_000, shared: 10_000_000 },
  { depth: 40, witnesses: 12, least: 5_000_000, shared: 40_000_000 },
];
/** A search that gave up with few witnesses lacks only steps, and gets so many more. */
const [FEW_WITNESSES, STEPS_OF_A_PUZZLE] = [100, 100_000_000];
const LEAST_BATCH = 1024;
const STEPS_OF_A_TARGET = 20_000;

/** A classical reasoner gets a case for each way to share a level out, which are many on a long chain. */
const suitsClassicalReasoners = ({ and, chain }: Logic): boolean => and === MINIMUM || chain.size <= 6;

/** Holds the lower bound of an ontology, and continues it to models. */
export class Engine {
  verdict: Verdict = 'unknown';
  /** Whether the lower bound is finished and has no clash, so that more can be assumed on top of it. */
  canSearch = false;
  /** How many rounds it goes before it gives up. */
  rounds = ROUNDS.length;
  readonly tableau: Tableau;
  private readonly deferred: Expansion[] = [];
  private needsBoldness = false;
  private size = 0;
  /** How many nodes the last search for a model had added when it ended. */
  private witnessesAtEnd = 0;
  /** The target that the search for a model came to last. */
  private latest?: Target;
  private gap?: Gap;
  private clashAt?: Individual;

  private constructor(theory: Theory, budget: Budget) {
    this.tableau = new Tableau(theory, budget);
  }

  /** The theory must know every concept, name and individual that will be asked about. */
  static async start(
    theory: Theory,
    { verdict = 'unknown', endTime, hasFallback, lemmas = [] }: EngineOptions,
    context: Context,
  ): Promise<Engine> {
    theory.learn(lemmas);
    const engine = new Engine(theory, new Budget(context, endTime));
    engine.verdict = verdict;
    if (hasFallback && suitsClassicalReasoners(theory.logic)) engine.rounds = 1;
    const outcome = await deriveLowerBound(engine.tableau, engine.deferred);
    if (outcome === 'refuted') engine.refute();
    engine.canSearch = outcome === 'met';
    engine.size = engine.tableau.graph.cells.size + engine.tableau.graph.cells.nodeCount;
    return engine;
  }

  /** The facts that are entailed without any choice; undefined if the engine gave up before it had its individuals. */
  get lowerBound(): Interpretation | undefined {
    const { tableau } = this;
    return tableau.graph.cells.nodeCount < tableau.theory.symbols.individualCount ? undefined : new Reading(tableau);
  }

  get report(): Report {
    return { verdict: this.verdict, gap: this.gap, clashAt: this.clashAt };
  }

  private refute(): void {
    const {
      graph,
      theory: { symbols },
    } = this.tableau;
    const node = graph.clash?.node ?? -1;
    [this.verdict, this.canSearch] = ['inconsistent', false];
    if (node >= 0 && node < symbols.individualCount) this.clashAt = symbols.individualAt(node);
  }

  allowance(work: keyof typeof STEPS): number {
    return STEPS[work].base + STEPS[work].perCell * this.size;
  }

  /** Settles the verdict if it can, and shows the model that proves it. A low model is best, but any will do. */
  async findFirstModel(show: (model: Evaluation) => Promise<void>): Promise<void> {
    if (await this.findModel([], show)) return;
    const isCombinatorial = this.witnessesAtEnd < FEW_WITNESSES;
    this.needsBoldness = true;
    if (await this.findModel([], show)) return;
    this.needsBoldness = false;
    if (isCombinatorial && this.rounds > 1 && (await this.findModel([], show, STEPS_OF_A_PUZZLE))) return;
    for (const { witnesses } of ROUNDS.slice(0, this.rounds))
      if (await this.inRoomFor(witnesses, () => this.findModel([], show))) return;
  }

  /** Does some work whose models have only so many more nodes, so that it cannot make witnesses for ever. */
  private async inRoomFor<Result>(witnesses: number, work: () => Promise<Result>): Promise<Result> {
    const { tableau } = this;
    const { nodeCount } = tableau.graph.cells;
    tableau.room = { first: Math.max(0, nodeCount - witnesses), nodes: nodeCount + witnesses };
    return work().finally(() => (tableau.room = undefined));
  }

  /** Looks for a model that keeps the targets at their lower bounds where it can, and shows it once it is verified. */
  private async findModel(
    targets: readonly Target[],
    show: (model: Evaluation) => Promise<void>,
    steps = 0,
  ): Promise<boolean> {
    const {
      tableau,
      tableau: { agenda, budget, theory },
    } = this;
    if (!this.canSearch) return false;
    const { nodeCount } = tableau.graph.cells;
    return (
      (await tentatively(tableau, Infinity, async () => {
        agenda.push(Stage.next, this.sweepFrom(0));
        for (const expansion of this.deferred) agenda.push(Stage.next, expansion);
        for (const target of targets.toReversed()) agenda.push(Stage.next, this.softAssumption(target));
        if (theory.rules.length > 0) agenda.push(Stage.rules, () => applyHornRules(tableau));
        const find = (): Promise<Outcome | undefined> =>
          budget.within(steps + this.allowance(steps > 0 && targets.length === 1 ? 'sweep' : 'model'), () =>
            search(tableau),
          );
        const outcome = await (this.needsBoldness ? boldly(tableau, find) : find());
        this.witnessesAtEnd = tableau.graph.cells.nodeCount - nodeCount;
        if (outcome === 'refuted') this.refute();
        if (outcome !== 'met') return false;
        const model = new Evaluation(new Reading(tableau), theory.logic.chain.top, budget);
        const verifier = new Verifier(model, theory.graded);
        if (!(await budget.within(this.allowance('verification'), () => verifier.isModel()))) {
          if (verifier.axiom && budget.areLeft) this.gap = gapAt(verifier.axiom) ?? this.gap;
          return false;
        }
        this.gap = undefined;
        this.verdict = 'consistent';
        await budget.within(this.allowance('matching'), () => show(model));
        return true;
      })) ?? false
    );
  }

  /** Raises lower bounds by refutation, and lowers upper bounds by more models, in the first so many rounds. */
  async narrow(targets: readonly Target[], rounds = this.rounds): Promise<void> {
    const { budget } = this.tableau;
    // Without a model a reasoner must do the work anyway, so less is spent.
    const allowance =
      this.verdict === 'consistent'
        ? this.allowance('narrowing') + STEPS_OF_A_TARGET * Math.min(targets.length, LEAST_BATCH)
        : this.allowance('model');
    const irrefutable = new Set<Target>();
    for (const { depth, witnesses, least, shared } of this.canSearch ? ROUNDS.slice(0, rounds) : []) {
      const open = targets.filter(isOpen);
      const steps = Math.max(least, shared / open.length);
      const hard = new Set<Target>();
      await budget.within(allowance + shared, async () => {
        for (const target of open) {
          if (!budget.areLeft || !isOpen(target) || irrefutable.has(target)) continue;
          const horizon = { depth, isReached: false };
          if (!(await this.refuteNearby(target, horizon, steps))) hard.add(target);
          else if (!horizon.isReached) irrefutable.add(target);
        }
      });
      if (this.verdict !== 'consistent') continue;
      const left = (): Target[] => targets.filter(isOpen);
      const searches = [
        () =>
          this.findMoreModels(
            left().filter((target) => !hard.has(target)),
            steps,
          ),
        () => boldly(this.tableau, () => this.findMoreModels(left(), steps)),
        () => this.inRoomFor(witnesses, () => this.findMoreModels(left(), steps, 1)),
      ];
      for (const find of searches) await budget.within(allowance + shared, find);
    }
  }

  /** Gives the expansions of one node after another. */
  private sweepFrom(node: number): Expansion {
    const { tableau } = this;
    return () => {
      if (node + 1 < tableau.theory.symbols.individualCount) tableau.agenda.push(Stage.next, this.sweepFrom(node + 1));
      if (tableau.graph.isLive(node)) addNodeExpansions(tableau, node);
      return undefined;
    };
  }

  /** Soft assumption: degree ≤ lower. A clash that depends on no choice raises `lower`. */
  private softAssumption(target: Target): Expansion {
    return () => {
      this.latest = target;
      let left = (): Rational => target.lower;
      const giveUp = (dependencies: Dependencies): void => {
        if (!isCertain(dependencies)) return;
        target.lower = left();
        this.tableau.agenda.push(Stage.next, this.softAssumption(target));
      };
      const hold = (dependencies: Dependencies): void =>
        void (left = target.assumeAtMost(target.lower, false, dependencies));
      return isOpen(target) ? { dependencies: FACT, cases: [hold, giveUp], isFinal: true } : undefined;
    };
  }

  /**
   * Searches only where the target's own expansions lead, so the rest of the data costs nothing. False if it gave up.
   */
  private async refuteNearby(target: Target, horizon: Tableau['horizon'], allowance: number): Promise<boolean> {
    const { tableau } = this;
    const attempt = (limit: Rational, isStrict: boolean): Promise<boolean | undefined> =>
      tentatively(tableau, allowance, async () => {
        const left = target.assumeAtMost(limit, isStrict, FACT);
        if ((await search(tableau)) !== 'refuted') return false;
        target.lower = left();
        return true;
      });
    tableau.horizon = horizon;
    try {
      let isRefuted = await attempt(target.lower, false);
      if (isRefuted && isOpen(target) && this.verdict === 'consistent') await attempt(target.upper, true);
      while (isRefuted && isOpen(target)) isRefuted = await attempt(target.lower, false);
      return isRefuted !== undefined;
    } finally {
      tableau.horizon = undefined;
    }
  }

  /** The first target of a batch comes before every choice, so each model settles it. Most settle many more. */
  private async findMoreModels(
    targets: readonly Target[],
    steps: number,
    most = Math.max(LEAST_BATCH, this.tableau.theory.symbols.individualCount),
  ): Promise<void> {
    const { budget } = this.tableau;
    for (let [open, size] = [targets, most]; open.length > 0 && budget.areLeft;) {
      const batch = open.slice(0, size);
      const isFound = await this.findModel(
        batch,
        (model) => lowerUpperBounds(open, model),
        steps + STEPS_OF_A_TARGET * Math.min(batch.length, LEAST_BATCH),
      );
      const stuck = batch.indexOf(this.latest!);
      if (isFound || batch.length === 1) [open, size] = [open.slice(1).filter(isOpen), Math.min(most, 2 * size)];
      else size = Math.max(1, Math.min(stuck, batch.length >> 1));
    }
  }
}

function gapAt({ origin }: GradedAxiom): Gap | undefined {
  return (
    origin && {
      source: origin.source,
      cause: `the embedded engine could not verify this ${origin.kind} in any model that it built`,
    }
  );
}

export async function lowerUpperBounds(targets: readonly Target[], model: Evaluation): Promise<void> {
  for (const target of targets) {
    const degree = target.degreeIn(model);
    if (degree.compare(target.upper) < 0) target.upper = degree;
    if (model.budget.needPause) await model.budget.pause();
  }
}
