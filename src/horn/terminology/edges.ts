/** What links an element to one neighbour: a curve for each link, closed under the inclusions between roles. */
import { lastOf, memoised } from '../../base/collections.js';
import type { Predicate } from '../program.js';
import type { Curve, Curves } from './curves.js';
import type { Crossing, RuleIndex } from './rule-index.js';

type Links = ReadonlyMap<number, Curve>;

export interface Edge {
  readonly id: number;
  readonly links: Links;
  /** Above 0 where no two elements can be linked so. */
  readonly clash: Curve;
  readonly functional: readonly (readonly [link: number, curve: Curve])[];
  /** The rules that cross it with nothing known of the far end. */
  readonly unconditional: readonly Crossing[];
  readonly crossings: Map<Predicate, readonly Crossing[]>;
  reversed?: Edge;
}

/** Equal edges are one object. */
export class Edges {
  private readonly known = new Map<string, Edge>();
  private readonly ofLinks = new Map<number, Edge>();
  private readonly composed = new Map<Edge, Edge[]>();
  private readonly joined = new Map<Edge, Edge[]>();
  private readonly masked = new Map<Edge, Edge[]>();

  constructor(
    private readonly index: RuleIndex,
    private readonly curves: Curves,
  ) {}

  /** An edge along one link, as a function of its level there. */
  along(start: number): Edge {
    return memoised(this.ofLinks, start, () => {
      const { curves, index } = this;
      const round = curves.lifted({ key: 'same', apply: (a) => a }, this.valuesOf(start));
      const [links, pending] = [new Map<number, Curve>(), [start]];
      let clash = curves.zero;
      const raise = (link: number, wanted: Curve): boolean => {
        const [most, known] = [curves.constant(lastOf(this.valuesOf(link))), links.get(link) ?? curves.zero];
        clash = curves.max(clash, curves.exceeds(wanted, most));
        links.set(link, curves.max(known, curves.min(wanted, most)));
        return links.get(link) !== known;
      };
      raise(start, round(curves.identity, curves.zero));
      for (const sub of pending) {
        for (const { link, apply } of index.supers.get(sub) ?? [])
          if (raise(link, apply(links.get(sub)!, curves.zero))) pending.push(link);
      }
      return this.interned(links, clash);
    });
  }

  /** The edge at the level that a curve gives. */
  after(edge: Edge, inner: Curve): Edge {
    return (memoised(this.composed, edge, () => [])[inner.id] ??= this.mapped(edge, (curve) =>
      this.curves.after(curve, inner),
    ));
  }

  /** The edge where a curve is above 0, and else none. */
  where(edge: Edge, condition: Curve): Edge {
    return (memoised(this.masked, edge, () => [])[condition.id] ??= this.mapped(edge, (curve) =>
      this.curves.where(curve, condition),
    ));
  }

  max(a: Edge, b: Edge): Edge {
    return (memoised(this.joined, a, () => [])[b.id] ??= ((): Edge => {
      const links = new Map(a.links);
      for (const [link, curve] of b.links) links.set(link, this.curves.max(curve, links.get(link) ?? curve));
      return this.interned(links, this.curves.max(a.clash, b.clash));
    })());
  }

  reversed(edge: Edge): Edge {
    return (edge.reversed ??= this.interned(
      new Map(Array.from(edge.links, ([link, curve]) => [link ^ 1, curve])),
      edge.clash,
    ));
  }

  /** The rules that cross an edge from a predicate at its far end. */
  crossingsFrom(edge: Edge, body: Predicate): readonly Crossing[] {
    let crossings = edge.crossings.get(body);
    if (!crossings) {
      crossings = this.index.uses[body.id]!.crossings.filter(({ link }) => edge.links.has(link));
      edge.crossings.set(body, crossings);
    }
    return crossings;
  }

  private valuesOf(link: number): readonly number[] {
    return this.index.program.symbols.relations[link >> 1].values;
  }

  private mapped({ links, clash }: Edge, change: (curve: Curve) => Curve): Edge {
    return this.interned(new Map(Array.from(links, ([link, curve]) => [link, change(curve)])), change(clash));
  }

  private interned(all: Links, clash: Curve): Edge {
    const { curves, index } = this;
    const held = [...all].filter(([, curve]) => curve !== curves.zero).sort(([a], [b]) => a - b);
    const links = new Map(held);
    for (const [link, curve] of held) {
      for (const other of index.excluded.get(link) ?? [])
        clash = curves.max(clash, curves.min(curve, links.get(other) ?? curves.zero));
    }
    return memoised(this.known, `${held.map(([link, { id }]) => `${link} ${id}`)} ${clash.id}`, () => ({
      id: this.known.size,
      links,
      clash,
      functional: held.filter(([link]) => index.functional.has(link)),
      unconditional: held.flatMap(([link]) => index.unconditional.get(link) ?? []),
      crossings: new Map(),
    }));
  }
}
