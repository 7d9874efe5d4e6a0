/**
 * The fragment of OWL in which Konclude's word is final. It is a list of what is allowed, and
 * test/sweeps/konclude.sweep.ts is the evidence for it: widen it only with that sweep.
 */
import { isReserved } from '../../base/namespaces.js';
import { alike } from '../../owl/constructs.js';
import { isThing } from '../../owl/factory.js';
import { inverseOf, roleHierarchy, roleKey } from '../../owl/role-hierarchy.js';
import type { Axiom, ClassExpression, Role } from '../../owl/syntax.js';
import { mentions } from '../../owl/walk.js';
import { type Doubt, isClassFact, type Ontology } from '../driver.js';
import { forEachByPolarity } from '../polarity.js';

/** What takes an ontology beyond Horn axioms on inverse roles, role inclusions and chains, as messages name it. */
const FEATURES = {
  key: 'keys',
  rule: 'rules',
  data: 'data values that are counted, disjoint, or in ranges that cannot be decided',
  values: 'data values that it would have to compare',
  counting: 'number restrictions',
  unlisted: 'this kind of axiom',
  functional: 'functional properties',
  merging: 'existential restrictions on functional properties',
  nominals: 'nominals',
  self: 'hasSelf or reflexive properties',
  top: 'the top or bottom property',
  constraints: 'disjoint, asymmetric or irreflexive properties',
  cases: 'reasoning by cases',
};

type Feature = keyof typeof FEATURES;

/** Each feature of an ontology, with the first axiom that has it. */
export type Features = ReadonlyMap<Feature, Axiom>;

/** Classification tests classes that nothing is known to be in, and has a smaller fragment. */
export type Purpose = 'individuals' | 'classification';

/** An ontology is in the fragment if one list holds all its features. */
const FRAGMENT: Readonly<Record<Purpose, readonly (readonly Feature[])[]>> = {
  individuals: [
    ['cases', 'nominals', 'self', 'top', 'constraints'],
    ['functional', 'merging', 'constraints'],
  ],
  classification: [['cases'], ['functional', 'merging']],
};

const AXIOMS: Partial<Record<Axiom['kind'], Feature | 'horn'>> = {
  ...alike(['Declaration', 'SubClassOf', 'EquivalentClasses', 'DisjointClasses', 'DisjointUnion'], 'horn'),
  ...alike(['SubObjectPropertyOf', 'EquivalentObjectProperties', 'InverseObjectProperties'], 'horn'),
  ...alike(
    ['SymmetricObjectProperty', 'TransitiveObjectProperty', 'ObjectPropertyDomain', 'ObjectPropertyRange'],
    'horn',
  ),
  ...alike(['ClassAssertion', 'ObjectPropertyAssertion', 'NegativeObjectPropertyAssertion'], 'horn'),
  ...alike(['SameIndividual', 'DifferentIndividuals'], 'horn'),
  ...alike(['FunctionalObjectProperty', 'InverseFunctionalObjectProperty'], 'functional'),
  ...alike(['DisjointObjectProperties', 'AsymmetricObjectProperty', 'IrreflexiveObjectProperty'], 'constraints'),
  ...alike(['DisjointDataProperties', 'DataPropertyRange'], 'data'),
  ReflexiveObjectProperty: 'self',
  HasKey: 'key',
  DLSafeRule: 'rule',
};

function featureOf(concept: ClassExpression, isPositive: boolean): Feature | 'horn' {
  switch (concept.kind) {
    case 'Class':
    case 'ObjectIntersectionOf':
    case 'ObjectSomeValuesFrom':
      return 'horn';
    case 'ObjectUnionOf':
      return isPositive ? 'cases' : 'horn';
    case 'ObjectComplementOf':
    case 'ObjectAllValuesFrom':
      return isPositive ? 'horn' : 'cases';
    case 'ObjectOneOf':
    case 'ObjectHasValue':
      // Konclude gets a class in the place of a nominal that is tested.
      return isPositive ? 'nominals' : 'horn';
    case 'ObjectHasSelf':
      return 'self';
    case 'ObjectMaxCardinality':
      return isPositive && concept.count === 1 && isThing(concept.filler) ? 'functional' : 'counting';
    default:
      return 'property' in concept ? 'data' : 'counting';
  }
}

/** An axiom that asserts a successor along a functional role, which may then have to be merged with another. */
function mergingIn(axioms: Ontology): Axiom | undefined {
  const functional: Role[] = [];
  const asserted: [Role, Axiom][] = [];
  for (const axiom of axioms) {
    if (axiom.kind === 'FunctionalObjectProperty') functional.push(axiom.role);
    if (axiom.kind === 'InverseFunctionalObjectProperty') functional.push(inverseOf(axiom.role));
    if (axiom.kind === 'Declaration' || axiom.kind === 'ObjectPropertyAssertion' || isClassFact(axiom)) continue;
    forEachByPolarity(axiom, (concept, isPositive) => {
      if (isPositive && concept.kind === 'ObjectMaxCardinality') functional.push(concept.role);
      if (isPositive && concept.kind === 'ObjectSomeValuesFrom') asserted.push([concept.role, axiom]);
    });
  }
  const [hierarchy, limited] = [roleHierarchy(axioms), new Set(functional.map(roleKey))];
  return asserted.find(([role]) =>
    [...hierarchy.reachedFrom([roleKey(role)]).keys()].some((key) => limited.has(key)),
  )?.[1];
}

/** For prepared axioms. */
export function featuresOf(ontologies: readonly Ontology[]): Features {
  const features = new Map<Feature, Axiom>();
  const axioms = ontologies.flat();
  for (const axiom of axioms) {
    const add = (feature: Feature | 'horn'): void => {
      if (feature !== 'horn' && !features.has(feature)) features.set(feature, axiom);
    };
    add(AXIOMS[axiom.kind] ?? (axiom.kind.includes('Data') ? 'values' : 'unlisted'));
    if (axiom.kind === 'Declaration' || isClassFact(axiom)) continue;
    if (mentions(axiom, (kind, iri) => kind === 'ObjectProperty' && isReserved(iri))) add('top');
    if (axiom.kind !== 'ObjectPropertyAssertion')
      forEachByPolarity(axiom, (concept, isPositive) => add(featureOf(concept, isPositive)));
  }
  const merging = features.has('functional') && mergingIn(axioms);
  return merging ? features.set('merging', merging) : features;
}

export function hasOnly(features: Features, ...allowed: readonly Feature[]): boolean {
  return [...features.keys()].every((feature) => allowed.includes(feature));
}

/** What keeps Konclude from a job, with the axioms that have it; undefined inside the fragment. */
export function doubtAbout(features: Features, purpose: Purpose): Doubt[] | undefined {
  const lists = FRAGMENT[purpose];
  if (lists.some((list) => hasOnly(features, ...list))) return undefined;
  const present = (Object.keys(FEATURES) as Feature[]).filter((feature) => features.has(feature));
  const barred = present.find((feature) => !lists.flat().includes(feature));
  const culprits = barred
    ? [barred]
    : lists.flatMap((list) => present.find((feature) => !list.includes(feature)) ?? []);
  return culprits.map((feature) => ({ construct: FEATURES[feature], axiom: features.get(feature)! }));
}

/**
 * Whether Konclude's retrieval gives all that follows about individuals. It misses what follows by cases, and what an
 * individual gains when an element without a name is merged into it.
 */
export function isRetrievedWhole(features: Features): boolean {
  return hasOnly(features, 'functional', 'constraints');
}

export function isConstraint({ kind }: Axiom): boolean {
  return AXIOMS[kind] === 'constraints';
}
