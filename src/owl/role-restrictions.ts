/** OWL 2 DL's global restrictions on roles, without which reasoning is undecidable. */
import { lastOf } from '../base/collections.js';
import { inputError, type Source } from '../base/diagnostics.js';
import { Graph } from '../base/graph.js';
import type { IRI } from '../base/iri.js';
import { BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY } from '../base/namespaces.js';
import type { AnyAxiom } from './fuzzy-constructs.js';
import { type ChainAxiom, isChain, roleKey, subRolePairs } from './role-hierarchy.js';
import type { Role } from './syntax.js';
import { forEachConcept, repeatsClass } from './walk.js';

/** Inversion makes no difference to these restrictions, so this hierarchy is on names. */
function namedHierarchy(axioms: readonly AnyAxiom[]): Graph {
  const hierarchy = new Graph();
  for (const axiom of axioms) for (const [sub, sup] of subRolePairs(axiom)) hierarchy.add(sub.iri, sup.iri);
  return hierarchy;
}

/** Each role that is not simple, with the transitive or chained role that makes it so. */
export function nonSimpleRoles(axioms: readonly AnyAxiom[]): Map<IRI, IRI> {
  const composite = axioms.flatMap((axiom) =>
    isChain(axiom) ? axiom.sup.iri : axiom.kind === 'TransitiveObjectProperty' ? axiom.role.iri : [],
  );
  return namedHierarchy(axioms).reachedFrom([TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY, ...composite]);
}

/** ≥0 is ⊤, ≥1 is ∃, and ≤0 and =0 are ¬∃. The compiler writes them so, and so they take any role. */
function counts({ kind, count }: { kind: string; count: number }): boolean {
  return count > (kind === 'ObjectMinCardinality' ? 1 : 0);
}

/** Visits the roles that must be simple, each with the construct that needs it. */
function forEachSimpleUse(axiom: AnyAxiom, visit: (role: Role, construct: string) => void): void {
  if (axiom.kind === 'DisjointObjectProperties') axiom.roles.forEach((role) => visit(role, axiom.kind));
  if ('role' in axiom && /Functional|Irreflexive|Asymmetric/.test(axiom.kind)) visit(axiom.role, axiom.kind);
  forEachConcept(axiom, (concept) => {
    if ('role' in concept && ('count' in concept ? counts(concept) : concept.kind === 'ObjectHasSelf'))
      visit(concept.role, concept.kind);
  });
}

/** The roles that a chain needs strictly below its super-role. That role may stand first or last itself. */
function rolesBelow({ chain, sup }: ChainAxiom): readonly Role[] {
  const [first, last] = [chain[0], lastOf(chain)].map((role) => roleKey(role) === roleKey(sup));
  if (sup.iri === TOP_OBJECT_PROPERTY || (first && last && chain.length === 2)) return [];
  return first ? chain.slice(1) : last ? chain.slice(0, -1) : chain;
}

/** A chain that no order of the roles allows, with the role that depends on itself. */
function irregularChain<Axiom extends AnyAxiom>(axioms: readonly Axiom[]): [Axiom, IRI] | undefined {
  const [hierarchy, below, both] = [namedHierarchy(axioms), new Graph(), namedHierarchy(axioms)];
  const steps = axioms.flatMap((axiom) =>
    isChain(axiom) ? rolesBelow(axiom).map(({ iri }) => ({ axiom, from: iri, to: axiom.sup.iri })) : [],
  );
  for (const { from, to } of steps) [below, both].forEach((graph) => graph.add(from, to));
  const inOneCycle = both.cycles();
  // OWL forbids r < s where s leads back to r by plain inclusions; a cycle that alternates more often is allowed.
  const found = steps.find(
    ({ from, to }) => inOneCycle(from, to) && hierarchy.reachedFrom(below.reachedFrom([to]).keys()).has(from),
  );
  return found && [found.axiom, found.from];
}

/** Throws at the first axiom that breaks a restriction. `compiled` says that the axioms are ours, not the user's. */
export function checkRoleRestrictions<Axiom extends AnyAxiom>(
  axioms: readonly Axiom[],
  sourceOf: (axiom: Axiom) => Source | undefined,
  compiled = false,
): void {
  const irregular = irregularChain(axioms);
  if (irregular) {
    const [axiom, role] = irregular;
    const cause = `this role chain is not regular${compiled ? ' once it is cut' : ''}, as <${role}> depends on itself`;
    const remedy = compiled
      ? 'use another --inclusion than kleene-dienes, declare its roles crisp, or drop the degrees that tie them'
      : 'OWL 2 DL lets a role recur only at one end of its own chain: drop this axiom, or another one on the cycle';
    throw inputError(sourceOf(axiom), cause, remedy);
  }
  // Cuts are tied only as their roles are, so they are simple if those are.
  if (!compiled) checkSimpleRoles(axioms, nonSimpleRoles(axioms), sourceOf);
}

/** `refuse` is given each use of one of these roles that needs a simple one. By default it throws. */
export function checkSimpleRoles<Axiom extends AnyAxiom>(
  axioms: readonly Axiom[],
  nonSimple: ReadonlyMap<IRI, IRI>,
  sourceOf: (axiom: Axiom) => Source | undefined,
  refuse = (source: Source | undefined, cause: string, remedy: string): void => {
    throw inputError(source, cause, remedy);
  },
): void {
  const isRepeat = repeatsClass();
  for (const axiom of axioms) {
    if (isRepeat(axiom)) continue;
    forEachSimpleUse(axiom, ({ iri }, construct) => {
      const reason = nonSimple.get(iri);
      if (reason === undefined) return;
      const culprit = reason === iri ? 'it is' : `it includes <${reason}>, which is`;
      const why = `${culprit} transitive, built in or implied by a chain`;
      const cause = `${construct} needs a simple role, and <${iri}> is not one: ${why}`;
      refuse(
        sourceOf(axiom),
        cause,
        'OWL 2 DL forbids this: restrict a subrole that is not transitive, or drop one of the two axioms',
      );
    });
  }
}
