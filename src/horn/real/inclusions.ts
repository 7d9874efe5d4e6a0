/**
 * The degrees of inclusions on the real chain. Let g(a) be what the least model gives the superclass at a new element
 * that is in the subclass to a. Then the degree is the infimum of a ⇒ g(a), and the search for it splits [0, 1] until
 * each part is settled: because g rises, or because every fact is linear in a there.
 */
import type { Budget } from '../../base/budget.js';
import { lastOf, memoised } from '../../base/collections.js';
import { type Context, interruptible } from '../../base/context.js';
import { DEFINED } from '../../base/namespaces.js';
import type { Bounds, Gap } from '../../core/bounds.js';
import type { Concept, GradedAxiom } from '../../core/language.js';
import { bearingOnInclusions } from '../../core/neighbourhood.js';
import type { GradedOntology } from '../../core/ontology.js';
import { conceptsOf, namesInConcepts, subconceptsOf } from '../../core/walk.js';
import { Continuum, exceeds, type Level } from '../../logic/chain.js';
import { IDENTITY, type Operator } from '../../logic/operator.js';
import { REAL_TOP as TOP, tidied } from '../../logic/real-chain.js';
import { isDemandOf, isKleeneDienes } from '../../logic/real-logic.js';
import { LOW } from '../../logic/sides.js';
import { Derivation } from '../derivation.js';
import type { Predicate } from '../program.js';
import type { Store } from '../store.js';
import { faultOfFixpoint } from './least-model.js';
import { realPart } from './simplify.js';

/** The least model in which the new element is in the subclass to `level`. */
interface Sample {
  readonly level: Level;
  readonly store: Store;
  readonly element: number;
  readonly endless?: number[];
  /** The existentials that got a witness, in their order. */
  readonly witnesses: string;
  fault?: Promise<Gap | undefined>;
}

/** The least that a ⇒ g(a) has been, and the samples that come as low. */
interface Minimum {
  level: Level;
  samples: Sample[];
}

/** Where the search starts. Under product logic a ⇒ g(a) may fall all the way to 0, so there it starts lower. */
const LOWEST = { product: 1e-3, other: 2 };
/** A part is settled once its ends differ by so little: a thousandth of the tolerance, or a share of a small level. */
const isNarrow = (low: Level, high: Level): boolean => high - low <= Math.min(1e-3, high * 1e-10);

/** A cyclic definition would take ever more. */
const MOST_WITNESSES = 32;

export class RealInclusions {
  private floored?: Predicate[];
  private isHierarchy?: boolean;
  private witnessed?: Set<Concept>;

  private constructor(
    private readonly derivation: Derivation,
    private readonly budget: Budget,
  ) {}

  /** For the inclusions from `subs` to the `read` names. The ontology must be consistent. */
  static async of(
    whole: GradedOntology,
    definitions: readonly GradedAxiom[],
    subs: readonly Concept[],
    read: readonly Concept[],
    budget: Budget,
    context: Context,
  ): Promise<RealInclusions> {
    const names = new Set(namesInConcepts([...subs, ...read]));
    const part = interruptible(context, () => bearingOnInclusions(realPart(whole, definitions, names, subs)));
    return new RealInclusions(await Derivation.of(part, [], budget, context), budget);
  }

  /** Names for a subclass and a superclass that need not be names, with the axioms that tie them. */
  static named({ concepts }: GradedOntology, sub: Concept, sup: Concept): [Concept, Concept, GradedAxiom[]] {
    const [below, above] = [sub, sup].map((concept, position) =>
      concept.kind === 'name' ? concept : concepts.name(`${DEFINED}${position === 0 ? 'sub' : 'super'}${concept.id}`),
    );
    const axioms: GradedAxiom[] = [];
    if (below !== sub) axioms.push({ kind: 'inclusion', sub: below, sup: sub });
    if (above !== sup) axioms.push({ kind: 'inclusion', sub: sup, sup: above });
    return [below, above, axioms];
  }

  /**
   * Bounds on the inclusions of a name in the `targets`, by an implication. `levels` are those that the subclass can
   * take. A target that is not listed has the bounds of owl:Nothing. Where bounds differ, a gap says why.
   */
  async above(
    sub: Concept,
    levels: readonly Level[],
    isTarget: (concept: Concept) => boolean,
    implication: Operator,
  ): Promise<{ bounds: Map<Concept, Bounds<Level>>; gaps: Map<Concept, Gap> }> {
    const { graded, evaluator } = this.derivation;
    const { symbols } = evaluator.program;
    const start = symbols.predicate(sub, LOW);
    const highest = await this.sample(start, lastOf(levels));
    const minima = new Map<Predicate, Minimum>();
    const isProduct = implication.key === 'product⇒';
    const imply = (a: Level, b: Level): Level =>
      isProduct && a > 0 ? Math.min(TOP, (b * TOP) / a) : implication.apply(a, b);
    const samples: Sample[] = [];
    const see = (sample: Sample, target: Predicate, minimum: Minimum): void => {
      const level = imply(sample.level, valueIn(sample, target));
      if (minimum.level - level > 1) minimum.samples = [];
      minimum.level = Math.min(minimum.level, level);
      if (level - minimum.level <= 1) minimum.samples.push(sample);
    };
    const track = (target: Predicate): unknown =>
      memoised(minima, target, () => {
        const minimum = { level: TOP, samples: [] };
        for (const earlier of samples) see(earlier, target, minimum);
        return minimum;
      });
    const take = (sample: Sample): Sample => {
      if (sample.store.clash !== undefined) return sample;
      // An element that has become an individual has that one's facts, changed or not.
      const raised = sample.store.isLive(sample.element)
        ? sample.store.changed().predicates.map((id) => symbols.predicates[id])
        : symbols.predicates;
      for (const predicate of raised) if (predicate.side === LOW && isTarget(predicate.concept)) track(predicate);
      samples.push(sample);
      for (const [target, minimum] of minima) see(sample, target, minimum);
      return sample;
    };
    track(symbols.predicate(graded.concepts.bottom, LOW));
    for (const predicate of this.everywhere()) if (isTarget(predicate.concept)) track(predicate);
    take(highest);

    if (!(levels instanceof Continuum)) {
      if (levels.length > 1 && levels[0] > 0) take(await this.sample(start, levels[0]));
    } else if (!this.isPlain(highest, implication)) {
      const lowest = take(await this.sample(start, isProduct ? LOWEST.product : LOWEST.other));
      for (const parts = [[lowest, highest]]; parts.length > 0;) {
        const [low, high] = parts.pop()!;
        if (low.store.clash !== undefined || isNarrow(low.level, high.level)) continue;
        // a ⇒ g(a) is at least high ⇒ g(low) here.
        const open = [...minima].filter(
          ([target, { level }]) => level - imply(high.level, valueIn(low, target)) > 0.01,
        );
        if (open.length === 0 && high.store.clash === undefined) continue;
        const isScaled = isProduct && high.level > 2 * low.level;
        const halfway = isScaled ? Math.sqrt(low.level * high.level) : (low.level + high.level) / 2;
        const middle = take(await this.sample(start, halfway));
        const isMonotone = open.every(([target]) => hasOneForm(implication, low, high, target));
        if (!isMonotone || !this.isLinear(low, middle, high, isScaled)) parts.push([low, middle], [middle, high]);
      }
    }

    const bounds = new Map<Concept, Bounds<Level>>();
    const gaps = new Map<Concept, Gap>();
    for (const [{ concept }, { level, samples: lowest }] of minima) {
      // What the rules give is a lower bound. It is the degree if a model has it.
      let fault: Gap | undefined;
      for (const sample of exceeds(TOP, level) ? lowest : []) if (!(fault = await this.faultOf(sample))) break;
      bounds.set(concept, { lower: tidied(level), upper: fault ? TOP : tidied(level) });
      if (fault) gaps.set(concept, fault);
    }
    return { bounds, gaps };
  }

  private everywhere(): Predicate[] {
    const { lower, evaluator } = this.derivation;
    return (this.floored ??= evaluator.program.symbols.predicates.filter(
      (predicate) => predicate.side === LOW && lower.floorOf(predicate) > 0,
    ));
  }

  private async sample(start: Predicate, level: Level): Promise<Sample> {
    const { evaluator, lower, endless } = this.derivation;
    const store = lower.fork();
    const element = evaluator.addElement(store);
    store.raise(start, element, level);
    const witnesses = await this.saturate(store, element);
    this.budget.spend(100);
    if (this.budget.needPause) await this.budget.pause();
    const sample = { level, store, element, witnesses, endless: endless ?? store.rises?.endless() };
    store.finish();
    return sample;
  }

  /**
   * (∃r.C)(x) ≥ a ⟹ r(x, y) ≥ a, C(y) ≥ a, for a new y. It is done for the existentials of definitions and of the
   * question, which the assumption raises though no axiom does.
   */
  private async saturate(store: Store, element: number): Promise<string> {
    const { evaluator, graded } = this.derivation;
    const { symbols } = evaluator.program;
    this.witnessed ??= subconceptsOf(
      graded.axioms.filter(({ origin }) => !origin || origin.kind === 'EquivalentClasses').flatMap(conceptsOf),
    );
    const [elements, witnesses] = [[element], new Map<string, number>()];
    while (await evaluator.saturate(store, this.budget)) {
      for (const id of store.changed().predicates) {
        const { concept, side } = symbols.predicates[id];
        if (concept.kind !== 'some' || side !== LOW || !this.witnessed.has(concept)) continue;
        const [link, filler] = [symbols.link(concept.role), symbols.find(concept.filler, LOW)];
        for (const x of filler && concept.operator === graded.vocabulary.logic.and ? elements.slice() : []) {
          const [from, key] = [store.find(x), `${id} ${x}`];
          const needed = store.valueOf(symbols.predicates[id], from);
          let shown = 0;
          store.forEachEdge(
            link,
            from,
            (y, edge) => (shown = Math.max(shown, Math.min(edge, store.valueOf(filler!, y)))),
          );
          if (needed <= shown || (!witnesses.has(key) && witnesses.size === MOST_WITNESSES)) continue;
          const y = memoised(witnesses, key, () => elements[elements.push(evaluator.addElement(store)) - 1]);
          store.raiseEdge(symbols.entry(concept.role), from, store.find(y), needed);
          store.raise(filler!, store.find(y), needed);
        }
      }
      if (store.queue.length === 0) break;
    }
    return [...witnesses.keys()].join();
  }

  private faultOf(sample: Sample): Promise<Gap | undefined> {
    const { graded, evaluator } = this.derivation;
    if (!sample.endless && this.hasOnlyNames()) return Promise.resolve(undefined);
    return (sample.fault ??= faultOfFixpoint(graded, evaluator, sample.store, sample.endless, this.budget));
  }

  /** The rules alone satisfy inclusions between names, so a large hierarchy need not be verified for each class. */
  private hasOnlyNames(): boolean {
    const isName = (concept: Concept): boolean =>
      concept.kind === 'name' ||
      (concept.kind === 'pointwise' &&
        concept.operands.length === 1 &&
        concept.operator.rising[0] &&
        isName(concept.operands[0]));
    return (this.isHierarchy ??= this.derivation.graded.axioms.every(
      (axiom) => (axiom.kind === 'inclusion' || axiom.kind === 'equivalence') && conceptsOf(axiom).every(isName),
    ));
  }

  /** Whether only fuzzy names and their graded inclusions have fired. Then g(a) = a ⊗ g(1), which is worst at 1. */
  private isPlain({ store }: Sample, implication: Operator): boolean {
    const { predicates, relations } = store.changed();
    const { symbols } = this.derivation.evaluator.program;
    if (
      store.clash !== undefined ||
      relations.length > 0 ||
      isKleeneDienes(implication) ||
      !implication.leastConclusion
    )
      return false;
    return predicates.every((id) => {
      const { concept, side } = symbols.predicates[id];
      const isStep =
        concept.kind === 'pointwise' && (concept.operator === IDENTITY || isDemandOf(implication, concept.operator));
      return side === LOW && concept.levels instanceof Continuum && (concept.kind === 'name' || isStep);
    });
  }

  /**
   * Whether every fact is linear in a, or if `isScaled` a power of it. Each operator is convex or concave, or has a
   * step, so it is linear throughout if it is so in the middle.
   */
  private isLinear(low: Sample, middle: Sample, high: Sample, isScaled: boolean): boolean {
    if (high.store.clash !== undefined || high.store.mergeCount !== low.store.mergeCount) return false;
    if (low.witnesses !== middle.witnesses || middle.witnesses !== high.witnesses) return false;
    const { predicates, relations } = this.derivation.evaluator.program.symbols;
    const fits = (read: (store: Store) => Level): boolean => {
      const [a, b, c] = [low, middle, high].map(({ store }) => read(store));
      const expected = isScaled ? Math.sqrt(a * c) : (a + c) / 2;
      return Math.abs(b - expected) <= (isScaled ? b * 1e-11 : 1e-3);
    };
    const changed = high.store.changed();
    const columnFits = (predicate: Predicate): boolean => {
      let all = true;
      if (predicate.side === LOW)
        high.store.column(predicate).forEach((element) => (all &&= fits((store) => store.valueOf(predicate, element))));
      return all;
    };
    return (
      changed.predicates.every((id) => columnFits(predicates[id])) &&
      changed.relations.every((id) => {
        const { subject, object } = high.store.edges(relations[id]);
        return subject.values.every((x, row) => fits((store) => store.edges(relations[id]).levelOf(x, object.at(row))));
      })
    );
  }
}

function valueIn({ store, element }: Sample, predicate: Predicate): Level {
  return store.valueOf(predicate, store.find(element));
}

/** Whether the implication takes the same case at both ends. Then, for a linear g, it is least at one of them. */
function hasOneForm(implication: Operator, low: Sample, high: Sample, target: Predicate): boolean {
  const caseAt = (sample: Sample): boolean =>
    isKleeneDienes(implication)
      ? exceeds(TOP - sample.level, valueIn(sample, target))
      : implication.key !== 'godel⇒' || exceeds(sample.level, valueIn(sample, target));
  return caseAt(low) === caseAt(high);
}
