/**
 * Consequence-based saturation, after Kazakov's for Horn SHIQ, with curves for truth values. A context stands for any
 * element that has its core at some level, and holds what follows for that element, as a function of the level.
 */
import type { Budget } from '../../base/budget.js';
import { lastOf, memoised } from '../../base/collections.js';
import type { Concept } from '../../core/language.js';
import { IDENTITY } from '../../logic/operator.js';
import { LOW } from '../../logic/sides.js';
import type { Predicate, Program } from '../program.js';
import { type Curve, Curves } from './curves.js';
import { type Edge, Edges } from './edges.js';
import { type Crossing, type Join, RuleIndex } from './rule-index.js';

export type Bounds = ReadonlyMap<Predicate, Curve>;

export interface Core {
  /** Bounds that the element must meet. */
  readonly demanded: Bounds;
  /** Bounds that it has through its predecessor. */
  readonly given?: Bounds;
  /** The functional links that lead back to its predecessor. */
  readonly inward?: Edge['functional'];
}

/** Work that reads contexts, and is done again when one of them changes. */
export interface Task {
  /** The tasks of the lowest rank go first. */
  readonly rank: 0 | 1;
  run(): void;
}

export class Context {
  /** By the id of a predicate, where that is above its floor. */
  readonly values = new Map<number, Curve>();
  /** The predicates among them that a rule takes across an edge. */
  readonly bodies: Predicate[] = [];
  /** The existentials that need a successor, as no neighbour had shown them yet. */
  readonly demands = new Map<Predicate, Curve>();
  readonly readers = new Set<Task>();
  readonly pending: Predicate[] = [];
  isActive = false;

  /** `clash` is above 0 at the levels for which there is no such element. */
  constructor(
    readonly core: Core,
    public clash: Curve,
  ) {}
}

/** The inferences that look beyond the rules. */
export interface Extension {
  onDemand?(context: Context, predicate: Predicate): void;
  onValue?(context: Context, predicate: Predicate): void;
}

const STEPS_OF_A_CONTEXT = 200;
const STEPS_OF_A_FACT = 10;

export const isExistential = ({ concept: { kind }, side }: Predicate): boolean =>
  side === LOW && (kind === 'some' || kind === 'atLeast');

export class Saturation {
  readonly curves: Curves;
  readonly index: RuleIndex;
  readonly edges: Edges;
  readonly extensions: Extension[] = [];
  /** The lower bounds on positive concepts that hold at every element. */
  readonly everywhere: readonly Predicate[];
  private readonly contexts = new Map<string, Context>();
  private readonly ofConcepts = new Map<Concept, Context>();
  private readonly active: Context[] = [];
  private readonly tasks = [new Set<Task>(), new Set<Task>()];

  /** `floors` are the values that hold everywhere, by predicate. */
  constructor(
    readonly program: Program,
    floors: readonly number[],
    readonly budget: Budget,
  ) {
    const { symbols, occurrences } = program;
    this.curves = new Curves(symbols.concepts.top.levels[0], budget);
    this.index = new RuleIndex(program, floors, this.curves);
    this.edges = new Edges(this.index, this.curves);
    this.everywhere = symbols.predicates.filter(
      ({ id, concept, side, values }) => side === LOW && floors[id] > values[0] && occurrences.positive.has(concept),
    );
  }

  /** The context of the elements that are in a concept to at least the level. Its levels must be the chain's. */
  contextOf(concept: Concept): Context {
    return memoised(this.ofConcepts, concept, () => {
      const predicate = concept.kind === 'constant' ? undefined : this.program.symbols.find(concept, LOW);
      return this.contextFor({ demanded: new Map(predicate && [[predicate, this.curves.identity]]) });
    });
  }

  contextFor(core: Core): Context {
    const { demanded, given, inward = [] } = core;
    const key = `${keyOfBounds(demanded)}|${given ? keyOfBounds(given) : ''}|${inward.map(([link, { id }]) => `${link} ${id}`)}`;
    let context = this.contexts.get(key);
    if (context) return context;
    this.budget.spend(STEPS_OF_A_CONTEXT);
    this.contexts.set(key, (context = new Context(core, this.curves.zero)));
    for (const [predicate, curve] of given ?? []) this.raise(context, predicate, this.rounded(predicate, curve), true);
    for (const [predicate, curve] of demanded) this.raise(context, predicate, this.rounded(predicate, curve));
    for (const predicate of this.everywhere) {
      if (isExistential(predicate)) this.demand(context, predicate, this.index.floors[predicate.id]);
      for (const extension of this.extensions) extension.onValue?.(context, predicate);
    }
    this.drain(context);
    return context;
  }

  valueOf(context: Context, { id, values }: Predicate): Curve {
    return context.values.get(id) ?? this.index.floors[id] ?? this.curves.constant(values[0]);
  }

  /** The lower bound on a concept, which need not be in the program. */
  lowerBound(context: Context, concept: Concept): Curve {
    const predicate = this.program.symbols.find(concept, LOW);
    return predicate ? this.valueOf(context, predicate) : this.curves.constant(concept.levels[0]);
  }

  rounded({ values }: Pick<Predicate, 'values'>, curve: Curve): Curve {
    return this.curves.lifted(IDENTITY, values)(curve, curve);
  }

  /** The curve must be rounded to the predicate's values. `isShown` says that a neighbour gives it. */
  raise(context: Context, predicate: Predicate, wanted: Curve, isShown = false): void {
    const { curves } = this;
    const { id, values } = predicate;
    if (wanted === curves.zero) return;
    if (wanted.at[curves.top] > lastOf(values)) {
      const most = curves.constant(lastOf(values));
      this.fail(context, curves.exceeds(wanted, most));
      wanted = curves.min(wanted, most);
    }
    const held = context.values.get(id);
    if (held === wanted) return;
    const known = held ?? this.index.floors[id];
    const curve = curves.max(known, wanted);
    if (curve === known) return;
    this.budget.spend(STEPS_OF_A_FACT);
    context.values.set(id, curve);
    context.pending.push(predicate);
    if (!held && this.index.uses[id]?.crossings.length) context.bodies.push(predicate);
    if (!isShown && isExistential(predicate)) this.demand(context, predicate, wanted);
    this.touch(context);
  }

  /** Rules out the levels at which a curve is above 0. */
  fail(context: Context, curve: Curve): void {
    const { curves } = this;
    if (curve === curves.zero) return;
    const clash = curves.max(context.clash, curves.exceeds(curve, curves.zero));
    if (clash === context.clash) return;
    context.clash = clash;
    this.touch(context);
  }

  /** Visits the rules that cross an edge from the context at its far end. */
  forEachCrossing(edge: Edge, far: Context, visit: (crossing: Crossing, link: Curve, body: Curve) => void): void {
    this.budget.spend(far.bodies.length);
    for (const crossing of edge.unconditional) {
      if (!far.values.has(crossing.body.id))
        visit(crossing, edge.links.get(crossing.link)!, this.index.floors[crossing.body.id]);
    }
    for (const body of far.bodies) {
      for (const crossing of this.edges.crossingsFrom(edge, body))
        visit(crossing, edge.links.get(crossing.link)!, far.values.get(body.id)!);
    }
  }

  schedule(task: Task): void {
    this.tasks[task.rank].add(task);
  }

  /** Tells the readers of a context that it has changed. */
  touch(context: Context): void {
    if (context.isActive) return;
    context.isActive = true;
    this.active.push(context);
  }

  /** Works for about so many steps, and says whether it reached the fixpoint. What it holds is true in any case. */
  work(steps: number): boolean {
    const { budget, active } = this;
    for (const end = budget.spent + steps; budget.spent < end;) {
      const context = active.pop();
      if (context) {
        this.drain(context);
        context.isActive = false;
        for (const task of context.readers) this.schedule(task);
        continue;
      }
      const tasks = this.tasks.find(({ size }) => size > 0);
      if (!tasks) return true;
      const [task] = tasks;
      tasks.delete(task);
      budget.spend(STEPS_OF_A_FACT);
      task.run();
    }
    return false;
  }

  private demand(context: Context, predicate: Predicate, curve: Curve): void {
    if (!this.program.occurrences.positive.has(predicate.concept)) return;
    context.demands.set(predicate, this.curves.max(curve, context.demands.get(predicate) ?? curve));
    for (const extension of this.extensions) extension.onDemand?.(context, predicate);
  }

  /** Applies the rules that stay within one element. */
  private drain(context: Context): void {
    const { values, pending } = context;
    for (let predicate; (predicate = pending.pop());) {
      const [uses, curve] = [this.index.uses[predicate.id], values.get(predicate.id)!];
      for (const extension of this.extensions) extension.onValue?.(context, predicate);
      if (!uses) continue;
      const join = ({ head, apply, isFirst }: Join, other: Curve): void =>
        this.raise(context, head, isFirst ? apply(curve, other) : apply(other, curve));
      for (const { head, apply } of uses.unary) this.raise(context, head, apply(curve, this.curves.zero));
      for (const rule of uses.loose) join(rule, this.valueOf(context, rule.other));
      // A general class is a conjunct of hundreds of concepts, and then the context is the shorter list.
      if (uses.strict.length > 2 * values.size) {
        values.forEach((other, id) => uses.byOther.get(id)?.forEach((rule) => join(rule, other)));
      } else {
        for (const rule of uses.strict) {
          const other = values.get(rule.other.id);
          if (other) join(rule, other);
        }
      }
      this.budget.spend(uses.unary.length + uses.loose.length + Math.min(uses.strict.length, values.size));
    }
  }
}

function keyOfBounds(bounds: Bounds): string {
  return Array.from(bounds, ([predicate, curve]) => `${predicate.id} ${curve.id}`)
    .sort()
    .join();
}
