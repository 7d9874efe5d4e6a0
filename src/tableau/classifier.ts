/** Narrows the bounds on inclusions between classes, by work that follows the classes rather than their pairs. */
import type { IRI } from '../base/iri.js';
import { OWL_NOTHING, OWL_THING } from '../base/namespaces.js';
import type { Bounds } from '../core/bounds.js';
import type { Rows, SubsumerLevels } from '../core/subsumers.js';
import { NO_OBJECT } from '../fuzzy/facts.js';
import type { Level } from '../logic/chain.js';
import { HIGH, loosest, LOW } from '../logic/sides.js';
import { isOpen } from '../query/ranking.js';
import type { Evaluation } from '../verify/evaluation.js';
import type { Engine, Target } from './engine.js';
import { Stage } from './search/agenda.js';
import { addNodeExpansions } from './search/expansions.js';
import { boldly } from './search/search.js';
import { applyPairRule } from './search/splits.js';
import type { IndexedConcept } from './theory/predicates.js';

/** The targets that share an allowance of steps, and where they can a model. More classes make its check dearer. */
const BATCH = { least: 64, most: 1024, classesForOne: 12 };
/** All that a classification may take: about half a minute. */
const MOST_STEPS = 400_000_000;

export class Classifier {
  private readonly seen = new WeakSet<Evaluation>();

  /** The rows are in no class but these. The engine's theory must know them, owl:Thing and owl:Nothing. */
  constructor(
    private readonly engine: Engine,
    private readonly rows: Rows,
    private readonly classes: readonly IRI[],
    private readonly progress: () => void,
  ) {}

  /** What is easy goes first, so that a few hard pairs do not take the steps of all others. */
  async run(): Promise<void> {
    const { engine } = this;
    const { tableau } = engine;
    await engine.findFirstModel(async (model) => this.see(model));
    await tableau.budget.within(MOST_STEPS, async () => {
      await boldly(tableau, () => this.narrow(this.floors(), 1));
      for (let rounds = 1; rounds <= engine.rounds; rounds++) {
        await this.narrow(this.floors(), rounds);
        await this.narrow(this.pairsLeft(), rounds);
      }
    });
  }

  private indexedName(iri: IRI): IndexedConcept {
    const { symbols, graded } = this.engine.tableau.theory;
    return symbols.index(graded.concepts.name(iri));
  }

  /** Every element of a verified model bounds the rows of all the classes that it is in. */
  private see(evaluation: Evaluation): void {
    if (this.seen.has(evaluation)) return;
    const { model, elements, top } = evaluation;
    const memberships = new Map(Array.from(elements, (element) => [element, new Map<IRI, Level>()]));
    for (const iri of this.classes)
      model.table({ kind: 'class', iri }).forEach((element, _, level) => memberships.get(element)?.set(iri, level));
    for (const held of memberships.values()) {
      this.rows.get(OWL_THING)?.upper.see(top, held);
      for (const [sub, level] of held) this.rows.get(sub)?.upper.see(level, held);
    }
    this.seen.add(evaluation);
  }

  /** An element that is in a class shows at once nearly all that the class is not included in. */
  private *floors(): Generator<Target> {
    for (const [sub, row] of this.rows) yield this.pair(sub, row, OWL_NOTHING);
  }

  /** One pair of each row at a time, as its model may settle the others. A row whose floor is open comes last. */
  private *pairsLeft(): Generator<Target> {
    let queues = Array.from(this.rows, ([sub, row]) => ({ sub, row, sups: [...row.upper.above.keys()] }));
    while ((queues = queues.filter(({ sups }) => sups.length > 0)).length > 0) {
      for (const { sub, row, sups } of queues) {
        sups.length = sups.findLastIndex((sup) => sup !== sub && row.lower.at(sup) < row.upper.at(sup)) + 1;
        if (sups.length > 0) yield this.pair(sub, row, sups.pop()!);
      }
    }
  }

  /** Narrowing the target narrows the row. It is asked of a new node, which may turn out to be any element. */
  private pair(sub: IRI, { lower, upper }: Bounds<SubsumerLevels>, sup: IRI): Target {
    const { tableau } = this.engine;
    const [{ chain }, { inclusion }] = [tableau.theory.logic, tableau.theory.graded];
    const indexedConcepts = [this.indexedName(sub), this.indexedName(sup)];
    /** The least level above this one that the inclusion can take. */
    const next = (level: Level): Level =>
      indexedConcepts[0].levels.reduce((least, given) => {
        const held = loosest(indexedConcepts[1].levels, LOW, (tried) => inclusion.apply(given, tried) > level);
        return Number.isFinite(held) ? Math.min(least, inclusion.apply(given, held)) : least;
      }, chain.top);
    return {
      get lower() {
        return chain.values[lower.at(sup)];
      },
      set lower(degree) {
        lower.raise(sup, chain.floor(degree));
      },
      get upper() {
        return chain.values[upper.at(sup)];
      },
      // Seeing a model lowers it.
      set upper(_) {},
      assumeAtMost(limit, isStrict, rest) {
        const [level, node] = [chain.floor(limit) - Number(isStrict), tableau.addNode()];
        const [first, second] = indexedConcepts.map((predicate) => ({ predicate, subject: node, object: NO_OBJECT }));
        addNodeExpansions(tableau, node);
        tableau.agenda.push(Stage.merge, () =>
          applyPairRule(tableau, inclusion, [first, second], { side: HIGH, level, own: undefined, rest }),
        );
        return () => chain.values[next(level)];
      },
      degreeIn: (model) => {
        this.see(model);
        return chain.values[upper.at(sup)];
      },
    };
  }

  private async narrow(targets: Iterable<Target>, rounds: number): Promise<void> {
    const size = Math.max(BATCH.least, Math.min(BATCH.most, this.classes.length / BATCH.classesForOne));
    let batch: Target[] = [];
    for (const target of targets) {
      if (!this.engine.tableau.budget.areLeft) return;
      if (!isOpen(target) || batch.push(target) < size) continue;
      await this.engine.narrow(batch, rounds);
      this.progress();
      batch = [];
    }
    await this.engine.narrow(batch, rounds);
  }
}
