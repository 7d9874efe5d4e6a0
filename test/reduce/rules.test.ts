import { describe, expect, test } from 'vitest';
import { compiledLines, reduced, textOf } from '../support/compiled.js';

const to = (degree) => `Annotation(fz:degree "${degree}")`;

describe('on three Łukasiewicz degrees', () => {
  test.each([
    [`SubClassOf(${to(0.5)} :A :B)`, ['SubClassOf(A B≥0.5)']],
    [`SubObjectPropertyOf(${to(0.5)} :r :s)`, ['SubPropertyOf(r s≥0.5)']],
    [
      `ClassAssertion(${to(0.5)} ObjectIntersectionOf(:A :B) :a)`,
      ['ClassAssertion(B≥0.5 a)', 'ClassAssertion(UnionOf(A B) a)', 'ClassAssertion(A≥0.5 a)'],
    ],
    [`ClassAssertion(${to(0.5)} ObjectIntersectionOf(:A :A) :a)`, ['ClassAssertion(A≥0.5 a)', 'ClassAssertion(A a)']],
    [
      'SubClassOf(ObjectIntersectionOf(:A :B) :C)',
      [
        'SubClassOf(IntersectionOf(A≥0.5 B) C≥0.5)',
        'SubClassOf(IntersectionOf(A B≥0.5) C≥0.5)',
        'SubClassOf(IntersectionOf(A B) C)',
      ],
    ],
    ['ClassAssertion(Annotation(fz:atMost "0.5") :A :a)', ['ClassAssertion(ComplementOf(A) a)']],
    [
      'ObjectPropertyAssertion(Annotation(fz:atMost "0") ObjectInverseOf(:r) :a :b)',
      ['NegativePropertyAssertion(r≥0.5 b a)'],
    ],
    ['ObjectPropertyRange(:r :A)', ['PropertyRange(r≥0.5 A≥0.5)', 'PropertyRange(r A)']],
    ['InverseFunctionalObjectProperty(:r)', ['InverseFunctionalProperty(r≥0.5)']],
    [
      'TransitiveObjectProperty(:r)',
      [
        'SubPropertyOf(PropertyChain(r≥0.5 r) r≥0.5)',
        'SubPropertyOf(PropertyChain(r r≥0.5) r≥0.5)',
        'TransitiveProperty(r)',
      ],
    ],
    [`SubClassOf(${to(0)} :A :B)`, []],
  ])('%s', async (text, expected) => {
    expect(await compiledLines(text, { chain: 3 })).toEqual(expected);
  });
});

test.each([
  ['SubClassOf(:A ObjectMinCardinality(0 :r owl:Nothing))', []],
  ['DifferentIndividuals(:a :a)', ['ClassAssertion(owl:Nothing a)']],
  ['DisjointClasses(:A :B :A)', ['DisjointClasses(A B)', 'SubClassOf(A owl:Nothing)']],
  ['SubClassOf(ObjectMaxCardinality(1 :r) :A)', ['SubClassOf(MaxCardinality(1 r) A)']],
])('a form that reasoners misread is avoided where it can be: %s', async (text, expected) => {
  expect(await compiledLines(text, { logic: 'classical' })).toEqual(expected);
});

test('an asserted existential gets the Horn axioms that settle its lower unions', async () => {
  const lines = await compiledLines('SubClassOf(:A ObjectSomeValuesFrom(:r :B))', { chain: 5 });
  const horn = 'SomeValuesFrom(r≥0.75 B≥0.75)';
  expect(lines).toContain(`SubClassOf(A≥0.75 ${horn})`);
  const unions = lines.filter((line) => line.includes('UnionOf'));
  expect(unions.filter((line) => line.includes(horn))).toHaveLength(2);
  // Konclude can hang where the top level settles them all.
  expect(unions.filter((line) => line.includes('SomeValuesFrom(r B)'))).toEqual([]);
});

test('a crisp name has no cuts, and does not count toward normalisation', async () => {
  const text = 'SubClassOf(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A :B)) :C)';
  expect((await compiledLines(text, { chain: 3 })).join()).toContain('X1');
  expect(await compiledLines(text, { chain: 3, crisp: ['r', 'A'] })).toEqual([
    'SubClassOf(SomeValuesFrom(r IntersectionOf(A B≥0.5)) C≥0.5)',
    'SubClassOf(SomeValuesFrom(r IntersectionOf(A B)) C)',
  ]);
});

test('equal subconcepts share one fresh name, defined only in the direction that is used', async () => {
  const part = 'ObjectSomeValuesFrom(:r ObjectUnionOf(:A :B))';
  const lines = await compiledLines(
    `SubClassOf(${part} :C) SubClassOf(ObjectAllValuesFrom(:s ObjectUnionOf(:A :B)) :D)`,
    { chain: 3 },
  );
  expect(lines.join()).not.toContain('X2');
  expect(lines.filter((line) => line.startsWith('SubClassOf(X1'))).toEqual(['SubClassOf(X1_2 X1_1)']);
});

test('a long chain is split with its super-role kept in front', async () => {
  const lines = await compiledLines('SubObjectPropertyOf(ObjectPropertyChain(:r :s :t) :r)', { chain: 3 });
  expect(lines).toEqual(
    expect.arrayContaining(['SubPropertyOf(PropertyChain(r X1) r)', 'SubPropertyOf(PropertyChain(s t) X1)']),
  );
});

test('an irregular output is refused, with the axiom that causes it', async () => {
  const text = `Declaration(Class(:A))\nSubObjectPropertyOf(${to(0.75)} ObjectPropertyChain(:r :s) :r)`;
  await expect(reduced(text, { inclusion: 'kleene-dienes' })).rejects.toThrow(
    /test.ofn:2: .*not regular once it is cut/,
  );
});

test('the partition serves only where a number restriction is asserted', async () => {
  const options = { chain: 3, numberRestrictions: 'partition' };
  expect(await compiledLines('SubClassOf(:A ObjectMinCardinality(2 :r :B))', options)).toContain(
    'DisjointProperties(X1_r0_1 X1_r1_1)',
  );
  const tested = 'SubClassOf(ObjectMinCardinality(2 :r :B) :A)';
  expect(await compiledLines(tested, options)).toEqual(await compiledLines(tested, { chain: 3 }));
});

test('names keep their annotations, cuts get a label, and every name is declared', async () => {
  const text =
    'AnnotationAssertion(rdfs:label :A "busy"@en) SubClassOf(Annotation(rdfs:comment "why") :A DataHasValue(:p "1"))';
  expect(textOf(await reduced(text), 'ofn').split('\n')).toEqual(
    expect.arrayContaining([
      'AnnotationAssertion(rdfs:label :A "busy"@en)',
      'AnnotationAssertion(rdfs:label :A_ge_0.5 "busy ≥ 0.5")',
      'SubClassOf(Annotation(rdfs:comment "why") :A_ge_0.5 DataHasValue(:p "1"))',
      'Declaration(Class(:A_ge_0.5))',
      'Declaration(DataProperty(:p))',
    ]),
  );
});
