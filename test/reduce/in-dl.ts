import { expect } from 'vitest';
import { grade } from '../../src/grade/grade.js';
import { readOntology } from '../../src/read/ontology.js';
import { reduce } from '../../src/reduce/reduce.js';
import { textOf } from '../support/compiled.js';
import { testContext } from '../support/context.js';
import { koncludeExample } from '../support/outside.js';
import { owlApiProfiles, owlApiProfilesOfTexts } from '../support/owl-api.js';

export function compiledText(ontology, options) {
  return textOf(reduce(grade(ontology, options, testContext()), options, testContext()), 'ofn');
}

/** One of Konclude's examples is in OWL 2 DL, and so is its output at 11 degrees under Gödel and Łukasiewicz. */
export async function checkStaysInDl(name) {
  const ontology = await readOntology([koncludeExample(name)], {}, testContext());
  const outputs = ['godel', 'lukasiewicz'].map((logic) => compiledText(ontology, { logic, chain: 11 }));
  const reports = [...(await owlApiProfiles([koncludeExample(name)])), ...(await owlApiProfilesOfTexts(outputs))];
  expect(reports.map(({ DL }) => DL.slice(0, 3))).toEqual([[], [], []]);
}
