import type { Source } from '../model/diagnostics.js';
import type { Fact } from '../model/facts.js';
import type { FuzzyAxiom } from '../model/fuzzy.js';
import type { Annotation, IRI } from '../model/owl.js';

/** What one step of reading gives. It may be empty. An axiom's degree may still be among its annotations. */
export type Batch = readonly (Fact | FuzzyAxiom)[];

/** Takes what a data file says of itself. */
export interface HeaderSink {
  import(iri: IRI, source: Source): void;
  annotate(annotation: Annotation, source: Source): void;
}
