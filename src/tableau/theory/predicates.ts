/** What facts are about, each with the axioms and concepts that a change of its level concerns. */
import type { Concept } from '../../core/language.js';
import type { DataRange } from '../../datatypes/syntax.js';
import type { Level } from '../../logic/chain.js';
import { HIGH, LOW, type Side } from '../../logic/sides.js';

interface Numbered {
  readonly id: number;
  /** The lower and upper bound that hold everywhere. */
  readonly limits: [Level, Level];
  /** The levels that it takes, ascending. */
  readonly levels: readonly Level[];
}

/** A concept, with the axioms and the other concepts that it takes part in. */
export interface IndexedConcept extends Numbered {
  readonly kind: 'indexed';
  readonly concept: Concept;
  readonly operands: readonly IndexedConcept[];
  readonly link?: Link;
  /**
   * It rises with the facts, and forward chaining finds its level. So its lower bound is its level in the model that
   * is being built, and an upper bound on it need only be watched.
   */
  readonly isHorn: boolean;
  /** Whether an axiom may put a lower bound on it, so that an upper bound on its operands is worth passing up. */
  isPositive: boolean;
  /** The bounds that a lower bound on it puts on other concepts. */
  readonly lemmas: { readonly head: IndexedConcept; readonly side: Side; readonly gives: (level: Level) => Level }[];
  readonly parents: IndexedConcept[];
  /** The concepts that an axiom puts at or above it, and those below it that are not Horn. */
  readonly above: IndexedConcept[];
  readonly below: IndexedConcept[];
}

/** An object property, a data property, or the beginning of a long role chain. */
export interface Relation extends Numbered {
  readonly kind: 'relation';
  readonly above: { readonly link: Link; readonly demand: readonly Level[] }[];
  readonly chains: RoleChain[];
  /** What must be 0 wherever it is not. */
  readonly excluded: Link[];
  /** The concepts that quantify over it. */
  readonly restrictions: IndexedConcept[];
  readonly ranges: DataRange[];
}

/**
 * A number at a node, which follows it through merges. It can name the node's witness, or keep a group of nodes apart:
 * each has a number of its own as both bounds, so merging two of them clashes.
 */
export interface Mark extends Numbered {
  readonly kind: 'mark';
}

export type Predicate = IndexedConcept | Relation | Mark;

export interface Link {
  readonly relation: Relation;
  readonly inverse: boolean;
}

/** demand[first(x, y) ⊗ second(y, z)] ≤ sup(x, z). */
export interface RoleChain {
  readonly first: Link;
  readonly second: Link;
  readonly demand: readonly Level[];
  readonly sup: Link;
}

type WithConcept<Shape> = IndexedConcept & { readonly concept: Concept & Shape };
export type Pointwise = WithConcept<{ kind: 'pointwise' }>;
export type Quantifier = WithConcept<{ kind: 'some' | 'all' | 'atLeast' }> & { readonly link: Link };
export type DataQuantifier = WithConcept<{ kind: 'dataAtLeast' | 'dataAll' }> & { readonly link: Link };

export function isPointwise(indexed: IndexedConcept): indexed is Pointwise {
  return indexed.concept.kind === 'pointwise';
}

export function isQuantifier(indexed: IndexedConcept): indexed is Quantifier {
  return indexed.link !== undefined && indexed.operands.length === 1;
}

export function isDataQuantifier(indexed: IndexedConcept): indexed is DataQuantifier {
  return indexed.concept.kind === 'dataAtLeast' || indexed.concept.kind === 'dataAll';
}

/** The side on which a bound of a quantifier asks for successors. On the other, it restricts them. */
export function witnessedSide({ concept }: IndexedConcept): Side {
  return concept.kind === 'all' || concept.kind === 'dataAll' ? HIGH : LOW;
}

export function reversed({ relation, inverse }: Link): Link {
  return { relation, inverse: !inverse };
}
