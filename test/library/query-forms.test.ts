import { DataFactory } from 'n3';
import { describe, expect, test } from 'vitest';
import { answer, compile, read, rewrite, write } from '../../src/index.js';
import { crispify } from '../support/command.js';
import { hasHermit, hasKonclude } from '../support/reasoners.js';

const EX = 'http://example.org/';
const QUIET = { onDiagnostic() {} };
const to = (degree) => `Annotation(fz:degree "${degree}")`;
const value = (property, subject, number) => `DataPropertyAssertion(:${property} :${subject} "${number}"^^xsd:decimal)`;
const LIGHT = String.raw`Declaration(Datatype(:Light)) AnnotationAssertion(:fuzzyLabel :Light
  "<fuzzyOwl2 fuzzyType=\"datatype\"><Datatype type=\"leftshoulder\" a=\"2\" b=\"5\"/></fuzzyOwl2>")`;

const ontologyOf = (axioms, options = { chain: 11 }) =>
  read({ text: `Prefix(:=<${EX}>) Prefix(fz:=<urn:crispify:>) Ontology(${axioms})` }, { ...options, ...QUIET });

/** The rows as "a b 0.5", or "a b 0.5..1" for bounds. */
async function rowsOf(ontology, query, options = {}) {
  const { rows } = await answer(await ontology, query, { reasoner: 'embedded', ...QUIET, ...options });
  const short = (number) => Number(number.toFixed(6));
  return rows.map(({ values, degree, upper, exact }) =>
    [...values, exact ? short(degree) : `${short(degree)}..${short(upper)}`].join(' ').replaceAll(EX, ''),
  );
}

async function causesOf(ontology, query, options = {}) {
  const causes = [];
  await rowsOf(ontology, query, {
    ...options,
    onDiagnostic: ({ severity, cause }) => causes.push(`${severity}: ${cause}`),
  });
  return causes.join('\n');
}

describe('values', () => {
  const tents = `${LIGHT} ${value('weight', 'a', 3)} ClassAssertion(${to(0.5)} :A :a)`;

  test.each([
    ['weight(?x, ?w), ?w > "2"', true],
    ['weight(?x, ?w), "2024-01-01"^^xsd:date < ?w', true],
    ['weight(?x, "3")', true],
    ['label(?x, "Ann")', true],
    ['label(?x, "Bob"@en)', false],
    ['weight(?x, ?w), ?w > 4e0', false],
  ])('notes whether the constant in %s is of another kind than the values', async (body, isNoted) => {
    const ontology = ontologyOf(`${tents} AnnotationAssertion(rdfs:label :a "Ann"@en)`);
    expect((await causesOf(ontology, `q(?x) :- ${body}`)).includes('of another kind')).toBe(isNoted);
  });

  test('a datatype is not rounded, but a table t-norm and a class expression round it down', async () => {
    const query = 'q(?x) :- weight(?x, ?w), Light(?w)';
    expect(await rowsOf(ontologyOf(tents), query, { minDegree: 0.65 })).toEqual(['a 0.666667']);
    expect(await rowsOf(ontologyOf(tents), `${query}, A(?x)`)).toEqual(['a 0.166667']);
    expect(await rowsOf(ontologyOf(tents), `${query} >= 0.65`)).toEqual(['a 1']);
    expect(await rowsOf(ontologyOf(tents), 'q(?x) :- (weight some Light)(?x)')).toEqual(['a 0.6']);
    const tNorm = [
      [0, 0, 0],
      [0, 1, 1],
      [0, 1, 2],
    ];
    expect(await rowsOf(ontologyOf(tents, { tNorm }), `${query}, A(?x)`)).toEqual(['a 0.5']);
    expect(await rowsOf(ontologyOf(tents, { tNorm }), `${query} as w score w`)).toEqual(['a 0.5']);
  });

  test.each(['"0.30000001"^^xsd:float', '"0.30000000000000001"^^xsd:double'])(
    'a datatype takes %s as a class expression does',
    async (literal) => {
      const upTo = LIGHT.replace(/type=\S+ a=\S+ b=\\"5/, String.raw`type=\"crisp\" a=\"0\" b=\"0.3`);
      const ontology = ontologyOf(`${upTo} DataPropertyAssertion(:weight :a ${literal})
        DataPropertyAssertion(:weight :b "0.3000001"^^xsd:float)`);
      for (const body of ['weight(?x, ?w), Light(?w)', '(weight some Light)(?x)'])
        expect(await rowsOf(ontology, `q(?x) :- ${body}`)).toEqual(['a 1']);
    },
  );

  test('a fuzzy datatype refuses a value of an unknown type', async () => {
    const ontology = ontologyOf(`${tents} DataPropertyAssertion(:weight :b "3"^^:kilo)`);
    await expect(rowsOf(ontology, 'q(?x) :- weight(?x, ?w), Light(?w)')).rejects.toThrow(/cannot be told whether "3"/);
  });

  const EQUAL_VALUES = [
    [
      '2020-01-01T13:00:00+01:00 dateTime',
      '2020-01-01T12:00:00Z dateTime',
      '2020-01-02+12:00 date',
      '2020-01-01-12:00 date',
    ],
    ['2020-01-01 date', '2020-01-01T00:00:00 dateTime'],
    ['2020-01-01T12:00:00 dateTime'],
    ['12:00:00Z time', '13:00:00+01:00 time'],
    ['P1D duration', 'PT24H dayTimeDuration'],
    ['INF double', 'INF float'],
    ['0.30000001 float'],
  ];

  test.each([
    ...EQUAL_VALUES.flat().map((text) => ['embedded', text]),
    ...(hasHermit ? ['2020-01-02+12:00 date', '0.30000001 float'].map((text) => ['hermit', text]) : []),
  ])('%s finds each implied value that is equal to %s', async (reasoner, asked) => {
    const [all, typed] = [EQUAL_VALUES.flat(), (text) => text.replace(/(.*) (.*)/, '"$1"^^xsd:$2')];
    const axioms = all.map(
      (text, n) => `SubClassOf(:A${n} DataHasValue(:p ${typed(text)})) ClassAssertion(:A${n} :i${n})`,
    );
    const rows = await rowsOf(ontologyOf(axioms.join(' ')), `q(?x) :- p(?x, ${typed(asked)})`, { reasoner });
    const equal = EQUAL_VALUES.find((group) => group.includes(asked));
    expect(rows.sort()).toEqual(equal.map((text) => `i${all.indexOf(text)} 1`).sort());
  });

  test.each(['embedded', ...(hasKonclude ? ['konclude'] : [])])(
    '%s takes a long float by its digits',
    async (reasoner) => {
      const stated = (texts) =>
        ontologyOf(texts.map((text, n) => `DataPropertyAssertion(:p :i${n} "${text}"^^xsd:float)`).join(' '));
      expect(await rowsOf(stated(['0.30000001']), 'q(?x) :- p(?x, 0.3)', { reasoner })).toEqual([]);
      expect(await rowsOf(stated(['0.30000001']), 'q(?x) :- p(?x, 0.30000001)', { reasoner })).toEqual(['i0 1']);
      expect(await rowsOf(stated(['0.30000001', '0.3']), 'q(?x) :- p(?x, 0.3)', { reasoner })).toEqual([
        'i0 1',
        'i1 1',
      ]);
    },
  );

  test('a datatype may be made of others', async () => {
    const axioms = `${tents} DatatypeDefinition(:Heavy DataComplementOf(:Light))
      DatatypeDefinition(:Either DataIntersectionOf(DataUnionOf(:Heavy :Heavy) xsd:decimal))`;
    const query = 'q(?x) :- weight(?x, ?w), Either(?w)';
    expect(await rowsOf(ontologyOf(axioms), query)).toEqual(['a 0.666667']);
    expect(await rowsOf(ontologyOf(axioms, { logic: 'zadeh' }), query)).toEqual(['a 0.333333']);
    expect(await rowsOf(ontologyOf(axioms, { logic: 'godel' }), query)).toEqual([]);
  });

  test('under a table, the rewriting asks for the next degree of the chain', async () => {
    const ontology = await ontologyOf(tents, {
      tNorm: [
        [0, 0, 0],
        [0, 1, 1],
        [0, 1, 2],
      ],
    });
    const { text } = await rewrite(ontology, 'q(?x) :- weight(?x, ?w), Light(?w) > 0.1', {
      format: 'datalog',
      ...QUIET,
    });
    expect(text).toContain('?w <= "3.5"^^xsd:decimal');
  });

  test('a classical datatype is a filter', async () => {
    const ontology = ontologyOf(`${value('p', 'a', 3)} ${value('p', 'b', 3.5)} DataPropertyAssertion(:p :c "3")
      DatatypeDefinition(:Big DatatypeRestriction(xsd:decimal xsd:minExclusive "3"^^xsd:integer))`);
    expect(await rowsOf(ontology, 'q(?x) :- p(?x, ?v), xsd:integer(?v)')).toEqual(['a 1']);
    expect(await rowsOf(ontology, 'q(?x) :- p(?x, ?v), Big(?v)')).toEqual(['b 1']);
  });

  test.each(['embedded', ...(hasKonclude ? ['konclude'] : [])])(
    '%s lets each model have its own best value',
    async (reasoner) => {
      const axioms = `ClassAssertion(ObjectUnionOf(:A :B) :a) ${value('p', 'a', 0)} ${value('p', 'a', 1)}`;
      const query = 'q(?x) :- A(?x) as a, B(?x) as b, p(?x, ?v) score 0.9*a*?v + 0.7*b*(1 - ?v)';
      expect(await rowsOf(ontologyOf(axioms, { logic: 'godel' }), query, { reasoner })).toEqual(['a 0.7']);
    },
  );

  test('a score must be monotone for the values that are stated', async () => {
    const query = 'q(?x) :- A(?x) as a, p(?x, ?v) score 5 + a*?v';
    const axioms = `ClassAssertion(${to(0.5)} :A :a) ${value('p', 'a', 2)}`;
    expect(await rowsOf(ontologyOf(axioms), query)).toEqual(['a 6']);
    await expect(rowsOf(ontologyOf(axioms + value('p', 'b', -1)), query)).rejects.toThrow(/not monotone[^]*max\(0/);
  });

  test('says what a score cannot calculate', async () => {
    const ontology = ontologyOf(`${value('p', 'a', 4)} ${value('p', 'b', 0)} DataPropertyAssertion(:p :c "n/a")`);
    const query = 'q(?x) :- p(?x, ?v) score 1/?v';
    expect(await rowsOf(ontology, query)).toEqual(['a 0.25']);
    expect(await causesOf(ontology, query)).toMatch(/warning: .*"n\/a".* no finite number[^]*note: .*divide by 0/);
  });

  test('the parameters of a shape may be values', async () => {
    const ontology = ontologyOf(`${value('price', 'a', 110)} ${value('budget', 'b', 100)}`);
    const query = 'q(?x) :- price(?x, ?p), budget(b, ?b) score leftshoulder(?p, ?b, 1.4*?b)';
    expect(await rowsOf(ontology, query)).toEqual(['a 0.75']);
  });

  test('a row has RDF/JS terms', async () => {
    const { literal, namedNode } = DataFactory;
    const ontology = await ontologyOf(`${value('p', 'a', 3)} DataPropertyAssertion(:p :a "drei"@de)`);
    const { rows } = await answer(ontology, 'q(?x, ?v) :- p(?x, ?v)', QUIET);
    const wanted = [literal('3', namedNode('http://www.w3.org/2001/XMLSchema#decimal')), literal('drei', 'de')];
    expect(rows.map(({ terms }) => wanted.map((term) => terms[1].equals(term) && term.equals(terms[1])))).toEqual([
      [true, false],
      [false, true],
    ]);
    expect(rows[0].terms[0].equals(namedNode(`${EX}a`))).toBe(true);
  });
});

describe('names as variables', () => {
  test('each name is a query of its own', async () => {
    const ontology = ontologyOf('ClassAssertion(ObjectUnionOf(:A :B) :a)', { logic: 'godel' });
    expect(await rowsOf(ontology, 'q() :- ?c(a)')).toEqual(['0']);
    expect(await rowsOf(ontology, 'q() :- (A or B)(a)')).toEqual(['1']);
  });

  test('an empty class is below every other, and a full one above', async () => {
    const ontology = ontologyOf(
      `SubClassOf(:E owl:Nothing) SubClassOf(${to(0.7)} owl:Thing :F) Declaration(Class(:A))`,
    );
    expect(await rowsOf(ontology, 'SELECT * { ?c rdfs:subClassOf ?d }')).toEqual(['E A 1', 'E F 1', 'A F 0.7']);
    expect(await rowsOf(ontology, 'SELECT * { ?c rdfs:subClassOf :A }')).toEqual(['E 1']);
    expect(await rowsOf(ontology, 'SELECT * { ?c rdfs:subClassOf owl:Thing } LIMIT 2')).toEqual(['A 1', 'E 1']);
    expect(await rowsOf(ontology, 'q() :- rdfs:subClassOf(A, A)')).toEqual(['1']);
  });

  test('subproperties follow from chains and inverses too', async () => {
    const ontology = ontologyOf(`InverseObjectProperties(:r :s) SymmetricObjectProperty(:r) SubDataPropertyOf(:p :k)
      ReflexiveObjectProperty(:u) SubObjectPropertyOf(${to(0.8)} ObjectPropertyChain(:v :u) :w)`);
    expect(await rowsOf(ontology, 'SELECT * { ?p rdfs:subPropertyOf ?q }')).toEqual([
      'p k 1',
      'r s 1',
      's r 1',
      'v w 0.8',
    ]);
  });

  test('a class variable may have a label', async () => {
    const ontology = ontologyOf(`ClassAssertion(${to(0.5)} :A :a) SubClassOf(${to(0.2)} owl:Thing :B)
      AnnotationAssertion(rdfs:label :A "first") AnnotationAssertion(rdfs:label :B "second")`);
    expect(await rowsOf(ontology, 'SELECT ?x ?l { ?x a ?c . ?c rdfs:label ?l }')).toEqual([
      'a first 0.5',
      'a second 0.2',
    ]);
  });

  test('an inconsistent ontology has no answers, even if no name fits', async () => {
    const ontology = ontologyOf('ClassAssertion(owl:Nothing :a)');
    for (const query of ['q(?c) :- ?c(a)', 'SELECT * { ?c rdfs:subClassOf ?d }'])
      await expect(rowsOf(ontology, query)).rejects.toMatchObject({ exitCode: 1 });
  });
});

describe('groups', () => {
  const pairs = `ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(${to(0.6)} :r :a :c)
    ObjectPropertyAssertion(${to(0.9)} :r :d :b)`;
  const query = 'q(?x, ?y) :- r(?x, ?y)';

  test('the least degree and the top come after the aggregate', async () => {
    expect(await rowsOf(ontologyOf(pairs), query, { groupBy: ['?x'], aggregate: 'sum', minDegree: 1.5 })).toEqual([
      'a 1.6',
    ]);
    expect(await rowsOf(ontologyOf(pairs), query, { groupBy: ['x'], aggregate: 'avg', top: 1 })).toEqual(['d 0.9']);
  });

  test('without variables, the whole table is one group', async () => {
    expect(await rowsOf(ontologyOf(pairs), query, { aggregate: 'count' })).toEqual(['3']);
    expect(await rowsOf(ontologyOf(pairs), 'q(?x) :- r(b, ?x)', { aggregate: 'count' })).toEqual(['0']);
  });

  test('the command takes several variables, and files after them', async () => {
    const words = [
      '-q',
      'q(?s, ?x, ?c) :- sells(?s, ?x), ?c(?x)',
      '--aggregate',
      'count',
      '--top',
      '1',
      '--format',
      'csv',
    ];
    const { stdout } = await crispify(['answer', ...words, '--group-by', 's', '?x', 'fixtures/queries/tents.ttl']);
    expect(stdout).toBe(`s,x,degree\n${EX}corner,${EX}tentA,3`);
  });

  test('individuals that an axiom equates count once', async () => {
    const ontology = ontologyOf(`${pairs} FunctionalObjectProperty(:r)`);
    expect(await rowsOf(ontology, query, { groupBy: ['x'], aggregate: 'count' })).toEqual(['a 1', 'd 1']);
  });

  test.skipIf(!hasKonclude)('a group with an open row has bounds', async () => {
    const ontology = await ontologyOf(`ObjectPropertyAssertion(:u :f :c) ObjectPropertyAssertion(:r :c :d)
      ObjectPropertyAssertion(:s :d :e) ObjectPropertyAssertion(${to(0.5)} :u :g :h) ObjectPropertyAssertion(:r :h :h)
      ObjectPropertyAssertion(:s :h :h)`);
    const cycle = 'q(?z) :- u(?z, ?x), r(?x, ?y), s(?y, ?x)';
    const wanted = { count: '1..2', sum: '0.5..1.5', max: '0.5..1', min: '0..0.5', avg: '0.25..1' };
    for (const [aggregate, bounds] of Object.entries(wanted))
      expect(await rowsOf(ontology, cycle, { aggregate, reasoner: 'konclude' })).toEqual([bounds]);
  });

  test.each([
    [{ groupBy: ['x'] }, /need an aggregate/],
    [{ groupBy: ['z'], aggregate: 'sum' }, /no answer variable \?z[^]*x, y/],
    [{ aggregate: 'median' }, /no aggregate named "median"/],
  ])('refuses %j', (options, message) => expect(rowsOf(ontologyOf(pairs), query, options)).rejects.toThrow(message));
});

test.each([
  ['q(?x) :- weight(?x, ?w) score ?w', /no conjunctive query can calculate/],
  ['q(?x) :- weight(?x, ?w), Light(?w), Light(?w)', /two fuzzy datatypes[^]*threshold/],
  ['q(?x) :- weight(?x, ?w), xsd:integer(?w)', /no single shape/],
  ['q(?x) :- (weight some Light)(?x)', /no cuts[^]*--axioms/],
  ['q(?c) :- ?c(a)', /a variable for a class/],
  ['SELECT ?x { ?x :weight ?w } LIMIT 3', /LIMIT cannot be rewritten/],
])('rewrite refuses %s', async (query, message) => {
  const ontology = await ontologyOf(`${LIGHT} ${value('weight', 'a', 3)}`);
  await expect(rewrite(ontology, query, { minDegree: 0.5, ...QUIET })).rejects.toThrow(message);
});

describe('messages', () => {
  const axioms = `ClassAssertion(${to(0.8)} :A :a) ClassAssertion(<${EX}Big%20Room> <${EX}Hotel%20Aurora>)`;

  test('compiled output is said to be compiled', async () => {
    const text = await write(await compile(await ontologyOf(axioms), QUIET), { format: 'ttl' });
    await expect(read({ text }, QUIET)).rejects.toThrow(/is compiled output[^]*--logic classical/);
    expect(await causesOf(read({ text }, { chain: 4, ...QUIET }), 'q(?x) :- A(?x)')).toMatch(
      /note: .*is compiled output/,
    );
    expect(await rowsOf(read({ text }, { logic: 'classical', ...QUIET }), 'q(?x) :- A_ge_0.8(?x)')).toEqual(['a 1']);
  });

  test('a number in quotes is said to be a string', async () => {
    await expect(rowsOf(ontologyOf(axioms), 'q(?x) :- A(?x)', { top: '3' })).rejects.toThrow(/is the string "3"/);
  });

  test.each([
    String.raw`q() :- Big\ Room(Hotel\ Aurora)`,
    String.raw`q() :- :Big\ Room(:Hotel\ Aurora)`,
    String.raw`q() :- (Big\ Room and {Hotel\ Aurora})(?x)`,
    `q() :- ('Big Room' or A)('Hotel Aurora')`,
  ])('a name may have a blank: %s', async (query) => {
    expect(await rowsOf(ontologyOf(axioms), query)).toEqual(['1']);
  });
});
