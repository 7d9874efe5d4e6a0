/** The values of data properties that follow from axioms, and not just from assertions. */
import { memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import type { GradedOntology } from '../../core/ontology.js';
import { includedProperties } from '../../core/traits.js';
import { valuesOf } from '../../core/values.js';
import type { Literal } from '../../datatypes/syntax.js';
import { dataValueOf } from '../../datatypes/table.js';
import type { DataValue } from '../../datatypes/values.js';
import { literalsIn } from '../../owl/walk.js';
import { byEnds, type ExtensionRow } from './extension.js';

/** A query binds a value as it is spelled, so it misses one that follows by cases from two spellings. */
export function hasTwoSpellings(graded: GradedOntology, property: IRI): boolean {
  const spellings = new Map<string | undefined, Literal>();
  for (const { value } of valuesOf(graded, includedProperties(graded, property))) {
    const key = dataValueOf(value)?.key;
    const first = memoised(spellings, key, () => value);
    if (key !== undefined && (first.text !== value.text || first.datatype !== value.datatype)) return true;
  }
  return false;
}

/** Finds a value among the literals that the axioms mention. */
export function speller({ axioms, inert }: GradedOntology): (value: DataValue) => Literal | undefined {
  let literals: Map<string | undefined, Literal> | undefined;
  const mentioned = (): Literal[] =>
    [
      ...new Set(axioms.flatMap(({ origin }) => origin ?? [])),
      ...inert.filter(({ kind }) => kind === 'DatatypeDefinition'),
    ].flatMap((axiom) => literalsIn({ ...axiom, annotations: undefined }));
  return ({ key }) => (literals ??= new Map(mentioned().map((one) => [dataValueOf(one)?.key, one]))).get(key);
}

/** The implied rows whose values are not stated too, in any spelling. */
export function beyond(stated: readonly ExtensionRow[], implied: readonly ExtensionRow[]): ExtensionRow[] {
  const keyOf = ({ subject, object }: ExtensionRow): string => `${subject}\n${dataValueOf(object as Literal)?.key}`;
  // Nearly all are stated in the same spelling, which shows with no parsing and no key.
  const sorted = stated.toSorted(byEnds);
  let next = 0;
  const others = implied.toSorted(byEnds).filter((row) => {
    while (next < sorted.length && byEnds(sorted[next], row) < 0) next++;
    return next === sorted.length || byEnds(sorted[next], row) !== 0;
  });
  const subjects = new Set(others.map(({ subject }) => subject));
  const known = new Set(stated.filter(({ subject }) => subjects.has(subject)).map(keyOf));
  return others.filter((row) => !known.has(keyOf(row)));
}
