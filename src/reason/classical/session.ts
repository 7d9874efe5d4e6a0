/** The one interface to a classical reasoner. A call may cost a whole run, so each takes many questions at once. */
import type { Axiom, IRI } from '../../model/owl.js';

export type ClassicalReasoner = 'hermit' | 'konclude';

/**
 * Answers are in the order of the questions, and name no anonymous individual. A retrieval from an inconsistent
 * ontology throws `inconsistencyError()`, so one that returns proves consistency, and `isConsistent` is then free.
 */
export interface Session {
  readonly name: ClassicalReasoner;
  isConsistent(): Promise<boolean>;
  /** For each list: whether the ontology has a model with just those axioms added. They may bring new names. */
  satisfiableWith(extras: readonly (readonly Axiom[])[]): Promise<boolean[]>;
  /**
   * The named individuals that are certainly in each class. Those not `among` the ones listed for it may be missing.
   */
  instances(classes: readonly IRI[], among?: readonly (readonly IRI[])[]): Promise<IRI[][]>;
  /** The pairs of named individuals that each role certainly relates. */
  related(roles: readonly IRI[]): Promise<[IRI, IRI][][]>;
  /** The groups of two or more named individuals that are certainly the same. */
  sameIndividuals(): Promise<IRI[][]>;
  /** For each class, those of these classes that certainly contain it, itself too; undefined if it is unsatisfiable. */
  subsumers(classes: readonly IRI[]): Promise<(IRI[] | undefined)[]>;
}
