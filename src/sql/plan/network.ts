/**
 * A Horn program in the few shapes that the script knows. Every fact is a row (node, x, y, level) with a positive
 * level. The row of a class has its individual as both x and y.
 */
import { memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import type { Level } from '../../logic/chain.js';
import { type Individual, isAnonymous } from '../../owl/syntax.js';
import type { Compare } from '../../query/query.js';
import type { Combination } from './combinations.js';
import { type Transfer, Transfers } from './ramps.js';

/** Equal individuals share the rows of classes and of relations, but not the fixed ones. */
export const SORTS = ['class', 'relation', 'fixed'] as const;
export type Sort = (typeof SORTS)[number];

/** Its remainder by the number of sorts is its sort. */
export type Node = number;

export const sortOf = (node: Node): Sort => SORTS[node % SORTS.length];

/** One end of a row, or else the number of an individual, which is even and not 0. Without a name it is negative. */
export type End = number;
export const X: End = 0;
export const Y: End = 1;
export type Ends = readonly [End, End];
export const STRAIGHT: Ends = [X, Y];
export const TURNED: Ends = [Y, X];

/** source(x, y) = a ⟹ target(ends) ≥ transfer(a) */
export interface Copy {
  readonly source: Node;
  readonly target: Node;
  readonly ends: Ends;
  readonly transfer: Transfer;
  readonly origin?: FuzzyAxiom;
}

export interface Premise {
  readonly node: Node;
  /** The end at which it meets the other premise. */
  readonly key: End;
}

/** first(k, u) = a, second(k, w) = b ⟹ result(u, w) ≥ combination(a, b) */
export interface Join {
  readonly first: Premise;
  readonly second: Premise;
  readonly combination: Combination;
  /** What must hold between u and w. */
  readonly others?: 'apart' | 'same';
  /** The result is at (k, k) instead. */
  readonly isAtKey?: boolean;
  readonly result: Node;
  readonly origin?: FuzzyAxiom;
}

/** A variable, or the number of an individual. */
export type Slot = string | number;

export interface PatternAtom {
  readonly node: Node;
  readonly slots: readonly [Slot, Slot];
  readonly least?: Level;
  /** Whether the pattern also matches without it. Other atoms must bind its variables. */
  readonly isOptional?: boolean;
}

export interface Pattern {
  readonly atoms: readonly PatternAtom[];
  /** The variables that stand for named individuals only. */
  readonly named?: readonly string[];
  readonly conditions?: readonly (readonly [Slot, '=' | '<>' | '<', Slot])[];
  readonly comparisons?: readonly Compare[];
}

/** A match of the pattern ⟹ result(ends) ≥ the t-norm, or the minimum, of its atoms */
export interface Match extends Pattern {
  readonly ends: readonly [Slot, Slot];
  readonly isMinimum?: boolean;
  readonly result: Node;
  readonly origin?: FuzzyAxiom;
}

export type Step = Join | Match;

export function premisesOf(step: Step): Node[] {
  return 'atoms' in step ? step.atoms.map(({ node }) => node) : [step.first.node, step.second.node];
}

export function byResult(steps: readonly Step[]): Map<Node, Step> {
  return new Map(steps.map((step) => [step.result, step]));
}

/** The level of each value of these properties in a range, as an expression on the table of values. */
export interface ValueTest {
  readonly node: Node;
  readonly property: IRI;
  readonly expression: string;
}

/** An axiom that the script cannot apply in full. Without an origin, it is a part of the query. */
export interface Cause {
  readonly origin?: FuzzyAxiom;
  readonly reason: string;
  /** Whether it changes no degree, so that only a clash may be missed. */
  readonly isOnlyCheck?: boolean;
}

export class Network {
  readonly transfers: Transfers;
  readonly copies: Copy[] = [];
  readonly steps: Step[] = [];
  /** The nodes whose rows are loaded. No copy leads to one. */
  readonly loaded = new Set<Node>();
  /** The rows that are known when the script is written. */
  readonly given: [Node, x: number, y: number, Level][] = [];
  readonly individuals = new Map<Individual, number>();
  /** Every individual. */
  readonly thing: Node;
  /** The pairs of equal individuals. */
  readonly same: Node;
  private count = 0;
  private markers = 0;

  constructor(isReal: boolean) {
    this.transfers = new Transfers(isReal);
    [this.thing, this.same] = [this.loadedNode('class'), this.node('relation')];
  }

  /** No node is as high. */
  get size(): number {
    return (this.count + 1) * SORTS.length;
  }

  node(sort: Sort): Node {
    return ++this.count * SORTS.length + SORTS.indexOf(sort);
  }

  loadedNode(sort: Sort): Node {
    const node = this.node(sort);
    this.loaded.add(node);
    return node;
  }

  /** Every number of an individual or a marker is at most this far from 0. */
  get lastNumber(): number {
    return 2 * (this.individuals.size + this.markers);
  }

  numberOf(individual: Individual): number {
    return memoised(this.individuals, individual, () => (this.lastNumber + 2) * (isAnonymous(individual) ? -1 : 1));
  }

  /** A number that is no individual's, for rows that stand for something else. */
  marker(): number {
    this.markers++;
    return -this.lastNumber;
  }

  copy(copy: Copy): void {
    if (copy.transfer !== this.transfers.none) this.copies.push(copy);
  }
}
