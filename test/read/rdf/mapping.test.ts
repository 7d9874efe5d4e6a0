import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EX } from '../../support/build.js';
import { testContext } from '../../support/context.js';
import { readFiles } from '../../support/documents.js';
import { hasShared, shared } from '../../support/outside.js';
import { axiomsOf, linesOf, read, turtle } from './support.js';

async function expectLines(bodies, expected) {
  const context = testContext();
  expect(await linesOf([bodies].flat().map(turtle), context)).toEqual([expected].flat().sort());
  expect(context.diagnostics).toEqual([]);
}

it.each([
  [':A owl:intersectionOf (:B :C) .', 'EquivalentClasses(A ObjectIntersectionOf(B C))'],
  [':A owl:complementOf :B .', 'EquivalentClasses(A ObjectComplementOf(B))'],
  [':A owl:unionOf (:B) .', 'EquivalentClasses(A B)'],
  [':A owl:unionOf () .', 'EquivalentClasses(A owl:Nothing)'],
  [':A owl:oneOf () .', 'EquivalentClasses(A owl:Nothing)'],
  [':A rdfs:subClassOf [ owl:intersectionOf () ] .', 'SubClassOf(A owl:Thing)'],
  [':A rdfs:subClassOf [ owl:intersectionOf (:B :B) ] .', 'SubClassOf(A ObjectIntersectionOf(B B))'],
  [':A a owl:Restriction ; owl:onProperty :r ; owl:hasValue :a .', 'EquivalentClasses(A ObjectHasValue(r a))'],
  [
    ':A rdfs:subClassOf [ a owl:Restriction, owl:Class ; owl:onProperty :r ; owl:cardinality "1" ] .',
    'SubClassOf(A ObjectExactCardinality(1 r))',
  ],
  [':p rdfs:range [ a owl:DataRange ; owl:oneOf ("x") ] .', 'DataPropertyRange(p DataOneOf("x"))'],
  ['[] a owl:AllDifferent ; owl:distinctMembers (:a :b :c) .', 'DifferentIndividuals(a b c)'],
  [':A a owl:DeprecatedClass .', 'AnnotationAssertion(owl:deprecated A "true"^^xsd:boolean)'],
  [':A a rdfs:Class ; rdfs:subClassOf rdfs:Resource .', 'SubClassOf(A owl:Thing)'],
  [':A owl:unionOf [ a rdf:List ; rdf:first :B ; rdf:rest (:C) ] .', 'EquivalentClasses(A ObjectUnionOf(B C))'],
  ['[ owl:inverseOf :r ] owl:inverseOf :s .', 'InverseObjectProperties(ObjectInverseOf(r) s)'],
  [
    ':a :p "x@de"^^rdf:PlainLiteral, "y"@AR--rtl .',
    ['DataPropertyAssertion(p a "x"@de)', 'DataPropertyAssertion(p a "y"@ar)'],
  ],
  [
    '_:c owl:complementOf :B . :A rdfs:subClassOf _:c . :a a _:c .',
    ['SubClassOf(A ObjectComplementOf(B))', 'ClassAssertion(ObjectComplementOf(B) a)'],
  ],
])('reads OWL 1, RDFS and loose forms: %s', expectLines);

describe('a property that no file declares', () => {
  it.each([
    [':a :p :b .', 'ObjectPropertyAssertion(p a b)'],
    [':p rdfs:domain :A .', 'ObjectPropertyDomain(p A)'],
    [':p rdfs:domain :A . :a :p "x" .', ['DataPropertyDomain(p A)', 'DataPropertyAssertion(p a "x")']],
    [
      [':p a owl:FunctionalProperty .', ':a :p "x" .'],
      ['FunctionalDataProperty(p)', 'DataPropertyAssertion(p a "x")'],
    ],
    [
      ':p rdfs:subPropertyOf :q . :q rdfs:range xsd:int ; owl:equivalentProperty :s .',
      ['SubDataPropertyOf(p q)', 'DataPropertyRange(q xsd:int)', 'EquivalentDataProperties(q s)'],
    ],
    [
      [
        ':A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :D ], [ owl:onProperty :p ; owl:maxCardinality 1 ] .',
        ':D a rdfs:Datatype .',
      ],
      ['SubClassOf(A DataSomeValuesFrom(p D))', 'SubClassOf(A DataMaxCardinality(1 p))'],
    ],
    [':A a owl:Class ; :note "x" ; :see :b .', ['AnnotationAssertion(note A "x")', 'AnnotationAssertion(see A b)']],
    [':A a owl:Class, :Species ; :eats :b .', ['ClassAssertion(Species A)', 'ObjectPropertyAssertion(eats A b)']],
    [':A a owl:Class ; :like :b {| fz:degree 0.5 |} .', 'ObjectPropertyAssertion(like A b) ≥ 0.5'],
    [
      ':p rdfs:subPropertyOf rdfs:label . :a :p "x" .',
      ['SubAnnotationPropertyOf(p rdfs:label)', 'AnnotationAssertion(p a "x")'],
    ],
    [[':a :p :b .', ':p a owl:AnnotationProperty .'], 'AnnotationAssertion(p a b)'],
  ])('is typed by its use: %s', expectLines);
});

describe('a degree', () => {
  const AXIOM = '[] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty rdf:type ; owl:annotatedTarget :C ;';
  const LABEL = `'<fuzzyOwl2 fuzzyType="axiom"><Degree value="0.5"/></fuzzyOwl2>'`;

  it.each([
    ':a a :C {| fz:degree 0.5 |} .',
    ':a a :C . :a a :C {| fz:degree "0.5"^^xsd:float |} . :a a :C .',
    `:a a :C . ${AXIOM} fz:degree 0.5 .`,
    `${AXIOM} fz:degree 0.5 . :a a :C .`,
    `${AXIOM} :fuzzyLabel ${LABEL} . :a a :C .`,
    ':s rdf:subject :a ; rdf:predicate rdf:type ; rdf:object :C ; fz:degree 0.5 . :a a :C .',
    ':r fz:degree 0.5 . :a a :C ~ :r .',
    '<< :a a :C >> fz:degree 0.5 . :a a :C .',
    '_:r rdf:reifies <<( :a a :C )>> ; fz:degree 0.5 . :a a :C .',
  ])('is the only degree of its fact: %s', async (body) => {
    await expectLines(body, 'ClassAssertion(C a) ≥ 0.5');
    expect((await read(turtle(body))).facts.size).toBe(1);
  });

  const some = '[ owl:onProperty :r ; owl:someValuesFrom :B ]';
  const on = (s, p, o) =>
    `[] owl:annotatedSource ${s} ; owl:annotatedProperty ${p} ; owl:annotatedTarget ${o} ; fz:degree 0.5 .`;

  it.each([
    [':a a :C {| fz:atMost 0.4 |} .', 'ClassAssertion(C a) ≤ 0.4'],
    [':a a :C {| fz:degree 0.5 |} {| rdfs:comment "x" |} .', 'ClassAssertion(Annotation(rdfs:comment "x") C a) ≥ 0.5'],
    [':a a :C {| fz:degree 0.5 |} {| fz:atMost 0.7 |} .', ['ClassAssertion(C a) ≥ 0.5', 'ClassAssertion(C a) ≤ 0.7']],
    [':a a :C ~ :r . :b a :C ~ :r . :r fz:degree 0.5 .', ['ClassAssertion(C a) ≥ 0.5', 'ClassAssertion(C b) ≥ 0.5']],
    [
      `:A rdfs:subClassOf ${some} . ${on(':A', 'rdfs:subClassOf', some)}`,
      'SubClassOf(A ObjectSomeValuesFrom(r B)) ≥ 0.5',
    ],
    [
      `:t owl:propertyChainAxiom (:r :s), (:s :r) . ${on(':t', 'owl:propertyChainAxiom', '(:r :s)')}`,
      ['SubObjectPropertyOf(ObjectPropertyChain(r s) t) ≥ 0.5', 'SubObjectPropertyOf(ObjectPropertyChain(s r) t)'],
    ],
    [':A owl:equivalentClass :B {| fz:degree 0.5 |} . :B owl:equivalentClass :A .', 'EquivalentClasses(A B) ≥ 0.5'],
    [':A owl:unionOf (:B :C) {| fz:degree 0.5 |} .', 'EquivalentClasses(A ObjectUnionOf(B C)) ≥ 0.5'],
    [
      '[] owl:sourceIndividual :a ; owl:assertionProperty :r ; owl:targetIndividual :b ; fz:degree 0.5 .',
      'NegativeObjectPropertyAssertion(r a b) ≥ 0.5',
    ],
  ])('finds its axiom: %s', expectLines);

  it.each([
    [`\n${AXIOM} fz:degree 0.5 .`, 'does not assert <http://example.org/a> rdf:type <http://example.org/C>'],
    ['\n<< :A rdfs:subClassOf :B >> fz:degree 0.5 .', 'does not assert'],
    [':a a :C .\n[] owl:annotatedSource :a ; fz:atMost 0.5 .', 'does not name one subject'],
    [
      ':a a :C, :D .\n[] rdf:subject :a ; rdf:predicate rdf:type ; rdf:object :C, :D ; fz:degree 0.5 .',
      'does not name one',
    ],
    ['\n_:r fz:degree 0.5 .', '_:r stands for no triple'],
    ['\n:A owl:subClassOf :B {| fz:degree 0.5 |} .', 'is no OWL 2 axiom'],
    ['\n:A rdfs:subClassOf [ owl:complementOf :B {| fz:degree 0.5 |} ] .', 'is no OWL 2 axiom'],
    ['\n:A rdfs:subClassOf [ owl:complementOf :B ; fz:degree 0.5 ] .', 'belongs to no axiom'],
    ['\n:a a :C {| rdfs:comment "x" {| fz:degree 0.5 |} |} .', 'stands on an annotation'],
    [':a a :C .\n:a a :C {| fz:degree 1.5 |} .', 'not between 0 and 1'],
    ['\n:a a :C {| fz:degre 0.5 |} .', 'did you mean'],
  ])('is refused, with its line, where it has no meaning: %s', async (body, cause) => {
    const diagnostic = { file: 'test', line: 2 };
    await expect(read(turtle(body))).rejects.toMatchObject({ message: expect.stringContaining(cause), diagnostic });
  });
});

it.each([
  [
    ':A owl:subClassOf :B . :C owl:subClassOf :B .',
    'owl:subClassOf <http://example.org/B> is part of no OWL 2 axiom, and is left out, with 1 more',
  ],
  [':p rdfs:subPropertyOf rdf:type .', 'part of no OWL 2 axiom'],
  [':a a rdf:Bag .', 'rdf:Bag is part of no'],
  ['[] owl:complementOf :A .', 'owl:complementOf'],
  [':a :says <<( :a :p <<( :a :p :b )>> )>> .', 'part of no'],
  ['<< :a a :C >> rdfs:comment "x" .', 'does not assert'],
])('reports what maps to no axiom: %s', async (body, cause) => {
  const context = testContext();
  expect(await linesOf(turtle(`\n${body}`), context)).toEqual([]);
  expect(context.diagnostics).toMatchObject([{ severity: 'warning', line: 2, cause: expect.stringContaining(cause) }]);
});

it('reads a list that ends in a misspelt rdf:nil, with a warning', async () => {
  const context = testContext();
  const body = ':A owl:unionOf [ rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest rdf:Nil ] ] .';
  expect(await linesOf(turtle(body), context)).toEqual(['EquivalentClasses(A ObjectUnionOf(B C))']);
  expect(context.diagnostics[0].cause).toContain('which is not rdf:nil');
});

const steps = (count, step) =>
  `:A rdfs:subClassOf _:x0 . ${Array.from({ length: count }, (_, n) => step(`_:x${n}`, `_:x${n + 1}`)).join(' ')}
   _:x${count} owl:complementOf :B .`;

it.each([
  ['a cyclic list', ':A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .', 'runs in a circle'],
  ['a list without an end', ':A owl:unionOf [ rdf:first :B ] .', 'has no rdf:rest'],
  ['a forked list', ':A owl:unionOf [ rdf:first :B, :C ; rdf:rest () ] .', 'has rdf:first twice'],
  ['a name for a list', ':A owl:unionOf :B .', 'has no rdf:first'],
  ['a cyclic class', ':A rdfs:subClassOf _:c . _:c owl:complementOf _:c .', 'contains itself'],
  ['half a restriction', ':A rdfs:subClassOf [ owl:someValuesFrom :B ] .', 'has no owl:onProperty'],
  ['two restrictions in one', ':a a [ owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2 ] .', 'has both'],
  ['a negative count', ':a a [ owl:onProperty :r ; owl:minCardinality -1 ] .', 'a whole number'],
  ['a literal for a class', ':a a "C" .', 'needs a name'],
  ['deep nesting', steps(5000, (a, b) => `${a} owl:complementOf ${b} .`), '--max-depth'],
  ['shared nodes that double', steps(60, (a, b) => `${a} owl:unionOf (${b} ${b}) .`), '--max-output'],
])('refuses %s', async (_, body, cause) => {
  const diagnostic = { file: 'test', line: expect.any(Number) };
  await expect(read(turtle(body))).rejects.toMatchObject({ message: expect.stringContaining(cause), diagnostic });
});

it('reads nesting up to the limit, and lists of any length', async () => {
  const names = Array.from({ length: 20_000 }, (_, n) => `:a${n}`).join(' ');
  const { axioms } = await read(
    turtle(`${steps(490, (a, b) => `${a} owl:complementOf ${b} .`)} :N owl:oneOf (${names}) .`),
  );
  expect(axioms[1].operands[1].individuals).toHaveLength(20_000);
});

it('gives each axiom its line, and a graded one that of its degree', async () => {
  const body = '\n:a a :A .\n:A\n rdfs:subClassOf :B ,\n :C ~ :r .\n:b a :A .\n\n:r fz:degree 0.5 .\n:c a :A .';
  expect(axiomsOf(await read(turtle(body))).map(({ source }) => source.line)).toEqual([4, 8, 2, 6, 9]);
});

it('keeps the blank nodes of two files apart, and names them alike in every run', async () => {
  const subjects = async () =>
    Array.from((await read([turtle('_:x a :A .'), turtle('_:x a :B .')])).facts, (fact) => fact.subject);
  expect(new Set([...(await subjects()), ...(await subjects())]).size).toBe(2);
});

it('finds the ontology among those that it mentions', async () => {
  const body = ':old a owl:Ontology . :new a owl:Ontology ; owl:priorVersion :old ; owl:versionIRI :v2 ; fz:chain 5 .';
  expect(await read(turtle(body))).toMatchObject({
    iri: `${EX}new`,
    versionIri: `${EX}v2`,
    chainSizes: [{ value: 5 }],
  });
});

it.skipIf(!hasShared)('leaves no triple of the public files unmapped', async () => {
  for (const name of readdirSync(shared('wild')).filter((file) => file.endsWith('.owl'))) {
    const context = testContext();
    await readFiles([shared('wild', name)], {}, context);
    expect(
      context.diagnostics.filter(({ cause }) => cause.includes('left out')),
      name,
    ).toEqual([]);
  }
});
