/** Number restrictions: "at least m successors reach the level", in two exact encodings. */
import type { Concept, ConceptOf } from '../core/language.js';
import { flipped, type Polarity } from '../core/polarity.js';
import { levelsOf } from '../core/vocabulary.js';
import type { Level } from '../logic/chain.js';
import { and, atLeast, named, not, NOTHING, or, some, subPropertyOf, THING } from '../owl/factory.js';
import type { ClassExpression, Role } from '../owl/syntax.js';
import { hierarchyOf } from './used-cuts.js';
import type { Cut, Workspace } from './workspace.js';

export type AtLeast = ConceptOf<'atLeast'>;

/** A least pair of levels at which a successor reaches the wanted one. */
export interface Pair {
  readonly role: Level;
  readonly filler: Level;
}

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, index) => index);

export class NumberRestrictions {
  private readonly partitions = new Map<Concept, Role[][]>();

  constructor(
    private readonly workspace: Workspace,
    private readonly cut: Cut,
  ) {}

  /**
   * The pairs (iₖ, jₖ), by falling j, split the successors into disjoint bands Bₖ = C≥jₖ ⊓ ¬C≥jₖ₋₁. With Nₖ,ₙ for
   * "the first k bands give at least n":  Nₖ,ₙ = ⊔ₜ Nₖ₋₁,ₙ₋ₜ ⊓ ≥t r≥iₖ.Bₖ.
   */
  count(concept: AtLeast, level: Level, pairs: readonly Pair[], polarity: Polarity): ClassExpression {
    const { cuts, fresh } = this.workspace;
    const inBand = pairs.map((pair, k) => {
      const above = k === 0 ? NOTHING : this.cut(concept.filler, pairs[k - 1].filler, flipped(polarity));
      const band = and([this.cut(concept.filler, pair.filler, polarity), not(above)]);
      return (n: number): ClassExpression => atLeast(n, cuts.role(concept.role, pair.role), band);
    });
    let total = inBand[0];
    for (let k = 1; k < pairs.length; k++) {
      const before = total;
      total = (n) => or(upTo(n).map((t) => and([before(n - t), inBand[k](t)])));
      if (k === pairs.length - 1) break;
      const names = upTo(concept.count).map((n) =>
        n === 0 ? THING : this.define(named(fresh.of(concept, `${level}_${k}_${n}`)), total(n), polarity),
      );
      total = (n) => names[n];
    }
    return total(concept.count);
  }

  /** ≥m r.C ⟶ ∃r₁.C ⊓ … ⊓ ∃rₘ.C, for fresh disjoint subroles of r. It is exact only where it is positive. */
  partition(concept: AtLeast, pairs: readonly Pair[]): ClassExpression {
    const subroles = this.partitions.get(concept) ?? this.makeSubroles(concept);
    this.partitions.set(concept, subroles);
    const isCrisp = subroles[0].length === 1;
    return and(
      subroles.map((cuts) =>
        or(
          pairs.map(({ role, filler }) =>
            some(cuts[isCrisp ? 0 : role - 1], this.cut(concept.filler, filler, 'positive')),
          ),
        ),
      ),
    );
  }

  /** For each subrole, its cuts from the lowest up. */
  private makeSubroles(concept: AtLeast): Role[][] {
    const { cuts, fresh, output, vocabulary } = this.workspace;
    const levels = levelsOf(vocabulary, concept.role.iri).slice(1);
    const subroles = upTo(concept.count - 1).map((index) => {
      const own = levels.map((level) => ({ iri: fresh.of(concept, `r${index}_${level}`), inverse: false }));
      output.add(
        ...hierarchyOf(
          'ObjectProperty',
          own.map(({ iri }) => iri),
        ),
      );
      own.forEach((cut, step) => output.add(subPropertyOf([cut], cuts.role(concept.role, levels[step]))));
      return own;
    });
    output.add({ kind: 'DisjointObjectProperties', roles: subroles.map(([lowest]) => lowest) });
    return subroles;
  }

  private define(name: ClassExpression, meaning: ClassExpression, polarity: Polarity): ClassExpression {
    this.workspace.inclusions.add(polarity === 'positive' ? { sub: name, sup: meaning } : { sub: meaning, sup: name });
    return name;
  }
}
