/** Statements about classes, and the characteristics of properties, as plain inclusions. */
import { ANY_VALUE } from '../datatypes/syntax.js';
import { MAXIMUM, MINIMUM } from '../logic/operator.js';
import type { ConceptFactory } from './concept-factory.js';
import type { Concept, ConceptOf, GradedAxiom } from './language.js';

export type Inclusion = GradedAxiom & { readonly kind: 'inclusion' };

/** Each half excludes the other, which takes about 2n concepts where pairs would take n². */
function separated(operands: readonly Concept[], concepts: ConceptFactory): [Concept, Concept][] {
  if (operands.length < 2) return [];
  const middle = Math.ceil(operands.length / 2);
  const halves = [operands.slice(0, middle), operands.slice(middle)];
  const overlap = concepts.pointwise(MINIMUM, ...halves.map((half) => concepts.fold(MAXIMUM, half)));
  return [[overlap, concepts.bottom], ...halves.flatMap((half) => separated(half, concepts))];
}

/** Any other statement stays as it is. */
export function asInclusions(axiom: GradedAxiom, concepts: ConceptFactory): GradedAxiom[] {
  const of = (...pairs: [Concept, Concept][]): Inclusion[] =>
    pairs.map(([sub, sup]) => ({ kind: 'inclusion', sub, sup, origin: axiom.origin }));
  switch (axiom.kind) {
    case 'equivalence':
      return of([axiom.left, axiom.right], [axiom.right, axiom.left]);
    case 'disjoint':
      return of(...separated(axiom.operands, concepts));
    case 'functional':
      return of([concepts.atLeast(2, axiom.role, concepts.top), concepts.bottom]);
    case 'functionalData':
      return of([concepts.dataAtLeast(2, axiom.property, concepts.twoValued(ANY_VALUE)), concepts.bottom]);
    case 'reflexive':
      return of([concepts.top, concepts.self(axiom.role)]);
    case 'irreflexive':
      return of([concepts.self(axiom.role), concepts.bottom]);
    default:
      return [axiom];
  }
}

/** Whether sub ≤ sup says that a role is functional. */
export function isFunctionality(sub: Concept, sup: Concept): sub is ConceptOf<'atLeast'> {
  const isConstant = (concept: Concept): boolean => concept.kind === 'constant';
  return (
    sub.kind === 'atLeast' &&
    sub.count === 2 &&
    isConstant(sub.filler) &&
    isConstant(sup) &&
    sup.levels[0] === 0 &&
    sub.operator.apply(1, sub.filler.levels[0]) > 0
  );
}
