import { NameIndex } from '../model/name-index.js';
import { localName } from '../model/namespaces.js';
import { contentOf, type Ontology } from './ontology.js';

/** Shows an individual by its local name if no other has it, since a query may then name it so. */
export function shortNamer(ontology: Ontology): (iri: string) => string {
  const { signature, prefixes } = contentOf(ontology).vocabulary;
  const names = new NameIndex(signature, prefixes);
  return (iri) => {
    const [only, other] = names.withLocalName(localName(iri), ['NamedIndividual']);
    return only === iri && other === undefined && localName(iri) !== '' ? localName(iri) : iri;
  };
}
