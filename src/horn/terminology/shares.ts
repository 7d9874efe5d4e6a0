/** The ways to share the level of an existential out between its edge and its filler. */
import { lastOf, memoised } from '../../base/collections.js';
import type { ConceptOf } from '../../core/language.js';
import type { Level } from '../../logic/chain.js';
import { keyOf, type Predicate } from '../program.js';
import type { Saturation } from './contexts.js';
import type { Curve } from './curves.js';

export type Existential = ConceptOf<'some' | 'atLeast'>;

export interface Sharing {
  readonly id: number;
  /** For each level, the least pairs that reach it, as edge, filler, edge, filler, … with the lowest edge first. */
  readonly pairs: readonly (readonly Level[])[];
  /** What the edge and the filler have in every case. */
  readonly edge: Curve;
  readonly filler: Curve;
  /** 1 at the levels that can be shared out in more ways than one, and else 0. */
  readonly isChoice: Curve;
}

export class Shares {
  private readonly known = new Map<string, Sharing>();
  private readonly ofPredicates: Sharing[] = [];

  constructor(private readonly saturation: Saturation) {}

  /** Where the edge of an existential goes. */
  linkOf({ concept }: Predicate): number {
    return keyOf(this.saturation.program.symbols.entry((concept as Existential).role));
  }

  of({ id, concept }: Predicate): Sharing {
    return (this.ofPredicates[id] ??= this.sharingOf(concept as Existential));
  }

  private sharingOf({ operator, role, filler: { levels: fillers } }: Existential): Sharing {
    const { curves, budget, program } = this.saturation;
    const { concepts } = program.symbols;
    const edges = concepts.levelsOfName(role.iri);
    return memoised(this.known, concepts.keyOf(operator, [edges, fillers]), () => {
      let last: Level[] = [];
      const pairs = curves.identity.at.map((level) => {
        const least: Level[] = [];
        let place = fillers.length;
        for (const edge of edges) {
          const before = place;
          while (place > 0 && operator.apply(edge, fillers[place - 1]) >= level) place--;
          if (place < before) least.push(edge, fillers[place]);
        }
        budget.spend(edges.length >> 3);
        // No context asks for a level beyond the concept's highest.
        return (last = least.length > 0 ? least : last);
      });
      return {
        id: this.known.size,
        pairs,
        edge: curves.of((level) => pairs[level][0]),
        filler: curves.of((level) => lastOf(pairs[level])),
        isChoice: curves.of((level) => Number(pairs[level].length > 2)),
      };
    });
  }
}
