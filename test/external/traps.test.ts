/** Small ontologies on which a reasoner, left to itself, is wrong or stuck. */
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/external/session.js';
import { asClassical } from '../../src/fuzzy/ontology.js';
import { axiomsWithValues } from '../../src/fuzzy/statements.js';
import { EX, fuzzy, graded } from '../support/build.js';
import { testContext } from '../support/context.js';
import { check, hasHermit, hasKonclude, REASONERS, withReasoners } from '../support/reasoners.js';
import { sharedReasoners } from './support.js';

/** The axioms as they stand: the compiler and the module would remove some of the traps first. */
async function sessionOn(text, reasoners) {
  const { axioms, facts } = await fuzzy(text);
  const stated = [...facts].map(({ subject, predicate: iri, object }) =>
    object
      ? { kind: 'ObjectPropertyAssertion', role: { iri, inverse: false }, subject, object }
      : { kind: 'ClassAssertion', concept: { kind: 'Class', iri }, individual: subject },
  );
  return new Session(
    [...Array.from(axiomsWithValues({ axioms, facts }), asClassical), ...stated],
    [`${EX}a`, `${EX}b`],
    reasoners,
  );
}

const short = (found) =>
  JSON.stringify(found.map((items) => items?.sort()))
    .replaceAll(EX, '')
    .replaceAll('"', '');
const RAB = 'ObjectPropertyAssertion(:r :a :b)';
const value = (literal, property = 'p') => `DataPropertyAssertion(:${property} :a ${literal})`;
const range = (type, facet, limit) => `DatatypeRestriction(xsd:${type} xsd:${facet} "${limit}"^^xsd:${type})`;
const between = (type, low, high) =>
  `ClassAssertion(DataSomeValuesFrom(:p DataIntersectionOf(${range(type, 'minExclusive', low)} ${range(type, 'maxExclusive', high)})) :a)`;

const VERDICTS = [
  ['disjoint properties', `DisjointObjectProperties(:r :s) ${RAB} ObjectPropertyAssertion(:s :a :b)`, false],
  ['an asymmetric property', `AsymmetricObjectProperty(:r) ${RAB} ObjectPropertyAssertion(:r :b :a)`, false],
  ['an irreflexive property', 'IrreflexiveObjectProperty(:r) ObjectPropertyAssertion(:r :a :a)', false],
  ['hasSelf', 'SubClassOf(ObjectHasSelf(:r) owl:Nothing) ObjectPropertyAssertion(:r :a :a)', false],
  [
    'the top property',
    'ClassAssertion(ObjectAllValuesFrom(owl:topObjectProperty :A) :a) ClassAssertion(ObjectComplementOf(:A) :b)',
    false,
  ],
  ['the bottom property', 'ObjectPropertyAssertion(owl:bottomObjectProperty :a :b)', false],
  [
    'a path that implies the bottom property',
    `SubObjectPropertyOf(ObjectPropertyChain(:r :s) owl:bottomObjectProperty) ${RAB}
    ObjectPropertyAssertion(:s :b :c)`,
    false,
  ],
  ['at least none of nothing', 'ClassAssertion(ObjectMinCardinality(0 :r owl:Nothing) :a)', true],
  ['an individual that differs from itself', 'DifferentIndividuals(:a :a)', false],
  ['a class disjoint from itself', 'DisjointClasses(:A :A) ClassAssertion(:A :a)', false],
  ['a class defined as its complement', 'EquivalentClasses(:A ObjectComplementOf(:A))', false],
  ['an empty domain', 'SubClassOf(owl:Thing owl:Nothing)', false],
  [
    'anonymous individuals that are the same',
    'SameIndividual(_:x :a) ClassAssertion(:A _:x) ClassAssertion(ObjectComplementOf(:A) :a)',
    false,
  ],
  [
    'a decimal just below 0',
    `DataPropertyRange(:p ${range('decimal', 'minInclusive', '0')}) ${value('"-0.5"^^xsd:decimal')}`,
    false,
  ],
  ['two decimals just below 0', between('decimal', '-0.5', '-0.25'), true],
  [
    'long numbers',
    `FunctionalDataProperty(:p) ${value(`"${10n ** 30n}"^^xsd:integer`)} ${value(`"${10n ** 30n + 1n}"^^xsd:integer`)}`,
    false,
  ],
  [
    'one number in two spellings',
    `FunctionalDataProperty(:p) ${value('"1"^^xsd:int')} ${value('"1.0"^^xsd:decimal')}`,
    true,
  ],
  [
    'one number in two value spaces',
    `FunctionalDataProperty(:p) ${value('"1"^^xsd:int')} ${value('"1"^^xsd:double')}`,
    false,
  ],
  ['no integer between neighbours', between('integer', '1', '2'), false],
  ['no float between neighbours', between('float', '1', '1.0000001'), false],
  [
    'a functional superproperty',
    `FunctionalDataProperty(:q) SubDataPropertyOf(:p :q) ${value('"x"')} ${value('"y"', 'q')}`,
    false,
  ],
  ['a pattern', `DataPropertyRange(:p DatatypeRestriction(xsd:string xsd:pattern "a+")) ${value('"b"')}`, false],
  ['a date in its range', `DataPropertyRange(:p xsd:date) ${value('"2020-02-03"^^xsd:date')}`, true],
  ['text in a range of dates', `DataPropertyRange(:p xsd:date) ${value('"soon"')}`, false],
  [
    'a string that is no token',
    'DataPropertyRange(:p xsd:string) ClassAssertion(DataSomeValuesFrom(:p DataComplementOf(xsd:token)) :a)',
    true,
  ],
];

const KEY = `HasKey(:A () (:p)) ClassAssertion(:A :a) ${value('"1"')} ClassAssertion(:A WHO) DataPropertyAssertion(:p WHO "1")
  ClassAssertion(:B :a) ClassAssertion(ObjectComplementOf(:B) WHO)`;
const AT_MOST_ONE_NUMBER = 'ClassAssertion(DataMaxCardinality(1 :p DataUnionOf(xsd:decimal xsd:double)) :a)';
const fractions = (low, high) =>
  `DatatypeRestriction(owl:real xsd:minInclusive "${low}"^^owl:rational xsd:maxInclusive "${high}"^^owl:rational)`;
const counted = (count, range) => `DataPropertyRange(:p ${range}) ClassAssertion(DataExactCardinality(${count} :p) :a)`;
const BEYOND_KONCLUDE = [
  ['a key', KEY.replaceAll('WHO', ':b'), false],
  ['nominals under a cardinality', 'ClassAssertion(ObjectMinCardinality(3 :r ObjectOneOf(:a :b)) :a)', false],
  [
    'a maximum that is tested',
    'SubClassOf(ObjectMaxCardinality(1 :s ObjectComplementOf(:D)) :D) ClassAssertion(ObjectComplementOf(:D) :c)',
    true,
  ],
  ['a key and an anonymous individual', KEY.replaceAll('WHO', '_:b'), true],
  [
    'a rule',
    `DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x)))) ClassAssertion(:A :a)`,
    false,
  ],
  [
    'a rule on a transitive property',
    `TransitiveObjectProperty(:r) ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:r _:x :b)
    DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y))) Head(ClassAtom(owl:Nothing Variable(:x))))`,
    false,
  ],
  ['counted values', 'ClassAssertion(DataMinCardinality(3 :p xsd:boolean) :a)', false],
  ['values counted in a union', `ClassAssertion(DataMinCardinality(2 :p xsd:decimal) :a) ${AT_MOST_ONE_NUMBER}`, false],
  [
    'values outside a union that is counted',
    `ClassAssertion(DataMinCardinality(2 :p xsd:string) :a) ${AT_MOST_ONE_NUMBER}`,
    true,
  ],
  [
    'stated values counted in a union',
    `${value('"1"^^xsd:int')} ${value('"1"^^xsd:double')} ${AT_MOST_ONE_NUMBER}`,
    false,
  ],
  [
    'listed values that are no doubles',
    `DataPropertyRange(:p DataOneOf("1"^^xsd:int "x"))
    ClassAssertion(DataMinCardinality(2 :p DataComplementOf(xsd:double)) :a)`,
    true,
  ],
  ['two values between fractions', counted(2, fractions('1/3', '2/3')), true],
  ['two values at one fraction', counted(2, fractions('1/3', '2/6')), false],
  ['one value at one fraction', counted(1, fractions('-1/3', '-1/3')), true],
  ['a fraction that is no decimal', counted(1, `DataIntersectionOf(xsd:decimal ${fractions('1/3', '1/3')})`), false],
  ['fractions in the wrong order', counted(1, fractions('1000/2999', '1/3')), false],
  ['a stated fraction in a range', `${counted(2, fractions('1/3', '1/2'))} ${value('"1/3"^^owl:rational')}`, true],
  ['a stated fraction below a range', `${counted(2, fractions('1/3', '1/2'))} ${value('"2/7"^^owl:rational')}`, false],
  [
    'a decimal just below a fraction',
    `${counted(2, fractions('1/3', '1/2'))} ${value('"0.33333"^^xsd:decimal')}`,
    false,
  ],
  ['disjoint data properties', `DisjointDataProperties(:p :q) ${value('"1"')} ${value('"1"', 'q')}`, false],
];

describe.each(REASONERS)('%s', (reasoner, isUsable) => {
  const [reasoners, testIt] = [sharedReasoners(reasoner), test.skipIf(!isUsable)];
  const open = (text) => sessionOn(text, reasoners());
  const names = (...locals) => locals.map((name) => EX + name);

  testIt.each(VERDICTS)('decides %s', async (_, text, isConsistent) => {
    expect(await (await open(text)).isConsistent()).toBe(isConsistent);
  });

  testIt.each(BEYOND_KONCLUDE)(`${reasoner === 'hermit' ? 'decides' : 'refuses'} %s`, async (_, text, isConsistent) => {
    const verdict = (await open(text)).isConsistent();
    if (reasoner === 'hermit') expect(await verdict).toBe(isConsistent);
    else
      await expect(verdict).rejects.toMatchObject({
        exitCode: 3,
        message: expect.stringMatching(/cannot be trusted.*remedy: use/s),
      });
  });

  testIt.each([
    [
      'by cases',
      'ClassAssertion(ObjectUnionOf(:B :C) :a) SubClassOf(:B :A) SubClassOf(:C :A) ClassAssertion(ObjectUnionOf(:A :D) :b)',
      '[[a]]',
    ],
    [
      'through an equivalence',
      `EquivalentClasses(:A ObjectUnionOf(:C ObjectAllValuesFrom(:s :A))) SymmetricObjectProperty(:s)
      DisjointClasses(ObjectAllValuesFrom(:s :A) :C) ClassAssertion(:C :a) IrreflexiveObjectProperty(:r)`,
      '[[a]]',
    ],
    [
      'through the top property',
      'SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :B) :A) ClassAssertion(ObjectSomeValuesFrom(:r :B) :a)',
      '[[a,b]]',
    ],
    [
      'through a nominal, by cases',
      `ClassAssertion(ObjectUnionOf(ObjectHasValue(:s :b) ObjectHasValue(:t :b)) :a)
      SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:s) owl:Thing) :A) ObjectPropertyRange(:t :A)`,
      '[[b]]',
    ],
    [
      'that a successor without a name is merged back into',
      `InverseFunctionalObjectProperty(:r) ClassAssertion(:B :a) SubClassOf(:B ObjectSomeValuesFrom(:r :C))
      SubClassOf(:C ObjectSomeValuesFrom(ObjectInverseOf(:r) :A))`,
      '[[a]]',
    ],
    [
      'that successors without a name are merged into, one after the other',
      `FunctionalObjectProperty(:r) ${RAB} ObjectPropertyAssertion(:r :b :c) ClassAssertion(:B :b)
      SubClassOf(:B ObjectAllValuesFrom(ObjectInverseOf(:r) :A)) SubClassOf(:A ObjectSomeValuesFrom(:r :A))
      SubClassOf(:C ObjectSomeValuesFrom(:r :C))`,
      '[[a,b,c]]',
    ],
    ['that have names', 'ClassAssertion(:A _:x) ClassAssertion(:A :b)', '[[b]]'],
    ['of a class that no axiom mentions', 'ClassAssertion(:B :a)', '[[]]'],
    [
      'of a class that is an individual too',
      "ClassAssertion(:A :A) ClassAssertion(:A <http://example.org/é&'>)",
      "[[A,é&']]",
    ],
  ])('retrieves instances %s', async (_, text, expected) => {
    expect(short(await (await open(text)).instances(names('A')))).toBe(expected);
  });

  // Each has reasoners of its own with a deadline, so that one that loops is stopped and holds up no other test.
  testIt.each([
    ['a list of one', 'SubClassOf(:C ObjectOneOf(:a))'],
    ['a value', 'SubClassOf(:C ObjectHasValue(:r :a)) SubClassOf(ObjectSomeValuesFrom(:r :C) :A)'],
    [
      'a value that passes a class back',
      `SubClassOf(:C ObjectHasValue(:r :a)) ClassAssertion(:D :a)
      SubClassOf(:D ObjectAllValuesFrom(ObjectInverseOf(:r) :A))`,
    ],
    [
      'a successor that passes a class back',
      `SubClassOf(:C ObjectSomeValuesFrom(:r :C)) SubClassOf(:C ObjectAllValuesFrom(:r :D))
      SubClassOf(:D ObjectAllValuesFrom(ObjectInverseOf(:r) :A))`,
    ],
  ])('retrieves instances of classes that are equal only through %s', async (_, link) => {
    const text = `ClassAssertion(:A :a) SubClassOf(:A :B) SubClassOf(:B :C) ${link}`;
    const found = await withReasoners(
      reasoner,
      { ...testContext(), signal: AbortSignal.timeout(30_000) },
      async (own) => (await sessionOn(text, own)).instances(names('A', 'B', 'C')),
    );
    expect(short(found)).toBe('[[a],[a],[a]]');
  });

  test.skipIf(!isUsable || reasoner === 'konclude')('retrieves instances through a tested maximum', async () => {
    const session = await open(
      'SubClassOf(ObjectMaxCardinality(1 :r) :A) ClassAssertion(ObjectAllValuesFrom(:r owl:Nothing) :a)',
    );
    expect(short(await session.instances(names('A')))).toBe('[[a]]');
  });

  testIt('keeps many answers apart, those of owl:Thing too', async () => {
    const session = await open(Array.from({ length: 12 }, (_, n) => `ClassAssertion(:C${n} :i${n})`).join(' '));
    const found = await session.instances([...names('Unknown', 'C11', 'C1'), 'http://www.w3.org/2002/07/owl#Thing']);
    expect([short(found.slice(0, 3)), found[3].length]).toEqual(['[[],[i11],[i1]]', 14]);
  });

  testIt.each([
    [
      'by transitivity, past an element without a name',
      'TransitiveObjectProperty(:r) ClassAssertion(ObjectSomeValuesFrom(:r ObjectHasValue(:r :b)) :a)',
    ],
    [
      'by a chain',
      'SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r) ObjectPropertyAssertion(:s :a _:x) ObjectPropertyAssertion(:t _:x :b)',
    ],
    [
      'by cases',
      'SubObjectPropertyOf(:s :r) SubObjectPropertyOf(:t :r) ClassAssertion(ObjectUnionOf(ObjectHasValue(:s :b) ObjectHasValue(:t :b)) :a)',
    ],
    [
      'by transitivity, under an equal inverse',
      `TransitiveObjectProperty(:t) EquivalentObjectProperties(ObjectInverseOf(:v) :t)
      SubObjectPropertyOf(ObjectInverseOf(:v) :r) ObjectPropertyAssertion(:t :a _:x) ObjectPropertyAssertion(:v :b _:x)`,
    ],
    ['by an inverse', 'InverseObjectProperties(:r :s) ObjectPropertyAssertion(:s :b :a)'],
  ])('relates individuals %s', async (_, text) => {
    expect(short(await (await open(text)).related(names('r')))).toBe('[[[a,b]]]');
  });

  testIt('finds the loops of a symmetric and transitive property', async () => {
    const session = await open(`SymmetricObjectProperty(:r) TransitiveObjectProperty(:r) ${RAB}`);
    expect(short(await session.related(names('r')))).toBe('[[[a,a],[a,b],[b,a],[b,b]]]');
  });

  testIt.each([
    'FunctionalObjectProperty(:r) ObjectPropertyAssertion(:r :x :a) ObjectPropertyAssertion(:r :x :b)',
    'ClassAssertion(ObjectOneOf(:b) :a) ClassAssertion(ObjectOneOf(:d :e) :c)',
    'SameIndividual(:a _:x) SameIndividual(_:x :b)',
  ])('finds individuals that must be the same, and not those that may be: %s', async (text) => {
    expect(short(await (await open(text)).sameIndividuals())).toBe('[[a,b]]');
  });

  testIt('classifies classes that are empty, or all equal to owl:Thing', async () => {
    expect(short(await (await open('SubClassOf(owl:Thing :A) SubClassOf(:A :B)')).subsumers(names('A', 'B')))).toBe(
      '[[A,B],[A,B]]',
    );
    expect(short(await (await open('SubClassOf(:A :B) DisjointClasses(:A :B)')).subsumers(names('A', 'B')))).toBe(
      '[null,[B]]',
    );
  });

  testIt('classifies a ladder of classes whose upper rungs prove equal', async () => {
    const session = await open(
      `SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:D :E) SubClassOf(:E :F)
      SubClassOf(:F ObjectSomeValuesFrom(:r :F)) SubClassOf(:F ObjectAllValuesFrom(:r :C))
      SubClassOf(:C ObjectAllValuesFrom(ObjectInverseOf(:r) :D))`,
    );
    expect(short(await session.subsumers(names(...'ABCDEF')))).toBe(
      '[[A,B,C,D,E,F],[B,C,D,E,F],[C,D,E,F],[D,E,F],[D,E,F],[D,E,F]]',
    );
  });

  testIt('keeps what one question adds from the next, even after a retrieval', async () => {
    const session = await open(
      `SubClassOf(:A :B) ClassAssertion(:A :a) DifferentIndividuals(:a :b) FunctionalDataProperty(:p) ${value('"1"')}`,
    );
    await session.instances(names('B'));
    const questions = [
      'ClassAssertion(ObjectComplementOf(:B) :a)',
      'ClassAssertion(ObjectComplementOf(:B) :b)',
      'SubClassOf(:B owl:Nothing)',
      'SameIndividual(:a :b)',
      value('"2"'),
      value('"1"'),
      'ClassAssertion(ObjectIntersectionOf(:A ObjectComplementOf(:B)) _:new)',
    ];
    const extras = await Promise.all(
      questions.map(async (text) => [...axiomsWithValues(await fuzzy(text))].map(({ source, ...axiom }) => axiom)),
    );
    expect(await session.satisfiableWith(extras)).toEqual([false, true, false, false, false, true, false]);
  });

  testIt('retrieves nothing from an inconsistent ontology', async () => {
    for (const clash of ['ClassAssertion(owl:Nothing :a)', VERDICTS[0][1]]) {
      const session = await open(clash);
      expect([await session.instances(names('A')), session.verdict]).toEqual([[[]], 'inconsistent']);
    }
  });
});

test.skipIf(!hasKonclude)('Konclude heeds the definition of a datatype', async () => {
  const text = `DatatypeDefinition(:Big ${range('integer', 'minInclusive', 9)}) DataPropertyRange(:p :Big) ${value('"3"^^xsd:integer')}`;
  expect(await check(await graded(text), { reasoner: 'konclude' }, testContext())).toBe('inconsistent');
});

const MANY_FACTS = Array.from({ length: 3000 }, (_, n) => `ClassAssertion(:C :i${n})`).join(' ');

test.skipIf(!hasHermit || !hasKonclude).each([
  ['a large ontology', MANY_FACTS, /^reasoning with Konclude$/],
  ['a small one', VERDICTS[0][1], /^reasoning with HermiT$/],
  [
    'a large one with a key',
    MANY_FACTS + BEYOND_KONCLUDE[0][1],
    /^reasoning with HermiT, as Konclude cannot be trusted.*keys/,
  ],
])('auto says whom it picks for %s', async (_, text, expected) => {
  const context = testContext();
  await withReasoners('auto', context, async (reasoners) => (await sessionOn(text, reasoners)).isConsistent());
  expect(context.diagnostics.map(({ cause }) => cause)).toEqual([expect.stringMatching(expected)]);
});
