/** What value variables range over, and how values compare. */
import { groupBy } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import type { Concept } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import { includedProperties } from '../core/traits.js';
import { valuesOf } from '../core/values.js';
import { areEqualValues, compareValues, valueKey } from '../datatypes/by-value.js';
import { valuesEqualTo } from '../datatypes/equal-values.js';
import type { Literal } from '../datatypes/syntax.js';
import type { Individual } from '../owl/syntax.js';
import type { Comparison } from './query.js';

export interface StatedValue {
  readonly subject: Individual;
  readonly value: Literal;
}

/** The assertions of a data property and of those that it includes. */
export function statedValues(graded: GradedOntology, property: IRI): StatedValue[] {
  return [...valuesOf(graded, includedProperties(graded, property))];
}

/** The stated values of a property, each in every spelling that the stated values of `model` have for it. */
export function statedValuesSpelledAs(graded: GradedOntology, property: IRI, model: IRI): StatedValue[] {
  const distinct = new Map(statedValues(graded, model).map(({ value }) => [JSON.stringify(value), value]));
  const spellings = groupBy(distinct.values(), valueKey);
  spellings.delete(undefined);
  return statedValues(graded, property).flatMap(
    ({ subject, value }) => spellings.get(valueKey(value))?.map((spelled) => ({ subject, value: spelled })) ?? [],
  );
}

/** Values that have no order, as a number and a text, are only equal or different. */
export function holds(comparison: Comparison, left: Literal, right: Literal): boolean {
  if (comparison === '=' || comparison === '!=') return areEqualValues(left, right) === (comparison === '=');
  const order = compareValues(left, right);
  return { '<': order < 0, '<=': order <= 0, '>=': order >= 0, '>': order > 0 }[comparison];
}

/** Those that have a query's literal as a value, stated or not. */
export function hasValue({ concepts }: GradedOntology, property: IRI, literal: Literal): Concept {
  return concepts.dataAtLeast(1, property, concepts.twoValued(valuesEqualTo(literal)));
}
