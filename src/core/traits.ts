/** What an ontology's axioms make possible, judged by their form. */
import { memoised, orderedPairs } from '../base/collections.js';
import { Graph } from '../base/graph.js';
import type { IRI } from '../base/iri.js';
import { BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY } from '../base/namespaces.js';
import type { Level } from '../logic/chain.js';
import { alike } from '../owl/constructs.js';
import { asInclusions } from './inclusions.js';
import type { Concept, GradedAxiom, GradedStatement } from './language.js';
import { subjectsOf, usesTopRole } from './neighbourhood.js';
import type { GradedOntology } from './ontology.js';
import { isUniversal, occurrencesIn, signedConcepts } from './polarity.js';
import { conceptsOf, propertiesIn, subconceptsOf } from './walk.js';

/** A data property and those that it includes. */
export function includedProperties(graded: GradedOntology, property: IRI): Set<IRI> {
  const includes = new Graph();
  for (const axiom of graded.axioms) {
    if (axiom.kind === 'dataInclusion') includes.add(axiom.sup, axiom.sub);
    if (axiom.kind !== 'dataEquivalence') continue;
    axiom.properties.forEach((iri, index, all) => includes.add(iri, all[(index + 1) % all.length]));
  }
  return new Set(includes.reachedFrom([property]).keys());
}

/** Whether each kind of statement or concept may make two individuals the same by itself. */
const MAY_EQUATE: Readonly<Record<(GradedStatement | Concept)['kind'], boolean>> = {
  ...alike(['same', 'key', 'rule', 'functional', 'oneOf', 'atLeast'], true),
  ...alike(['constant', 'name', 'pointwise', 'some', 'all', 'self', 'dataAtLeast', 'dataAll'], false),
  ...alike(['inclusion', 'equivalence', 'disjoint', 'assertion', 'different', 'roleAtLeast', 'roleAtMost'], false),
  ...alike(['roleInclusion', 'roleEquivalence', 'disjointRoles', 'reflexive', 'irreflexive', 'asymmetric'], false),
  ...alike(['dataInclusion', 'dataEquivalence', 'disjointData', 'functionalData', 'dataRange'], false),
  ...alike(['untabledValue', 'noValue'], false),
};

const mayEquate = (part: GradedStatement | Concept): boolean =>
  MAY_EQUATE[part.kind] && (part.kind !== 'atLeast' || part.count > 1);

/** False only if nothing can force two individuals to be the same. */
export function canEquate({ axioms }: GradedOntology): boolean {
  return axioms.some(mayEquate) || [...subconceptsOf(axioms.flatMap(conceptsOf))].some(mayEquate);
}

const concluded = new WeakMap<GradedOntology, ReadonlySet<IRI>>();

/** The properties to which a class axiom or a rule can give an edge or a value. */
function concludedProperties({ axioms }: GradedOntology): Set<IRI> {
  const { positive, negative } = occurrencesIn(axioms.flatMap(signedConcepts));
  const demands = [...[...positive].filter((concept) => !isUniversal(concept)), ...[...negative].filter(isUniversal)];
  const heads = axioms.flatMap((axiom) => (axiom.kind === 'rule' ? axiom.head : []));
  return new Set([...demands, ...heads].flatMap(propertiesIn));
}

/** False only if nothing but an assertion can give a value of this data property. */
export function canImplyValues(graded: GradedOntology, property: IRI): boolean {
  const properties = memoised(concluded, graded, () => concludedProperties(graded));
  return [...includedProperties(graded, property)].some((iri) => properties.has(iri));
}

const nonSimple = new WeakMap<GradedOntology, ReadonlySet<IRI>>();

/** The roles that are transitive, follow from a chain, or include one that is or does. */
export function nonSimpleRolesOf(graded: GradedOntology): ReadonlySet<IRI> {
  return memoised(nonSimple, graded, () => {
    const [hierarchy, composite] = [new Graph(), [TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY]];
    for (const axiom of graded.axioms) {
      if (axiom.kind === 'roleEquivalence')
        for (const [sub, sup] of orderedPairs([axiom.left, axiom.right])) hierarchy.add(sub.iri, sup.iri);
      if (axiom.kind !== 'roleInclusion') continue;
      if (axiom.chain.length > 1) composite.push(axiom.sup.iri);
      else hierarchy.add(axiom.chain[0].iri, axiom.sup.iri);
    }
    return new Set(hierarchy.reachedFrom(composite).keys());
  });
}

/** The level of a concept at an element that has no name, no class, no edge and no value. */
function levelAtBareElement(concept: Concept): Level {
  if (concept.kind !== 'pointwise') return concept.levels[isUniversal(concept) ? concept.levels.length - 1 : 0];
  const [a, b = 0] = concept.operands.map(levelAtBareElement);
  return concept.operator.apply(a, b);
}

/** An axiom that may keep the domain from growing; undefined if any model can take one more element. */
export function mayBoundDomain(graded: GradedOntology): GradedAxiom | undefined {
  const { axioms, concepts } = graded;
  const demandsNominal = (axiom: GradedAxiom): boolean =>
    [...occurrencesIn(signedConcepts(axiom)).positive].some(({ kind }) => kind === 'oneOf');
  const terminology = axioms
    .filter((axiom) => subjectsOf(axiom).length === 0)
    .flatMap((axiom) => asInclusions(axiom, concepts));
  const hasTopRole = usesTopRole(graded);
  const bearsOnAll = (axiom: GradedAxiom): boolean =>
    axiom.kind === 'inclusion' && levelAtBareElement(axiom.sub) > levelAtBareElement(axiom.sup);
  return hasTopRole || terminology.some(bearsOnAll)
    ? (hasTopRole ? axioms : terminology).find(demandsNominal)
    : undefined;
}
