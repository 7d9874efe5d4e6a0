import type { Axiom } from '../../model/owl.js';
import { formatAxiom } from '../../write/functional.js';

const NO_PREFIXES = new Map<string, string>();

/** Prepared axioms in functional syntax, which both reasoners read. */
export function documentOf(axioms: readonly Axiom[]): string {
  return `Ontology(\n${axioms.map((axiom) => formatAxiom(axiom, NO_PREFIXES)).join('\n')}\n)\n`;
}
