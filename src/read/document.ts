/** What the reader of each OWL syntax delivers, before any annotation is read as a degree. */
import type { Source } from '../model/diagnostics.js';
import type { FactTable } from '../model/facts.js';
import type { Prefixes } from '../model/namespaces.js';
import type { Annotation, Axiom, EntityKind, IRI } from '../model/owl.js';
import type { Signature } from '../model/vocabulary.js';

export type StatedAxiom = Axiom & { readonly source: Source };

export interface OwlDocument {
  readonly file: string;
  readonly iri?: IRI;
  readonly versionIri?: IRI;
  readonly prefixes: Prefixes;
  readonly annotations: readonly (Annotation & { readonly source: Source })[];
  readonly axioms: readonly StatedAxiom[];
}

/**
 * A file that is parsed but not yet typed. In RDF and Manchester syntax the kind of a name may be settled in another
 * file, so every file is parsed before any is finished.
 */
export interface ParsedDocument {
  readonly file: string;
  readonly iri?: IRI;
  readonly versionIri?: IRI;
  readonly imports: readonly { readonly iri: IRI; readonly source: Source }[];
  /** The names whose kind this file settles: by a declaration, or by a use that its syntax makes unmistakable. */
  readonly declared: Iterable<readonly [EntityKind, IRI]>;
  /** `declared` is from all files. Plain assertions may go to `facts`, with their degrees, instead of the axioms. */
  finish(declared: Signature, facts: FactTable): OwlDocument;
}
