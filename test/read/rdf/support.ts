import { axiomsWithValues } from '../../../src/fuzzy/statements.js';
import { readOntology } from '../../../src/read/ontology.js';
import { EX } from '../../support/build.js';
import { formatAxiom } from '../../support/compiled.js';
import { testContext } from '../../support/context.js';

export const NAMESPACES = {
  '': EX,
  fz: 'urn:crispify:',
  owl: 'http://www.w3.org/2002/07/owl#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  swrl: 'http://www.w3.org/2003/11/swrl#',
};
const entries = Object.entries(NAMESPACES);

/** Both put their prefixes on line 1, where the body starts too. */
export const turtle = (body) => `${entries.map(([name, iri]) => `@prefix ${name}: <${iri}> .`).join(' ')} ${body}\n`;
export const rdfXml = (body) => {
  const namespaces = entries.map(([name, iri]) => `xmlns${name && ':'}${name}="${iri}"`);
  return `<rdf:RDF ${namespaces.join(' ')} xml:base="${EX}">${body}</rdf:RDF>`;
};

function axiomOfFact({ subject, predicate: iri, object, ...rest }) {
  return object === undefined
    ? { kind: 'ClassAssertion', concept: { kind: 'Class', iri }, individual: subject, ...rest }
    : { kind: 'ObjectPropertyAssertion', role: { iri, inverse: false }, subject, object, ...rest };
}

export const axiomsOf = ({ axioms, facts }) => [
  ...axiomsWithValues({ axioms, facts }),
  ...Array.from(facts, axiomOfFact),
];

export function lineOf(axiom) {
  const bounds = [axiom.degree && ` ≥ ${axiom.degree.text}`, axiom.atMost && ` ≤ ${axiom.atMost.text}`];
  return (
    formatAxiom(axiom, new Map(entries))
      .replace(/_:[\w-]+/g, '_')
      .replace(/(?<=[( ]):/g, '') + bounds.join('')
  );
}

export function read(inputs, context = testContext()) {
  const named = [inputs].flat().map((input) => (typeof input === 'string' ? { text: input, name: 'test' } : input));
  return readOntology(named, {}, context);
}

/** What the inputs say, in functional syntax, sorted and without declarations. */
export async function linesOf(inputs, context = testContext()) {
  return axiomsOf(await read(inputs, context))
    .filter(({ kind }) => kind !== 'Declaration')
    .map(lineOf)
    .sort();
}
