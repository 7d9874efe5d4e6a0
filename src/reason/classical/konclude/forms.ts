/** Equivalent forms of what Konclude's retrieval gets wrong. */
import type { Axiom, ClassExpression } from '../../../model/owl.js';
import { forEachConcept } from '../../../model/signature.js';
import { assertion, not, or, subClassOf, THING } from '../prepare/expressions.js';

function negated(concept: ClassExpression): ClassExpression {
  if (concept.kind === 'ObjectMaxCardinality') return { ...concept, kind: 'ObjectMinCardinality', count: concept.count + 1 };
  return concept.kind === 'ObjectIntersectionOf' ? or(concept.operands.map(negated)) : not(concept);
}

/** ≤n r.C ⊑ D  ⟶  ⊤ ⊑ ≥n+1 r.C ⊔ D,  and  r(a, b)  ⟶  (∃r.{b})(a). */
export function retrievalForm(axiom: Axiom): Axiom {
  if (axiom.kind === 'ObjectPropertyAssertion') {
    return assertion({ kind: 'ObjectHasValue', role: axiom.role, individual: axiom.object }, axiom.subject);
  }
  if (axiom.kind !== 'SubClassOf') return axiom;
  let testsMaximum = false;
  forEachConcept({ ...axiom, sup: THING }, ({ kind }) => (testsMaximum ||= kind === 'ObjectMaxCardinality'));
  return testsMaximum ? subClassOf(THING, or([negated(axiom.sub), axiom.sup])) : axiom;
}
