/** The least fixpoint of one part of an ontology, with the models that have been found on top of it. */
import type { Budget } from '../base/budget.js';
import { type Context, interruptible } from '../base/context.js';
import type { GradedOntology } from '../core/ontology.js';
import { ValueNumbers } from '../core/value-numbers.js';
import type { Individual } from '../owl/syntax.js';
import { addedStatements } from './additions.js';
import { type Premise, premisesIn, type Prover, rulesOfLemma } from './case-lemmas.js';
import { deriveProgram } from './derive.js';
import { Evaluator } from './evaluator.js';
import { Individuals } from './individuals.js';
import { Loader } from './load.js';
import { Store } from './store.js';

/** Each model has its own copy of the columns that it changed. */
const MOST_MODELS = 3;

export class Derivation {
  /** Verified, and the newest first. */
  readonly models: Store[] = [];
  /** The steps that the lower bound took. */
  size = 0;
  /** Whether the lower bound has reached its fixpoint or a clash. If not, what it holds is still true. */
  isFinished = false;
  /** Whether the lower bound has all its individuals. */
  canBeRead = false;

  /** On the real chain: the codes of the predicates and relations of a recursion that has no end. */
  endless?: number[];

  /** A model from before some facts were added, with those facts. Little in it needs repair. */
  draft?: { readonly store: Store; readonly verified: number };

  private constructor(
    readonly graded: GradedOntology,
    readonly evaluator: Evaluator,
    public lower: Store,
    /** The premises whose cases have been split. They go with the evaluator, which has their lemmas. */
    private readonly tried = new Set<string>(),
  ) {}

  /** `individuals` are those of a question, which the ontology may lack. */
  static async of(
    graded: GradedOntology,
    individuals: readonly Individual[],
    budget: Budget,
    context: Context,
  ): Promise<Derivation> {
    const evaluator = interruptible(context, () => new Evaluator(deriveProgram(graded), new ValueNumbers()));
    const store = new Store(new Individuals(graded.facts.table.individuals), evaluator.floors, graded.concepts.isReal);
    const derivation = new Derivation(graded, evaluator, store);
    derivation.isFinished = await derivation.run(store, budget, context, async (loader) => {
      if (!evaluator.findFloors(budget)) return store.fail(-1);
      loader.addStart(graded, individuals);
      derivation.canBeRead = true;
      await loader.addAxioms(graded.axioms, graded);
      await loader.addValues(graded.facts.values);
      await loader.addFacts(graded.facts, 0);
    });
    return derivation;
  }

  /** Goes on from this fixpoint, which stays as it is. Undefined if `graded` is not this ontology with more facts. */
  async extendedTo(graded: GradedOntology, budget: Budget, context: Context): Promise<Derivation | undefined> {
    const added = this.hasClash || this.endless ? undefined : addedStatements(this.graded, graded);
    if (!added) return undefined;
    const {
      evaluator,
      lower,
      models: [model],
    } = this;
    // The new individuals must have the same numbers in both stores, and no witness's.
    const individuals = lower.individuals.extendedFrom(model?.size ?? 0);
    const load = async (loader: Loader): Promise<void> => {
      loader.addIndividuals(graded);
      await loader.addAxioms(added, graded);
      await loader.addFacts(graded.facts, this.graded.facts.levels.length);
    };
    const next = new Derivation(graded, evaluator, lower.fork(individuals), new Set(this.tried));
    next.size = this.size;
    next.isFinished = next.canBeRead = await next.run(next.lower, budget, context, load);
    if (model && model !== lower && next.isFinished && !next.hasClash) {
      const draft = model.fork(individuals);
      if ((await next.run(draft, budget, context, load)) && draft.clash === undefined)
        next.draft = { store: draft, verified: this.graded.facts.levels.length };
    }
    return next;
  }

  /** Raises the lower bound by lemmas that need cases, those for some individuals first. Says whether any was new. */
  async splitCases(first: readonly Individual[], prove: Prover, budget: Budget, context: Context): Promise<boolean> {
    const {
      evaluator,
      evaluator: { program },
      tried,
    } = this;
    const keyOf = ({ concept, level }: Premise): string => `${concept.id} ${level}`;
    const premises = premisesIn(this.lower, program, first, (premise) => tried.has(keyOf(premise)));
    if (premises.length === 0) return false;
    context.progress(`splitting the cases of ${premises.length} types`);
    const lemmas = await prove(this.graded, premises);
    const store = this.lower.fork();
    evaluator.learn(
      lemmas.flatMap((lemma) => rulesOfLemma(lemma, program.symbols)),
      store,
    );
    if (!(await this.run(store, budget, context, async () => {}))) return false;
    for (const lemma of lemmas) tried.add(keyOf(lemma));
    this.lower = store;
    return true;
  }

  get hasClash(): boolean {
    return this.lower.clash !== undefined;
  }

  keep(model: Store): Store {
    this.models.unshift(model);
    this.models.length = Math.min(this.models.length, MOST_MODELS);
    return model;
  }

  /** Loads facts into a store and applies the rules. Says whether it got to the end. */
  private async run(
    store: Store,
    budget: Budget,
    { progress }: Context,
    load: (loader: Loader) => Promise<void>,
  ): Promise<boolean> {
    const { evaluator } = this;
    const start = budget.spent;
    const isFinished = await budget.within(Infinity, async () => {
      await load(new Loader(evaluator, store, budget));
      await evaluator.saturate(store, budget, () =>
        progress(`deriving facts: ${store.queue.done} done, ${store.queue.length} waiting`),
      );
      return true;
    });
    this.size += budget.spent - start;
    this.endless ??= evaluator.endlessFloors ?? store.rises?.endless();
    store.finish();
    return isFinished ?? false;
  }
}
