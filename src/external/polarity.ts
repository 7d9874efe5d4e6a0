/** Where a class expression stands: positive if an axiom asserts it, negative if the axiom tests it. */
import type { KindWithout } from '../owl/constructs.js';
import { named, or, subClassOf } from '../owl/factory.js';
import type { Axiom, ClassExpression, RuleAtom } from '../owl/syntax.js';

type Replace = (concept: ClassExpression, isPositive: boolean) => ClassExpression;

/** The inclusions and the disjointness that an axiom on classes amounts to. Any other axiom stays. */
export function oneWay(axiom: Axiom): Axiom[] {
  if (axiom.kind === 'EquivalentClasses')
    return axiom.operands.map((operand, index, ring) => subClassOf(operand, ring[(index + 1) % ring.length]));
  if (axiom.kind !== 'DisjointUnion') return [axiom];
  return [
    ...oneWay({ kind: 'EquivalentClasses', operands: [named(axiom.iri), or(axiom.operands)] }),
    { kind: 'DisjointClasses', operands: axiom.operands },
  ];
}

function mapParts(
  concept: ClassExpression,
  map: (part: ClassExpression, flips: boolean) => ClassExpression,
): ClassExpression {
  switch (concept.kind) {
    case 'ObjectIntersectionOf':
    case 'ObjectUnionOf':
      return { ...concept, operands: concept.operands.map((operand) => map(operand, false)) };
    case 'ObjectComplementOf':
      return { ...concept, operand: map(concept.operand, true) };
    case 'ObjectSomeValuesFrom':
    case 'ObjectAllValuesFrom':
    case 'ObjectMinCardinality':
    case 'ObjectMaxCardinality':
    case 'ObjectExactCardinality':
      return { ...concept, filler: map(concept.filler, concept.kind === 'ObjectMaxCardinality') };
    default:
      return concept satisfies { kind: KindWithout<'ClassExpression'> };
  }
}

function mapConcept(concept: ClassExpression, isPositive: boolean, replace: Replace): ClassExpression {
  return replace(
    mapParts(concept, (part, flips) => mapConcept(part, isPositive !== flips, replace)),
    isPositive,
  );
}

/** Replaces every class expression of a simplified axiom, each after those inside it. */
export function mapByPolarity(stated: Axiom, replace: Replace): Axiom[] {
  const [positive, negative] = [true, false].map(
    (isPositive) => (concept: ClassExpression) => mapConcept(concept, isPositive, replace),
  );
  const atoms = (list: readonly RuleAtom[], map: typeof positive): RuleAtom[] =>
    list.map((atom) => ('concept' in atom ? { ...atom, concept: map(atom.concept) } : atom));
  return oneWay(stated).map((axiom): Axiom => {
    switch (axiom.kind) {
      case 'SubClassOf':
        return subClassOf(negative(axiom.sub), positive(axiom.sup));
      case 'DisjointClasses':
        return { ...axiom, operands: axiom.operands.map(negative) };
      case 'HasKey':
        return { ...axiom, concept: negative(axiom.concept) };
      case 'DLSafeRule':
        return { ...axiom, body: atoms(axiom.body, negative), head: atoms(axiom.head, positive) };
      case 'ClassAssertion':
      case 'ObjectPropertyDomain':
      case 'ObjectPropertyRange':
      case 'DataPropertyDomain':
        return { ...axiom, concept: positive(axiom.concept) };
      default:
        return axiom satisfies {
          kind: KindWithout<'ClassExpression' | 'Atom'> | 'EquivalentClasses' | 'DisjointUnion';
        };
    }
  });
}

export function forEachByPolarity(axiom: Axiom, visit: (concept: ClassExpression, isPositive: boolean) => void): void {
  mapByPolarity(axiom, (concept, isPositive) => (visit(concept, isPositive), concept));
}
