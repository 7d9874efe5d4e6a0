import { STANDARD_PREFIXES } from '../../model/namespaces.js';
import type { Axiom } from '../../model/owl.js';
import { writeOntology } from '../../write/ontology.js';

/** Prepared axioms in functional syntax, which both reasoners read. */
export function documentOf(axioms: readonly Axiom[]): string {
  return [...writeOntology({ prefixes: STANDARD_PREFIXES, annotations: [], axioms }, 'ofn')].join('');
}
