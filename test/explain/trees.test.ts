import { describe, expect, test } from 'vitest';
import { answer, degree, read } from '../../src/index.js';
import { explainedText } from '../../src/library/explanations.js';
import { at, label, ofn, QUIET } from '../real/support.js';
import { each } from '../support/build.js';

const LOW = label('Low', 'datatype', "<Datatype type='leftshoulder' a='80' b='160'/>");
const UNKNOWN_BUILT_IN = `DLSafeRule(Body(DataPropertyAtom(:p Variable(:x) Variable(:v)) BuiltInAtom(:odd Variable(:v))) Head(ClassAtom(:B Variable(:x))))`;
const EXPLAIN = { ...QUIET, explain: true };

const open = (body, options) => read(ofn(body, 't'), { ...options, ...QUIET });

async function tree(body, query, options, asked) {
  const ontology = await open(body, options);
  return explainedText(ontology, [await answer(ontology, query, { ...EXPLAIN, ...asked })]).trimEnd();
}

describe('the tree for', () => {
  test('a cycle of inclusions', async () => {
    expect(
      await tree(
        `SubClassOf(:A :B)\nSubClassOf(:B :A)\nSubClassOf(${at(0.9)} :C :B)\nClassAssertion(${at(0.8)} :C :a)`,
        'q(?x) :- A(?x)',
      ),
    ).toMatchInlineSnapshot(`
      "a  0.7
        A(a) 0.7                   t:3
          B(a) 0.7 = 0.8 ⊗ 0.9     t:4
            C(a) 0.8               t:5"
    `);
  });

  test('a score shows each degree that it names, but not a 1 that is multiplied in', async () => {
    const body = `ClassAssertion(:A :a)\nClassAssertion(${at(0.4)} :B :a)\nClassAssertion(:C :a)`;
    const text = await tree(body, 'q(?x) :- A(?x) as a, B(?x) as b, C(?x) score 0.3*a + 0.5*b');
    expect(text.split('\n')[0]).toBe('a  0.5 = 0.3 × 1 + 0.5 × 0.4');
  });

  test('a recursion that raises itself', async () => {
    expect(await tree(`SubClassOf(ObjectUnionOf(:A :A) :A)\nClassAssertion(${at(0.3)} :A :a)`, 'q(?x) :- A(?x)'))
      .toMatchInlineSnapshot(`
      "a  1
        A(a) 1 = 0.6 ⊕ 0.6         t:2
          A(a) 0.6 = 0.3 ⊕ 0.3     t:2
            A(a) 0.3               t:3"
    `);
  });

  test('transitive, inverse and included roles, under product logic', async () => {
    expect(
      await tree(
        `TransitiveObjectProperty(:r)\nInverseObjectProperties(:r :s)\nSubObjectPropertyOf(:p :r)\nSubClassOf(ObjectSomeValuesFrom(:r :B) :A)\nObjectPropertyAssertion(${at(0.9)} :p :a :b)\nObjectPropertyAssertion(${at(0.8)} :s :c :b)\nClassAssertion(:B :c)`,
        'q(?x) :- A(?x)',
        { logic: 'product' },
      ),
    ).toMatchInlineSnapshot(`
      "b  0.8
        A(b) 0.8 = 0.8 ⊗ 1     t:5
          r(b, c) 0.8          t:3
            s(c, b) 0.8        t:7
          B(c) 1               t:8
      a  0.72
        A(a) 0.72 = 0.72 ⊗ 1           t:5
          r(a, c) 0.72 = 0.9 ⊗ 0.8     t:2
            r(a, b) 0.9                t:4
              p(a, b) 0.9              t:6
            r(b, c) 0.8                t:3
              s(c, b) 0.8              t:7
          B(c) 1                       t:8"
    `);
  });

  test('a chain of roles, asked in SPARQL', async () => {
    expect(
      await tree(
        `SubObjectPropertyOf(${at(0.9)} ObjectPropertyChain(:r :s :r) :t)\nObjectPropertyAssertion(${at(0.9)} :r :a :b)\nObjectPropertyAssertion(${at(0.8)} :s :b :a)`,
        'SELECT ?x WHERE { ?x :t ?y }',
      ),
    ).toMatchInlineSnapshot(`
      "a  0.5
        t(a, b) 0.5 = ((0.9 ⊗ 0.8) ⊗ 0.9) ⊗ 0.9     t:2
          r(a, b) 0.9                               t:3
          s(b, a) 0.8                               t:4"
    `);
  });

  test('values, a datatype, a comparison and an annotation', async () => {
    expect(
      await tree(
        `${LOW}\nDataPropertyAssertion(:price :a "110"^^xsd:integer)\nClassAssertion(${at(0.9)} :A :a)\nAnnotationAssertion(rdfs:label :a "Hôtel A")`,
        'q(?x, ?n) :- A(?x), price(?x, ?p), Low(?p), ?p < 200, rdfs:label(?x, ?n)',
      ),
    ).toMatchInlineSnapshot(`
      "a  Hôtel A  0.525 = 0.9 ⊗ 0.625
        A(a) 0.9                       t:4
        price(a, 110) 1                t:3
        110 < 200 1
        rdfs:label(a, "Hôtel A") 1     t:5
        Low(110) 0.625 = leftshoulder(110, 80, 160)"
    `);
  });

  test('a score on real degrees', async () => {
    expect(
      await tree(
        `DataPropertyAssertion(:price :a "110"^^xsd:integer)\nClassAssertion(${at(0.9)} :A :a)\nDeclaration(Class(:B))`,
        'q(?x) :- A(?x) as a, B(?x) as b, price(?x, ?p), price(?x, 110) score 0.5*leftshoulder(?p, 100, 140) + a*max(0, 1 - ?p/200) + b - 0.1',
        { chain: 'real' },
      ),
    ).toMatchInlineSnapshot(`
      "a  0.68 = 0.5 × 0.75 + 0.9 × max(0, 1 − 110 × 0.005) + 0 − 0.1
        A(a) 0.9            t:3
        B(a) 0
        price(a, 110) 1     t:2
        price(a, 110) 1     t:2
        leftshoulder(110, 100, 140) 0.75"
    `);
  });

  test('a class expression', async () => {
    expect(
      await tree(
        `${LOW}\nDataPropertyAssertion(:price :a "110"^^xsd:integer)\nClassAssertion(${at(0.9)} :A :a)`,
        'q(?x) :- (A and price some Low)(?x)',
      ),
    ).toMatchInlineSnapshot(`
      "a  0.5
        (A and (price some Low))(a) 0.5 = 0.9 ⊗ 0.6
          A(a) 0.9              t:4
          Low(110) 0.6 = ⌊leftshoulder(110, 80, 160)⌋
            price(a, 110) 1     t:3"
    `);
  });

  test('a subclass with its label', async () => {
    expect(
      await tree(
        `SubClassOf(${at(0.9)} :A :B)\nSubClassOf(${at(0.9)} :B :C)\nSubClassOf(:D :E)\nSubObjectPropertyOf(${at(0.9)} :r :s)\nAnnotationAssertion(rdfs:label :A "an A")`,
        'q(?c, ?n) :- rdfs:subClassOf(?c, C), rdfs:label(?c, ?n)',
      ),
    ).toMatchInlineSnapshot(`
      "A  an A  0.8
        rdfs:label(A, "an A") 1     t:6
        subClassOf(A, C) 0.8        follows from:
          t:2: SubClassOf(:A :B) >= 0.9
          t:3: SubClassOf(:B :C) >= 0.9"
    `);
  });

  test('subproperties', async () => {
    expect(
      await tree(
        `SubObjectPropertyOf(${at(0.9)} :r :s)\nSubDataPropertyOf(:p :q)`,
        'q(?c, ?d) :- rdfs:subPropertyOf(?c, ?d)',
      ),
    ).toMatchInlineSnapshot(`
      "p  q  1
        subPropertyOf(p, q) 1     follows from:
          t:3: SubDataPropertyOf(:p :q)
      r  s  0.9
        subPropertyOf(r, s) 0.9     follows from:
          t:2: SubObjectPropertyOf(:r :s) >= 0.9"
    `);
  });

  test('a rule after a step by cases', async () => {
    expect(
      await tree(
        `SubClassOf(:A :C)\nSubClassOf(:B :C)\nSubClassOf(${at(0.9)} :C :D)\nClassAssertion(ObjectUnionOf(:A :B) :a)\nClassAssertion(:E :a)`,
        'q(?x) :- D(?x), E(?x) >= 0.5',
        { logic: 'godel' },
      ),
    ).toMatchInlineSnapshot(`
      "a  0.9
        D(a) 0.9 = 1 ⊗ 0.9     t:4
          C(a) 1               follows from:
            t:2: SubClassOf(:A :C)
            t:3: SubClassOf(:B :C)
            t:5: ClassAssertion(ObjectUnionOf(:A :B) :a)
        E(a) 1                 t:6"
    `);
  });

  test('an unnamed successor', async () => {
    expect(
      await tree(
        `SubClassOf(:A :B)\nClassAssertion(${at(0.7)} ObjectSomeValuesFrom(:r :A) :a)`,
        'q(?x) :- r(?x, ?y), B(?y) >= 0.5',
      ),
    ).toMatchInlineSnapshot(`
      "a  0.7
        (r some (B >= 0.5))(a) 0.7     follows from:
          t:2: SubClassOf(:A :B)
          t:3: ClassAssertion(ObjectSomeValuesFrom(:r :A) :a) >= 0.7"
    `);
  });

  test('equal individuals', async () => {
    expect(
      await tree(
        `FunctionalObjectProperty(:r)\nObjectPropertyAssertion(:r :o :a)\nObjectPropertyAssertion(:r :o :b)\nClassAssertion(${at(0.7)} :A :b)`,
        'q(?x) :- A(?x)',
      ),
    ).toMatchInlineSnapshot(`
      "a  0.7
        A(a) 0.7
          A(b) 0.7     t:5
          a = b 1      follows from:
            t:2: FunctionalObjectProperty(:r)
            t:3: ObjectPropertyAssertion(:r :o :a)
            t:4: ObjectPropertyAssertion(:r :o :b)
      b  0.7
        A(b) 0.7     t:5"
    `);
  });

  test('a SWRL rule with a datatype', async () => {
    expect(
      await tree(
        `${LOW}\nDataPropertyAssertion(:price :a "110"^^xsd:integer)\nObjectPropertyAssertion(${at(0.9)} :r :b :a)\nDLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y)) DataPropertyAtom(:price Variable(:y) Variable(:p)) DataRangeAtom(:Low Variable(:p))) Head(ClassAtom(:A Variable(:x))))`,
        'q(?x) :- A(?x)',
        { logic: 'product' },
      ),
    ).toMatchInlineSnapshot(`
      "b  0.5625
        A(b) 0.5625 = 0.9 ⊗ 1 ⊗ 0.625     t:5
          r(b, a) 0.9                     t:4
          price(a, 110) 1                 t:3
          Low(110) 0.625 = leftshoulder(110, 80, 160)"
    `);
  });

  test('an upper bound and a universal restriction', async () => {
    expect(
      await tree(
        `ClassAssertion(Annotation(fz:atMost "0.3") :B :a)\nSubClassOf(ObjectComplementOf(:B) :A)\nClassAssertion(ObjectAllValuesFrom(:r :A) :a)\nObjectPropertyAssertion(${at(0.9)} :r :a :b)`,
        'q(?x) :- A(?x)',
      ),
    ).toMatchInlineSnapshot(`
      "b  0.9
        A(b) 0.9 = 0.9 ⊗ 1
          r(a, b) 0.9         t:5
          (r only A)(a) 1     t:4
      a  0.7
        A(a) 0.7             t:3
          (not B)(a) 0.7     t:2"
    `);
  });

  test('a crisp class and what holds everywhere', async () => {
    expect(
      await tree(
        `AnnotationAssertion(fz:crisp :B "true")\nSubClassOf(:A :B)\nClassAssertion(${at(0.3)} :A :a)\nSubClassOf(owl:Thing :T)`,
        'q() :- B(a), T(a), Thing(a)',
      ),
    ).toMatchInlineSnapshot(`
      "1 = 1 ⊗ 1 ⊗ 1
        B(a) 1 = ⌈0.3⌉     t:3
          A(a) 0.3         t:4
        T(a) 1             t:5
        Thing(a) 1"
    `);
  });

  test('the label of a class', async () => {
    expect(await tree(`AnnotationAssertion(rdfs:label :a "x")\nDeclaration(Class(:a))`, 'q(?n) :- rdfs:label(?x, ?n)'))
      .toMatchInlineSnapshot(`
      "x  1
        rdfs:label(a, "x") 1     t:2"
    `);
  });

  test('a group, with labels', async () => {
    const body = `ObjectPropertyAssertion(${at(0.5)} :r :a :b)\nObjectPropertyAssertion(:r :a :c)\nAnnotationAssertion(rdfs:label :a "the A")`;
    expect(await tree(body, 'q(?x, ?y) :- r(?x, ?y)', {}, { groupBy: ['x'], aggregate: 'avg', labels: true }))
      .toMatchInlineSnapshot(`
      "the A  0.75 = avg(1, 0.5)
        q('the A', c) 1
          r('the A', c) 1       t:3
        q('the A', b) 0.5
          r('the A', b) 0.5     t:2"
    `);
  });
});

test('a shared premise is derived once, so the tree does not double at each step', async () => {
  const body = `ClassAssertion(:A0 :a) ${each(30, (n) => `SubClassOf(:A${n} :B${n}) SubClassOf(ObjectIntersectionOf(:A${n} :B${n}) :A${n + 1})`)}`;
  const lines = (await tree(body, 'q(?x) :- A30(?x)', { chain: 'real' })).split('\n');
  expect(lines.filter((line) => line.endsWith('as above'))).toHaveLength(29);
  expect(lines).toHaveLength(92);
});

test('a very long derivation ends in its statements', async () => {
  const body = `ClassAssertion(:A :x0) SubClassOf(ObjectSomeValuesFrom(:r :A) :A)\n${each(3000, (n) => `ObjectPropertyAssertion(:r :x${n + 1} :x${n})\n`)}`;
  const text = await tree(body, 'q() :- A(x3000)');
  expect(text).toMatch(/A\(x2800\) 1 +follows from these, or from fewer:/);
  expect(new Set(text.match(/\bt:\d+/g)).size).toBe(3001);
});

test('a row that is not settled says so, and has the steps of its lower bound', async () => {
  const body = `ClassAssertion(${at(0.5)} :A :a)\nSubClassOf(:A :B)\nDataPropertyAssertion(:p :a "x")\n${UNKNOWN_BUILT_IN}`;
  const text = await tree(body, 'q(?x) :- B(?x)', {}, { reasoner: 'embedded' });
  expect(text).toMatch(/^a {2}0.5 {2}\(only a lower bound; at most 1\)\n {2}B\(a\) 0.5 +t:3\n {4}A\(a\) 0.5 +t:2$/);
});

describe('degree', () => {
  test('leaves out a statement that the best derivation has, but the degree does not need', async () => {
    const body = `SubClassOf(${at(0.5)} :A :B)\nClassAssertion(${at(0.6)} :A :a)\nSubClassOf(:C :A)\nClassAssertion(:C :a)\nClassAssertion(:D :a)`;
    const { explanation } = await degree(await open(body, { logic: 'godel' }), { instance: ['a', 'B'] }, EXPLAIN);
    expect([
      [2, 3],
      [2, 4, 5],
    ]).toContainEqual(explanation.map(({ line }) => line));
  });

  test('needs no statement for 0, or for a tautology', async () => {
    const ontology = await open('ClassAssertion(:A :a) Declaration(Class(:B))');
    expect(await degree(ontology, { instance: ['a', 'B'] }, EXPLAIN)).toMatchObject({ degree: 0, explanation: [] });
    expect(await degree(ontology, { subclass: ['A', 'A or B'] }, EXPLAIN)).toMatchObject({
      degree: 1,
      explanation: [],
    });
  });

  test('shows the value at which a class is highest', async () => {
    const body = `${LOW}\nEquivalentClasses(:A DataSomeValuesFrom(:price :Low))\nDataPropertyRange(:price DatatypeRestriction(xsd:integer xsd:minInclusive "100"^^xsd:integer))`;
    expect((await degree(await open(body), { satisfiable: 'A' }, EXPLAIN)).model).toEqual([
      { fact: 'A(_:e1)', degree: 0.75 },
      { fact: 'price(_:e1, 100)', degree: 1 },
    ]);
  });

  test('shows a model for the highest real degree', async () => {
    const body = `SubClassOf(${at(0.9)} :A :B)\nClassAssertion(Annotation(fz:atMost "0.45") :B :a)`;
    const found = await degree(
      await open(body, { logic: 'product' }),
      { instance: ['a', 'A'] },
      { ...EXPLAIN, max: true },
    );
    expect(found).toMatchObject({
      degree: 0.5,
      model: [
        { fact: 'A(a)', degree: 0.5 },
        { fact: 'B(a)', degree: 0.45 },
      ],
    });
  });
});
