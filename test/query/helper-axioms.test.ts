import { describe, expect, test } from 'vitest';
import { FRESH } from '../../src/base/namespaces.js';
import { Session } from '../../src/external/session.js';
import { formatUnion } from '../../src/query/format.js';
import { rewriteWithAxioms } from '../../src/query/helpers/axioms.js';
import { rewrite } from '../../src/query/rewrite.js';
import { reduce } from '../../src/reduce/reduce.js';
import { writeOntology } from '../../src/write/ontology.js';
import { EX, graded } from '../support/build.js';
import { testContext } from '../support/context.js';
import { hasOwlApi, owlApiProfilesOfTexts } from '../support/owl-api.js';
import { plainKonclude } from '../support/plain-konclude.js';
import { hasHermit, hasKonclude, withReasoners } from '../support/reasoners.js';
import { atLeast, example, parsed, smallVocabulary } from './support.js';

async function helped(text, vocabulary, degree) {
  const context = testContext();
  const { union, axioms } = rewriteWithAxioms(await parsed(text, vocabulary), vocabulary, atLeast(degree), context);
  return { union, axioms, warnings: context.diagnostics.map(({ cause }) => cause) };
}

const sparql = (union) => formatUnion(union, 'sparql', new Map(), testContext());
const compiled = (ontology) => reduce(ontology, {}, testContext()).ontology;

describe('helper axioms', () => {
  test.skipIf(!hasKonclude)('let plain Konclude find the answer of example 3, which no branch has', async () => {
    const ontology = await example('03-whole-union.ofn');
    const [{ vocabulary }, text] = [ontology, 'q(?x) :- A(?x), B(?x)'];
    const { union, axioms, warnings } = await helped(text, vocabulary, 0.5);
    const { branches } = rewrite(await parsed(text, vocabulary), vocabulary, atLeast(0.5), testContext());
    const queries = [union, ...branches.map((branch) => ({ answerVariables: ['x'], branches: [branch] }))].map(sparql);
    expect(await plainKonclude([compiled(ontology), axioms], queries, { wholeModel: true })).toEqual([
      [`${EX}a`],
      [],
      [],
    ]);
    expect(warnings).toEqual([]);
  });

  describe('make each query one atom that a reasoner retrieves exactly', async () => {
    const ontology = await graded(
      `ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(Annotation(fz:degree "0.5") :r :a :c)
      ClassAssertion(Annotation(fz:degree "0.5") ObjectIntersectionOf(:A :B) :b)
      ClassAssertion(:A :c) ClassAssertion(:B :c)
      ObjectPropertyAssertion(Annotation(fz:degree "0.5") :r :d :b) ClassAssertion(ObjectSomeValuesFrom(:s :A) :d)
      ClassAssertion(ObjectSomeValuesFrom(:s DataHasValue(:name "x")) :c)`,
      { logic: 'lukasiewicz', chain: 3 },
    );
    const expected = {
      'q(?x) :- r(?x, ?y), A(?y), B(?y)': ['a'],
      'q(?x) :- r(?y, ?x), A(?x), B(?x), ?y = a': ['b', 'c'],
      'q(?x, ?y) :- r(?x, ?y), A(?y), B(?y)': ['a b', 'a c'],
      'q(?x, ?z) :- r(?x, ?y) > 0, r(?z, ?y) >= 1': ['a a', 'd a'],
      'q(?x) :- s(?x, ?y) > 0': ['c', 'd'],
      'q(?x) :- s(?x, ?y), name(?y, "x")': ['c'],
      'q() :- A(b), B(b)': ['witness'],
    };
    const results = await Promise.all(Object.keys(expected).map((text) => helped(text, ontology.vocabulary, 0.5)));
    const all = {
      ...compiled(ontology),
      axioms: [compiled(ontology), ...results.map(({ axioms }) => axioms)].flatMap(({ axioms }) => [...axioms]),
    };

    test.skipIf(!hasHermit)('on HermiT', () =>
      withReasoners('hermit', testContext(), async (reasoners) => {
        const session = new Session(all.axioms, [`${FRESH}witness`], reasoners);
        for (const [
          index,
          {
            union: { branches },
            warnings,
          },
        ] of results.entries()) {
          expect([branches.flat().length, warnings]).toEqual([1, []]);
          const [{ predicate, terms }] = branches[0];
          const [found] = await (terms.length === 1 ? session.instances([predicate]) : session.related([predicate]));
          const rows = found
            .map((row) =>
              [row]
                .flat()
                .join(' ')
                .replace(/\S*[#/]/g, ''),
            )
            .filter((row) => terms[0].variable || row === 'witness');
          expect(rows.sort()).toEqual(Object.values(expected)[index]);
        }
      }),
    );

    test.skipIf(!hasKonclude)('on plain Konclude', async () => {
      for (const [index, { union, axioms }] of results.slice(0, -1).entries()) {
        const [rows] = await plainKonclude([compiled(ontology), axioms], [sparql(union)], { wholeModel: true });
        expect(rows.map((row) => row.replaceAll(EX, ''))).toEqual(Object.values(expected)[index]);
      }
    });

    test.skipIf(!hasOwlApi)('in OWL 2 DL, alone and with the ontology', async () => {
      const texts = [all, ...results.map(({ axioms }) => axioms)].map((part) =>
        [...writeOntology(part, 'ofn')].join(''),
      );
      expect((await owlApiProfilesOfTexts(texts)).flatMap(({ DL }) => DL)).toEqual([]);
    });
  });

  test.skipIf(!hasHermit)('take a number of any type, and an instant in any zone', async () => {
    const values = ['"18"^^xsd:int', '"18"^^xsd:double', '"18.0"^^xsd:float', '"19"^^xsd:double'];
    values.push(
      '"2020-01-01T12:00:00+02:00"^^xsd:dateTime',
      '"2020-01-01T12:00:00Z"^^xsd:dateTime',
      '"-0.0"^^xsd:double',
    );
    const facts = values.map((value, n) => `ClassAssertion(ObjectSomeValuesFrom(:r DataHasValue(:p ${value})) :i${n})`);
    const ontology = await graded(facts.join(' '), { logic: 'classical' });
    for (const [constant, expected] of [
      ['18', ['i0', 'i1', 'i2']],
      ['0', ['i6']],
      ['"2020-01-01T10:00:00Z"^^xsd:dateTime', ['i4']],
    ]) {
      const { union, axioms } = await helped(`q(?x) :- r(?x, ?y), p(?y, ${constant})`, ontology.vocabulary, 1);
      const [found] = await withReasoners('hermit', testContext(), (reasoners) =>
        new Session([...compiled(ontology).axioms, ...axioms.axioms], [], reasoners).instances([
          union.branches[0][0].predicate,
        ]),
      );
      expect(found.map((iri) => iri.replace(EX, '')).sort()).toEqual(expected);
    }
  });

  test.each([
    ['date', true],
    ['dateTime', false],
  ])('ask for dates only under the range xsd:date, here xsd:%s', async (type, hasDates) => {
    const { vocabulary } = await graded(`DataPropertyRange(:p xsd:${type}) ObjectPropertyDomain(:r :A)`, {});
    const { axioms } = await helped('q(?x) :- r(?x, ?y), p(?y, "2020-01-01T00:00:00"^^xsd:dateTime)', vocabulary, 1);
    expect(JSON.stringify([...axioms.axioms]).includes('"2020-01-01"')).toBe(hasDates);
  });

  test('leave what all branches share in the query', async () => {
    const { union, axioms } = await helped(
      'q(?x, ?y, ?v) :- k(?x, ?y), A(?y), B(?y), age(?x, ?v), ?v > 3',
      await smallVocabulary(),
      0.4,
    );
    expect(union.branches.map((branch) => branch.map(({ kind }) => kind))).toEqual([
      ['atom', 'data', 'compare', 'atom'],
    ]);
    expect(new Set(axioms.axioms.map(({ kind }) => kind))).toEqual(new Set(['Declaration', 'SubClassOf']));
  });

  test.each([
    ['q(?x, ?y, ?z) :- r(?x, ?y), s(?y, ?z)', /this union of 2 queries/],
    ['q(?x) :- k(?x, ?y), k(?y, ?z), k(?z, ?x)', /existential variable on a cycle/],
    ['q(?x) :- k(?x, ?y), age(?y, ?v), ?v > 3', /with a value variable/],
  ])('say where none can help: %s', async (text, message) => {
    expect((await helped(text, await smallVocabulary(), 0.8)).warnings).toEqual([expect.stringMatching(message)]);
  });
});
