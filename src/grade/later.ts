/** Puts further questions and assertions on the chain of an ontology that is graded already, at their own cost. */
import { memoised } from '../base/collections.js';
import type { Context } from '../base/context.js';
import type { Source } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import type { ConceptFactory } from '../core/concept-factory.js';
import { recordExtension } from '../core/extension.js';
import type { Concept } from '../core/language.js';
import { levelColumn } from '../core/levels.js';
import type { GradedOntology } from '../core/ontology.js';
import type { DataRange } from '../datatypes/syntax.js';
import { followedBy, typeUsesIn, withAddition } from '../fuzzy/extension.js';
import type { FuzzyAxiom, FuzzyOntology, StatedQuestion } from '../fuzzy/ontology.js';
import { valueTypesIn } from '../fuzzy/value-types.js';
import { checkSimpleRoles } from '../owl/role-restrictions.js';
import { ConceptGrader } from './concepts.js';
import { asAxioms, gradeQuestion, gradeStatements, numberTypesOf, roundingOf, statedInertAxioms } from './grade.js';
import { Leveller } from './leveller.js';
import type { GradeOptions, Rounding } from './options.js';
import { RangeGrader } from './ranges.js';
import { extendedVocabulary } from './vocabulary.js';

/** An ontology as it was read, as it was graded, and the options of that. */
export interface Whole {
  readonly fuzzy: FuzzyOntology;
  readonly graded: GradedOntology;
  readonly gradeOptions: GradeOptions;
}

export function hasInferredChain({ fuzzy, graded, gradeOptions }: Whole): boolean {
  const isFixed = ['classical', 'product', 't-norm'].includes(graded.vocabulary.logic.name);
  return !isFixed && gradeOptions.chain === undefined && fuzzy.chainSizes.length === 0;
}

type Definition = FuzzyAxiom & { readonly kind: 'DatatypeDefinition' };

/** An ontology shares its factory with those that extend it, and with no other. */
const definitions = new WeakMap<ConceptFactory, readonly Definition[]>();

function definitionsIn({ fuzzy, graded }: Whole): readonly Definition[] {
  return memoised(definitions, graded.concepts, () =>
    fuzzy.axioms.filter((axiom) => axiom.kind === 'DatatypeDefinition'),
  );
}

/** The range that a `DatatypeDefinition` gives a name. */
export function definitionOf(whole: Whole, iri: IRI): DataRange | undefined {
  return definitionsIn(whole).find((axiom) => axiom.iri === iri)?.range;
}

function graderFor(whole: Whole, round: Rounding | undefined, context: Context): ConceptGrader {
  const { concepts, vocabulary } = whole.graded;
  const { logic } = vocabulary;
  const ranges = new RangeGrader({ axioms: definitionsIn(whole), datatypes: whole.fuzzy.datatypes }, logic, context);
  return new ConceptGrader(concepts, logic, ranges, new Leveller(logic.chain, round, context), context.limits);
}

export function gradeLaterQuestion(whole: Whole, question: StatedQuestion, context: Context): StatedQuestion<Concept> {
  const { vocabulary } = whole.graded;
  checkSimpleRoles(asAxioms([question]), vocabulary.nonSimple, ({ source }) => source);
  return gradeQuestion(question, graderFor(whole, undefined, context), numberTypesOf(vocabulary, whole.gradeOptions));
}

/** A data range with its defined datatypes written out; undefined if it is fuzzy. */
export function classicalRange(
  whole: Whole,
  range: DataRange,
  source: Source,
  context: Context,
): DataRange | undefined {
  return graderFor(whole, undefined, context).ranges.classical(range, source);
}

/** `addition` has no terminology. Degrees off the chain are rounded as the earlier ones, unless `round` is given. */
export function gradeAddition(
  earlier: Whole,
  addition: FuzzyOntology,
  round: Rounding | undefined,
  context: Context,
): Whole {
  const { graded: base, gradeOptions } = earlier;
  const numberTypes = numberTypesOf(base.vocabulary, gradeOptions);
  checkSimpleRoles(addition.axioms, base.vocabulary.nonSimple, ({ source }) => source);
  const fuzzy = withAddition(earlier.fuzzy, addition);
  const vocabulary = extendedVocabulary(base.vocabulary, addition, valueTypesIn(typeUsesIn(fuzzy)));
  const grader = graderFor(earlier, round ?? roundingOf(fuzzy, vocabulary.logic, gradeOptions), context);
  const added = gradeStatements(addition, grader, { vocabulary, inclusion: base.inclusion }, numberTypes, context);
  grader.leveller.finish();

  const levels = levelColumn(vocabulary.logic.chain, fuzzy.facts.size);
  levels.set(base.facts.levels);
  levels.set(added.facts.levels, base.facts.levels.length);
  const graded: GradedOntology = {
    ...base,
    header: { ...base.header, prefixes: fuzzy.prefixes, annotations: fuzzy.annotations },
    vocabulary,
    axioms: followedBy(base.axioms, added.axioms),
    facts: { table: fuzzy.facts, levels, values: base.facts.values },
    inert: followedBy(base.inert, statedInertAxioms(addition)),
  };
  recordExtension(graded, base);
  return { fuzzy, graded, gradeOptions };
}
