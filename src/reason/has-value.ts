import { ANY_VALUE, numbersIn } from '../grade/number-ranges.js';
import { closedInterval } from '../logic/intervals.js';
import type { Concept, GradedOntology } from '../model/graded.js';
import type { DataRange, IRI, Literal } from '../model/owl.js';
import { numberOf } from '../model/values.js';

/** Those that have a query's literal as a value, stated or not. A number may be of any type. */
export function hasValue({ concepts, vocabulary }: GradedOntology, property: IRI, literal: Literal): Concept {
  const number = numberOf(literal);
  const range: DataRange = number
    ? numbersIn([closedInterval(number, number)])
    : { kind: 'DataOneOf', values: [literal] };
  const cuts = vocabulary.logic.chain.levels.map((level) => (level === 0 ? ANY_VALUE : range));
  return concepts.dataAtLeast(1, property, { cuts });
}
