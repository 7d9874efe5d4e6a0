import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { isCrisp } from '../../src/core/vocabulary.js';
import { parseDegree } from '../../src/logic/degree.js';
import { profileViolations } from '../../src/owl/profiles.js';
import { formatUnion } from '../../src/query/format.js';
import { parseQuery } from '../../src/query/parse.js';
import { rewrite } from '../../src/query/rewrite.js';
import { reduce } from '../../src/reduce/reduce.js';
import { restrictToRl } from '../../src/reduce/rl.js';
import { writeOntology } from '../../src/write/ontology.js';
import { EX, graded } from '../support/build.js';
import { cutsOf, extendsToModel } from '../support/classical-models.js';
import { formatAxiom } from '../support/compiled.js';
import { testContext } from '../support/context.js';
import { fixture, hasKoncludeExamples, koncludeExample } from '../support/outside.js';
import { hasOwlApi, owlApiProfilesOfTexts } from '../support/owl-api.js';
import { askOwlRl, hasOwlRl } from '../support/owl-rl.js';
import { walk } from '../support/random-models.js';
import { describeCase, randomCase } from '../support/random-ontology.js';

function restricted(ontology, options = {}) {
  const context = testContext();
  const output = restrictToRl(reduce(ontology, options, testContext()), context);
  const axioms = [...output.axioms].filter(({ kind }) => kind !== 'Declaration' && kind !== 'AnnotationAssertion');
  const losses = context.diagnostics.filter(({ severity }) => severity === 'warning');
  return { output, axioms, losses, summary: context.diagnostics.at(-1).cause };
}

async function classical(text) {
  const { output, axioms, ...reports } = restricted(await graded(text, { logic: 'classical' }));
  return { text: axioms.map((axiom) => formatAxiom(axiom, output.prefixes)).join(' '), ...reports };
}

const example = (name) => readFileSync(fixture('examples', name), 'utf8');
const textOf = (ontology, format) => [...writeOntology(ontology, format)].join('');
const FIVE_UP = 'DatatypeRestriction(xsd:integer xsd:minInclusive "5"^^xsd:integer)';
const VALUES = 'DataPropertyAssertion(:p :a "3"^^xsd:integer) DataPropertyAssertion(:p :b "7"^^xsd:integer)';

describe('restrictToRl', () => {
  it.each([
    ['SubClassOf(ObjectComplementOf(:A) ObjectComplementOf(:B))', 'SubClassOf(:B :A)'],
    [
      'SubClassOf(:A ObjectUnionOf(:B ObjectAllValuesFrom(:r ObjectComplementOf(:C))))',
      'SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :C)) :B)',
    ],
    [
      'SubClassOf(:A ObjectAllValuesFrom(:r ObjectUnionOf(:B ObjectComplementOf(:C))))',
      'SubClassOf(ObjectIntersectionOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :A) :C) :B)',
    ],
    ['SubClassOf(ObjectMinCardinality(2 :r) ObjectComplementOf(:A))', 'SubClassOf(:A ObjectMaxCardinality(1 :r))'],
    ['SubClassOf(owl:Thing ObjectMaxCardinality(1 :r :A))', 'ObjectPropertyDomain(:r ObjectMaxCardinality(1 :r :A))'],
    [
      'SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B ObjectOneOf(:o))))',
      'SubClassOf(:A ObjectHasValue(:r :o)) ' +
        'SubClassOf(ObjectIntersectionOf(ObjectOneOf(:o) ObjectSomeValuesFrom(ObjectInverseOf(:r) :A)) :B)',
    ],
    [
      'ClassAssertion(ObjectUnionOf(:B ObjectComplementOf(:C)) :a)',
      'SubClassOf(ObjectIntersectionOf(ObjectOneOf(:a) :C) :B)',
    ],
    ['SubClassOf(ObjectHasSelf(:r) owl:Nothing)', 'IrreflexiveObjectProperty(:r)'],
    [
      'SubClassOf(DataSomeValuesFrom(:p DataOneOf("a" "b")) :A)',
      'SubClassOf(ObjectUnionOf(DataHasValue(:p "a") DataHasValue(:p "b")) :A)',
    ],
    ['SubObjectPropertyOf(:r owl:bottomObjectProperty)', 'SubClassOf(ObjectSomeValuesFrom(:r owl:Thing) owl:Nothing)'],
    ['SubClassOf(owl:Thing owl:Nothing)', 'ClassAssertion(owl:Nothing _:anything)'],
  ])('says all of %s', async (input, expected) => {
    expect(await classical(input)).toEqual({
      text: expected,
      losses: [],
      summary: expect.stringMatching(/^nothing is left out/),
    });
  });

  it.each([
    ['SubClassOf(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))', 'SubClassOf(:A :B)', /unnamed successor/],
    ['SubClassOf(:A ObjectExactCardinality(1 :r))', 'SubClassOf(:A ObjectMaxCardinality(1 :r))', /unnamed successor/],
    ['SubClassOf(:A ObjectUnionOf(:B :C))', '', /reason by cases/],
    ['SubClassOf(:A ObjectMaxCardinality(2 :r))', '', /count past one/],
    [
      'SubClassOf(ObjectSomeValuesFrom(:r ObjectUnionOf(:A ObjectAllValuesFrom(:s :B))) :C)',
      'SubClassOf(ObjectSomeValuesFrom(:r :A) :C)',
      /test for ∀/,
    ],
    ['SubClassOf(owl:Thing :A) Declaration(NamedIndividual(:a))', 'ClassAssertion(:A :a)', /named now/],
    ['ReflexiveObjectProperty(:r) Declaration(NamedIndividual(:a))', 'ObjectPropertyAssertion(:r :a :a)', /named now/],
    [
      `SubClassOf(DataSomeValuesFrom(:p ${FIVE_UP}) :A) ${VALUES}`,
      `${VALUES} SubClassOf(DataHasValue(:p "7"^^xsd:integer) :A)`,
      /stated now/,
    ],
    [
      `DataPropertyRange(:p ${FIVE_UP}) ${VALUES}`,
      `${VALUES} DataPropertyRange(:p xsd:integer) SubClassOf(DataHasValue(:p "3"^^xsd:integer) owl:Nothing)`,
      /stated now/,
    ],
  ])('weakens %s', async (input, expected, reason) => {
    const { text, losses, summary } = await classical(input);
    expect(text).toBe(expected);
    expect(losses).toMatchObject([{ file: 'test.ofn', line: 1, cause: expect.stringMatching(reason) }]);
    expect(summary).toMatch(/weakens 1 of the axioms/);
  });

  it('lists every axiom that asserts a shared fresh name, and none that only tests it', async () => {
    const shared = 'ObjectSomeValuesFrom(:r ObjectIntersectionOf(:C :D))';
    const { losses } = restricted(
      await graded(
        `SubClassOf(ObjectIntersectionOf(:E ${shared}) :F)
      SubClassOf(:A ObjectAllValuesFrom(:s ${shared}))
      SubClassOf(:A :B)
      SubClassOf(:B ObjectAllValuesFrom(:t ${shared}))`,
        { chain: 5 },
      ),
    );
    expect(losses.map(({ line }) => line)).toEqual([2, 4]);
  });

  it('keeps every model of random ontologies, and adds none where it says that nothing is left out', () => {
    const seen = { models: 0, others: 0 };
    for (let seed = 0; seed < 400; seed++) {
      const testCase = randomCase(seed, { axioms: [1, 2], operators: seed % 3 === 0, data: seed % 4 === 0 });
      if (testCase.options.inclusion === 'kleene-dienes') continue;
      const { vocabulary } = testCase.graded;
      const degrees = vocabulary.logic.chain.values;
      const { axioms, losses } = restricted(testCase.graded, { normalise: seed % 5 > 0 });
      expect(profileViolations(axioms, 'RL'), describeCase(testCase)).toEqual([]);
      for (const { model, isModel } of walk(testCase, 25)) {
        if (!isModel && losses.length > 0) continue;
        seen[isModel ? 'models' : 'others']++;
        const individuals = { ...model.individuals, '_:anything': 0 };
        const cuts = cutsOf({ ...model, individuals }, degrees, (iri) => isCrisp(vocabulary, iri));
        if (extendsToModel(cuts, axioms) === isModel) continue;
        expect.fail(`${isModel ? 'unsound' : 'a loss is not listed'}: ${describeCase(testCase)}`);
      }
    }
    expect(Math.min(seen.models, seen.others)).toBeGreaterThan(500);
  }, 120_000);

  it.skipIf(!hasOwlApi || !hasKoncludeExamples)(
    'writes what the OWL API finds in OWL 2 RL',
    async () => {
      const real = ['lubm-univ-bench.owl.xml', 'roberts-family-full-D.owl.xml'].map((name) =>
        readFileSync(koncludeExample(name), 'utf8'),
      );
      const ontologies = await Promise.all([
        ...real.map((text) => graded(text, { chain: 3 })),
        ...['01-servers.ofn', '12-age.ofn'].map((name) => graded(example(name))),
      ]);
      const texts = ontologies.map((ontology) => textOf(restricted(ontology).output, 'ofn'));
      const reports = await owlApiProfilesOfTexts(texts);
      expect(reports.map(({ RL }) => RL)).toEqual([[], [], [], []]);
    },
    120_000,
  );
});

describe.skipIf(!hasOwlRl)('the RL output under owlrl, with rewritten SPARQL', () => {
  async function answers(ontology, questions) {
    const context = testContext();
    const { vocabulary } = ontology;
    const queries = await Promise.all(
      questions.map(async ([text, degree]) => {
        const query = await parseQuery(text, vocabulary, { file: 'query' }, context);
        const union = rewrite(query, vocabulary, { minDegree: degree && parseDegree(degree) }, context);
        return formatUnion(union, 'sparql', vocabulary.prefixes, context);
      }),
    );
    const results = await askOwlRl(textOf(restricted(ontology).output, 'ttl'), queries);
    return results.map((rows) => rows.map((row) => row.join().replaceAll(EX, '')));
  }

  it('answers on the servers, of which nothing is left out', async () => {
    const ontology = await graded(example('01-servers.ofn'));
    expect(restricted(ontology).losses).toEqual([]);
    expect(
      await answers(ontology, [
        ['q(?x, ?y) :- hasPart(?x, ?y) >= 1, Overused(?y) >= 0.9'],
        ['q(?x, ?y) :- hasPart(?x, ?y), Overused(?y)', '0.8'],
        ['q(?x) :- ServerWithLimitedResources(?x) >= 0.6'],
        ['q(?x) :- ServerWithLimitedResources(?x) >= 0.8'],
      ]),
    ).toEqual([['serverA,memA'], ['serverA,cpuA', 'serverA,memA'], ['serverA'], []]);
  }, 120_000);

  it('grades stated values by a fuzzy datatype', async () => {
    const ontology = await graded(example('12-age.ofn'));
    expect(await answers(ontology, [['q(?x) :- Old(?x) >= 0.6'], ['q(?x) :- Old(?x) > 0.6']])).toEqual([
      ['p', 'pDecimal', 'pDouble', 'pFloat'],
      [],
    ]);
  }, 120_000);
});
