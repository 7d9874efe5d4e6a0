import { describe, expect, it } from 'vitest';
import { axiomsOf, degreesIn, label, labelled, read } from './support.js';

const VERY = labelled('very', '<Modifier type="linear" c="3"/>');
const CLASSES =
  'Declaration(Class(:A)) Declaration(Class(:B)) Declaration(NamedIndividual(:a)) Declaration(ObjectProperty(:s))';
const HIGH = labelled('High', '<Datatype type="rightshoulder" a="0" b="8"/>');
const PAIRS = '<Concept type="weighted" value="0.3" base="A"/><Concept type="weighted" value="0.7" base="B"/>';
const NAMES = '<Names><Name>A</Name><Name> B </Name></Names>';
const lists = (...weights) =>
  `<Weights>${weights.map((weight) => `<Weight>${weight}</Weight>`).join('')}</Weights>${NAMES}`;
const between = (name, low, high) =>
  `DatatypeDefinition(:${name} DatatypeRestriction(xsd:decimal
    xsd:minInclusive "${low}"^^xsd:decimal xsd:maxInclusive "${high}"^^xsd:decimal))`;

describe('datatypes', () => {
  it.each([
    ['type="leftshoulder" a="2" b="6"', '0 1 0.75 0.25 0 0 0'],
    ['type="rightshoulder" a="2" b="6"', '0 0 0.25 0.75 1 1 0'],
    ['type="triangular" a="1" b="5" c="9"', '0 0 0.5 1 0.5 0 0'],
    ['type="trapezoidal" a="0" b="2" c="5" d="10"', '0 0.5 1 1 0.6 0 0'],
    ['type="linear" a="5" b="0.2"', '0 0.04 0.12 0.2 0.52 1 0'],
    ['type="crisp" a="3" b="5"', '0 0 1 1 0 0 0'],
  ])('reads %s, which is 0 outside its range', async (attributes, degrees) => {
    const ontology = await read(`${labelled('D', `<Datatype ${attributes}/>`)} ${between('D', 0, 10)}`);
    expect(degreesIn(ontology, 'D', [-1, 1, 3, 5, 7, 10, 11]).join(' ')).toBe(degrees);
    expect(axiomsOf(ontology)).toEqual([]);
  });

  it('nests modified datatypes, in any order, each within its own range', async () => {
    const modified = (name, base) => labelled(name, `<Datatype type="modified" modifier="very" base="${base}"/>`);
    const ontology = await read(
      `${modified('Twice', 'Once')} ${between('Twice', 0, 9)} ${modified('Once', 'High')} ${HIGH} ${VERY}`,
    );
    expect(degreesIn(ontology, 'Once', [6, 7, 10])).toEqual(['0.25', '0.625', '1']);
    expect(degreesIn(ontology, 'Twice', [6, 9, 10])).toEqual(['1/12', '1', '0']);
  });

  it('takes the ends of a range from its type and from open facets', async () => {
    const ontology = await read(`${labelled('D', '<Datatype type="leftshoulder" a="5" b="15"/>')}
      DatatypeDefinition(:D DatatypeRestriction(xsd:nonNegativeInteger xsd:maxExclusive "10"^^xsd:integer))`);
    expect(degreesIn(ontology, 'D', [-1, 0, 9.5, 10])).toEqual(['0', '1', '0.55', '0']);
  });
});

describe('classes and roles', () => {
  it.each([
    ['<Concept type="modified" modifier="very" base="A"/>', 'Modified(linear(3) A)'],
    ['<Concept type="modified" modifier="about" base="Thing"/>', 'Modified(triangular(0.25 0.5 1) Thing)'],
    ['<Concept type="weighted" value="0.8" base="A"/>', 'Aggregation(weightedSum 0.8 A)'],
    ['<Concept type="nominal" value="0.75" individual="a"/>', 'FuzzyNominal(0.75 a)'],
    ...['weightedSum', 'weightedSumZero', 'weightedMinimum', 'weightedMaximum'].map((type) => [
      `<Concept type="${type}">${PAIRS}</Concept>`,
      `Aggregation(${type} 0.3 0.7 A B)`,
    ]),
    [`<Concept type="owa">${lists(0.6, 0.4)}</Concept>`, 'Aggregation(owa 0.6 0.4 A B)'],
    ...['choquet', 'sugeno', 'quasiSugeno'].map((type) => [
      `<Concept type="${type}">${lists(0.4, 1)}</Concept>`,
      `Aggregation(${type} 0.4 1 A B)`,
    ]),
    [`<Concept type="qowa" quantifier="most">${NAMES}</Concept>`, 'Aggregation(owa 0.25 0.75 A B)'],
  ])('reads %s', async (xml, concept) => {
    const ontology = await read(`${CLASSES} ${labelled('C', xml)} ${VERY}
      ${labelled('about', '<Modifier type="triangular" a="0.25" b="0.5" c="1"/>')}
      ${labelled('most', '<Datatype type="rightshoulder" a="0.4" b="0.8"/>')}`);
    expect([axiomsOf(ontology), ontology.warnings]).toEqual([[`EquivalentClasses(C ${concept})`], []]);
  });

  it('reads a modified role', async () => {
    const ontology = await read(
      `${CLASSES} ${VERY} ${labelled('r', '<Role type="modified" modifier="very" base="s"/>')}`,
    );
    expect(axiomsOf(ontology)).toEqual(['ModifiedRole(r linear(3) s)']);
  });

  it("prefers the name in the label's own namespace", async () => {
    const ontology = await read(
      `Declaration(Class(<urn:other#A>)) ${CLASSES} ${labelled('C', '<Concept type="weighted" value="1" base="A"/>')}`,
    );
    expect(ontology.axioms.at(-1).operands[1].operands[0].iri).toBe('http://example.org/A');
  });
});

it.each(['lukasiewicz', 'zadeh', 'classical', 'goedel', 'godel'])('reads the logic %s', async (logic) => {
  const { logics } = await read(`Annotation(${label(`<FuzzyLogic logic="${logic}"/>`)})`);
  expect(logics[0].value).toBe(logic.replace('oe', 'o'));
});

it.each([
  ['<Datatype type="triangular" a="1" b="2"', 'is not well-formed XML'],
  ['', 'is not a fuzzyOwl2 element with one child'],
  ['<Shape/>', 'has the unknown element shape'],
  ['<Degree value="0.5"/>', 'has no meaning there'],
  ['<Datatype type="gaussian" a="1"/>', 'has the unknown datatype type "gaussian"'],
  ['<Datatype type="crisp" a="1" b="two"/>', 'has "two" for b, which is no number'],
  ['<Datatype type="linear" a="1" b="0.5"/>', 'its range lacks an end'],
  ['<Datatype type="modified" modifier="very" base="X"/>', 'defines the datatype through itself'],
  ['<Datatype type="modified" modifier="High" base="High"/>', 'refers to High, which is no modifier'],
  ['<Modifier type="linear" c="0"/>', 'needs one above 0'],
  ['<Concept type="modified" modifier="vary" base="A"/>', 'did you mean very?'],
  ['<Concept type="modified" modifier="very" base="High"/>', 'refers to the Datatype High'],
  ['<Concept type="weighted" value="1.5" base="A"/>', 'has the weight 1.5'],
  ['<Concept type="weighted" value="1" base="Twin"/>', 'refers to Twin, which is ambiguous'],
  ['<Concept type="nominal" value="2" individual="a"/>', 'is not between 0 and 1'],
  ['<Concept type="weightedSum"/>', 'has 0 weights for 0 concepts'],
  [`<Concept type="weightedSum">${NAMES}</Concept>`, 'has a names element'],
  [`<Concept type="owa">${lists(1)}</Concept>`, 'has 1 weights for 2 concepts'],
  [`<Concept type="choquet">${lists(0.7, 0.3)}</Concept>`, 'has weights that fall'],
  [`<Concept type="qowa" quantifier="few">${NAMES}</Concept>`, 'has a quantifier that falls'],
])('refuses %s by entity and line', async (xml, message) => {
  const error = await read(`${CLASSES} ${VERY} ${HIGH} ${labelled('few', '<Datatype type="leftshoulder" a="0" b="1"/>')}
    Declaration(Class(<urn:one#Twin>)) Declaration(Class(<urn:two#Twin>))\n${labelled('X', xml)}`).catch(
    (thrown) => thrown,
  );
  expect(error.message).toMatch(/^1:3: error: .*<http:\/\/example.org\/X>/);
  expect(error.message).toContain(message);
});

it.each([
  [
    `${CLASSES} ${labelled('s', '<Concept type="weighted" value="1" base="A"/>')}`,
    'defines a concept, but is on a ObjectProperty',
  ],
  [`${HIGH} ${labelled('High', '<Datatype type="rightshoulder" a="0" b="9"/>')}`, 'differs from another label'],
  [`${HIGH} DatatypeDefinition(:High xsd:string)`, 'no built-in type of numbers'],
  [`${HIGH} ${between('High', 5, 1)}`, 'has an empty range, from 5 to 1'],
  [`${VERY} SubClassOf(:A DataSomeValuesFrom(:p :very))`, 'is used as a datatype'],
  [`SubClassOf(Annotation(${label('<Degree value="8"/>')}) :A :B)`, 'the degree 8 of the SubClassOf axiom on A, B'],
  [`SubClassOf(Annotation(${label('<FuzzyLogic logic="zadeh"/>')}) :A :B)`, 'on an axiom, a label holds a Degree'],
  ['SubClassOf(Annotation(:fuzzyLabel "0.8") :A :B)', 'is not well-formed XML'],
  [
    `SubClassOf(Annotation(${label('<Degree value="1"/>').replace('Owl2', "Owl2 fuzzyType='role'")}) :A :B)`,
    'write fuzzyType="axiom"',
  ],
])('refuses %s', async (axioms, message) => {
  await expect(read(axioms)).rejects.toThrow(message);
});
