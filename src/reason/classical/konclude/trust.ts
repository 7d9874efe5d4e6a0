/** What Konclude can be trusted with, and in which set-up. */
import { isReserved } from '../../../model/namespaces.js';
import type { Axiom } from '../../../model/owl.js';
import { forEachConcept, forEachName } from '../../../model/signature.js';

/** Why Konclude must not be asked about these prepared axioms; undefined if it may. */
export function doubtAbout(axioms: readonly Axiom[]): string | undefined {
  if (axioms.some(({ kind }) => kind === 'HasKey')) return 'it skips keys';
  if (axioms.some(({ kind }) => kind === 'DLSafeRule')) return 'it skips rules';
  let hasData = false;
  for (const axiom of axioms) if (axiom.kind !== 'Declaration') forEachName(axiom, (kind) => (hasData ||= kind === 'DataProperty'));
  return hasData ? 'it errs on data values that are counted, compared across properties, or in ranges other than intervals of numbers' : undefined;
}

const DELICATE_KINDS = new Set([
  'DisjointObjectProperties', 'AsymmetricObjectProperty', 'IrreflexiveObjectProperty', 'ReflexiveObjectProperty',
  'FunctionalObjectProperty', 'InverseFunctionalObjectProperty', 'NegativeObjectPropertyAssertion',
  'ObjectHasSelf', 'ObjectOneOf', 'ObjectHasValue', 'ObjectMinCardinality', 'ObjectMaxCardinality',
]);

/** Whether the axioms use something on which Konclude's default shortcuts give wrong answers. */
export function isDelicate(axioms: readonly Axiom[]): boolean {
  let found = false;
  for (const axiom of axioms) {
    found ||= DELICATE_KINDS.has(axiom.kind);
    forEachConcept(axiom, ({ kind }) => (found ||= DELICATE_KINDS.has(kind)));
    forEachName(axiom, (kind, iri) => (found ||= kind === 'ObjectProperty' && isReserved(iri)));
  }
  return found;
}
