import { Graph } from '../base/graph.js';
import type { KindWithout, RoleCharacteristic } from './constructs.js';
import type { AnyAxiom } from './fuzzy-constructs.js';
import type { Role } from './syntax.js';

export function inverseOf({ iri, inverse }: Role): Role {
  return { iri, inverse: !inverse };
}

export function roleKey({ iri, inverse }: Role): string {
  return inverse ? `^${iri}` : iri;
}

/** The axioms that have roles, but put none below another. */
type OutsideHierarchy =
  | Exclude<RoleCharacteristic, 'SymmetricObjectProperty'>
  | `ObjectProperty${'Domain' | 'Range' | 'Assertion'}`
  | 'NegativeObjectPropertyAssertion'
  | 'DisjointObjectProperties'
  | 'HasKey';

/** The pairs (sub, super) that an axiom states without a chain. */
export function subRolePairs(axiom: AnyAxiom): [Role, Role][] {
  const bothWays = (a: Role, b: Role): [Role, Role][] => [
    [a, b],
    [b, a],
  ];
  switch (axiom.kind) {
    case 'SubObjectPropertyOf':
      return axiom.chain.length === 1 ? [[axiom.chain[0], axiom.sup]] : [];
    case 'EquivalentObjectProperties':
      return axiom.roles.slice(1).flatMap((role) => bothWays(role, axiom.roles[0]));
    case 'InverseObjectProperties':
      return bothWays(axiom.roles[0], inverseOf(axiom.roles[1]));
    case 'SymmetricObjectProperty':
      return [[axiom.role, inverseOf(axiom.role)]];
    case 'ModifiedRole':
      return bothWays({ iri: axiom.iri, inverse: false }, { iri: axiom.base, inverse: false });
    default:
      axiom.kind satisfies KindWithout<'Role' | 'Chain'> | OutsideHierarchy;
      return [];
  }
}

/** OWL's property hierarchy on role keys: an edge leads from a role to one that includes it. */
export function roleHierarchy(axioms: Iterable<AnyAxiom>): Graph {
  const hierarchy = new Graph();
  for (const axiom of axioms) {
    for (const [sub, sup] of subRolePairs(axiom)) {
      hierarchy.add(roleKey(sub), roleKey(sup));
      hierarchy.add(roleKey(inverseOf(sub)), roleKey(inverseOf(sup)));
    }
  }
  return hierarchy;
}

export type ChainAxiom = AnyAxiom & { readonly kind: 'SubObjectPropertyOf' };

export function isChain(axiom: AnyAxiom): axiom is ChainAxiom {
  return axiom.kind === 'SubObjectPropertyOf' && axiom.chain.length > 1;
}
