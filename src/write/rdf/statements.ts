/** Axioms as RDF, before their annotations. */
import type { IRI } from '../../base/iri.js';
import { OWL, RDFS, SWRL } from '../../base/namespaces.js';
import { type Axiom, type EntityKind, type RuleAtom, ruleVariablesIn } from '../../owl/syntax.js';
import { type Description, RDF_TYPE, type Value } from './description.js';
import { atom, concept, type Node, owl, range, role, typed } from './expressions.js';

/** An axiom's main triple, which is annotated through a reifier, or its own node, which is annotated directly. */
export type Statement = readonly [subject: Node, predicate: IRI, object: Value] | Description;

const GROUP_KINDS = [
  'EquivalentClasses',
  'DisjointClasses',
  'EquivalentObjectProperties',
  'DisjointObjectProperties',
  'InverseObjectProperties',
  'EquivalentDataProperties',
  'DisjointDataProperties',
  'SameIndividual',
  'DifferentIndividuals',
] as const;
type Group = Extract<Axiom, { kind: (typeof GROUP_KINDS)[number] }>;

function isGroup(axiom: Axiom): axiom is Group {
  return (GROUP_KINDS as readonly string[]).includes(axiom.kind);
}

const ENTITY_TYPES: Record<EntityKind, IRI> = {
  Class: `${OWL}Class`,
  ObjectProperty: `${OWL}ObjectProperty`,
  DataProperty: `${OWL}DatatypeProperty`,
  AnnotationProperty: `${OWL}AnnotationProperty`,
  Datatype: `${RDFS}Datatype`,
  NamedIndividual: `${OWL}NamedIndividual`,
};

function neighbours(nodes: readonly Node[], link: string): Statement[] {
  return nodes.slice(1).map((node, index) => [nodes[index], OWL + link, node]);
}

function pairwise(nodes: readonly Node[], link: string, group: string): Statement[] {
  return nodes.length > 2 ? [typed(OWL + group, owl('members', nodes))] : neighbours(nodes, link);
}

function negative(subject: string, property: Node, link: string, target: Value): Statement {
  const pairs = [owl('sourceIndividual', subject), owl('assertionProperty', property), owl(link, target)];
  return typed(`${OWL}NegativePropertyAssertion`, ...pairs);
}

function singleStatement(axiom: Exclude<Axiom, Group>): Statement {
  switch (axiom.kind) {
    case 'ClassAssertion':
      return [axiom.individual, RDF_TYPE, concept(axiom.concept)];
    case 'ObjectPropertyAssertion':
      return axiom.role.inverse
        ? [axiom.object, axiom.role.iri, axiom.subject]
        : [axiom.subject, axiom.role.iri, axiom.object];
    case 'DataPropertyAssertion':
    case 'AnnotationAssertion':
      return [axiom.subject, axiom.property, axiom.value];
    case 'NegativeObjectPropertyAssertion':
      return negative(axiom.subject, role(axiom.role), 'targetIndividual', axiom.object);
    case 'NegativeDataPropertyAssertion':
      return negative(axiom.subject, axiom.property, 'targetValue', axiom.value);
    case 'Declaration':
      return [axiom.iri, RDF_TYPE, ENTITY_TYPES[axiom.entity]];
    case 'SubClassOf':
      return [concept(axiom.sub), `${RDFS}subClassOf`, concept(axiom.sup)];
    case 'DisjointUnion':
      return [axiom.iri, `${OWL}disjointUnionOf`, axiom.operands.map(concept)];
    case 'SubObjectPropertyOf':
      return axiom.chain.length === 1
        ? [role(axiom.chain[0]), `${RDFS}subPropertyOf`, role(axiom.sup)]
        : [role(axiom.sup), `${OWL}propertyChainAxiom`, axiom.chain.map(role)];
    case 'SubDataPropertyOf':
    case 'SubAnnotationPropertyOf':
      return [axiom.sub, `${RDFS}subPropertyOf`, axiom.sup];
    case 'ObjectPropertyDomain':
      return [role(axiom.role), `${RDFS}domain`, concept(axiom.concept)];
    case 'ObjectPropertyRange':
      return [role(axiom.role), `${RDFS}range`, concept(axiom.concept)];
    case 'DataPropertyDomain':
      return [axiom.property, `${RDFS}domain`, concept(axiom.concept)];
    case 'DataPropertyRange':
      return [axiom.property, `${RDFS}range`, range(axiom.range)];
    case 'AnnotationPropertyDomain':
      return [axiom.property, `${RDFS}domain`, axiom.iri];
    case 'AnnotationPropertyRange':
      return [axiom.property, `${RDFS}range`, axiom.iri];
    case 'FunctionalDataProperty':
      return [axiom.property, RDF_TYPE, `${OWL}FunctionalProperty`];
    case 'DatatypeDefinition':
      return [axiom.iri, `${OWL}equivalentClass`, range(axiom.range)];
    case 'HasKey':
      return [concept(axiom.concept), `${OWL}hasKey`, [...axiom.roles.map(role), ...axiom.properties]];
    case 'DLSafeRule':
      return typed(`${SWRL}Imp`, [`${SWRL}body`, axiom.body.map(atom)], [`${SWRL}head`, axiom.head.map(atom)]);
    case 'FunctionalObjectProperty':
    case 'InverseFunctionalObjectProperty':
    case 'ReflexiveObjectProperty':
    case 'IrreflexiveObjectProperty':
    case 'SymmetricObjectProperty':
    case 'AsymmetricObjectProperty':
    case 'TransitiveObjectProperty':
      return [role(axiom.role), RDF_TYPE, OWL + axiom.kind.replace('Object', '')];
  }
}

/** RDF has no equivalence of more than two, so that becomes several statements. */
function groupStatements(axiom: Group): Statement[] {
  switch (axiom.kind) {
    case 'EquivalentClasses':
      return neighbours(axiom.operands.map(concept), 'equivalentClass');
    case 'DisjointClasses':
      return pairwise(axiom.operands.map(concept), 'disjointWith', 'AllDisjointClasses');
    case 'EquivalentObjectProperties':
      return neighbours(axiom.roles.map(role), 'equivalentProperty');
    case 'DisjointObjectProperties':
      return pairwise(axiom.roles.map(role), 'propertyDisjointWith', 'AllDisjointProperties');
    case 'InverseObjectProperties': {
      // On a blank node owl:inverseOf defines the node, so both sides are inverted until the first is a name.
      const [first, second] = axiom.roles;
      return [[first.iri, `${OWL}inverseOf`, role({ iri: second.iri, inverse: first.inverse !== second.inverse })]];
    }
    case 'EquivalentDataProperties':
      return neighbours(axiom.properties, 'equivalentProperty');
    case 'DisjointDataProperties':
      return pairwise(axiom.properties, 'propertyDisjointWith', 'AllDisjointProperties');
    case 'SameIndividual':
      return neighbours(axiom.individuals, 'sameAs');
    case 'DifferentIndividuals':
      return pairwise(axiom.individuals, 'differentFrom', 'AllDifferent');
  }
}

export function statementsOf(axiom: Axiom): Statement[] {
  return isGroup(axiom) ? groupStatements(axiom) : [singleStatement(axiom)];
}

/** Only its type tells a rule's variable from an individual. */
export function variablesOf(atoms: readonly RuleAtom[]): Description[] {
  const names = atoms.flatMap(({ args }) => ruleVariablesIn(args));
  return [...new Set(names)].map((subject) => ({ subject, ...typed(`${SWRL}Variable`) }));
}
