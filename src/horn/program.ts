/** The Horn part of an ontology as graded Datalog: plain data, in which each rule keeps the axiom that it came from. */
import { lastOf, memoised } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import { BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY } from '../base/namespaces.js';
import type { ConceptFactory } from '../core/concept-factory.js';
import type { Inclusion } from '../core/inclusions.js';
import type { Concept, GradedRange } from '../core/language.js';
import type { Polarity } from '../core/polarity.js';
import type { Literal } from '../datatypes/syntax.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import type { Level } from '../logic/chain.js';
import type { Logic } from '../logic/logic.js';
import type { Operator } from '../logic/operator.js';
import { LOW, type Side } from '../logic/sides.js';
import type { Individual, Role } from '../owl/syntax.js';
import type { MatchRule } from '../query/match/rules.js';

/**
 * A bound on a concept, as a value from 0 that only rises: a lower bound is its level, and an upper bound is how far it
 * lies below the concept's highest level.
 */
export interface Predicate {
  readonly id: number;
  readonly concept: Concept;
  readonly side: Side;
  /** The values that it can take, ascending. One above the last is a clash. */
  readonly values: readonly number[];
}

/** An object property with all that are equal or inverse to it, or a data property. Its rows are lower bounds. */
export interface Relation {
  readonly id: number;
  readonly isData: boolean;
  /** The name of a data property. */
  readonly iri?: IRI;
  /** As `Predicate.values`. */
  readonly values: readonly Level[];
}

export interface Link {
  readonly relation: Relation;
  readonly inverse: boolean;
}

export const reversed = ({ relation, inverse }: Link): Link => ({ relation, inverse: !inverse });

/** A link as a number. Its reverse differs in the last bit. */
export const keyOf = ({ relation, inverse }: Link): number => 2 * relation.id + Number(inverse);

/** The level that a value of a predicate stands for, and the other way round. */
export function recoded({ concept: { levels }, side }: Pick<Predicate, 'concept' | 'side'>, number: number): number {
  return side === LOW ? number : lastOf(levels) - number;
}

/** Every operator rises with its arguments. */
export type RuleShape =
  /** body(x) = a ⟹ head(x) ≥ f(a) */
  | { readonly kind: 'unary'; readonly body: Predicate; readonly head: Predicate; readonly operator: Operator }
  /** first(x) = a, second(x) = b ⟹ head(x) ≥ f(a, b) */
  | {
      readonly kind: 'binary';
      readonly first: Predicate;
      readonly second: Predicate;
      readonly head: Predicate;
      readonly operator: Operator;
    }
  /** link(x, y) = a > 0, body(y) = b ⟹ head(x) ≥ f(a, b) */
  | {
      readonly kind: 'across';
      readonly link: Link;
      readonly body: Predicate;
      readonly head: Predicate;
      readonly operator: Operator;
    }
  /** relation(x, x) = a ⟹ head(x) ≥ a */
  | { readonly kind: 'loop'; readonly relation: Relation; readonly head: Predicate }
  /** x has `count` values whose level in the range is a or more ⟹ head(x) ≥ f(a). For a count of 1, f may fall. */
  | {
      readonly kind: 'values';
      readonly relation: Relation;
      readonly count: number;
      readonly range: GradedRange;
      readonly head: Predicate;
      readonly operator: Operator;
    }
  /** body(x, y) = a ⟹ head(x, y) ≥ f(a) */
  | { readonly kind: 'subrole'; readonly body: Relation; readonly head: Link; readonly operator: Operator }
  /** first(x, y) = a, second(y, z) = b ⟹ head(x, z) ≥ f(a, b) */
  | {
      readonly kind: 'chain';
      readonly first: Link;
      readonly second: Link;
      readonly head: Link;
      readonly operator: Operator;
    }
  /** body(x) = a ⟹ head(x, o) ≥ f(a), where o is the individual or the value, or else x itself */
  | {
      readonly kind: 'edge';
      readonly body: Predicate;
      readonly head: Link;
      readonly individual?: Individual;
      readonly value?: Literal;
      readonly operator: Operator;
    }
  /** body(x) = a, link(x, y) > 0 ⟹ head(x, y) ≥ f(a) */
  | {
      readonly kind: 'along';
      readonly body: Predicate;
      readonly link: Link;
      readonly head: Link;
      readonly operator: Operator;
    }
  /** body(x) > 0 ⟹ x = o */
  | { readonly kind: 'nominal'; readonly body: Predicate; readonly individual: Individual }
  /** f(link(x, y), filler(y)) and f(link(x, z), filler(z)) are above the bound body(x) ⟹ y = z */
  | {
      readonly kind: 'atMostOne';
      readonly body: Predicate;
      readonly link: Link;
      readonly filler: Predicate;
      readonly operator: Operator;
    }
  /** first(x, y) > 0, second(x, y) > 0 ⟹ a clash */
  | { readonly kind: 'disjoint'; readonly first: Link; readonly second: Link };

/** A lemma follows from several axioms, and has none of these fields. */
export type HornRule = RuleShape & {
  readonly origin?: FuzzyAxiom;
  /** The inclusion that the rule applies. */
  readonly inclusion?: Inclusion;
  /** The concept whose meaning alone gives the rule. Its origin is then just one axiom that has the concept. */
  readonly meaningOf?: Concept;
};

/** Numbers predicates and relations, each on first sight. */
export class Symbols {
  readonly predicates: Predicate[] = [];
  readonly relations: Relation[] = [];
  private readonly byConcept = [new Map<Concept, Predicate>(), new Map<Concept, Predicate>()];
  private readonly roles = new Map<IRI, Relation>();
  private readonly properties = new Map<IRI, Relation>();
  private readonly representatives = new Map<IRI, Role>();
  private readonly steps = new Map<Relation, Relation>();
  private readonly mirrored = new Map<readonly Level[], number[]>();

  constructor(readonly concepts: ConceptFactory) {}

  find(concept: Concept, side: Side): Predicate | undefined {
    return this.byConcept[side].get(concept);
  }

  predicate(concept: Concept, side: Side): Predicate {
    return memoised(this.byConcept[side], concept, () => {
      const { levels } = concept;
      const values =
        side === LOW
          ? levels
          : memoised(this.mirrored, levels, () => levels.map((level) => recoded({ concept, side }, level)).reverse());
      const predicate = { id: this.predicates.length, concept, side, values };
      this.predicates.push(predicate);
      return predicate;
    });
  }

  /**
   * Lets two roles share their rows. False if they do already, but in opposite directions. It comes before any link.
   */
  equate(left: Role, right: Role): boolean {
    const [kept, dropped] = [this.representativeOf(left), this.representativeOf(right)];
    if (kept.iri === dropped.iri) return kept.inverse === dropped.inverse;
    this.representatives.set(dropped.iri, { iri: kept.iri, inverse: kept.inverse !== dropped.inverse });
    return true;
  }

  findLink(role: Role): Link | undefined {
    const { iri, inverse } = this.representativeOf(role);
    const relation = this.roles.get(iri);
    return relation && { relation, inverse };
  }

  link(role: Role): Link {
    const { iri, inverse } = this.representativeOf(role);
    const values = iri === BOTTOM_OBJECT_PROPERTY ? [0] : this.concepts.levelsOfName(iri);
    return { relation: memoised(this.roles, iri, () => this.relation(values)), inverse };
  }

  findProperty(iri: IRI): Relation | undefined {
    return this.properties.get(iri);
  }

  property(iri: IRI): Relation {
    const values = iri === BOTTOM_DATA_PROPERTY ? [0] : [0, this.concepts.top.levels[0]];
    return memoised(this.properties, iri, () => this.relation(values, iri));
  }

  relation(values: readonly Level[], dataProperty?: IRI): Relation {
    const relation = { id: this.relations.length, isData: dataProperty !== undefined, iri: dataProperty, values };
    this.relations.push(relation);
    return relation;
  }

  /** Gives a transitive relation a second one for its single steps; undefined if it has one. */
  addSteps(relation: Relation): Relation | undefined {
    return this.steps.has(relation) ? undefined : memoised(this.steps, relation, () => this.relation(relation.values));
  }

  /** Where a new edge of a role goes. */
  entry(role: Role): Link {
    const { relation, inverse } = this.link(role);
    return { relation: this.steps.get(relation) ?? relation, inverse };
  }

  private representativeOf(role: Role): Role {
    for (let next; (next = this.representatives.get(role.iri));)
      role = { iri: next.iri, inverse: next.inverse !== role.inverse };
    return role;
  }
}

export interface Program {
  readonly symbols: Symbols;
  readonly rules: readonly HornRule[];
  /** Keys and SWRL rules, which are matched as patterns. */
  readonly matchRules: readonly MatchRule[];
  readonly logic: Logic;
  readonly inclusions: readonly Inclusion[];
  readonly occurrences: Record<Polarity, ReadonlySet<Concept>>;
  /** The inclusions that the rules alone may leave unsatisfied. */
  readonly open: readonly Inclusion[];
  /** Whether the rules alone give a concept each lower bound that is put on it. */
  isEnforced(concept: Concept): boolean;
  /** Whether the rules alone find the level that a concept has. */
  isComputed(concept: Concept): boolean;
}
