import { XSD_STRING } from '../base/namespaces.js';
import type { OntologyHeader } from '../owl/syntax.js';
import { abbreviator, blankLabel, iriRef, wellFormed, writablePrefixes } from './escape.js';
import { type Notation, Speller } from './notation.js';
import type { Serialiser } from './serialiser.js';

export function spellerFor(abbreviate: (iri: string) => string, extension?: Notation['extension']): Speller {
  return new Speller({
    separator: ' ',
    extension,
    construct(name, content, attribute) {
      if (attribute === undefined) return `${name}(${content})`;
      const first = typeof attribute[1] === 'number' ? BigInt(attribute[1]) : abbreviate(attribute[1]);
      const all = content === '' ? `${first}` : `${first} ${content}`;
      return name === 'FacetRestriction' ? all : `${name}(${all})`;
    },
    entity: (_, iri) => abbreviate(iri),
    iri: abbreviate,
    anonymous: (individual) => `_:${blankLabel(individual)}`,
    literal({ text, datatype, language }) {
      // The syntax has no other escapes: a line end or a control character stands for itself.
      const string = `"${wellFormed(text).replace(/["\\]/g, '\\$&')}"`;
      if (language) return `${string}@${language}`;
      return datatype === XSD_STRING ? string : `${string}^^${abbreviate(datatype)}`;
    },
  });
}

export function functionalSerialiser({ iri, versionIri, prefixes, annotations }: OntologyHeader): Serialiser {
  const speller = spellerFor(abbreviator(writablePrefixes(prefixes)));
  const names = iri === undefined ? [] : versionIri === undefined ? [iri] : [iri, versionIri];
  const lines = [
    ...[...writablePrefixes(prefixes)].map(([name, namespace]) => `Prefix(${name}:=${iriRef(namespace)})`),
    `Ontology(${names.map(iriRef).join(' ')}`,
    ...annotations.map((annotation) => speller.annotation(annotation)),
  ];
  return { head: `${lines.join('\n')}\n`, axiom: (axiom) => `${speller.axiom(axiom)}\n`, tail: ')\n' };
}
