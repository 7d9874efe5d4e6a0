/** Writes an ontology as an RDF graph. */
import { OWL } from '../../model/namespaces.js';
import type { Annotation, Axiom, OntologyHeader } from '../../model/owl.js';
import type { Serialiser } from '../serialiser.js';
import { type Description, Flattener, type Pair, type Syntax } from './description.js';
import { owl, typed } from './expressions.js';
import { rdfXml } from './rdfxml.js';
import { type Statement, statementsOf, variablesOf } from './statements.js';
import { nTriples, turtle } from './turtle.js';

const SYNTAXES = { owl: rdfXml, ttl: turtle, nt: nTriples } satisfies Record<string, (prefixes: OntologyHeader['prefixes']) => Syntax>;

function reifier(type: string, subject: string, [predicate, object]: Pair): Description {
  return typed(OWL + type, owl('annotatedSource', subject), owl('annotatedProperty', predicate), owl('annotatedTarget', object));
}

function annotate(node: Description, annotations: readonly Annotation[], labels: Flattener): void {
  const subject = node.subject ?? labels.label();
  labels.term({ subject, pairs: [...node.pairs, ...annotations.map(({ property, value }): Pair => [property, value])] });
  for (const { property, value, annotations: inner } of annotations) {
    if (inner?.length) annotate(reifier('Annotation', subject, [property, value]), inner, labels);
  }
}

function describe(statement: Statement): Description {
  if ('pairs' in statement) return statement;
  const [subject, predicate, object] = statement;
  return typeof subject === 'string' ? { subject, pairs: [[predicate, object]] } : { pairs: [...subject.pairs, [predicate, object]] };
}

/** A reifier must name the very nodes of its triple, so these get labels. */
function describeAnnotated(statement: Statement, annotations: readonly Annotation[]): Description[] {
  const labels = new Flattener([statement, annotations]);
  if ('pairs' in statement) annotate(statement, annotations, labels);
  else {
    const subject = labels.term(statement[0]) as string;
    const pair: Pair = [statement[1], labels.term(statement[2])];
    labels.term({ subject, pairs: [pair] });
    annotate(reifier('Axiom', subject, pair), annotations, labels);
  }
  return labels.descriptions;
}

function describeAxiom(axiom: Axiom): Description[] {
  const { annotations } = axiom;
  const statements = statementsOf(axiom);
  const main = annotations?.length ? statements.flatMap((one) => describeAnnotated(one, annotations)) : statements.map(describe);
  return axiom.kind === 'DLSafeRule' ? [...variablesOf([...axiom.body, ...axiom.head]), ...main] : main;
}

function describeHeader({ iri, versionIri, annotations }: OntologyHeader): Description[] {
  const version = iri !== undefined && versionIri !== undefined ? [owl('versionIRI', versionIri)] : [];
  const node = { subject: iri, ...typed(`${OWL}Ontology`, ...version) };
  return annotations.length === 0 ? [node] : describeAnnotated(node, annotations);
}

export function rdfSerialiser(header: OntologyHeader, format: keyof typeof SYNTAXES): Serialiser {
  const { head, write, tail } = SYNTAXES[format](header.prefixes);
  return { head: head + write(describeHeader(header)), axiom: (axiom) => write(describeAxiom(axiom)), tail };
}
