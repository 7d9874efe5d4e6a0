/** Compiles what a question needs, and opens a classical reasoner on it. */
import type { Level } from '../../logic/chain.js';
import type { Context } from '../../model/context.js';
import type { Concept, GradedOntology } from '../../model/graded.js';
import type { IRI } from '../../model/owl.js';
import type { ClassicalReasoner, Session } from './session.js';

/**
 * What the questions will speak of; all else may be left out. They may also use any individual, new names under
 * `FRESH`, and the names in axioms without an origin.
 */
export interface Needs {
  /** Each gets a class that is entailed exactly where `concept ≥ level` is: retrieve it, or assert its complement. */
  readonly probes?: readonly { readonly concept: Concept; readonly level: Level }[];
  /** Classes and properties whose cuts may be used in any way. */
  readonly keep?: readonly IRI[];
}

export declare function hasClassicalReasoner(): Promise<boolean>;

export declare function withSession<Result>(
  graded: GradedOntology,
  needs: Needs,
  choice: ClassicalReasoner | 'auto',
  context: Context,
  use: (session: Session, probeNames: readonly IRI[]) => Promise<Result>,
): Promise<Result>;
