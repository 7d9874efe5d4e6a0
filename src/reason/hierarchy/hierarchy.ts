import type { Rational } from '../../logic/rational.js';
import type { IRI } from '../../model/owl.js';
import type { Bounds } from '../engines.js';

/** The best entailed degree of `SubClassOf(sub sup)`. */
export interface Subsumption extends Bounds<Rational> {
  /** owl:Thing, if every element is in `sup` to some degree. */
  readonly sub: IRI;
  /** owl:Nothing, if no element is fully in `sub`. */
  readonly sup: IRI;
  /** Whether no class in between accounts for its lower bound. */
  readonly direct: boolean;
}

export interface Hierarchy {
  /** The ontology's classes, by IRI. */
  readonly classes: readonly IRI[];
  /** Those with a positive upper bound, by `sub` and `sup`. A class that is always 0 lists only owl:Nothing. */
  readonly subsumptions: readonly Subsumption[];
  /** Whether the ontology is known to be consistent, and all bounds meet. */
  readonly exact: boolean;
}
