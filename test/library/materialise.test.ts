import { Store } from 'oxigraph';
import { expect, test } from 'vitest';
import { answer, materialise, read, rewrite, write } from '../../src/index.js';
import { countPassing } from '../reason/answer/random-cases.js';
import { documentOf, EX, PIGEONS } from '../support/build.js';
import { crispify } from '../support/command.js';
import { hasHermit, hasKonclude } from '../support/reasoners.js';
import { checkMaterialised, quiet } from './random-results.js';

const to = (degree) => `Annotation(fz:degree "${degree}")`;
const open = (axioms, options) => read({ text: documentOf(axioms), name: 'test.ofn' }, { ...quiet, ...options });
const short = ({ value }) => value.replace(/^http.*[#/]/, '');
const lines = ({ facts }) =>
  Array.from(
    facts,
    ({ subject, predicate, object, degree }) => `${[subject, predicate, object].map(short).join(' ')} ${degree}`,
  );

const CARS = `SubClassOf(${to(0.8)} :Sport :Fast) ClassAssertion(${to(0.6)} :Sport :a) ClassAssertion(:Sport :b)
  TransitiveObjectProperty(:r) ObjectPropertyAssertion(${to(0.7)} :r :a :b) ObjectPropertyAssertion(${to(0.8)} :r :b :c)
  SubDataPropertyOf(:p :q) DataPropertyAssertion(:p :a "5"^^xsd:integer) AnnotationAssertion(rdfs:label :a "A car")
  ClassAssertion(:Sport _:hidden)`;
const CAR_FACTS = [
  ...['b type Fast 0.8', 'a type Fast 0.4', 'b type Sport 1', 'a type Sport 0.6'],
  ...['b r c 0.8', 'a r b 0.7', 'a r c 0.5', 'a p 5 1', 'a q 5 1'],
];
const REASONERS = ['auto', 'embedded', ...(hasKonclude ? ['konclude'] : []), ...(hasHermit ? ['hermit'] : [])];

test.each(REASONERS)('%s gives each fact its best degree, highest first for each name', async (reasoner) => {
  const result = await materialise(await open(CARS), { ...quiet, reasoner });
  expect([result.exact, lines(result)]).toEqual([true, CAR_FACTS]);
});

test.each(REASONERS)('%s gives what needs cases, equality or an implied value', async (reasoner) => {
  const ontology = await open(
    `ClassAssertion(ObjectUnionOf(:A :B) :a) SubClassOf(:A :C) SubClassOf(:B :C) SameIndividual(:a :b)
    SubClassOf(:A DataHasValue(:p "x")) SubClassOf(:B DataHasValue(:p "x")) SubClassOf(:A DataHasValue(:p "y"))
    SubClassOf(:C DataHasValue(:p "z")) SubClassOf(:C DataSomeValuesFrom(:p xsd:integer)) DataPropertyAssertion(:p :a "s")`,
    { logic: 'classical' },
  );
  const result = await materialise(ontology, { ...quiet, reasoner });
  const values = ['a', 'b'].flatMap((name) => ['s', 'x', 'z'].map((value) => `${name} p ${value} 1`));
  expect([result.exact, lines(result)]).toEqual([true, ['a type C 1', 'b type C 1', ...values]]);
});

test('a value is written once for each stated spelling, though axioms imply it too', async () => {
  const ontology = await open(
    `SubClassOf(:A DataHasValue(:p "1"^^xsd:integer)) SubDataPropertyOf(:q :p) ClassAssertion(:A :a) ClassAssertion(:A :b)
    DataPropertyAssertion(:p :a "01"^^xsd:integer) DataPropertyAssertion(:q :a "01"^^xsd:integer)
    DataPropertyAssertion(:p :c "1"^^xsd:integer) DataPropertyAssertion(:p :c "1") DataPropertyAssertion(:p :c "1"@en)`,
  );
  const { facts } = await materialise(ontology, { ...quiet, only: 'p' });
  const found = Array.from(facts, ({ subject, object }) => `${short(subject)} ${short(object.datatype)}`);
  expect(found).toEqual(['a integer', 'b integer', 'c langString', 'c integer', 'c string']);
});

test('all names share one derivation', async () => {
  const progress = [];
  await materialise(await open(CARS), { ...quiet, onProgress: (message) => progress.push(message) });
  expect(progress.filter((message) => message === 'matching the question')).toHaveLength(2);
});

test('real degrees are not rounded, and what they cannot serve is refused', async () => {
  const ontology = await open(CARS, { logic: 'product' });
  const result = await materialise(ontology, { ...quiet, only: ['Fast', 'r'], minDegree: 0.56 });
  expect(lines(result)).toEqual(['b type Fast 0.8', 'b r c 0.8', 'a r b 0.7', 'a r c 0.56']);
  await expect(materialise(ontology, { cuts: true })).rejects.toThrow(/--cuts needs a/);
  const union = await open('ClassAssertion(ObjectUnionOf(:A :B) :a)', { chain: 'real' });
  await expect(materialise(union, quiet)).rejects.toMatchObject({ exitCode: 2 });
});

test.each(['ttl', 'nt', 'csv', 'tsv'])('%s is read back as it was', async (format) => {
  const values = [
    ...['"Rome"', '"=1+1"', '"007"', '"say \\"a,b\\";\tc\n\\\\d"', '"Rom"@de', '""', '" x "', '"5"'],
    ...['"-5"^^xsd:integer', '"2.0"^^xsd:decimal', '"1.5"^^xsd:decimal', '"1e3"^^xsd:double', '"true"^^xsd:boolean'],
  ];
  const axioms = `${values.map((value) => `DataPropertyAssertion(:p :a ${value})`).join('\n')}
    ClassAssertion(${to('1/3')} :A <doi:10.1/a,b>) ObjectPropertyAssertion(${to('2/3')} :r :a :é) ClassAssertion(:A :a)`;
  const first = await materialise(await open(axioms, { chain: 7 }), quiet);
  const text = await write(first, { ...quiet, format });
  const again = await materialise(await read({ text, name: `facts.${format}` }, { strict: true }), quiet);
  expect([...first.facts]).toHaveLength(values.length + 3);
  expect([...again.facts]).toEqual([...first.facts]);
});

test.each(['ttl', 'nt'])('Oxigraph reads the degrees in %s as RDF 1.2', async (format) => {
  const store = new Store();
  store.load(await write(await materialise(await open(CARS), quiet), { ...quiet, format }), { format });
  const rows = store.query(`SELECT ?d { ?x a <${EX}Fast> {| <urn:crispify:degree> ?d |} } ORDER BY ?d`);
  expect(rows.map((row) => row.get('d').value)).toEqual(['0.4', '0.8']);
});

test.each([
  'q(?x) :- Fast(?x)',
  'q(?x, ?y) :- r(?x, ?y), Sport(?x)',
  'q(?x) :- Sport(?x), q(?x, ?v), ?v < 6',
  'q(?x) :- Sport(?x), rdfs:label(?x, "A car")',
  'q(?x, ?y) :- Sport(?x), ?x = ?y',
  'q(?x, ?y) :- Fast(?x) as m, Sport(?y) as n score max(m, n)',
])('Oxigraph finds the answers to %s among the cuts', async (query) => {
  const ontology = await open(`${CARS} SameIndividual(:a :d)`);
  const store = new Store();
  store.load(await write(await materialise(ontology, { ...quiet, cuts: true }), quiet), { format: 'ttl' });
  const { variables, rows } = await answer(ontology, query, { ...quiet, minDegree: 0.3 });
  const found = store.query((await rewrite(ontology, query, { ...quiet, minDegree: 0.3 })).text);
  expect(rows.length).toBeGreaterThan(0);
  expect(found.map((row) => variables.map((name) => row.get(name).value).join()).sort()).toEqual(
    rows.map(({ values }) => values.join()).sort(),
  );
});

test('where bounds stay open it gives the lower ones', async () => {
  const ontology = await open(`${PIGEONS} ClassAssertion(:Known :a)`, { logic: 'classical' });
  const warnings = [];
  const result = await materialise(ontology, { budget: 0.01, onDiagnostic: ({ cause }) => warnings.push(cause) });
  expect([result.exact, lines(result)]).toEqual([false, ['a type Known 1']]);
  expect(warnings).toContainEqual(expect.stringMatching(/only lower bounds.*--budget ran out/));
});

test('a least degree leaves out the cuts below it', async () => {
  const result = await materialise(await open(CARS), { ...quiet, cuts: true, only: 'Fast', minDegree: 0.7 });
  expect(lines(result)).toEqual(['b type Fast_ge_0.8 1', 'b type Fast_ge_0.7 1']);
});

test('on random ontologies the facts are the answers for each name', async () => {
  expect(await countPassing(0, 40, (seed) => checkMaterialised(seed))).toBeGreaterThan(12);
});

test.each([
  [
    ['materialize', '--format', 'tsv', '--only', 'p', `${EX}Fast`],
    CARS,
    0,
    /Fast\t0.8\n.*Fast\t0.4\n.*p\t5\t1$/,
    /3 facts/,
  ],
  [['materialise', '--only', 'Fats'], CARS, 2, /^$/, /did you mean Fast/],
  [['materialise', '-o', 'facts.owx'], CARS, 2, /^$/, /end its name in .ttl/],
  [['materialise'], `${CARS} DisjointClasses(:Sport :Fast)`, 1, /^$/, /inconsistent/],
  [['materialise', '--logic', 'classical', '--budget', '0.01'], PIGEONS, 4, /^/, /--budget ran out/],
])('the command %j', async ([command, ...words], axioms, exitCode, stdout, stderr) => {
  expect(await crispify([command, '-', ...words], { input: documentOf(axioms) })).toMatchObject({
    exitCode,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
});

test.each(REASONERS)('%s finds a value that follows by cases from two spellings', async (reasoner) => {
  const ontology = await open(`ClassAssertion(ObjectOneOf(:b :c) :a)
    DataPropertyAssertion(:p :b "5"^^xsd:integer) DataPropertyAssertion(:p :c "5.0"^^xsd:decimal)`);
  const result = await materialise(ontology, { ...quiet, reasoner });
  expect(result.exact).toBe(true);
  expect(lines(result)).toEqual([expect.stringMatching(/^a p 5/), 'b p 5 1', 'c p 5.0 1']);
});
