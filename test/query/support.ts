import { readFileSync } from 'node:fs';
import { parseDegree } from '../../src/logic/degree.js';
import { parseQuery } from '../../src/query/parse.js';
import { graded } from '../support/build.js';
import { testContext } from '../support/context.js';
import { fixture } from '../support/outside.js';

export const example = (name, options) => graded(readFileSync(fixture('examples', name), 'utf8'), options);

export const parsed = (text, vocabulary, context = testContext()) =>
  parseQuery(text, vocabulary, { file: 'query' }, context);

export const atLeast = (degree) => (degree === undefined ? {} : { minDegree: parseDegree(String(degree)) });

/** Łukasiewicz with six degrees, unless the options say otherwise. K and k are crisp. */
export async function smallVocabulary(options = {}) {
  const ontology = await graded(
    `ClassAssertion(:A :a) ClassAssertion(:B :b) ClassAssertion(:C <http://example.org/7>)
    ClassAssertion(:Overused :a) ClassAssertion(:K :a) ClassAssertion(:Twin :a)
    ClassAssertion(<http://other.org/Twin> :a)
    ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :a :b) ObjectPropertyAssertion(:k :a :b)
    DataPropertyAssertion(:age :a "3"^^xsd:integer) DataPropertyAssertion(:name :a "Ann")`,
    { logic: 'lukasiewicz', chain: 6, crisp: ['K', 'k'], ...options },
  );
  return ontology.vocabulary;
}
