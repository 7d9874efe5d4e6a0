/** The OWL API as the judge of what our output is in. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { grade } from '../../src/grade/grade.js';
import { readOntology } from '../../src/read/ontology.js';
import { warnOfLostProfiles } from '../../src/reduce/lost-profiles.js';
import { reduce } from '../../src/reduce/reduce.js';
import { fuzzy } from '../support/build.js';
import { reduced, textOf } from '../support/compiled.js';
import { testContext } from '../support/context.js';
import { hasKoncludeExamples, hasShared, shared } from '../support/outside.js';
import { hasOwlApi, owlApiProfilesOfTexts } from '../support/owl-api.js';
import { randomCase } from '../support/random-ontology.js';
import { checkStaysInDl, compiledText } from './in-dl.js';

const to = (degree) => `Annotation(fz:degree "${degree}")`;
const IN_PROFILE = {
  EL: `SubClassOf(${to(0.6)} :A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B ObjectHasValue(:s :a))))
    EquivalentClasses(:C ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r ObjectHasSelf(:s)))) DisjointClasses(:A :B)
    SubObjectPropertyOf(${to(0.4)} ObjectPropertyChain(:r :s :s) :r) TransitiveObjectProperty(:t) ObjectPropertyRange(:s :B)
    ClassAssertion(${to(0.8)} ObjectSomeValuesFrom(:t :C) :a) NegativeObjectPropertyAssertion(:r :a :b)`,
  QL: `SubClassOf(${to(0.6)} ObjectSomeValuesFrom(ObjectInverseOf(:r) owl:Thing) ObjectIntersectionOf(:A ObjectComplementOf(:B)))
    SubClassOf(:C ObjectSomeValuesFrom(:s :B)) InverseObjectProperties(:r :t) DisjointObjectProperties(:r :s)
    SymmetricObjectProperty(${to(0.4)} :s) DataPropertyDomain(:p :A) ClassAssertion(${to(0.8)} :C :a)`,
  RL: `SubClassOf(${to(0.6)} ObjectUnionOf(:A ObjectSomeValuesFrom(:r :B)) ObjectAllValuesFrom(:s ObjectIntersectionOf(:B :C)))
    SubClassOf(:A ObjectAllValuesFrom(:r ObjectAllValuesFrom(:r ObjectMaxCardinality(1 :s :C)))) FunctionalObjectProperty(:s)
    SubClassOf(:C ObjectMaxCardinality(0 :r)) EquivalentClasses(:B ObjectHasValue(:t :a)) TransitiveObjectProperty(:t)
    ClassAssertion(${to(0.8)} ObjectComplementOf(:C) :a)`,
};

const faultsIn = (reports, profile, nameOf) =>
  reports.flatMap((report, index) => report[profile].slice(0, 1).map((fault) => `${nameOf(index)}: ${fault}`));

describe.skipIf(!hasOwlApi)('the OWL API finds', () => {
  test('that under Gödel, input in EL, QL or RL stays there, with and without crisp names', async () => {
    const cases = Object.entries(IN_PROFILE).flatMap(([profile, text]) =>
      [[], ['A', 'r'], ['B', 's', 'C']].map((crisp) => ({ profile, text, crisp })),
    );
    const outputs = await Promise.all(
      cases.map(async ({ text, crisp }) => textOf(await reduced(text, { logic: 'godel', crisp }))),
    );
    const reports = await owlApiProfilesOfTexts(outputs);
    expect(cases.flatMap(({ profile }, index) => reports[index][profile])).toEqual([]);
  });

  test('the output of random ontologies in OWL 2 DL', async () => {
    const cases = Array.from({ length: 150 }, (_, seed) =>
      randomCase(seed, { axioms: [6, 10], operators: true, data: true, most: 4 }),
    ).filter(({ options }) => options.inclusion !== 'kleene-dienes');
    const outputs = cases.map(({ graded }, index) =>
      textOf(reduce(graded, { numberRestrictions: index % 2 ? 'count' : 'partition' }, testContext()), 'ofn'),
    );
    expect(faultsIn(await owlApiProfilesOfTexts(outputs), 'DL', (index) => cases[index].ontology.files[0])).toEqual([]);
  });

  test.skipIf(!hasShared)('each W3C case that is in OWL 2 DL still there at three degrees', async () => {
    const all = readFileSync(shared('w3c/cases.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const inputs = await owlApiProfilesOfTexts(all.map(({ text }) => text));
    const cases = all.filter((_, index) => inputs[index].DL.length === 0);
    const outputs = await Promise.all(
      cases.map(async (input) => compiledText(await readOntology([input], {}, testContext()), { chain: 3 })),
    );
    expect(cases.length).toBeGreaterThan(150);
    expect(faultsIn(await owlApiProfilesOfTexts(outputs), 'DL', (index) => cases[index].name)).toEqual([]);
  });

  test.skipIf(!hasKoncludeExamples)('LUBM in OWL 2 DL at 11 degrees', () => checkStaysInDl('lubm-univ-bench.owl.xml'));
});

test('an axiom whose output leaves the profile of the input is named', async () => {
  const context = testContext();
  const ontology = await fuzzy(
    'SubClassOf(:A ObjectSomeValuesFrom(:r :B))\nClassAssertion(Annotation(fz:atMost "0.5") :A :a)',
  );
  const graded = grade(ontology, { logic: 'godel' }, context);
  warnOfLostProfiles(ontology, graded, reduce(graded, {}, context), context);
  expect(context.diagnostics).toContainEqual(
    expect.objectContaining({ line: 2, cause: expect.stringContaining('OWL 2 EL') }),
  );
});
