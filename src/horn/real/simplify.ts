/** Leaves out what axioms demand in vain, so that more ontologies have a least model, and it costs less. */
import type { IRI } from '../../base/iri.js';
import { asInclusions } from '../../core/inclusions.js';
import type { Concept, GradedAxiom } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { isUniversal, occurrencesIn, signedConcepts } from '../../core/polarity.js';
import { childrenOf, mapStatement } from '../../core/walk.js';
import { relevantPart } from '../../verify/relevant.js';

/** The concepts of each assertion are looked at once, as there may be millions. */
function occurrencesOf(axioms: readonly GradedAxiom[]): ReturnType<typeof occurrencesIn> {
  const asserted = new Set(axioms.flatMap((axiom) => (axiom.kind === 'assertion' ? axiom.concept : [])));
  return occurrencesIn([
    ...axioms.filter(({ kind }) => kind !== 'assertion').flatMap(signedConcepts),
    ...Array.from(asserted, (concept) => [concept, 'positive'] as const),
  ]);
}

function isMonotone(concept: Concept): boolean {
  const { positive, negative } = occurrencesIn([[concept, 'positive']]);
  return negative.size === 0 && ![...positive].some(isUniversal);
}

/** A definition A ≡ C, and its halves C ≤ A and A ≤ C. */
type Halves = [whole: GradedAxiom, forward: GradedAxiom, backward: GradedAxiom];

/**
 * Each A ≡ C in which C is monotone, nothing else raises A, and it is not `assumed`. In the least model, A is just C.
 */
export function evaluableDefinitions(graded: GradedOntology, assumed: readonly Concept[]): Map<Concept, Halves> {
  const { axioms, concepts, facts } = graded;
  const halves = new Map<Concept, Halves>();
  for (const axiom of axioms) {
    if (axiom.kind !== 'equivalence') continue;
    const [there, back] = asInclusions(axiom, concepts);
    const isLeft = axiom.left.kind === 'name';
    const [name, body] = isLeft ? [axiom.left, axiom.right] : [axiom.right, axiom.left];
    if (
      name.kind === 'name' &&
      body.kind !== 'name' &&
      isMonotone(body) &&
      (concepts.isCrisp(body) || !concepts.isCrisp(name))
    )
      halves.set(name, isLeft ? [axiom, back, there] : [axiom, there, back]);
  }
  if (halves.size === 0) return halves;
  const isStated = new Uint8Array(facts.table.predicates.texts.length);
  facts.levels.forEach((level, row) => level > 0 && (isStated[facts.table.predicate.at(row)] = 1));
  const definitions = new Set(Array.from(halves.values(), ([whole]) => whole));
  const raised = occurrencesOf(axioms.filter((axiom) => !definitions.has(axiom))).positive;
  for (const name of assumed) raised.add(name);
  facts.table.predicates.texts.forEach((iri, id) => isStated[id] && raised.add(concepts.name(iri)));
  // A definition that stays whole raises its parts. Iterating a set also visits what is added meanwhile.
  for (const concept of raised) {
    const backward = halves.get(concept)?.[2];
    if (backward) occurrencesIn([signedConcepts(backward)[1]]).positive.forEach((part) => raised.add(part));
  }
  return new Map([...halves].filter(([name]) => !raised.has(name)));
}

/** A ≡ C ⟶ C ≤ A, where A can be evaluated. */
function withoutBackwardHalves(graded: GradedOntology, assumed: readonly Concept[]): GradedOntology {
  const halves = [...evaluableDefinitions(graded, assumed).values()];
  const forwards = new Map(halves.map(([whole, forward]) => [whole, forward]));
  return forwards.size === 0
    ? graded
    : { ...graded, axioms: graded.axioms.map((axiom) => forwards.get(axiom) ?? axiom) };
}

/** A ≤ B ⊗ C ⟶ A ≤ B, if nothing tests or reads C: a model may make C hold everywhere. */
function withoutIdleDemands(graded: GradedOntology, read: ReadonlySet<IRI>): GradedOntology {
  const { axioms, concepts } = graded;
  const { positive, negative } = occurrencesOf(axioms);
  const filled = new Map<Concept, Concept>();
  for (const concept of [...positive].sort((a, b) => a.id - b.id)) {
    const children = childrenOf(concept);
    if (concept.kind === 'name' && !negative.has(concept) && !read.has(concept.iri)) filled.set(concept, concepts.top);
    else if (children.some((child) => filled.has(child)))
      filled.set(
        concept,
        concepts.withChildren(
          concept,
          children.map((child) => filled.get(child) ?? child),
        ),
      );
  }
  const fill = (concept: Concept): Concept => (concept.kind !== 'name' && filled.get(concept)) || concept;
  const isAffected = (axiom: GradedAxiom): boolean =>
    axiom.kind === 'inclusion'
      ? fill(axiom.sup) !== axiom.sup
      : axiom.kind === 'assertion' && fill(axiom.concept) !== axiom.concept;
  return { ...graded, axioms: axioms.map((axiom) => (isAffected(axiom) ? mapStatement(axiom, fill) : axiom)) };
}

/** As `relevantPart`. The `assumed` names will be raised at some element. */
export function realPart(
  graded: GradedOntology,
  definitions: Iterable<GradedAxiom>,
  read: ReadonlySet<IRI>,
  assumed: readonly Concept[] = [],
): GradedOntology {
  // The first pass comes before paths are encoded, which splits definitions. In the module, less raises their names.
  const whole = withoutBackwardHalves({ ...graded, axioms: [...graded.axioms, ...definitions] }, assumed);
  return withoutIdleDemands(withoutBackwardHalves(relevantPart(whole, [], read), assumed), read);
}
