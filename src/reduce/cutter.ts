import type { Level } from '../logic/chain.js';
import type { Bound } from '../logic/cuts.js';
import type { Concept } from '../model/graded.js';
import type { ClassExpression } from '../model/owl.js';
import { type Compound, type Form, levelFrom } from '../normalise/cut-tables.js';
import type { NormalForm } from '../normalise/normalise.js';
import { type AtLeast, NumberRestrictions, type Pair } from './counting.js';
import { Definitions } from './definitions.js';
import { type Cut, opposite, type Polarity, type Workspace } from './workspace.js';

/** Writes the cuts of concepts as classical class expressions. */
export class Cutter {
  readonly definitions: Definitions;
  private readonly numbers: NumberRestrictions;
  private readonly written: Record<Polarity, Map<Concept, ClassExpression[]>> = {
    asserted: new Map(),
    tested: new Map(),
  };

  constructor(
    private readonly workspace: Workspace,
    private readonly normalForm: NormalForm,
  ) {
    this.definitions = new Definitions(workspace, (concept, level, polarity) => this.expand(concept, level, polarity));
    this.numbers = new NumberRestrictions(workspace, this.cut);
  }

  readonly cut: Cut = (concept, wanted, polarity) => {
    const level = levelFrom(concept.levels, wanted);
    if (level === undefined) return this.workspace.build.bottom;
    if (level === concept.levels[0]) return this.workspace.build.top;
    let cuts = this.written[polarity].get(concept);
    if (!cuts) this.written[polarity].set(concept, (cuts = []));
    return (cuts[level] ??= this.normalForm.named.has(concept)
      ? this.definitions.nameFor(concept, level, polarity)
      : this.expand(concept, level, polarity));
  };

  /** The level is one that the concept can take, and not its lowest. */
  private expand(concept: Concept, level: Level, polarity: Polarity): ClassExpression {
    const { build, cuts } = this.workspace;
    switch (concept.kind) {
      case 'constant':
        return build.top;
      case 'name':
        return build.name(cuts.of('Class', concept.iri, level));
      case 'oneOf':
        return build.oneOf(concept.individuals);
      case 'self':
        return build.self(cuts.role(concept.role, level));
      case 'dataAtLeast':
        return build.dataAtLeast(concept.count, concept.property, concept.range.cuts[level]);
      case 'dataAll':
        return build.dataAll(concept.property, concept.range.cuts[level]);
      case 'pointwise':
        return this.pointwise(concept, level, polarity);
      case 'all':
        // ∀r.C ≥ d  ⟶  ⊓ ∀r≥i.C≥j, for each clause "r < i or C ≥ j" of (r ⇒ C) ≥ d.
        return build.and(
          this.pairs(concept, level, 'clauses', Infinity).map(({ role, filler }) =>
            build.all(cuts.role(concept.role, role), this.cut(concept.filler, filler, polarity)),
          ),
        );
      case 'some':
      case 'atLeast':
        if (concept.kind === 'atLeast' && concept.count > 1) return this.atLeast(concept, level, polarity);
        // ∃r.C ≥ d  ⟶  ⊔ ∃r≥i.C≥j, for each least pair with i ⊗ j ≥ d.
        return build.or(
          this.pairs(concept, level, 'disjuncts', 0).map(({ role, filler }) =>
            build.atLeast(1, cuts.role(concept.role, role), this.cut(concept.filler, filler, polarity)),
          ),
        );
    }
  }

  /** Clauses where it is asserted and disjuncts where it is tested, as those split into the simplest axioms. */
  private pointwise(concept: Concept & { kind: 'pointwise' }, level: Level, polarity: Polarity): ClassExpression {
    const { build, options } = this.workspace;
    const literal = ({ position, level: bound, negated }: Bound): ClassExpression =>
      negated
        ? build.not(this.cut(concept.operands[position], bound, opposite(polarity)))
        : this.cut(concept.operands[position], bound, polarity);
    const table = this.normalForm.tables.of(concept);
    return polarity === 'asserted' && !options.plainTable
      ? build.and(table.at(level, 'clauses').map((clause) => build.or(clause.map(literal))))
      : build.or(table.at(level, 'disjuncts').map((disjunct) => build.and(disjunct.map(literal))));
  }

  private atLeast(concept: AtLeast, level: Level, polarity: Polarity): ClassExpression {
    const pairs = this.pairs(concept, level, 'disjuncts', 0);
    return this.workspace.options.numberRestrictions === 'partition' && polarity === 'asserted'
      ? this.numbers.partition(concept, pairs)
      : this.numbers.count(concept, level, pairs, polarity);
  }

  /** The levels of role and filler in each part of a quantifier's cut. `absent` stands for an unmentioned filler. */
  private pairs(concept: Compound, level: Level, form: Form, absent: Level): Pair[] {
    return this.normalForm.tables
      .of(concept)
      .at(level, form)
      .map((bounds) => ({
        role: bounds.find(({ position }) => position === 0)?.level ?? 0,
        filler: bounds.find(({ position }) => position === 1)?.level ?? absent,
      }));
  }
}
