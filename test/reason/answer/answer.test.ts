import { describe, expect, test } from 'vitest';
import { graded } from '../../support/build.js';
import { testContext } from '../../support/context.js';
import { hasKonclude } from '../../support/reasoners.js';
import { runOutOfStepsSooner } from '../../support/steps.js';
import { ask } from './support.js';

const to = (degree) => `Annotation(fz:degree "${degree}")`;
const fifths = (text) => graded(text, { logic: 'lukasiewicz', chain: 6 });
/** Konclude starts much faster. Set the variable to run the same cases on another reasoner. */
const reasoner = process.env.CRISPIFY_TEST_REASONER ?? 'konclude';

const CASES = {
  'a union is decided as a whole': [
    `ClassAssertion(ObjectUnionOf(:A :B) :b) ObjectPropertyAssertion(${to(0.8)} :r :a :b)
     ObjectPropertyAssertion(:r :a :c)
     ClassAssertion(ObjectUnionOf(ObjectHasValue(:s :d) ObjectHasValue(:t :d)) :c)`,
    {
      'q(?x) :- A(?x) q(?x) :- B(?x)': ['b 0.6'],
      'q(?x, ?y) :- r(?x, ?y), A(?y) q(?x, ?y) :- r(?x, ?y), B(?y)': ['a b 0.4'],
      'q(?x, ?y) :- s(?x, ?y) > 0 q(?x, ?y) :- t(?x, ?y) > 0': ['c d 1'],
      'q(?x) :- A(?x) as a, B(?x) as b score 2*a + 3*b': ['b 2'],
      'q(?x) :- A(?x)': [],
    },
  ],
  'the match may differ from model to model': [
    `ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c) ClassAssertion(:A :a) ClassAssertion(:B :c)
     SubClassOf(owl:Thing ObjectUnionOf(:A :B))`,
    {
      'q() :- A(?x), r(?x, ?y), B(?y)': ['0.6'],
      'q(?x) :- r(?x, ?y), A(?y)': [],
    },
  ],
  'a part that nothing ties to the answers counts with its certain degree': [
    `ClassAssertion(:A :a) ClassAssertion(${to(0.6)} :A :b) ClassAssertion(${to(0.2)} :A :c)
     ClassAssertion(${to(0.8)} ObjectSomeValuesFrom(:r :B) :d) ClassAssertion(:C :d) Declaration(Class(:D))`,
    {
      'q(?x) :- A(?x), C(?y)': ['a 1', 'b 0.6', 'c 0.2'],
      'q(?x) :- A(?x), r(?y, ?z), B(?z)': ['a 0.8', 'b 0.4'],
      'q(?x) :- A(?x), B(?y), r(?z, ?w)': ['a 0.8', 'b 0.4'],
      'q(?x) :- A(?x), D(?y)': [],
      'q() :- A(?x), B(?y)': ['0.8'],
    },
  ],
  'holding such a part down may raise the rest': [
    `ClassAssertion(${to(0.6)} :A :a) ClassAssertion(${to(0.6)} :B :b) ObjectPropertyAssertion(:r :a :b)
     ClassAssertion(${to(0.6)} ObjectIntersectionOf(:A ObjectAllValuesFrom(:r :B)) :a)`,
    { 'q(?x) :- A(?x), B(?y)': ['a 0.6'] },
  ],
  'existential variables match elements without names': [
    `ClassAssertion(${to(0.8)} ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A ObjectHasValue(:s :b))) :a)
     ObjectPropertyAssertion(:r :c _:n) ObjectPropertyAssertion(${to(0.4)} :s _:n :d) ClassAssertion(:B _:n)`,
    {
      'q(?x, ?z) :- r(?x, ?y), s(?y, ?z)': ['a b 0.8', 'c d 0.4'],
      'q(?x) :- r(?x, ?y), r(?x, ?y)': ['c 1', 'a 0.6'],
      'q(?x) :- r(?x, ?y) as e, A(?y) as f score e + f': ['a 1.8', 'c 1', 'b 0.8', 'd 0.8'],
      'q(?y) :- B(?y)': [],
      'q() :- A(?y)': ['0.8'],
      'q() :- A(?y), B(?y)': ['0'],
      'q(?x) :- s(?y, ?x), A(?z), r(c, ?w)': ['b 0.8', 'd 0.2'],
    },
  ],
  'a cycle is exact through an answer variable, or where its bounds meet': [
    `ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(${to(0.8)} :s :b :a) ObjectPropertyAssertion(:r :c :d)
     ObjectPropertyAssertion(:s :d :e) ObjectPropertyAssertion(${to(0.6)} :t :e :e) ObjectPropertyAssertion(:u :f :c)`,
    {
      'q(?x) :- r(?x, ?y), s(?y, ?x)': ['a 0.8'],
      'q(?x) :- s(?x, ?y), t(?y, ?y)': ['d 0.6'],
      'q() :- r(?x, ?y) >= 1, s(?y, ?x) >= 0.5': ['1'],
      'q(?z) :- u(?z, ?x), r(?x, ?y), s(?y, ?x)': ['f 0..1'],
    },
  ],
  'a loop is found beside a disjunction': [
    `ObjectPropertyAssertion(:r :a :a) ObjectPropertyAssertion(:r :a :b) ClassAssertion(:B :b)
     ClassAssertion(ObjectUnionOf(ObjectAllValuesFrom(:r :A) ObjectAllValuesFrom(:r :B)) :a) SubClassOf(:B :A)`,
    {
      'q(?x, ?y) :- r(?x, ?x), r(?x, ?y), A(?y)': ['a b 1', 'a a 0.6'],
    },
  ],
  'equality and constants': [
    `FunctionalObjectProperty(:r) ObjectPropertyAssertion(${to(0.2)} :r :a :b)
     ObjectPropertyAssertion(:r :a :c)
     ClassAssertion(${to(0.6)} :A :b) DataPropertyAssertion(:age :b "3"^^xsd:integer)`,
    {
      'q(?x, ?y) :- A(?x), ?x = ?y': ['b b 0.6', 'b c 0.6', 'c b 0.6', 'c c 0.6'],
      'q(?x) :- ?x = b': ['b 1', 'c 1'],
      'q(?x, ?x) :- r(?x, b)': ['a a 1'],
      'q() :- b = c, A(c)': ['0.6'],
      'q() :- a = c': ['0'],
      'q(?x, ?v) :- age(?x, ?v)': ['b 3 1', 'c 3 1'],
      'q(?x) :- r(?x, :unheardOf)': [],
    },
  ],
  'value variables range over stated values': [
    `DataPropertyAssertion(:age :a "20"^^xsd:integer) DataPropertyAssertion(:age :b "17.5"^^xsd:decimal)
     DataPropertyAssertion(:years :c "2e1"^^xsd:double) SubDataPropertyOf(:years :age)
     DataPropertyAssertion(:name :a "Ann")
     ClassAssertion(${to(0.6)} :A :a) ClassAssertion(${to(0.8)} :A :b) ObjectPropertyAssertion(${to(0.8)} :r :a :b)
     ObjectPropertyAssertion(:r :b :c) ClassAssertion(DataHasValue(:size "4"^^xsd:integer) :b)`,
    {
      'q(?x) :- age(?x, ?v), ?v >= 18': ['a 1', 'c 1'],
      'q(?x) :- age(?x, 20.0)': ['a 1', 'c 1'],
      'q(?x) :- name(?x, "Ann"), A(?x)': ['a 0.6'],
      'q(?x) :- size(?x, 4)': ['b 1'],
      'q(?x, ?v) :- A(?x), age(?x, ?v)': ['b 17.5 0.8', 'a 20 0.6'],
      'q(?v) :- r(?x, ?y), A(?x), age(?y, ?v)': ['2e1 0.8', '17.5 0.4'],
      'q(?x) :- age(?x, ?v), r(?x, ?y), A(?x), age(?y, ?w), ?v > ?w': ['a 0.4'],
      'q(?x, ?y) :- age(?x, ?v), years(?y, ?v)': ['a c 1', 'c c 1'],
      'q(?v, ?w) :- age(?x, ?v), years(?y, ?w), ?v = ?w': ['20 2e1 1', '2e1 2e1 1'],
      'q(?x) :- name(?x, ?v), ?v > 3': [],
    },
  ],
};

describe.each(Object.entries(CASES))('the embedded engine knows that %s', (_, [axioms, questions]) => {
  const exact = Object.entries(questions).filter(([, rows]) => !rows.join().includes('..'));
  test.each(exact)('%s', async (text, rows) => {
    expect(await ask(await fifths(axioms), text, { reasoner: 'embedded' })).toEqual(rows);
  });
});

describe.skipIf(!hasKonclude)('answer', () => {
  for (const [title, [axioms, questions]] of Object.entries(CASES)) {
    describe(title, () => {
      test.each(Object.entries(questions))('%s', async (text, rows) => {
        expect(await ask(await fifths(axioms), text, { reasoner })).toEqual(rows);
      });
    });
  }

  test('bounds come with a warning that names the cycle', async () => {
    const context = testContext();
    const ontology = await fifths('ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :b :c)');
    expect(await ask(ontology, 'q() :- r(?x, ?y), s(?y, ?x)', { reasoner }, context)).toEqual(['0..1']);
    expect(context.diagnostics.filter(({ severity }) => severity === 'warning')).toMatchObject([
      { cause: expect.stringContaining('cycle') },
    ]);
  });

  test('the embedded engine alone gives bounds that hold, and says how to close them', async () => {
    runOutOfStepsSooner();
    // Twelve individuals cannot all differ in a domain of eleven, which no bounded search finds out.
    const names = (letter, length) => Array.from({ length }, (_, index) => `:${letter}${index}`).join(' ');
    const ontology =
      await fifths(`SubClassOf(owl:Thing ObjectOneOf(${names('h', 11)})) DifferentIndividuals(${names('p', 12)})
      ClassAssertion(${to(0.6)} :A :p0)`);
    const context = testContext();
    expect(await ask(ontology, 'q(?x) :- A(?x)', { reasoner: 'embedded' }, context)).toEqual(['p0 0.6..1']);
    expect(context.diagnostics).toMatchObject([
      { cause: expect.stringContaining('other tuples may hold too'), remedy: expect.stringContaining('auto') },
    ]);
  });

  test('an inconsistent ontology is an error even if the query needs nothing from it', async () => {
    const ontology = await fifths('ClassAssertion(owl:Nothing :a) ClassAssertion(:A :b)');
    await expect(ask(ontology, 'q(?x) :- A(?x) > 1', { reasoner })).rejects.toMatchObject({ exitCode: 1 });
  });

  describe('a part of the ranking', async () => {
    const degrees = { e: 1, d: 0.8, c: 0.8, b: 0.4, a: 0.2 };
    const ontology = await fifths(
      Object.entries(degrees)
        .map(
          ([name, degree]) =>
            `ClassAssertion(${to(degree)} :A :${name}) ObjectPropertyAssertion(${to(0.8)} :r :${name} :${name}${name})`,
        )
        .join('\n'),
    );

    test.each([
      ['q(?x) :- A(?x)', { top: 2 }, ['e 1', 'c 0.8']],
      ['q(?x) :- A(?x)', { minDegree: 0.3 }, ['e 1', 'c 0.8', 'd 0.8', 'b 0.4']],
      ['q(?x) :- A(?x)', { minDegree: 0, top: 9 }, ['e 1', 'c 0.8', 'd 0.8', 'b 0.4', 'a 0.2']],
      ['q(?x) :- A(?x) as a score 3 * a', { minDegree: 2.4 }, ['e 3', 'c 2.4', 'd 2.4']],
      ['q() :- A(b)', { minDegree: 0.8 }, ['0.4']],
    ])('%s with %j', async (text, options, rows) => {
      expect(await ask(ontology, text, { reasoner, ...options })).toEqual(rows);
    });

    test.each([
      [{}, 3],
      [{ top: 2 }, 2],
      [{ minDegree: 0.6 }, 2],
    ])('with %j, the reasoner decides %i tuples', async (options, count) => {
      const steps = [];
      await ask(
        ontology,
        'q(?x, ?y) :- A(?x), r(?x, ?y)',
        { reasoner, ...options },
        { ...testContext(), progress: (step) => steps.push(step) },
      );
      expect(steps.flatMap((step) => /about (\d+) tuples/.exec(step)?.[1] ?? [])).toEqual([String(count)]);
    });
  });
});
