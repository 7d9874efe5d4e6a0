/**
 * Whether the fixpoint of the rules gives exact degrees on all consistent data. It does if the named individuals, with
 * a tree below them for each existential, are then a model. So the rules must find the level of each concept that an
 * axiom tests, and must meet each bound that an axiom sets.
 */
import { memoised } from '../../base/collections.js';
import { TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import { asInclusions } from '../../core/inclusions.js';
import type { Concept, GradedAxiom } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { signedChildren, signedProperties } from '../../core/polarity.js';
import { conceptsOf, propertiesIn, subconceptsOf } from '../../core/walk.js';
import type { Literal } from '../../datatypes/syntax.js';
import { asAssertion } from '../../horn/derive.js';
import type { HornRule, Program } from '../../horn/program.js';
import { witnessesOf } from '../../horn/terminology/witnesses.js';
import { MINIMUM } from '../../logic/operator.js';
import type { Cause } from './network.js';

export interface Judgement {
  readonly causes: readonly Cause[];
  /** What the witnesses of existentials give. */
  readonly lemmas: readonly HornRule[];
}

const REASONS = {
  choice: 'leaves a choice of what to raise',
  test: 'tests something that rules cannot find, such as a negation, a ∀ or a count',
  witness: 'demands an unnamed individual whose facts depend on the data, or on a choice',
  seen: 'demands an unnamed individual, which a variable of the query may match',
  value: 'demands a value without saying which',
  top: 'uses a top property, whose pairs are not listed',
};

/** The value of ∃p.{v}. */
export function demandedValue(concept: Concept): Literal | undefined {
  if (concept.kind !== 'dataAtLeast' || concept.count > 1) return undefined;
  const { cuts } = concept.range;
  const cut = cuts.at(1);
  return cut?.kind === 'DataOneOf' && cut.values.length === 1 && cut === cuts.at(-1) ? cut.values[0] : undefined;
}

const isNominal = (concept: Concept): boolean => concept.kind === 'oneOf' && concept.individuals.length === 1;

function needsWitness(concept: Concept): boolean {
  return concept.kind === 'atLeast' || (concept.kind === 'some' && !isNominal(concept.filler));
}

function usesTopProperty(axiom: GradedAxiom): boolean {
  const used = [...signedProperties(axiom, 'negative'), ...[...subconceptsOf(conceptsOf(axiom))].flatMap(propertiesIn)];
  return used.includes(TOP_OBJECT_PROPERTY) || used.includes(TOP_DATA_PROPERTY);
}

export function judge(graded: GradedOntology, program: Program, seesWitnesses: boolean): Judgement {
  const { concepts } = graded;
  const existentials = concepts.isReal ? [] : [...program.occurrences.positive].filter(needsWitness);
  const { lemmas, independent } = witnessesOf(program, existentials);

  /** The rules keep "at most one" by making individuals equal. */
  const isHeldDown = (concept: Concept): boolean =>
    program.isComputed(concept) ||
    (concept.kind === 'atLeast' && concept.count === 2 && program.isComputed(concept.filler));

  const faults = new Map<Concept, string | undefined>();
  /** Why the rules may fail to give a concept a lower bound that is put on it. */
  const faultOf = (concept: Concept): string | undefined =>
    memoised(faults, concept, () => {
      if (needsWitness(concept))
        return !independent.has(concept) ? REASONS.witness : seesWitnesses ? REASONS.seen : undefined;
      if (concept.kind === 'dataAtLeast') return demandedValue(concept) ? undefined : REASONS.value;
      if (concept.kind === 'oneOf') return isNominal(concept) ? undefined : REASONS.choice;
      const parts = signedChildren([concept, 'positive']).filter(([part]) => part.kind !== 'constant');
      if (concept.kind === 'pointwise' && parts.length > 1 && concept.operator !== MINIMUM) return REASONS.choice;
      return parts
        .map(([part, polarity]) =>
          polarity === 'positive' ? faultOf(part) : isHeldDown(part) ? undefined : REASONS.test,
        )
        .find(Boolean);
    });

  const reasonFor = (axiom: GradedAxiom): string | undefined => {
    const assertion = asAssertion(axiom, graded);
    if (usesTopProperty(axiom)) return REASONS.top;
    if (assertion) return faultOf(assertion.concept);
    if (axiom.kind !== 'inclusion') return undefined;
    const { sub, sup } = axiom;
    return (sup.kind === 'constant' ? isHeldDown(sub) : program.isComputed(sub)) ? faultOf(sup) : REASONS.test;
  };

  const asserted = new Map<Concept, string | undefined>();
  const causes = graded.axioms
    .flatMap((axiom) => asInclusions(axiom, concepts))
    .flatMap((axiom): Cause[] => {
      const reason =
        axiom.kind === 'assertion' ? memoised(asserted, axiom.concept, () => reasonFor(axiom)) : reasonFor(axiom);
      return reason ? [{ origin: axiom.origin, reason }] : [];
    });
  return { causes, lemmas };
}
