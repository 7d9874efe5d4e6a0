/** The unusual places where real files put a fuzzy datatype. */
import type { Context } from '../../base/context.js';
import { type Diagnostic, inputError, type Source, warning } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { localName } from '../../base/namespaces.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { takeValuesAsAxioms } from '../../fuzzy/statements.js';
import type { FuzzyConcept } from '../../owl/fuzzy-constructs.js';
import { isInert } from '../../owl/syntax.js';
import { forEachName, literalsIn, transform } from '../../owl/walk.js';
import type { Draft } from './draft.js';

function someValue(property: IRI, { datatype }: Literal): FuzzyConcept {
  return { kind: 'DataSomeValuesFrom', property, range: { kind: 'Datatype', iri: datatype } };
}

/** A literal typed by a fuzzy datatype stands for some value in it: p(a, "2"^^D) is (∃p.D)(a). */
function withoutFuzzyLiterals(axiom: FuzzyAxiom, isFuzzy: (value: Literal) => boolean): FuzzyAxiom {
  if ('subject' in axiom && 'value' in axiom && axiom.kind !== 'AnnotationAssertion' && isFuzzy(axiom.value)) {
    const { kind, property, subject, value, ...rest } = axiom;
    const operand = someValue(property, value);
    const concept = kind === 'DataPropertyAssertion' ? operand : ({ kind: 'ObjectComplementOf', operand } as const);
    return { ...rest, kind: 'ClassAssertion', concept, individual: subject };
  }
  const concept = (part: FuzzyConcept): FuzzyConcept =>
    part.kind === 'DataHasValue' && isFuzzy(part.value) ? someValue(part.property, part.value) : part;
  const plain = transform(axiom, { concept });
  if (isInert(axiom) && axiom.kind !== 'DatatypeDefinition') return plain;
  const stray = literalsIn({ ...plain, annotations: undefined }).find(isFuzzy);
  if (!stray) return plain;
  const cause = `a literal in this ${axiom.kind} has the fuzzy datatype <${stray.datatype}>`;
  throw inputError(axiom.source, cause, 'give it an XSD type');
}

/** The datatypes that an axiom uses, rather than declares or defines. */
export function datatypesIn(axiom: FuzzyAxiom): IRI[] {
  const used: IRI[] = [];
  forEachName(axiom, (kind, iri) => {
    if (kind === 'Datatype' && !('iri' in axiom && axiom.iri === iri)) used.push(iri);
  });
  return used;
}

function strictRangeWarning({ property, degree, source }: FuzzyAxiom & { property: IRI }, datatype: IRI): Diagnostic {
  const cause = `the range of ${localName(property)} is the fuzzy datatype ${localName(datatype)}, which is strict`;
  const remedy = 'give a numeric type as the range, and use the fuzzy datatype in a class';
  return warning(source, `${cause}: every value must be in it to degree ${degree?.text ?? 1}`, remedy);
}

function fuzzyLiteralWarning({ text, datatype }: Literal, source: Source): Diagnostic {
  const cause = `the literal "${text}" has the fuzzy datatype ${localName(datatype)}, so its text is ignored`;
  const meaning = 'here and elsewhere it stands for some value in that datatype';
  return warning(source, `${cause}: ${meaning}`, 'give it an XSD type to state a value');
}

export function checkDatatypeUses(draft: Draft, context: Context): void {
  const { datatypes, modifiers } = draft;
  if (datatypes.size + modifiers.size === 0) return;
  const isOrdinary = (iri: IRI): boolean => !datatypes.has(iri) && !modifiers.has(iri);
  const warnedOf = new Set<IRI>();
  const { values } = draft.facts;
  const areOrdinary = values.samples.every((row) => isOrdinary(values.at(row).value.datatype));
  draft.axioms = (areOrdinary ? draft.axioms : takeValuesAsAxioms(draft)).map((axiom) => {
    const used = datatypesIn(axiom);
    const modifier = used.find((iri) => modifiers.has(iri));
    if (modifier !== undefined) {
      const remedy = 'use a datatype whose label has type="modified"';
      throw inputError(axiom.source, `the modifier <${modifier}> is used as a datatype`, remedy);
    }
    const fuzzy = used.find((iri) => datatypes.has(iri));
    if (fuzzy === undefined) return axiom;
    // A crisp shape, as fuzzyDL's range of numbers becomes, is meant to be strict.
    const graded = used.find((iri) => datatypes.has(iri) && datatypes.get(iri)!.value.kind !== 'crisp');
    if (axiom.kind === 'DataPropertyRange' && graded) context.report(strictRangeWarning(axiom, graded));
    return withoutFuzzyLiterals(axiom, (value) => {
      if (!datatypes.has(value.datatype)) return false;
      if (!warnedOf.has(value.datatype)) context.report(fuzzyLiteralWarning(value, axiom.source));
      warnedOf.add(value.datatype);
      return true;
    });
  });
}
