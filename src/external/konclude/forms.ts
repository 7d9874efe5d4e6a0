/** What Konclude reads, in the place of forms that it gets wrong. */
import { memoised } from '../../base/collections.js';
import { isReserved } from '../../base/namespaces.js';
import { all, assertion, declaration, named, not, or, some, subClassOf } from '../../owl/factory.js';
import type { ClassExpression, Individual } from '../../owl/syntax.js';
import { usesAny } from '../../owl/walk.js';
import { withoutChains } from '../chains/eliminate.js';
import type { Ontology } from '../driver.js';
import { mapByPolarity, oneWay } from '../polarity.js';
import { helperName } from '../prepare/codebook.js';
import { withDeclarations } from '../prepare/prepare.js';
import { withoutEqualRoles } from './equal-roles.js';

const testsNominal = usesAny(['NegativeObjectPropertyAssertion', 'ObjectOneOf', 'ObjectHasValue']);

/** A nominal that is only tested becomes a class that holds its individual. A model can give that class no more. */
function withoutTestedNominals(ontologies: readonly Ontology[]): Ontology[] {
  const classes = new Map<Individual, ClassExpression>();
  const classOf = (individual: Individual): ClassExpression =>
    memoised(classes, individual, () => named(helperName('nominal', classes.size)));
  const replace = (concept: ClassExpression, isPositive: boolean): ClassExpression => {
    if (isPositive) return concept;
    if (concept.kind === 'ObjectOneOf') return or(concept.individuals.map(classOf));
    return concept.kind === 'ObjectHasValue' ? some(concept.role, classOf(concept.individual)) : concept;
  };
  const [base, ...extras] = ontologies.map((axioms) =>
    axioms.flatMap((axiom) => {
      if (axiom.kind === 'NegativeObjectPropertyAssertion')
        return assertion(all(axiom.role, not(classOf(axiom.object))), axiom.subject);
      return axiom.kind !== 'Declaration' && testsNominal(axiom) ? mapByPolarity(axiom, replace) : axiom;
    }),
  );
  const facts = Array.from(classes, ([individual, concept]) => assertion(concept, individual));
  return [[...withDeclarations(facts), ...base], ...extras];
}

/** The ontology, then its extras. Equivalences become inclusions, as Konclude finds A ≡ ¬A consistent. */
export function koncludeForms(ontology: Ontology, extras: readonly Ontology[] = []): Ontology[] {
  const [base, ...added] = withoutTestedNominals([ontology, ...extras].map((axioms) => axioms.flatMap(oneWay)));
  return withoutEqualRoles(withoutChains(base, added));
}

const PARENTS = [0, 1].map((number) => helperName('parent', number));

/**
 * Gives every class two more superclasses. Konclude lets a class with a single one share its saturation, and counts it
 * twice if the two then prove equal. The hierarchy that it builds on those counts lacks subsumptions, and has cycles
 * on which retrieval never ends.
 */
export function withTwoParents(ontology: Ontology): Ontology {
  const classes = new Set(
    ontology.flatMap((axiom) =>
      axiom.kind === 'Declaration' && axiom.entity === 'Class' && !isReserved(axiom.iri) ? axiom.iri : [],
    ),
  );
  return [
    ...PARENTS.map((iri) => declaration('Class', iri)),
    ...ontology,
    ...[...classes].flatMap((iri) => PARENTS.map((parent) => subClassOf(named(iri), named(parent)))),
  ];
}
