/** The unusual places where real files put a fuzzy datatype. */
import type { Context } from '../../model/context.js';
import { inputError, warning } from '../../model/diagnostics.js';
import type { FuzzyAxiom, FuzzyConcept } from '../../model/fuzzy.js';
import { localName } from '../../model/namespaces.js';
import type { IRI, Literal } from '../../model/owl.js';
import { forEachName } from '../../model/signature.js';
import type { Draft } from './draft.js';
import { mapParts } from './map-parts.js';

function someValue(property: IRI, { datatype }: Literal): FuzzyConcept {
  return { kind: 'DataSomeValuesFrom', property, range: { kind: 'Datatype', iri: datatype } };
}

/** A literal typed by a fuzzy datatype stands for some value in it: p(a, "2"^^D) is (∃p.D)(a). */
function withoutFuzzyLiterals(axiom: FuzzyAxiom, isFuzzy: (iri: IRI) => boolean, found: (value: Literal) => void): FuzzyAxiom {
  if ((axiom.kind === 'DataPropertyAssertion' || axiom.kind === 'NegativeDataPropertyAssertion') && isFuzzy(axiom.value.datatype)) {
    const { kind, property, subject, value, ...rest } = axiom;
    found(value);
    const operand = someValue(property, value);
    const concept = kind === 'DataPropertyAssertion' ? operand : ({ kind: 'ObjectComplementOf', operand } as const);
    return { ...rest, kind: 'ClassAssertion', concept, individual: subject };
  }
  return mapParts(axiom, (part) => {
    const values = (part.kind === 'DataHasValue' ? [part.value] : part.values ?? part.args ?? []) as readonly Literal[];
    const value = values.find(({ datatype }) => isFuzzy(datatype));
    if (!value) return part;
    if (part.kind !== 'DataHasValue') {
      throw inputError(axiom.source, `a literal in ${part.kind} has the fuzzy datatype <${value.datatype}>`, 'give it an XSD type');
    }
    found(value);
    return someValue(part.property as IRI, value);
  });
}

export function checkDatatypeUses(draft: Draft, context: Context): void {
  if (draft.datatypes.size + draft.modifiers.size === 0) return;
  const isFuzzy = (iri: IRI): boolean => draft.datatypes.has(iri);
  const inLiterals = new Set<IRI>();
  draft.axioms = draft.axioms.map((axiom) => {
    const { kind, source } = axiom;
    if (kind === 'Declaration') return axiom;
    let fuzzy: IRI | undefined;
    forEachName(axiom, (entity, iri) => {
      if (entity !== 'Datatype') return;
      if (isFuzzy(iri)) fuzzy = iri;
      if (!draft.modifiers.has(iri) || (axiom.kind === 'DatatypeDefinition' && axiom.iri === iri)) return;
      throw inputError(source, `the modifier <${iri}> is used as a datatype`, 'use a datatype whose label has type="modified"');
    });
    if (fuzzy === undefined) return axiom;
    if (axiom.kind === 'DataPropertyRange') {
      const cause = `the range of ${localName(axiom.property)} is the fuzzy datatype ${localName(fuzzy)}, which is strict`;
      const demand = `every value must be in it to degree ${axiom.degree?.text ?? 1}`;
      context.report(warning(source, `${cause}: ${demand}`, 'give a numeric type as the range, and use the fuzzy datatype in a class'));
    }
    return withoutFuzzyLiterals(axiom, isFuzzy, ({ text, datatype }) => {
      const cause = `the literal "${text}" has the fuzzy datatype ${localName(datatype)}, so its text is ignored`;
      if (!inLiterals.has(datatype)) {
        context.report(warning(source, `${cause}: here and elsewhere it stands for some value in that datatype`, 'give it an XSD type to state a value'));
      }
      inLiterals.add(datatype);
    });
  });
}
