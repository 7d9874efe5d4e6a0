import type { Concept, ConceptOf } from '../core/language.js';
import { flipped, type Polarity } from '../core/polarity.js';
import { type Level, levelFrom } from '../logic/chain.js';
import type { Bound } from '../logic/cuts.js';
import type { Compound, Form } from '../normalise/cut-tables.js';
import type { NormalForm } from '../normalise/normalise.js';
import {
  all,
  and,
  dataAll,
  dataAtLeast,
  hasSelf,
  named,
  not,
  NOTHING,
  oneOf,
  or,
  some,
  THING,
} from '../owl/factory.js';
import type { ClassExpression, Role } from '../owl/syntax.js';
import { type AtLeast, NumberRestrictions, type Pair } from './counting.js';
import { Definitions } from './definitions.js';
import { withShortcuts } from './konclude-pass.js';
import type { Cut, Workspace } from './workspace.js';

/** Writes the cuts of concepts as classical class expressions. */
export class Cutter {
  readonly definitions: Definitions;
  private readonly numbers: NumberRestrictions;
  private readonly written: Record<Polarity, Map<Concept, ClassExpression[]>> = {
    positive: new Map(),
    negative: new Map(),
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
    if (level === undefined) return NOTHING;
    if (level === concept.levels[0]) return THING;
    let cuts = this.written[polarity].get(concept);
    if (!cuts) this.written[polarity].set(concept, (cuts = []));
    const isNamed = this.normalForm.named.has(concept);
    return (cuts[level] ??= isNamed
      ? this.definitions.nameFor(concept, level, polarity)
      : this.expand(concept, level, polarity));
  };

  private expand(concept: Concept, level: Level, polarity: Polarity): ClassExpression {
    return this.workspace.simplifier.concept(this.spell(concept, level, polarity));
  }

  /** The level is one that the concept can take, and not its lowest. */
  private spell(concept: Concept, level: Level, polarity: Polarity): ClassExpression {
    const { cuts } = this.workspace;
    switch (concept.kind) {
      case 'constant':
        return THING;
      case 'name':
        return named(cuts.of('Class', concept.iri, level));
      case 'oneOf':
        return oneOf(concept.individuals);
      case 'self':
        return hasSelf(cuts.role(concept.role, level));
      case 'dataAtLeast':
        return dataAtLeast(concept.count, concept.property, concept.range.cuts[level]);
      case 'dataAll':
        return dataAll(concept.property, concept.range.cuts[level]);
      case 'pointwise':
        return this.pointwise(concept, level, polarity);
      case 'all':
        // ∀r.C ≥ d  ⟶  ⊓ ∀r≥i.C≥j, for each clause "r < i or C ≥ j" of (r ⇒ C) ≥ d.
        return and(
          this.pairs(concept, level, 'clauses', Infinity).map(({ role, filler }) =>
            all(cuts.role(concept.role, role), this.cut(concept.filler, filler, polarity)),
          ),
        );
      case 'some':
        return this.some(concept, level, polarity);
      case 'atLeast':
        return concept.count > 1 ? this.atLeast(concept, level, polarity) : this.some(concept, level, polarity);
    }
  }

  /** ∃r.C ≥ d  ⟶  ⊔ ∃r≥i.C≥j, for each least pair with i ⊗ j ≥ d. */
  private some(concept: Compound & { role: Role; filler: Concept }, level: Level, polarity: Polarity): ClassExpression {
    const { cuts, options } = this.workspace;
    const exists = ({ role, filler }: Pair): ClassExpression =>
      some(cuts.role(concept.role, role), this.cut(concept.filler, filler, polarity));
    const pairsAt = (at: Level): Pair[] => this.pairs(concept, at, 'disjuncts', 0);
    if (polarity === 'negative' || options.plainTable) return or(pairsAt(level).map(exists));
    return and(withShortcuts(concept, level, pairsAt).map((pairs) => or(pairs.map(exists))));
  }

  /** Clauses where it is positive and disjuncts where it is negative, as those split into the simplest axioms. */
  private pointwise(concept: ConceptOf<'pointwise'>, level: Level, polarity: Polarity): ClassExpression {
    const { options } = this.workspace;
    const literal = ({ position, level: bound, negated }: Bound): ClassExpression =>
      negated
        ? not(this.cut(concept.operands[position], bound, flipped(polarity)))
        : this.cut(concept.operands[position], bound, polarity);
    const table = this.normalForm.tables.of(concept);
    return polarity === 'positive' && !options.plainTable
      ? and(table.at(level, 'clauses').map((clause) => or(clause.map(literal))))
      : or(table.at(level, 'disjuncts').map((disjunct) => and(disjunct.map(literal))));
  }

  private atLeast(concept: AtLeast, level: Level, polarity: Polarity): ClassExpression {
    const pairs = this.pairs(concept, level, 'disjuncts', 0);
    return this.workspace.options.numberRestrictions === 'partition' && polarity === 'positive'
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
