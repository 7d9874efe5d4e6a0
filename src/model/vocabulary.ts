import type { Logic } from '../logic/logic.js';
import type { Prefixes } from './namespaces.js';
import type { EntityKind, IRI } from './owl.js';
import type { ValueTypes } from './value-types.js';

/** The names of an ontology by kind, without OWL's reserved ones. */
export type Signature = Readonly<Record<EntityKind, ReadonlySet<IRI>>>;

/** All that it takes to speak to a compiled ontology. A manifest stores exactly this. */
export interface Vocabulary {
  readonly logic: Logic;
  readonly cutInfix: string;
  readonly prefixes: Prefixes;
  readonly signature: Signature;
  /** Classes and object properties that take only 0 and 1, stated or inferred. */
  readonly crisp: ReadonlySet<IRI>;
  readonly fuzzyDatatypes: ReadonlySet<IRI>;
  /** For the values in tables, which have no datatype of their own. */
  readonly valueTypes: ValueTypes;
}

export const DEFAULT_CUT_INFIX = '_ge_';
