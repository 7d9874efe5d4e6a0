/** The ontology with all its names crisp. It is far smaller once compiled, and each of its models is one of the original. */
import { ConceptFactory } from '../model/concept-factory.js';
import { isCrisp } from '../model/cut-names.js';
import type { Concept, GradedAxiom, GradedOntology } from '../model/graded.js';

function copierInto(concepts: ConceptFactory): (concept: Concept) => Concept {
  const copies = new Map<Concept, Concept>();
  const build = (concept: Concept): Concept => {
    switch (concept.kind) {
      case 'constant':
        return concepts.constant(concept.levels[0]);
      case 'name':
        return concepts.name(concept.iri);
      case 'pointwise':
        return concepts.pointwise(concept.operator, ...concept.operands.map(copy));
      case 'some':
        return concepts.some(concept.role, copy(concept.filler), concept.operator);
      case 'all':
        return concepts.all(concept.role, copy(concept.filler));
      case 'atLeast':
        return concepts.atLeast(concept.count, concept.role, copy(concept.filler));
      case 'oneOf':
        return concepts.oneOf(concept.individuals);
      case 'self':
        return concepts.self(concept.role);
      case 'dataAtLeast':
        return concepts.dataAtLeast(concept.count, concept.property, concept.range);
      case 'dataAll':
        return concepts.dataAll(concept.property, concept.range);
    }
  };
  const copy = (concept: Concept): Concept => {
    const made = copies.get(concept) ?? build(concept);
    copies.set(concept, made);
    return made;
  };
  return copy;
}

function copyAxiom(axiom: GradedAxiom, copy: (concept: Concept) => Concept): GradedAxiom {
  switch (axiom.kind) {
    case 'inclusion':
      return { ...axiom, sub: copy(axiom.sub), sup: copy(axiom.sup) };
    case 'equivalence':
      return { ...axiom, left: copy(axiom.left), right: copy(axiom.right) };
    case 'disjoint':
      return { ...axiom, operands: axiom.operands.map(copy) };
    case 'assertion':
      return { ...axiom, concept: copy(axiom.concept) };
    default:
      return axiom;
  }
}

/** Undefined if all names are crisp already. */
export function twoValued(graded: GradedOntology): GradedOntology | undefined {
  const { Class, ObjectProperty } = graded.vocabulary.signature;
  const names = [...Class, ...ObjectProperty];
  if (names.every((iri) => isCrisp(graded.vocabulary, iri))) return undefined;
  const vocabulary = { ...graded.vocabulary, crisp: new Set(names) };
  const concepts = new ConceptFactory(vocabulary);
  const copy = copierInto(concepts);
  return { ...graded, vocabulary, concepts, axioms: graded.axioms.map((axiom) => copyAxiom(axiom, copy)), questions: [] };
}
