/** Continues the least fixpoint to a model: it repairs what the rules leave open, until the verifier finds no fault. */
import type { Budget } from '../../base/budget.js';
import type { Inclusion } from '../../core/inclusions.js';
import type { StatementOf } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { LOW } from '../../logic/sides.js';
import { Evaluation } from '../../verify/evaluation.js';
import { Verifier } from '../../verify/verify.js';
import type { Evaluator } from '../evaluator.js';
import { StoreReading } from '../reading.js';
import type { Store } from '../store.js';
import type { Focus } from './choices.js';
import { Repairer } from './repair.js';

/** Each round checks every open axiom everywhere. */
const MOST_ROUNDS = 30;
/** The steps that a model may take: a base, and so many for each step that the lower bound took. */
const STEPS = { base: 30_000_000, perStep: 100 };

type Assertion = StatementOf<'assertion'>;
type Fault = readonly [axiom: Inclusion | Assertion, elements: readonly number[]];

export class ModelBuilder {
  private readonly assertions: Assertion[];

  /** `size` is the steps that the lower bound took. */
  constructor(
    private readonly graded: GradedOntology,
    private readonly evaluator: Evaluator,
    private readonly size: number,
    private readonly budget: Budget,
    private readonly progress: (message: string) => void,
  ) {
    this.assertions = graded.axioms
      .filter((axiom) => axiom.kind === 'assertion')
      .filter(({ concept }) => !evaluator.program.isEnforced(concept));
  }

  /**
   * A verified model that holds the facts of a store, which is that store if it is one; undefined if none is found.
   * `verified` is as for the verifier.
   */
  async build(start: Store, focus: Focus, verified = 0): Promise<Store | undefined> {
    const { budget, evaluator } = this;
    return budget.within(STEPS.base + STEPS.perStep * this.size, async () => {
      let [store, repairer]: [Store, Repairer?] = [start];
      for (let round = 0; round < MOST_ROUNDS; round++) {
        this.progress(`checking a model of ${store.size} elements`);
        const evaluation = new Evaluation(
          new StoreReading(store, evaluator.program.symbols, evaluator.values, budget),
          this.graded.vocabulary.logic.chain.top,
          budget,
        );
        const faults = await this.faultsIn(evaluation);
        if (faults.length === 0) {
          const isModel = await new Verifier(evaluation, this.graded).isModel(verified);
          store.finish();
          return isModel ? store : undefined;
        }
        if (!repairer) repairer = new Repairer((store = start.fork()), evaluator, focus, budget);
        if (!(await this.repair(faults, repairer, store)) || !(await evaluator.saturate(store, budget)))
          return undefined;
      }
      return undefined;
    });
  }

  /** Each open axiom that fails, with the elements where it does. */
  private async faultsIn(evaluation: Evaluation): Promise<Fault[]> {
    const { budget } = this;
    const faults: Fault[] = [];
    for (const axiom of this.evaluator.program.open) {
      const elements = evaluation.exceeding(axiom.sub, axiom.sup);
      if (elements.length > 0) faults.push([axiom, elements]);
      if (budget.needPause) await budget.pause();
    }
    for (const axiom of this.assertions) {
      const element = evaluation.model.elementOf(axiom.individual);
      if (evaluation.at(axiom.concept, element) < axiom.level) faults.push([axiom, [element]]);
      if (budget.needPause) await budget.pause();
    }
    return faults;
  }

  private async repair(faults: readonly Fault[], repairer: Repairer, store: Store): Promise<boolean> {
    const { budget } = this;
    const { fresh } = repairer.witnesses;
    const total = faults.reduce((sum, [, elements]) => sum + elements.length, 0);
    let done = 0;
    for (const [axiom, elements] of faults) {
      for (const element of elements) {
        const x = store.find(element);
        if (
          !(axiom.kind === 'inclusion'
            ? repairer.include(axiom, x)
            : repairer.force(axiom.concept, x, LOW, axiom.level))
        )
          return false;
        // Mending a new witness at once saves a round for each step down.
        for (let witness; (witness = fresh.pop()) !== undefined;) {
          for (const open of this.evaluator.program.open)
            if (store.isLive(witness) && !repairer.include(open, witness)) return false;
        }
        done++;
        if (!budget.needPause) continue;
        this.progress(`building a model: ${done} of ${total} open cases`);
        await budget.pause();
      }
    }
    return true;
  }
}
