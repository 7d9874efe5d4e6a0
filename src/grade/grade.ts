import { namedImplication } from '../logic/logic.js';
import { ConceptFactory } from '../model/concept-factory.js';
import type { Context } from '../model/context.js';
import { cutNamer } from '../model/cut-names.js';
import type { FuzzyOntology, StatedQuestion } from '../model/fuzzy.js';
import type { Concept, GradedOntology } from '../model/graded.js';
import type { Axiom } from '../model/owl.js';
import { checkRoleRestrictions } from '../model/role-restrictions.js';
import type { Vocabulary } from '../model/vocabulary.js';
import { AxiomGrader, isInert } from './axioms.js';
import { chooseLogic } from './choose-logic.js';
import { ConceptGrader } from './concepts.js';
import { gradeFacts } from './facts.js';
import { conceptsOfQuestion } from './infer-chain.js';
import { Leveller } from './leveller.js';
import type { GradeOptions } from './options.js';
import { RangeGrader } from './ranges.js';
import { asClassical } from './two-valued.js';
import { vocabularyOf } from './vocabulary.js';

export type { GradeOptions };

function gradeQuestion(question: StatedQuestion, grader: ConceptGrader): StatedQuestion<Concept> {
  const [first, second] = conceptsOfQuestion(question).map((concept) => grader.grade(concept, question.source));
  if (question.kind === 'subsumption') return { ...question, sub: first, sup: second };
  return question.kind === 'consistent' ? question : { ...question, concept: first };
}

/** Annotations as they are, and a definition for each defined datatype and each cut of a fuzzy one. */
function inertAxioms(ontology: FuzzyOntology, vocabulary: Vocabulary, ranges: RangeGrader): Axiom[] {
  const cutName = cutNamer(vocabulary);
  const stated = ontology.axioms.filter((axiom) => isInert(axiom) && (axiom.kind !== 'Declaration' || axiom.annotations?.length));
  const definitions = [...ontology.datatypes].flatMap(([iri, { source }]) =>
    ranges.grade({ kind: 'Datatype', iri }, source).cuts.slice(1).map((range, index): Axiom =>
      ({ kind: 'DatatypeDefinition', iri: cutName(iri, index + 1), range })));
  return [...stated.map(asClassical), ...definitions];
}

/** Chooses the logic and the chain, and puts the ontology on them. */
export function grade(ontology: FuzzyOntology, options: GradeOptions, context: Context): GradedOntology {
  const { logic, capped } = chooseLogic(ontology, options, context);
  const vocabulary = vocabularyOf(ontology, logic, options);
  const asked = ontology.questions.flatMap((question) =>
    conceptsOfQuestion(question).map((concept) => ({ kind: 'ClassAssertion', concept, individual: '_:any', source: question.source } as const)));
  checkRoleRestrictions([...ontology.axioms, ...asked], ({ source }) => source);

  // Under fuzzyDL's classical logic, any positive degree acts as 1.
  const round = options.round ?? (ontology.fromFuzzyDl && logic.name === 'classical' ? 'up' : undefined);
  const leveller = new Leveller(logic.chain, round ?? (capped ? 'down' : undefined), context);
  const grader = new ConceptGrader(new ConceptFactory(vocabulary), logic, new RangeGrader(ontology, logic, context), leveller);
  const inclusion = options.inclusion ? namedImplication(options.inclusion, logic.chain) : logic.inclusion;
  const axiomGrader = new AxiomGrader(grader, vocabulary, inclusion, context);
  const { iri, versionIri, prefixes, annotations } = ontology;
  const graded: GradedOntology = {
    header: { iri, versionIri, prefixes, annotations },
    vocabulary,
    inclusion,
    concepts: grader.concepts,
    axioms: ontology.axioms.flatMap((origin) => axiomGrader.grade(origin).map((statement) => ({ ...statement, origin }))),
    facts: gradeFacts(ontology.facts, logic.chain.top, leveller, context),
    inert: inertAxioms(ontology, vocabulary, grader.ranges),
    questions: ontology.questions.map((question) => gradeQuestion(question, grader)),
  };
  leveller.finish(round !== undefined);
  return graded;
}
