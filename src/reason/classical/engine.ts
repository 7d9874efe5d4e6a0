/** What a driver offers. Its ontologies and questions are prepared: their names are codes, and all are declared. */
import type { Axiom, IRI } from '../../model/owl.js';
import type { ClassicalReasoner } from './session.js';

export const DISPLAY_NAMES: Readonly<Record<ClassicalReasoner, string>> = { hermit: 'HermiT', konclude: 'Konclude' };

/** A driver may keep an ontology loaded for as long as it is given the same array. */
type Ontology = readonly Axiom[];

/** As in a Session. A retrieval from an inconsistent ontology gives undefined. */
export interface Engine {
  readonly name: ClassicalReasoner;
  satisfiable(ontology: Ontology, extras: readonly (readonly Axiom[])[]): Promise<boolean[]>;
  instances(ontology: Ontology, classes: readonly IRI[], among?: readonly (readonly IRI[])[]): Promise<IRI[][] | undefined>;
  related(ontology: Ontology, roles: readonly IRI[]): Promise<[IRI, IRI][][] | undefined>;
  /** Pairs that, between them, connect all individuals that are the same. */
  same(ontology: Ontology): Promise<[IRI, IRI][] | undefined>;
  subsumers(ontology: Ontology, classes: readonly IRI[]): Promise<(IRI[] | undefined)[] | undefined>;
}
