import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { classify, degree, read } from '../../src/index.js';
import { run } from '../../src/library/run.js';
import { documentOf, each } from '../support/build.js';
import { Random } from '../support/random.js';
import { hasHermit } from '../support/reasoners.js';
import { verdictOf } from '../tableau/support.js';

const EMBEDDED = { reasoner: 'embedded' };
const fixture = (name) => readFileSync(`fixtures/hard/${name}`, 'utf8');
const fuzzyDl = (text, options) => read([{ text, name: 'test.fdl' }], options);
const resultsOf = async (text, options) =>
  (await run(await fuzzyDl(text, options), EMBEDDED)).map(({ result }) => result);
const exactly = (value) => ({ degree: value, upper: value, exact: true });

test('a subsumption through a tree of 2²⁰ successors needs no search', async () => {
  const both = (filler) =>
    `ObjectIntersectionOf(ObjectSomeValuesFrom(:r ${filler}) ObjectSomeValuesFrom(:s ${filler}))`;
  const steps = each(20, (n) => `SubClassOf(:A${n} ${both(`:A${n + 1}`)}) SubClassOf(${both(`:B${n + 1}`)} :B${n})`);
  const ontology = await read([{ text: documentOf(`${steps} SubClassOf(:A20 :B20)`), name: 'test.ofn' }], {
    chain: 101,
  });
  expect(await degree(ontology, { subclass: ['A0', 'B0'] }, EMBEDDED)).toEqual(exactly(1));
});

test.each([21, 101])('a goat that eats the liver of a hare is impossible at %i degrees', async (chain) => {
  expect(await resultsOf(`${fixture('goat.fdl')} (max-sat? OddGoat)`, { chain })).toEqual([exactly(0)]);
});

test.each(['zadeh', 'lukasiewicz'])('one shoulder is within another under %s', async (logic) => {
  const text = fixture('shoulders.fdl').replace('zadeh', logic).replaceAll('g-and', 'and');
  const { exact, subsumptions } = await classify(await fuzzyDl(text), EMBEDDED);
  expect(exact).toBe(true);
  expect(subsumptions.filter(({ subclass }) => subclass.endsWith('Dense'))).toMatchObject([{ degree: 1 }]);
});

test.each([21, 101])('a buyer and a seller agree to 0.7 at %i degrees', async (chain) => {
  expect(await resultsOf(fixture('haggle.fdl'), { chain })).toEqual([exactly(0.7)]);
});

describe('random clauses of three literals on 120 variables', () => {
  function clauses(count, isKept) {
    const random = new Random(count);
    const drawn = random.list(count, count, () => random.list(3, 3, () => [random.below(120), random.chance(0.5)]));
    const literal = ([variable, isPositive]) => (isPositive ? `:P${variable}` : `ObjectComplementOf(:P${variable})`);
    return drawn
      .filter((clause) => new Set(clause.map(([variable]) => variable)).size === 3 && isKept(clause))
      .map((clause) => `ClassAssertion(ObjectUnionOf(${clause.map(literal).join(' ')}) :a)`)
      .join('\n');
  }

  test('have no model if there are five for each variable', async () => {
    expect(
      await verdictOf(
        clauses(620, () => true),
        { logic: 'classical' },
      ),
    ).toBe('inconsistent');
  });

  test('have one if they all agree with one assignment', async () => {
    const agrees = (clause) => clause.some(([variable, isPositive]) => isPositive === (variable % 3 === 0));
    expect(await verdictOf(clauses(620, agrees), { logic: 'classical' })).toBe('consistent');
  });
});

describe('defuzzification', () => {
  const queries = ['som', 'mom', 'lom'].map((method) => `(defuzzify-${method}? C a f)`).join(' ');
  const SHAPE = '(define-fuzzy-concept Peak triangular(0, 50, 10, 15, 20))';

  test('finds the plateau of a controller', async () => {
    expect(await resultsOf(fixture('throttle.fdl'))).toEqual([12.25, 15, 17.75].map(exactly));
  });

  test.each([
    ['a peak', `(range f *real* 0 50) ${SHAPE} (define-concept C (some f Peak))`, [15, 15, 15]],
    ['integers', '(range f *integer* 0 50) (define-concept C (and (>= f 2.5) (<= f 7.5)))', [3, 5, 7]],
    ['an open end', '(range f *real* 0 50) (define-concept C (not (<= f 10)))', [10, 30, 50]],
    [
      'a stated value',
      `(range f *real* 0 50) ${SHAPE} (define-concept C (some f Peak)) (instance a (= f 12))`,
      [12, 12, 12],
    ],
  ])('finds %s', async (_, text, values) => expect(await resultsOf(`${text} ${queries}`)).toEqual(values.map(exactly)));

  test.skipIf(!hasHermit)('heeds a limit that stands in a rule', async () => {
    const below = Object.entries({ 'owl:real': 'decimal', 'xsd:double': 'double', 'xsd:float': 'float' }).map(
      ([type, own]) => `DatatypeRestriction(${type} xsd:maxExclusive "37.5"^^xsd:${own})`,
    );
    const rule = `Prefix(:=<urn:crispify:name#>) Ontology(DLSafeRule(
      Body(DataPropertyAtom(:f Variable(:x) Variable(:v)) DataRangeAtom(DataUnionOf(${below.join(' ')}) Variable(:v)))
      Head(ClassAtom(owl:Nothing Variable(:x)))))`;
    const text = '(range f *real* 37 100) (instance a C 1) (defuzzify-som? C a f)';
    const ontology = await read(
      [
        { text, name: 'test.fdl' },
        { text: rule, name: 'rule.ofn' },
      ],
      { chain: 2, strict: true },
    );
    expect((await run(ontology)).map(({ result }) => result)).toEqual([exactly(37.5)]);
  });

  test('says so if the values have no end', async () => {
    await expect(resultsOf('(define-concept C (>= f 3)) (defuzzify-lom? C a f)')).rejects.toThrow(/no largest number/);
  });
});
