/** What a script must do on every engine. The quick suite runs it on DuckDB and PostgreSQL, and a sweep on Spark. */
import { describe, expect, test } from 'vitest';
import { FACTS } from '../support/databases.js';
import { fixture } from '../support/outside.js';
import { csv, EX, expectSame, facts, inProcess, ofn, resultOf, run, scriptFor, shape, to } from './support.js';

const LUKASIEWICZ = { logic: 'lukasiewicz', chain: 11 };
const GODEL = { logic: 'godel', chain: 11 };
const PRODUCT = { logic: 'product' };
const HOTELS = { path: fixture('tables', 'hotels.ttl') };

const PARTS = ofn(`SubClassOf(${to(0.9)} :Car :Vehicle) SubClassOf(${to(0.8)} :Vehicle :Thing1)
  TransitiveObjectProperty(:partOf) InverseObjectProperties(:partOf :hasPart) SymmetricObjectProperty(:near)
  SubObjectPropertyOf(${to(0.9)} ObjectPropertyChain(:near :partOf) :near) ObjectPropertyRange(:owns :Vehicle)
  SubClassOf(ObjectIntersectionOf(:Vehicle ObjectSomeValuesFrom(:hasPart :Broken)) :Broken)
  SubClassOf(:Broken ObjectAllValuesFrom(:near :Watched)) ClassAssertion(${to(0.7)} :Car :old)`);
const SOME_PARTS = facts(`:w :partOf :x 0.9; :x :partOf :y 0.9; :y :partOf :z; :z :partOf :old 0.8; :w a :Broken
  :y a :Car; :z a :Car 0.9; :z a :Car 0.5; :n :near :x 0.9; :o :owns :x 0.8; :o a :New 0.3; :o :likes :n 0.4; :o :likes :x 0; :x a :Car 0; :o :age 7`);

function reasoning(database) {
  test.each([LUKASIEWICZ, GODEL, PRODUCT, { logic: 'lukasiewicz', chain: 'real' }])(
    'derives what materialise does, with recursion and with names that the files lack: %j',
    (meaning) => expectSame(database(), PARTS, meaning, SOME_PARTS),
  );

  test('answers a union with thresholds, a constant and an existential variable', async () => {
    const query = 'q(?x) :- partOf(?x, old) >= 0.7, Vehicle(?x)\nq(?x) :- near(?x, ?y), Broken(?y)';
    await expectSame(database(), PARTS, LUKASIEWICZ, SOME_PARTS, { query, minDegree: 0.3 });
  });

  test('gives a question of yes or no one row, even at 0', async () => {
    const options = { query: 'q() :- Car(?x), owns(?x, ?y)' };
    expect(await expectSame(database(), PARTS, GODEL, SOME_PARTS, options)).toEqual([[0]]);
  });

  test('keeps to the limit of a query, with ties by name', async () => {
    const options = { query: 'SELECT ?x WHERE { ?x :partOf ?y } LIMIT 2' };
    await expectSame(database(), PARTS, GODEL, SOME_PARTS, options);
  });

  test('follows a table of a t-norm', async () => {
    const tNorm = [
      [0, 0, 0, 0, 0],
      [0, 0, 0, 1, 1],
      [0, 0, 0, 2, 2],
      [0, 1, 2, 3, 3],
      [0, 1, 2, 3, 4],
    ];
    const schema = ofn('TransitiveObjectProperty(:r) SubClassOf(ObjectIntersectionOf(:A :B) :C)');
    const rows = facts(
      ':a :r :b 0.75; :b :r :c 0.5; :c :r :d 0.5; :a a :A 0.75; :a a :B 0.25; :b a :A 0.5; :b a :B 0.75',
    );
    await expectSame(database(), schema, { tNorm }, rows, { query: 'q(?x, ?y) :- r(?x, ?y), C(?x)' });
  });

  test('shares the facts of individuals that a functional property, a key or a file makes equal', async () => {
    const schema = ofn(`FunctionalObjectProperty(:boss) HasKey(:Staff () (:code)) SameIndividual(:e :f)
      SubClassOf(ObjectSomeValuesFrom(:boss :Rich) :Lucky) DLSafeRule(Body(ClassAtom(:Lucky Variable(:x))
      ObjectPropertyAtom(:knows Variable(:x) Variable(:y))) Head(ClassAtom(:Staff Variable(:y))))`);
    const rows =
      facts(`:a :boss :b 0.2; :a :boss :c 0.9; :b a :Rich 0.9; :b :boss :g 0.5; :c :boss :h 0.6; :g a :Odd 0.4
      :a :knows :d; :d :code 12; :e :code 12.0; :f a :Staff 0.1; :d :knows :i 0.7`);
    const found = await expectSame(database(), schema, LUKASIEWICZ, rows);
    expect(found).toContainEqual([`${EX}f`, `${EX}knows`, `${EX}i`, 0.7]);
    expect(found).toContainEqual([`${EX}h`, 'a', `${EX}Odd`, 0.4]);
  });

  test('reasons through a blank node, and does not list it', async () => {
    const { rows } = await run(
      database(),
      ofn('TransitiveObjectProperty(:r)'),
      GODEL,
      facts(':a :r _:n 0.5; _:n :r :b'),
    );
    expect(rows).toEqual([[`${EX}a`, `${EX}r`, `${EX}b`, 0.5]]);
  });

  test('is exact with an unnamed individual that takes nothing from the data', async () => {
    const schema = ofn(`SubClassOf(:Parent ObjectSomeValuesFrom(:child :Young)) ObjectPropertyRange(:child :Person)
      SubClassOf(ObjectIntersectionOf(:Young :Person) :Pupil) SubClassOf(ObjectSomeValuesFrom(:child :Pupil) :Busy)`);
    const rows = await expectSame(database(), schema, GODEL, facts(':a a :Parent 0.7'));
    expect(rows).toContainEqual([`${EX}a`, 'a', `${EX}Busy`, 0.7]);
  });

  test('lists each violated constraint with its line and its individual', async () => {
    const schema = ofn(`DisjointClasses(:A :B)
      SubClassOf(:C ObjectComplementOf(:D)) SubClassOf(:E :D)
      AsymmetricObjectProperty(:r)
      FunctionalDataProperty(:p)
      DataPropertyRange(:q xsd:integer)
      FunctionalObjectProperty(:s)
      DifferentIndividuals(:m :n)`);
    const rows = facts(`:a a :A 0.1; :a a :B 0.1; :b a :C 0.6; :b a :E 0.5; :c a :C 0.5; :c a :E 0.5; :d :r :d 0.1
      :e :p 1; :e :p 2; :f :p 1; :f :p 1.0; :g :q 4.5; :h :s :m; :h :s :n 0.1`);
    const { clashes } = await run(database(), schema, LUKASIEWICZ, rows, { query: 'q(?x) :- A(?x)' });
    const places = clashes.map(([axiom, subject]) => `${/:(\d+):/.exec(axiom)[1]} ${subject.replace(EX, '')}`);
    expect(places).toEqual(['3 a', '4 b', '5 d', '6 e', '7 g', '9 m', '9 n']);
    expect(clashes[0][0]).toBe('schema.ofn:3: DisjointClasses(:A :B)');
  });
}

function values(database) {
  const TYPED =
    ofn(`DataPropertyRange(:when xsd:dateTime) DataPropertyRange(:ok xsd:boolean) Declaration(DataProperty(:any))
    DataPropertyRange(:ratio xsd:double) DataPropertyRange(:name xsd:string) SubDataPropertyOf(:size :any)
    ${shape('Small', 'type="trapezoidal" a="0.1" b="0.3" c="0.3" d="1.2"')}
    SubClassOf(DataSomeValuesFrom(:any :Small) :Little) SubClassOf(DataSomeValuesFrom(:ratio :Small) :Little)
    SubClassOf(DataSomeValuesFrom(:when DatatypeRestriction(xsd:dateTime xsd:minInclusive "2020-01-01T00:00:00Z"^^xsd:dateTime)) :New)
    SubClassOf(DataHasValue(:ok "true"^^xsd:boolean) :Fine) SubClassOf(:Fine DataHasValue(:size "5"^^xsd:integer))
    SubClassOf(DataSomeValuesFrom(:name DatatypeRestriction(xsd:string xsd:maxLength "3"^^xsd:integer)) :Short)
    SubClassOf(DataMinCardinality(3 :any) :Many) DataPropertyAssertion(:size :a "0.75"^^xsd:decimal)`);
  const ROWS =
    facts(`:a :any 0.3; :a :any 0.30; :a :any -2e1; :b :size 1,2; :b :any .12; :b :any true; :c :ratio 0.21; :c :ok TRUE
    :c :name 007; :d :name Åsa😀; :d :any "0.2"^^xsd:float; :d :any "Rom"@DE; :e :any 12345678901234567890; :e :any 007
    :a :when 2020-01-01; :b :when 2020-01-02T00:00; :c :when 2020-01-01T01:00:00+01:00; :d :when 2019-12-31T23:59:59.5Z`);

  test.each([LUKASIEWICZ, PRODUCT])('puts values of every kind into their ranges: %j', async (meaning) => {
    const query = ['Little', 'New', 'Fine', 'Short', 'Many'].map(
      (name, at) => `q(?x) :- ${name}(?x) as d score d * ${10 ** at}`,
    );
    await expectSame(database(), TYPED, meaning, ROWS, { query: query.join('\n') });
  });

  test("gives a number its property's type, if that is asked for", async () => {
    const [rows, options] = [facts(':a :ratio "0.3"^^xsd:decimal'), { query: 'q(?x) :- Little(?x)' }];
    expect((await run(database(), TYPED, GODEL, rows, options)).clashes).toHaveLength(1);
    await expectSame(database(), TYPED, { ...GODEL, numbersByValue: true }, rows, options);
  });

  test('orders numbers that have one double', async () => {
    const rows = facts(`:a :any 9007199254740993; :b :any 9007199254740992; :c :any -99999999999999999999
      :d :any -1e20; :e :any -100000000000000000000.5`);
    const query = `q(?x, ?y) :- any(?x, ?v), any(?y, ?w), ?v < ?w
      q(?x, ?y) :- any(?x, ?v), ?v > 9007199254740992, ?y = ?x`;
    await expectSame(database(), ofn('Declaration(DataProperty(:any))'), GODEL, rows, { query });
  });

  test('compares durations only in their canonical form', async () => {
    const schema = ofn('DataPropertyRange(:p xsd:duration) SubDataPropertyOf(:p :key) HasKey(:A () (:key))');
    const rows = ':a a :A; :b a :A 0.5; :c a :A 0.2; :c :p PT1.5S; :a :p P1D; :b :p';
    const options = { query: 'q(?x) :- A(?x)' };
    await expectSame(database(), schema, GODEL, facts(`${rows} P1D`), options);
    await expect(run(database(), schema, GODEL, facts(`${rows} PT24H`), options)).rejects.toThrow(/PT24H.*canonical/);
  });

  test('lists values so that they are read back the same', async () => {
    const { rows } = await run(database(), TYPED, LUKASIEWICZ, ROWS);
    const expected = await inProcess([TYPED, csv(Object.keys(FACTS), ROWS)], LUKASIEWICZ, {});
    expect(rows).toContainEqual([`${EX}a`, `${EX}any`, '-20', 1]);
    expect(rows).toHaveLength(expected.rows.length);
    expect(await inProcess([TYPED, csv(Object.keys(FACTS), rows)], LUKASIEWICZ, {})).toEqual(expected);
  });

  test.each([
    'q(?x, ?v) :- any(?x, ?v), ?v < 1, ?v != 0.2\nq(?x, ?v) :- name(?x, ?v), ?v > "Z"\nq(?x, ?v) :- any(?x, ?v), ?v = "Rom"@de',
    'q(?x, ?y) :- when(?x, ?s), when(?y, ?t), ?s < ?t\nq(?x, ?y) :- any(?x, 5), when(?y, "2020-01-01T00:00:00Z"^^xsd:dateTime)',
    'q(?x) :- any(?x, ?v), Small(?v), Little(?x)\nq(?x) :- ratio(?x, ?v), Small(?v) >= 0.55',
    'q(?x) :- any(?x, ?v), ?v < 1000, Little(?x) as l, New(?x) as n score l + 2*n + min(1, 1/(?v - 0.3)) + triangular(?v, 0, 1, 2)',
  ])('answers %j', (query) => expectSame(database(), TYPED, LUKASIEWICZ, ROWS, { query }));
}

function wideTables(database) {
  const hotels = [
    ['h1', 'Aurora', 100, 0.3, 4],
    ['Park View', "O'Park", null, 1.65, 5],
    ['http://example.org/far', null, 159.99, 1e-7, 1],
    ['h4', 'Dear', 1e21, 3, 1],
  ];
  const header = ['id', 'label', 'Price (EUR)', 'Distance', 'stars'];
  const types = ['text', 'text', 'double', 'double', 'INTEGER'];
  const columns = { 'Price (EUR)': 'price' };
  const tables = `order(${header.join(', ')})`;

  test.each([{ chain: 21 }, { chain: 'real' }])(
    'reads a wide table where there is no table of facts: %j',
    async (meaning) => {
      await database().run('DROP TABLE IF EXISTS facts');
      await database().load('order', Object.fromEntries(header.map((name, at) => [name, types[at]])), hotels);
      const query = 'q(?x) :- Good(?x)\nq(?x) :- Hotel(?x), rdfs:label(?x, ?n), ?n = "Dear"';
      const expected = await inProcess([HOTELS, csv(header, hotels)], { ...meaning, columns }, { query });
      expect(await run(database(), HOTELS, meaning, undefined, { query, tables, columns })).toEqual(expected);
      expect(expected.rows).toHaveLength(4);
    },
  );

  test('reads classes, degrees and links from a wide table, beside the table of facts', async () => {
    const header = ['id', 'type', 'Broken', 'partOf', 'degree'];
    const rows = [
      ['1', 'CAR', 'yes', 'old', '0.9'],
      ['2', null, '70%', ':z', null],
      ['<urn:x:3>', 'Vehicle', 'no', '1', '4/5'],
      ['4', null, null, null, null],
      ['<old>', null, '0.5', '<5>', null],
    ];
    await database().load('parts', Object.fromEntries(header.map((name) => [name.toLowerCase(), 'text'])), rows);
    const inputs = [PARTS, csv(Object.keys(FACTS), SOME_PARTS), csv(header, rows, 'parts.csv')];
    const options = { tables: `Parts(${header})` };
    expect(await run(database(), PARTS, LUKASIEWICZ, SOME_PARTS, options)).toEqual(
      await inProcess(inputs, LUKASIEWICZ, {}),
    );
  });
}

function safety(database) {
  const ODD = [
    "it's",
    'a"b',
    'back\\slash\\',
    '$$',
    '${env:HOME}',
    '$1',
    '--',
    '/*',
    '*/',
    ';',
    ':name',
    '|',
    '{x}',
    '%_',
    '`',
  ];

  test('keeps names, values and labels as text', async () => {
    const iri = (text) => `urn:odd:${text.replace(/["\\{}|`]/g, '')}`;
    const literal = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;
    const axioms = [...ODD, 'two\nlines -- \\'].map(
      (text, at) => `SubClassOf(DataHasValue(:p ${literal(text)}) <${iri(`C${ODD[at] ?? ''}`)}>)
        SubClassOf(<${iri(`C${ODD[at] ?? ''}`)}> :A) DataPropertyAssertion(:p <${iri(`i${ODD[at] ?? ''}`)}> ${literal(text)})
        DisjointClasses(:B DataHasValue(:p ${literal(text)})) SubClassOf(:Either ObjectUnionOf(:A DataHasValue(:q ${literal(text)})))`,
    );
    const schema = { ...ofn(axioms.join('\n')), name: "it's\n$$ ${x} \\.ofn" };
    const rows = ODD.map((text) => [iri(`f${text}`), `${EX}p`, text, null]);
    const options = { query: `q(?x, ?v) :- A(?x), p(?x, ?v), ?v != ${literal("'$$ \\")}` };
    const expected = await inProcess([schema, csv(Object.keys(FACTS), rows)], GODEL, options);
    expect((await run(database(), schema, GODEL, rows, options)).rows).toEqual(expected.rows);
    expect(expected.rows).toHaveLength(2 * ODD.length + 1);
  });

  test('keeps the names of columns as text', async () => {
    const name = 'o\'dd "$$" --';
    await database().load('odd', { id: 'text', [name]: 'text' }, [['urn:x:a', "$$'\\"]]);
    const options = {
      tables: `odd(id, "${name.replaceAll('"', '""')}")`,
      columns: { [name]: 'p' },
      query: 'q(?select) :- p(?x, ?select)',
    };
    const { rows } = await run(database(), ofn('Declaration(DataProperty(:p))'), GODEL, [], options);
    expect(rows).toEqual([["$$'\\", 1]]);
  });

  test('runs twice, and leaves no table but its results', async () => {
    await database().load('crispify_stated', { mine: 'text' }, [['kept']]);
    const before = new Set([...(await database().tables()), 'facts', 'entailed', 'clashes']);
    const first = await run(database(), PARTS, GODEL, SOME_PARTS, { tablePrefix: 'Other_' });
    expect(await run(database(), PARTS, GODEL, undefined, { tablePrefix: 'Other_' })).toEqual(first);
    expect(new Set(await database().tables())).toEqual(before);
    await database().run('DROP TABLE crispify_stated');
  });

  const W = 'http://example.org/w#';
  test.each([
    [[':h', 'a', `${W}Hotel`, 1.5], /the degree 1.5 of .*Hotel at .*h is not between 0 and 1/],
    [[':h', ':other', ':g', -0.1], /not between 0 and 1/],
    [[':h', 'a', `${W}Hotel`, 'NaN'], /not between 0 and 1/],
    [[':h', 'a', `${W}Hotel`, 0.55], /0.55 .* not on the chain of 11 .* --round/],
    [[':h', 'http://www.w3.org/2002/07/owl#sameAs', ':g', null], /owl:sameAs/],
    [[':h', 'a', `${W}Cheap`, 0.5], /Cheap>, which the script evaluates from its definition at .*hotels.ttl:\d+/],
    [[':A', 'http://www.w3.org/2000/01/rdf-schema#subClassOf', ':B', 1], /only facts/],
    [[':h', 'a', 'Hotel', 1], /"Hotel" is no full IRI/],
    [['<http://example.org/h>', `${W}price`, '80', 1], /individual <.*> is no full IRI/],
    [[null, 'a', `${W}Hotel`, 1], /no subject/],
    [[':h', `${W}price`, '1,234', 1], /"1,234" is not a plain number/],
    [[':h', `${W}price`, '"2020-01-01T00:00:00.0000001"^^xsd:dateTime', 1], /round it to microseconds/],
    [[':h', `${W}price`, '60.000000000000000001', 1], /too many digits/],
  ])('stops at the row %j, and leaves the old results', async (row, message) => {
    const [good, options] = [[[`${EX}g`, `${W}price`, '80', null]], { query: 'q(?x) :- Cheap(?x)' }];
    await database().load('answers', { x: 'text', degree: 'double' }, [['old', 1]]);
    const rows = [...good, row.map((cell) => (typeof cell === 'string' ? cell.replace(/^:/, EX) : cell))];
    await expect(run(database(), HOTELS, LUKASIEWICZ, rows, options)).rejects.toThrow(message);
    expect(await resultOf(database(), 'answers')).toEqual([['old', 1]]);
  });

  test.each([
    [{ chain: 4 }, [0.333, 0.6667, 2 / 3, 0.666, 0.1 + 0.2 + 0.7], [1, 2, 2, 2, 3].map((level) => level / 3)],
    [{ chain: 11, round: 'down' }, [0.55, 0.1 + 0.2, Math.fround(0.7), 0.99, 0.01], [0.5, 0.3, 0.7, 0.9]],
    [{ chain: 11, round: 'up' }, [0.55, 0.1 + 0.2, 0.7, 0.99, 0.01], [0.6, 0.3, 0.7, 1, 0.1]],
    [{ chain: 11, round: 'nearest' }, [0.55, 0.56, 0.15, 0.96], [0.5, 0.6, 0.1, 1]],
  ])('puts degrees on the chain: %j', async (meaning, degrees, expected) => {
    const rows = degrees.map((degree, at) => [`urn:x:${at}`, 'a', `${EX}A`, degree]);
    const found = await run(database(), ofn('Declaration(Class(:A))'), meaning, rows, { query: 'q(?x) :- A(?x)' });
    expect(found.rows).toEqual(expected.map((degree, at) => [`urn:x:${at}`, Number(degree.toFixed(8))]));
  });

  test('takes the facts of a defined class that is named as stated', async () => {
    const options = { query: 'q(?x) :- Hotel(?x)', stated: 'Cheap' };
    const { exact, rows } = await run(database(), HOTELS, LUKASIEWICZ, [[`${EX}h`, 'a', `${W}Cheap`, 0.5]], options);
    expect({ exact, rows }).toEqual({ exact: false, rows: [[`${EX}h`, 1]] });
  });

  test('works on empty tables, and with Windows line ends', async () => {
    await database().load('facts', FACTS, []);
    await database().run((await scriptFor(database(), PARTS, GODEL)).text.replaceAll('\n', '\r\n'));
    expect(await resultOf(database(), 'entailed')).toEqual((await inProcess([PARTS], GODEL, {})).rows);
  });
}

/** `database` gives the engine, once it has started. */
export function describeScripts(database) {
  describe('reasoning', () => reasoning(database));
  describe('values', () => values(database));
  describe('wide tables', () => wideTables(database));
  describe('safety', () => safety(database));
}
