/** The degrees of `rdfs:subClassOf` and `rdfs:subPropertyOf` in a query, from one classification. */
import { memoised } from '../base/collections.js';
import type { Context } from '../base/context.js';
import type { IRI } from '../base/iri.js';
import {
  BOTTOM_OBJECT_PROPERTY,
  DEFINED,
  FRESH,
  OWL_NOTHING,
  OWL_THING,
  TOP_OBJECT_PROPERTY,
} from '../base/namespaces.js';
import type { ConceptFactory } from '../core/concept-factory.js';
import type { Concept, GradedAxiom } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import { includedProperties } from '../core/traits.js';
import { Rational } from '../logic/rational.js';
import { withNames } from '../owl/signature.js';
import type { Subsumptions } from '../query/families/open-rule.js';
import { type NameSort, ownNames } from '../query/own-names.js';
import { classify } from './classify.js';
import type { Subsumption } from './hierarchy.js';
import type { ReasonerOptions } from './options.js';
import type { Outcome } from './portfolio.js';

const { ZERO, ONE } = Rational;
const TARGET = `${FRESH}target`;
/** Real degrees have no least model for ∃r.T, so there T is one element that nothing is known of. */
const SOME_TARGET = '_:crispify-target';
const STAND_IN = `${DEFINED}some:`;

/**
 * With a fresh crisp class T, r ⊑ s has the degree of ∃r.T ⊑ ∃s.T: T may be any one element, and a larger T gives no
 * lower degree.
 */
export function standInOf(iri: IRI, concepts: ConceptFactory): Concept {
  return concepts.some(
    { iri, inverse: false },
    concepts.isReal ? concepts.oneOf([SOME_TARGET]) : concepts.name(TARGET),
  );
}

function withStandIns(graded: GradedOntology): GradedOntology {
  const { concepts, vocabulary } = graded;
  const roles = [...ownNames(vocabulary, 'property')].filter((iri) => vocabulary.signature.ObjectProperty.has(iri));
  const definitions = roles.map((iri): GradedAxiom => ({
    kind: 'equivalence',
    left: concepts.name(STAND_IN + iri),
    right: standInOf(iri, concepts),
  }));
  const signature = withNames(vocabulary.signature, { Class: [TARGET, ...roles.map((iri) => STAND_IN + iri)] });
  return { ...graded, vocabulary: { ...vocabulary, signature }, axioms: [...graded.axioms, ...definitions] };
}

const classFor = (sort: NameSort, iri: IRI): IRI =>
  sort === 'class' ? iri : iri === BOTTOM_OBJECT_PROPERTY ? OWL_NOTHING : STAND_IN + iri;

/** It gives the lower bounds. */
class NameHierarchies implements Subsumptions {
  private readonly above = new Map<IRI, Map<IRI, Rational>>();
  private readonly included = new Map<IRI, ReadonlySet<IRI>>();
  private readonly below = new Map<IRI, IRI[]>();

  constructor(
    private readonly graded: GradedOntology,
    subsumptions: readonly Subsumption[],
  ) {
    for (const { sub, sup, lower } of subsumptions) {
      memoised(this.above, sub, () => new Map()).set(sup, lower);
      memoised(this.below, sup, () => []).push(sub);
    }
  }

  degree(sort: NameSort, sub: IRI, sup: IRI): Rational {
    if (sub === sup) return ONE;
    const { DataProperty } = this.graded.vocabulary.signature;
    if (sort === 'property' && (DataProperty.has(sub) || DataProperty.has(sup)))
      return memoised(this.included, sup, () => includedProperties(this.graded, sup)).has(sub) ? ONE : ZERO;
    const [low, high] = [classFor(sort, sub), classFor(sort, sup)];
    if (low === OWL_NOTHING || high === OWL_THING || sup === TOP_OBJECT_PROPERTY) return ONE;
    return Rational.max(this.listed(low, high), this.listed(low, OWL_NOTHING), this.listed(OWL_THING, high));
  }

  related(sort: NameSort, name: IRI, side: 'above' | 'below'): Iterable<IRI> | undefined {
    const [own, extreme] =
      side === 'above' ? [this.above.get(name)?.keys(), OWL_NOTHING] : [this.below.get(name), OWL_THING];
    const listed = [...(own ?? [])];
    if (sort === 'property' || name === extreme || listed.includes(extreme)) return undefined;
    const always = side === 'above' ? this.above.get(OWL_THING)?.keys() : this.below.get(OWL_NOTHING);
    return new Set([...listed, ...(always ?? [])]);
  }

  private listed(sub: IRI, sup: IRI): Rational {
    return this.above.get(sub)?.get(sup) ?? ZERO;
  }
}

/** Without a sort, nothing is classified, and there is no outcome. */
export async function hierarchiesOf(
  graded: GradedOntology,
  sorts: ReadonlySet<NameSort>,
  options: ReasonerOptions,
  context: Context,
): Promise<{ subsumptions: Subsumptions; outcome?: Outcome }> {
  const outcome =
    sorts.size === 0
      ? undefined
      : await classify(sorts.has('property') ? withStandIns(graded) : graded, options, context);
  return { subsumptions: new NameHierarchies(graded, outcome?.subsumptions ?? []), outcome };
}
