/** Lemmas of the form P ≥ a ⟹ Q ≥ f(a). Each is worked out once, and then holds in every context that has P. */
import { lastOf, memoised } from '../../base/collections.js';
import { countOf } from '../../core/walk.js';
import { LOW } from '../../logic/sides.js';
import type { Predicate } from '../program.js';
import { type Context, type Extension, isExistential, type Saturation, type Task } from './contexts.js';
import { type Curve, onsetOf } from './curves.js';
import type { Edge } from './edges.js';
import { Monotonicity } from './monotonicity.js';
import type { Crossing } from './rule-index.js';
import type { Existential, Shares, Sharing } from './shares.js';

interface Source extends Task {
  /** For each head, what each level of the source gives it. */
  readonly results: Map<Predicate, Curve>;
  /** The heads that the source's own witness does not show. */
  readonly demanded: Set<Predicate>;
  readonly holders: Set<Context>;
}

type Found = (head: Predicate, curve: Curve, isWitnessed?: boolean) => void;

export class Lemmas implements Extension {
  private readonly sources = new Map<Predicate, Source>();
  private readonly monotonicity: Monotonicity;
  private readonly ranges = new Map<Edge, Context>();
  private readonly sharedOut = new Map<string, Curve>();

  /** With `hasSuccessors`, an existential that leaves no choice needs no lemma. */
  constructor(
    private readonly saturation: Saturation,
    private readonly shares: Shares,
    private readonly hasSuccessors: boolean,
  ) {
    this.monotonicity = new Monotonicity(saturation);
  }

  /** The lemmas of a positive concept. They fill as the saturation goes on. */
  of(predicate: Predicate): ReadonlyMap<Predicate, Curve> | undefined {
    const hasAny = isExistential(predicate) || this.monotonicity.appliesTo(predicate);
    return hasAny ? this.sourceOf(predicate).results : undefined;
  }

  onDemand(context: Context, predicate: Predicate): void {
    const isForced = this.hasSuccessors && this.shares.of(predicate).isChoice === this.saturation.curves.zero;
    if (!isForced) this.applyTo(context, predicate);
  }

  onValue(context: Context, predicate: Predicate): void {
    if (this.monotonicity.appliesTo(predicate)) this.applyTo(context, predicate);
  }

  private applyTo(context: Context, predicate: Predicate): void {
    const source = this.sourceOf(predicate);
    source.holders.add(context);
    this.saturation.budget.spend(source.results.size);
    for (const head of source.results.keys()) this.conclude(context, predicate, source, head);
  }

  private conclude(context: Context, body: Predicate, { results, demanded }: Source, head: Predicate): void {
    const { saturation } = this;
    const held = context.demands.get(body) ?? saturation.valueOf(context, body);
    saturation.raise(context, head, saturation.curves.after(results.get(head)!, held), !demanded.has(head));
  }

  private sourceOf(predicate: Predicate): Source {
    return memoised(this.sources, predicate, () => {
      const run = (): void => this.update(predicate, source);
      const source: Source = { rank: 0, run, results: new Map(), demanded: new Set(), holders: new Set() };
      this.saturation.schedule(source);
      return source;
    });
  }

  private update(body: Predicate, source: Source): void {
    const { saturation } = this;
    const { curves, index } = saturation;
    const found: Found = (head, wanted, isWitnessed) => {
      const known = source.results.get(head) ?? index.floors[head.id];
      const curve = curves.max(known, saturation.rounded(head, wanted));
      if (curve === known || head === body) return;
      source.results.set(head, curve);
      if (!isWitnessed) source.demanded.add(head);
      saturation.budget.spend(source.holders.size);
      for (const context of source.holders) this.conclude(context, body, source, head);
    };
    if (isExistential(body)) this.throughWitness(body, source, found);
    if (isExistential(body) && countOf(body.concept) === 1) return;
    for (const head of this.monotonicity.widerThan(body.concept, source)) found(head, curves.identity);
  }

  /** (∃s.C)(x) ≥ a, s ≤ r, C ≤ D ⟹ (∃r.D)(x) ≥ a, and its like for each rule across r and for graded inclusions. */
  private throughWitness(body: Predicate, task: Task, found: Found): void {
    const { saturation, shares } = this;
    const { curves, edges, index, program } = saturation;
    const edge = edges.along(shares.linkOf(body));
    if (![...edge.links.keys()].some((link) => index.crossed.has(link))) return;
    const [filler, range] = [saturation.contextOf((body.concept as Existential).filler), this.rangeOf(edge)];
    for (const context of [filler, range]) context.readers.add(task);
    const limits = [Math.min(onsetOf(range.clash), onsetOf(edge.clash)), onsetOf(filler.clash)] as const;
    const sharing = shares.of(body);
    const cross = ({ head, body: far, operator, link, isWitnessed }: Crossing): void => {
      const [along, byFiller, byRange] = [
        edge.links.get(link)!,
        saturation.valueOf(filler, far),
        saturation.valueOf(range, far),
      ];
      const key = `${operator.key} ${along.id} ${byFiller.id} ${byRange.id}`;
      const gives = (level: number, held: number): number =>
        along.at[level] && operator.apply(along.at[level], Math.max(byFiller.at[held], byRange.at[level]));
      found(head, this.inEveryCase(sharing, limits, key, gives, lastOf(head.values) + 1), isWitnessed);
    };
    for (const context of [filler, range]) saturation.forEachCrossing(edge, context, cross);
    const bottom = program.symbols.predicate(program.symbols.concepts.bottom, LOW);
    if (Math.min(...limits) <= curves.top)
      found(
        bottom,
        this.inEveryCase(sharing, limits, '', () => 0, 1),
      );
  }

  /** The least result, however the level is shared out below the limits of the edge and the filler. */
  private inEveryCase(
    { id, pairs }: Sharing,
    [edgeLimit, fillerLimit]: readonly [number, number],
    key: string,
    gives: (edge: number, filler: number) => number,
    impossible: number,
  ): Curve {
    const { curves, budget } = this.saturation;
    return memoised(this.sharedOut, `${id} ${edgeLimit} ${fillerLimit} ${impossible} ${key}`, () =>
      curves.of((level) => {
        const cases = pairs[level];
        let least = impossible;
        for (let at = 0; at < cases.length && least > 0; at += 2) {
          if (cases[at] < edgeLimit && cases[at + 1] < fillerLimit)
            least = Math.min(least, gives(cases[at], cases[at + 1]));
        }
        budget.spend(cases.length >> 4);
        return least;
      }),
    );
  }

  /** The context of the far end of an edge, of which nothing else is known. */
  private rangeOf(edge: Edge): Context {
    const { saturation } = this;
    const { curves, edges, index } = saturation;
    return memoised(this.ranges, edge, () => {
      const [back, given, demanded] = [edges.reversed(edge), new Map<Predicate, Curve>(), new Map<Predicate, Curve>()];
      for (const { head, body, link, apply, isWitnessed } of back.unconditional) {
        const [bounds, curve] = [isWitnessed ? given : demanded, apply(back.links.get(link)!, index.floors[body.id])];
        bounds.set(head, curves.max(curve, bounds.get(head) ?? curve));
      }
      return saturation.contextFor({ demanded, given });
    });
  }
}
