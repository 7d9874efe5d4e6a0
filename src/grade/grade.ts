import type { Context } from '../base/context.js';
import { ConceptFactory } from '../core/concept-factory.js';
import type { Concept, GradedAxiom } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import { cutNamer, type Vocabulary } from '../core/vocabulary.js';
import {
  asClassical,
  conceptsOfQuestion,
  type FuzzyAxiom,
  type FuzzyOntology,
  mapQuestion,
  type StatedQuestion,
} from '../fuzzy/ontology.js';
import type { RangeTypes } from '../fuzzy/value-types.js';
import { inStatedOrder } from '../fuzzy/values.js';
import { type Logic, namedImplication } from '../logic/logic.js';
import { checkRoleRestrictions } from '../owl/role-restrictions.js';
import { type Axiom, isInert } from '../owl/syntax.js';
import { AxiomGrader } from './axioms.js';
import { chooseLogic } from './choose-logic.js';
import { ConceptGrader } from './concepts.js';
import { withFittingFacets } from './facets.js';
import { gradeFacts } from './facts.js';
import { Leveller } from './leveller.js';
import type { GradeOptions, Rounding } from './options.js';
import { RangeGrader } from './ranges.js';
import { Surprises } from './surprises.js';
import { gradeValues, illTypedRows, ValueNotes, withNumbersTyped } from './values.js';
import { vocabularyOf } from './vocabulary.js';

export type { GradeOptions };

/** Annotations as they are, and a definition for each defined datatype. */
export function statedInertAxioms({ axioms }: FuzzyOntology): Axiom[] {
  return axioms
    .filter((axiom) => isInert(axiom) && (axiom.kind !== 'Declaration' || axiom.annotations?.length))
    .map(asClassical)
    .map((axiom) =>
      axiom.kind === 'DatatypeDefinition' ? { ...axiom, range: withFittingFacets(axiom.range) } : axiom,
    );
}

/** A definition for each cut of a fuzzy datatype. */
function cutDefinitions(ontology: FuzzyOntology, vocabulary: Vocabulary, ranges: RangeGrader): Axiom[] {
  if (vocabulary.logic.chain.isReal) return [];
  const cutName = cutNamer(vocabulary);
  return [...ontology.datatypes].flatMap(([iri, { source }]) =>
    ranges
      .grade({ kind: 'Datatype', iri }, source)
      .cuts.slice(1)
      .map((range, index): Axiom => ({ kind: 'DatatypeDefinition', iri: cutName(iri, index + 1), range })),
  );
}

/** The concepts of questions as axioms, for the checks of OWL 2 DL: a reasoner will get them too. */
export function asAxioms(questions: readonly StatedQuestion[]): FuzzyAxiom[] {
  return questions.flatMap((question) =>
    conceptsOfQuestion(question).map((concept): FuzzyAxiom => ({
      kind: 'ClassAssertion',
      concept,
      individual: '_:any',
      source: question.source,
    })),
  );
}

export function numberTypesOf(
  { rangeTypes }: Vocabulary,
  { numbersByValue }: Pick<GradeOptions, 'numbersByValue'>,
): RangeTypes {
  return numbersByValue ? rangeTypes : new Map();
}

export function gradeQuestion(
  question: StatedQuestion,
  grader: ConceptGrader,
  types: RangeTypes,
): StatedQuestion<Concept> {
  return mapQuestion(question, (concept) => grader.grade(withNumbersTyped(concept, types), question.source));
}

/** Under fuzzyDL's classical logic, any positive degree acts as 1. */
export function roundingOf(ontology: FuzzyOntology, logic: Logic, options: GradeOptions): Rounding | undefined {
  return options.round ?? (ontology.fromFuzzyDl && logic.name === 'classical' ? 'up' : undefined);
}

export function gradeStatements(
  ontology: FuzzyOntology,
  grader: ConceptGrader,
  { vocabulary, inclusion }: Pick<GradedOntology, 'vocabulary' | 'inclusion'>,
  numberTypes: RangeTypes,
  context: Context,
): Pick<GradedOntology, 'axioms' | 'facts'> {
  const [surprises, valueNotes] = [new Surprises(vocabulary, context), new ValueNotes(context)];
  const axiomGrader = new AxiomGrader(grader, vocabulary, inclusion, context, surprises);
  const values = gradeValues(ontology.facts.values, numberTypes);
  const axioms: GradedAxiom[] = [];
  // An ill-typed row gets its note in its place among the axioms.
  for (const origin of inStatedOrder(ontology.axioms, ({ valuesBefore }) => valuesBefore, illTypedRows(values))) {
    const axiom = withNumbersTyped(typeof origin === 'number' ? values.table.at(origin) : origin, numberTypes);
    valueNotes.check(axiom);
    if (typeof origin === 'number') continue;
    for (const statement of axiomGrader.grade(axiom)) axioms.push({ origin, ...statement });
  }
  const facts = { ...gradeFacts(ontology.facts, vocabulary.logic.chain, grader.leveller, context), values };
  surprises.checkFacts(facts);
  valueNotes.finish();
  return { axioms, facts };
}

/** Chooses the logic and the chain, and puts the ontology on them. */
export function grade(ontology: FuzzyOntology, options: GradeOptions, context: Context): GradedOntology {
  const { logic, capped } = chooseLogic(ontology, options, context);
  const vocabulary = vocabularyOf(ontology, logic, options);
  checkRoleRestrictions([...ontology.axioms, ...asAxioms(ontology.questions)], ({ source }) => source);

  const round = roundingOf(ontology, logic, options);
  const leveller = new Leveller(logic.chain, round ?? (capped ? 'down' : undefined), context);
  const grader = new ConceptGrader(
    new ConceptFactory(vocabulary),
    logic,
    new RangeGrader(ontology, logic, context),
    leveller,
    context.limits,
  );
  const inclusion = options.inclusion ? namedImplication(options.inclusion, logic.chain) : logic.inclusion;
  const numberTypes = numberTypesOf(vocabulary, options);
  const { iri, versionIri, prefixes, annotations } = ontology;
  const graded: GradedOntology = {
    header: { iri, versionIri, prefixes, annotations },
    vocabulary,
    inclusion,
    concepts: grader.concepts,
    ...gradeStatements(ontology, grader, { vocabulary, inclusion }, numberTypes, context),
    inert: [...statedInertAxioms(ontology), ...cutDefinitions(ontology, vocabulary, grader.ranges)],
    questions: ontology.questions.map((question) => gradeQuestion(question, grader, numberTypes)),
    outputError: grader.outputError,
  };
  leveller.finish(round !== undefined);
  return graded;
}
