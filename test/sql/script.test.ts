/** What `sql` says and refuses, and how its scripts grow. No engine is needed for most of it. */
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { read, sql } from '../../src/index.js';
import { crispify } from '../support/command.js';
import { startDatabase } from '../support/databases.js';
import { scratchFolder } from '../support/documents.js';
import { fixture } from '../support/outside.js';
import { EX, expectSame, facts, labelled, ofn, quiet, run, shape, to } from './support.js';

async function written(axioms, meaning = { chain: 11 }, options = {}) {
  const diagnostics = [];
  const ontology = await read(ofn(axioms), { ...quiet, ...meaning });
  const script = await sql(ontology, {
    dialect: 'duckdb',
    ...options,
    onDiagnostic: (found) => diagnostics.push(found),
  });
  return {
    ...script,
    diagnostics,
    blamed: diagnostics.flatMap(({ severity, line }) => (severity === 'warning' ? line : [])),
  };
}

const GODEL = { logic: 'godel', chain: 11 };
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const hierarchy = (size, parentOf) => times(size, (at) => `SubClassOf(${to(0.9)} :C${at + 1} :C${parentOf(at)})`);

describe('exactness', () => {
  const EXISTENTIAL = 'SubClassOf(:A ObjectSomeValuesFrom(:r :B))';

  test.each([
    ['SubClassOf(:A ObjectUnionOf(:B :C))', GODEL],
    ['SubClassOf(:A ObjectIntersectionOf(:B :C))', { chain: 11 }],
    ['SubClassOf(ObjectComplementOf(:A) :B)', GODEL],
    ['SubClassOf(ObjectAllValuesFrom(:r :A) :B)', GODEL],
    ['SubClassOf(:A ObjectMaxCardinality(2 :r))', GODEL],
    ['SubClassOf(:A DataSomeValuesFrom(:p xsd:integer))', GODEL],
    ['SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)', GODEL],
    ['SubClassOf(DataSomeValuesFrom(:p DatatypeRestriction(xsd:string xsd:pattern "a+")) :B)', GODEL],
    [EXISTENTIAL, { chain: 11 }],
    [`${EXISTENTIAL}\nFunctionalObjectProperty(:r)`, GODEL],
    [`${EXISTENTIAL}\nSubClassOf(:C ObjectAllValuesFrom(:r :D))`, GODEL],
    [`${EXISTENTIAL}\nSubObjectPropertyOf(ObjectPropertyChain(:s :r) :t)`, GODEL],
    [`${EXISTENTIAL}\nSubClassOf(:B ObjectHasValue(:s :o))`, GODEL],
    [EXISTENTIAL, GODEL, 'q(?x, ?z) :- r(?x, ?y), r(?z, ?y)'],
  ])('blames the first axiom of %j', async (axioms, meaning, query) => {
    const { exact, blamed, text } = await written(axioms, meaning, { query });
    expect({ exact, blamed }).toEqual({ exact: false, blamed: [3] });
    expect(text.split('\n\n')[0]).toMatch(/only lower bounds.*\n-- {3}schema.ofn:3: SubClassOf/);
  });

  test.each([
    ['SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:D :A)', 'q(?x) :- A(?x)'],
    [EXISTENTIAL, 'q(?x) :- r(?x, ?y), B(?y)'],
    ['SubClassOf(:A ObjectIntersectionOf(:B ObjectMaxCardinality(1 :r :C) ObjectHasValue(:s :o)))', undefined],
  ])('holds for %j', async (axioms, query) => {
    expect(await written(axioms, GODEL, { query })).toMatchObject({ exact: true, blamed: [] });
  });

  test('is kept by a range that cannot be checked, with a note', async () => {
    const { exact, diagnostics } = await written('DataPropertyRange(:p xsd:token)');
    expect(exact).toBe(true);
    expect(diagnostics[0]).toMatchObject({ severity: 'note', line: 3, cause: expect.stringMatching(/not checked/) });
  });

  test('evaluates a definition only where that makes the script exact', async () => {
    const definition = `EquivalentClasses(:Low DataSomeValuesFrom(:p :Small)) ${shape('Small', 'type="leftshoulder" a="0" b="1"')}`;
    expect((await written(definition)).text).toContain('evaluates these classes');
    expect((await written(`${definition} SubClassOf(:A ObjectUnionOf(:B :C))`)).text).not.toContain(
      'evaluates these classes',
    );
  });

  const parts = '<Concept type="weighted" value="0.5" base="A"/><Concept type="weighted" value="0.5" base="B"/>';
  const average = labelled(
    'Class',
    'W',
    `<fuzzyOwl2 fuzzyType="concept"><Concept type="weightedSum">${parts}</Concept></fuzzyOwl2>`,
  );
  test.each([
    ['SubClassOf(:A ObjectUnionOf(:B :C))', /leaves a choice/],
    ['SubClassOf(ObjectUnionOf(:A :B) :A)', /in the limit/],
    [`SubClassOf(:W :A) Declaration(Class(:B)) ${average}`, /in the limit/],
  ])('is a must on real degrees: %s', async (axioms, message) => {
    await expect(written(axioms, { logic: 'product' })).rejects.toMatchObject({
      exitCode: 2,
      diagnostic: { line: 3, cause: expect.stringMatching(message), remedy: expect.stringMatching(/finite chain/) },
    });
  });
});

describe.each(['duckdb', 'postgres', 'spark'])('the size of a script for %s', (dialect) => {
  const statements = async (axioms) => (await written(axioms, GODEL, { dialect })).text.split(';\n').length;

  test('is the same for a hierarchy of any size, which needs no loop', async () => {
    const large = hierarchy(3000, (at) => at >> 1);
    expect(await statements(large)).toBe(await statements(hierarchy(1, () => 0)));
    expect((await written(large, GODEL, { dialect })).text).not.toMatch(/RECURSIVE|WHILE/);
  });

  test('has a bound for definitions of any depth', async () => {
    const nested = (depth) => times(depth, (at) => `SubClassOf(ObjectSomeValuesFrom(:r :C${at}) :C${at + 1})`);
    expect(await statements(nested(300))).toBe(await statements(nested(12)));
  });
});

describe('on DuckDB alone', () => {
  let database;
  beforeAll(async () => void (database = await startDatabase('duckdb')));
  afterAll(() => database?.close());

  test('very deep hierarchies and definitions give the right degrees', async () => {
    const deep = `${hierarchy(600, (at) => at)}\n${times(300, (at) => `SubObjectPropertyOf(:r${at + 1} :r${at})`)}
      ${times(20, (at) => `SubClassOf(ObjectSomeValuesFrom(:r0 :D${at}) :D${at + 1})`)} SubClassOf(:C0 :D0)`;
    await expectSame(database, ofn(deep), GODEL, facts(':a a :C600; :b a :C9 0.3; :a :r300 :b 0.8; :b :r7 :a'));
  });

  test.each(['ids(id)', 'ids(id, r)'])('a wide table may say nothing but its ids: %s', async (tables) => {
    await database.run("CREATE OR REPLACE VIEW ids AS SELECT 'urn:x:a' AS id, NULL AS r");
    const schema = ofn('SubClassOf(owl:Thing :A) Declaration(ObjectProperty(:r))');
    const { rows } = await run(database, schema, GODEL, [], { tables });
    expect(rows).toEqual([['urn:x:a', 'a', `${EX}A`, 1]]);
  });

  test.each([
    [{ chain: 4 }, 'q(?x) :- p(?x, ?v) score ?v', '123456.789'],
    [{ logic: 'product' }, undefined, '1/3'],
  ])('a row at just the least degree is listed: %j %s', async (meaning, query, minDegree) => {
    const schema = ofn(`Declaration(DataProperty(:p)) SubClassOf(${to('1/3')} :A :B)`);
    await expectSame(database, schema, meaning, facts(':a :p 123456.789; :a a :A'), { query, minDegree });
  });

  const FUNCTIONAL = 'FunctionalDataProperty(:p)';
  const typed = (type, ...texts) => texts.map((text) => `"${text}"^^xsd:${type}`);
  test.each([
    [FUNCTIONAL, typed('hexBinary', '0A', '0a')],
    [FUNCTIONAL, typed('gYear', '2020', '2020+00:00')],
    ['DisjointDataProperties(:p :q)', typed('time', '10:00:00.5', '10:00:00.50')],
    ['', typed('duration', 'P1Y', 'P12M'), 'q(?x) :- p(?x, ?v), p(?y, ?w), ?v = ?w'],
  ])('a value that is compared must have its one spelling: %s %j', async (axiom, [plain, other], query) => {
    const schema = ofn(`Declaration(DataProperty(:p)) ${axiom}`);
    const stating = (value) => run(database, schema, GODEL, facts(`:a :p ${value}`), { query });
    expect((await stating(plain)).rows).toHaveLength(1);
    await expect(stating(other)).rejects.toThrow(/canonical form/);
    const uncompared = await run(database, ofn('Declaration(DataProperty(:p))'), GODEL, facts(`:a :p ${other}`));
    expect(uncompared.rows).toHaveLength(1);
  });

  test.each([
    [':a :r "b"', /individual "b" is no full IRI/],
    ['fz:a :r :b', /individual fz:a is no full IRI/],
    [':a :p ₹5', /not a plain number/],
    [':a :p 1e1000', /not a plain number/],
    [':a :p "2020-01-01T25:61:00"^^xsd:dateTime', /is not an xsd:dateTime/],
  ])('the row %s stops a script', async (row, message) => {
    const schema = ofn('Declaration(ObjectProperty(:r)) Declaration(DataProperty(:p))');
    await expect(run(database, schema, GODEL, facts(row))).rejects.toThrow(message);
  });
});

describe('the command', () => {
  const HOTELS = [fixture('tables', 'hotels.ttl'), '--chain', '21', '--dialect', 'DuckDB'];

  test('writes a script of lower bounds with exit 4, and names the axiom', async () => {
    const path = scratchFolder({ 'a.ofn': ofn('SubClassOf(:A ObjectUnionOf(:B :C))').text });
    const { exitCode, stderr } = await crispify([
      'sql',
      path('a.ofn'),
      '--chain',
      '5',
      '--dialect',
      'spark',
      '-o',
      path('a.sql'),
    ]);
    expect(exitCode).toBe(4);
    expect(stderr).toMatch(/a.ofn:3: warning: .*lower bounds.*ObjectUnionOf/);
    expect(readFileSync(path('a.sql'), 'utf8')).toMatch(/^-- Written by crispify for Spark/);
  });

  test('gives each --column to the table that has its header', async () => {
    const more = [
      fixture('tables', 'sheet.csv'),
      '--column',
      'Price (EUR)=price',
      '--table',
      'h(id, cost)',
      '--column',
      'cost=price',
    ];
    const { exitCode, stdout, stderr } = await crispify(['sql', ...HOTELS, ...more]);
    expect({ exitCode, warns: stderr.includes('warning') }).toEqual({ exitCode: 0, warns: false });
    expect(stdout).toContain('CAST("cost" AS TEXT)');
  });

  test.each([
    [HOTELS.slice(0, 3), /dialect of SQL is not given/],
    [[...HOTELS.slice(0, 4), 'oracle'], /no dialect named "oracle"/],
    [[HOTELS[0], '--dialect', 'duckdb'], /not there to infer a chain from/],
    [[...HOTELS, '--table', 'hotels'], /--table cannot be "hotels"/],
    [[...HOTELS, '--table', 'hotels(id, price,)'], /--table cannot be/],
    [[...HOTELS, '--table', 'hotels(id, price, Price)'], /have one name/],
    [[...HOTELS, '--table', 'answers(id, price)'], /its own use for a table named answers/],
    [[...HOTELS, '--table', 'main.Clashes(id, price)'], /its own use for a table named Clashes/],
    [[...HOTELS, '--table', 'triples(subject, predicate, object)'], /long table.*view named facts/s],
    [[...HOTELS, '--table', 'crispify_hotels(id, price)'], /starts with crispify_/],
    [[...HOTELS, '--table-prefix', 'a;b'], /prefix cannot be "a;b"/],
    [[...HOTELS, '--column', 'cost=price'], /no table has/],
    [[...HOTELS, '-q', 'q(?c) :- ?c(?x)'], /variable for a class or a property/],
    [[...HOTELS, '-q', 'q(?degree) :- Good(?degree)'], /two columns named degree/],
    [[...HOTELS, '-q', 'q(?x, ?n) :- rdfs:label(?x, ?n)'], /annotations of individuals only/],
    [[...HOTELS, '-q', 'q(?x) :- Good(?x) as a, price(?x, ?p) score 1 + a * ?p'], /may lower the score/],
  ])('refuses %#', async (args, message) => {
    const { exitCode, stdout, stderr } = await crispify(['sql', ...args]);
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
    expect(stderr).toMatch(message);
  });

  test('ends with exit 1 where no individual could satisfy the axioms', async () => {
    const path = scratchFolder({ 'a.ofn': ofn('SubClassOf(owl:Thing :A) SubClassOf(:A owl:Nothing)').text });
    expect(await crispify(['sql', path('a.ofn'), ...HOTELS.slice(1)])).toMatchObject({ exitCode: 1, stdout: '' });
  });
});
