/** The classes and properties of the input, without those of OWL and those that crispify makes up. */
import type { IRI } from '../base/iri.js';
import { DEFINED, FRESH, isReserved } from '../base/namespaces.js';
import type { Vocabulary } from '../core/vocabulary.js';
import type { EntityKind } from '../owl/syntax.js';
import type { Name } from './match/interpretation.js';

export type NameSort = 'class' | 'property';

export const KINDS: Record<NameSort, readonly EntityKind[]> = {
  class: ['Class'],
  property: ['ObjectProperty', 'DataProperty'],
};

export function ownNames({ signature, puns }: Vocabulary, sort: NameSort): Set<IRI> {
  const isMadeUp = (iri: IRI): boolean => !puns.has(iri) && (iri.startsWith(FRESH) || iri.startsWith(DEFINED));
  const all = KINDS[sort].flatMap((kind) => [...signature[kind]]);
  return new Set(all.filter((iri) => !isReserved(iri) && !isMadeUp(iri)).sort());
}

/** Classes, then object properties, then data properties, each by IRI. */
export function allOwnNames(vocabulary: Vocabulary): Name[] {
  const { ObjectProperty, DataProperty } = vocabulary.signature;
  const properties = [...ownNames(vocabulary, 'property')];
  return [
    ...Array.from(ownNames(vocabulary, 'class'), (iri): Name => ({ kind: 'class', iri })),
    ...properties.flatMap((iri): Name[] => (ObjectProperty.has(iri) ? [{ kind: 'role', iri }] : [])),
    ...properties.flatMap((iri): Name[] => (DataProperty.has(iri) ? [{ kind: 'data', iri }] : [])),
  ];
}
