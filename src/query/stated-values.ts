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
import { dataValueOf } from '../datatypes/table.js';
import type { Individual } from '../owl/syntax.js';
import type { Comparison } from './query.js';

export interface StatedValue {
  readonly subject: Individual;
  readonly value: Literal;
}

const spellingOf = ({ text, datatype, language }: Literal): string => JSON.stringify([text, datatype, language]);

/** The assertions of a data property and of those that it includes. */
export function statedValues(graded: GradedOntology, property: IRI): StatedValue[] {
  return [...valuesOf(graded, includedProperties(graded, property))];
}

/** The stated values of a property, each in every spelling that the stated values of `model` have for it. */
export function statedValuesSpelledAs(graded: GradedOntology, property: IRI, model: IRI): StatedValue[] {
  const distinct = new Map(statedValues(graded, model).map(({ value }) => [spellingOf(value), value]));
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

/** A query's literal, and each spelling among these values that is equal to it. */
export function equalSpellings(literal: Literal, stated: readonly StatedValue[]): Literal[] {
  const key = valueKey(literal);
  const equal = stated.flatMap(({ value }) => (key !== undefined && valueKey(value) === key ? value : []));
  return [...new Map([literal, ...equal].map((value) => [spellingOf(value), value])).values()];
}

/** The stated values that meet a query's literal. Two spellings of one float are one value, so both do or neither. */
export function valuesMeeting(literal: Literal, stated: readonly StatedValue[]): StatedValue[] {
  const keyOf = (value: Literal): string => dataValueOf(value)?.key ?? spellingOf(value);
  const keys = new Set(equalSpellings(literal, stated).map(keyOf));
  return stated.filter(({ value }) => keys.has(keyOf(value)));
}

/** Those that have a query's literal as a value, stated or not. */
export function hasValue({ concepts }: GradedOntology, property: IRI, literal: Literal): Concept {
  return concepts.dataAtLeast(1, property, concepts.twoValued(valuesEqualTo(literal)));
}
