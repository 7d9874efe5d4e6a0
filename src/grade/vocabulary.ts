import { append } from '../base/collections.js';
import { inputError } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import { cutNameClash, cutNamesOf, DEFAULT_CUT_INFIX, type Vocabulary } from '../core/vocabulary.js';
import { conceptsOfQuestion, type FuzzyAxiom, type FuzzyOntology } from '../fuzzy/ontology.js';
import { addStatedNames, axiomsWithSampleValues, firstUse } from '../fuzzy/statements.js';
import { typeUsesOf, type ValueTypes, valueTypesIn } from '../fuzzy/value-types.js';
import type { Logic } from '../logic/logic.js';
import { labelsIn } from '../owl/labels.js';
import { NameIndex } from '../owl/name-index.js';
import { nonSimpleRoles } from '../owl/role-restrictions.js';
import { type Signature, SignatureBuilder, withNames } from '../owl/signature.js';
import { forEachAnnotationName } from '../owl/walk.js';
import { COMPILED, compiledPart } from './compiled-input.js';
import type { GradeOptions } from './options.js';

export function signatureOf(ontology: FuzzyOntology): Signature {
  const builder = addStatedNames(new SignatureBuilder(), ontology);
  builder.addParts(ontology.questions.flatMap(conceptsOfQuestion));
  forEachAnnotationName(ontology.annotations, builder.addName);
  for (const question of ontology.questions) {
    if (question.kind === 'membership' && question.individual) builder.addName('NamedIndividual', question.individual);
  }
  for (const iri of ontology.datatypes.keys()) builder.addName('Datatype', iri);
  return builder.names;
}

/** The names that an axiom makes equal, up to inversion. */
function equatedNames(axiom: FuzzyAxiom, { chain }: Logic): IRI[] {
  if (axiom.degree && chain.levelOf(axiom.degree) !== chain.top) return [];
  if (axiom.kind === 'EquivalentClasses')
    return axiom.operands.flatMap((operand) => (operand.kind === 'Class' ? operand.iri : []));
  const equates = axiom.kind === 'EquivalentObjectProperties' || axiom.kind === 'InverseObjectProperties';
  return equates ? axiom.roles.map(({ iri }) => iri) : [];
}

/** The stated crisp names, and those equivalent or inverse to one. */
function crispNames(ontology: FuzzyOntology, stated: readonly IRI[], logic: Logic): Set<IRI> {
  const groupsOf = new Map<IRI, IRI[][]>();
  for (const group of ontology.axioms.map((axiom) => equatedNames(axiom, logic))) {
    for (const iri of group) append(groupsOf, iri, group);
  }
  const crisp = new Set([...ontology.crisp, ...stated]);
  // Iterating a set also visits what is added meanwhile.
  for (const iri of crisp)
    groupsOf
      .get(iri)
      ?.flat()
      .forEach((other) => crisp.add(other));
  return crisp;
}

function checkCutNames(ontology: FuzzyOntology, vocabulary: Vocabulary, suspects: readonly Iterable<IRI>[]): void {
  const { signature, cutInfix, fuzzyDatatypes } = vocabulary;
  if (!/^[\p{L}\d_.-]*[\p{L}_-]$/u.test(cutInfix)) {
    const remedy = 'use letters, digits, _ . and -, and end with a letter, _ or -';
    throw inputError(undefined, `the cut infix "${cutInfix}" cannot stand in a name before a degree`, remedy);
  }
  if (vocabulary.logic.chain.isReal) return;
  const hasCuts = (iri: IRI): boolean =>
    [signature.Class, signature.ObjectProperty, fuzzyDatatypes].some((names) => names.has(iri));
  for (const names of suspects) {
    for (const iri of names) {
      const cause = iri.includes(cutInfix) && cutNameClash(vocabulary, iri, hasCuts);
      if (!cause) continue;
      const compiled = compiledPart(ontology, vocabulary);
      if (compiled) throw inputError({ file: compiled.file }, COMPILED.cause, COMPILED.remedy);
      const remedy =
        'name the cuts otherwise, as with --cut-infix _atLeast_; if the file is compiled output, give its source';
      throw inputError(firstUse(ontology, iri), cause, remedy);
    }
  }
}

export function vocabularyOf(ontology: FuzzyOntology, logic: Logic, options: GradeOptions): Vocabulary {
  const signature = signatureOf(ontology);
  const labels = labelsIn(ontology.axioms);
  const names = new NameIndex(signature, ontology.prefixes, labels);
  const flagged = (options.crisp ?? []).map((name) => names.resolve(name, ['Class', 'ObjectProperty', 'DataProperty']));
  const types = typeUsesOf(axiomsWithSampleValues(ontology));
  const vocabulary: Vocabulary = {
    logic,
    cutInfix: options.cutInfix ?? DEFAULT_CUT_INFIX,
    prefixes: ontology.prefixes,
    signature,
    crisp: crispNames(ontology, flagged, logic),
    fuzzyDatatypes: new Set(ontology.datatypes.keys()),
    puns: ontology.puns,
    labels,
    valueTypes: valueTypesIn(types),
    rangeTypes: types.ranged,
    nonSimple: nonSimpleRoles(ontology.axioms),
  };
  checkCutNames(ontology, vocabulary, Object.values(signature));
  return vocabulary;
}

/** With the names of further assertions. These make no name crisp, as only terminology does that. */
export function extendedVocabulary(earlier: Vocabulary, addition: FuzzyOntology, valueTypes: ValueTypes): Vocabulary {
  const added = signatureOf(addition);
  const signature = withNames(earlier.signature, added);
  const labels = labelsIn(addition.axioms, earlier.labels);
  const vocabulary = { ...earlier, prefixes: addition.prefixes, signature, valueTypes, labels };
  if (earlier.logic.chain.isReal) return vocabulary;
  const takenCuts = (['Class', 'ObjectProperty'] as const)
    .flatMap((kind) => [...added[kind]].filter((iri) => !earlier.signature[kind].has(iri)))
    .flatMap((iri) => cutNamesOf(vocabulary, iri))
    .filter((cut) => Object.values(signature).some((names) => names.has(cut)));
  checkCutNames(addition, vocabulary, [...Object.values(added), takenCuts]);
  return vocabulary;
}
