import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY } from '../../src/base/namespaces.js';
import { manifestText, readManifest } from '../../src/data/manifest.js';
import { EX, graded } from '../support/build.js';
import { testContext } from '../support/context.js';
import { fixture } from '../support/outside.js';

const open = (text) => readManifest({ text, name: 'm.json' }, testContext());
const stored = readFileSync(fixture('data', 'manifest-version-1.json'), 'utf8');
const changed = (change) => JSON.stringify({ ...JSON.parse(stored), ...change });

function plain({ logic: { name, chain, and, inclusion }, ...rest }) {
  const table = (operator) => chain.levels.map((a) => chain.levels.map((b) => operator.apply(a, b)));
  return { ...rest, name, chain: chain.values.map(String), and: table(and), inclusion: table(inclusion) };
}

it.each([
  { logic: 'lukasiewicz', chain: 7, round: 'down' },
  { logic: 'godel', cutInfix: '_atLeast_', crisp: ['A'] },
  { logic: 'zadeh' },
  { logic: 'classical', round: 'up' },
  {
    tNorm: [
      [0, 0, 0, 0],
      [0, 0, 0, 1],
      [0, 0, 2, 2],
      [0, 1, 2, 3],
    ],
    round: 'down',
  },
])('keeps the whole vocabulary for %j', async (options) => {
  const axioms = `SubClassOf(Annotation(fz:degree "1/7") :A ObjectHasValue(:r :a)) DataPropertyRange(:p xsd:double)
    DataPropertyRange(:q DataUnionOf(xsd:double xsd:string)) TransitiveObjectProperty(:r) SubObjectPropertyOf(:r :s)`;
  const { vocabulary } = await graded(axioms, options);
  expect(plain(await open(manifestText(vocabulary)))).toEqual(plain(vocabulary));
});

it('opens a stored manifest of version 1 whole', async () => {
  const names = (...locals) => new Set(locals.map((local) => EX + local));
  expect(plain(await open(stored))).toEqual({
    name: 't-norm',
    puns: new Map(),
    labels: new Map(),
    chain: ['0', '1/3', '2/3', '1'],
    and: [
      [0, 0, 0, 0],
      [0, 0, 0, 1],
      [0, 0, 2, 2],
      [0, 1, 2, 3],
    ],
    inclusion: [
      [3, 3, 3, 3],
      [2, 3, 3, 3],
      [1, 1, 3, 3],
      [0, 1, 2, 3],
    ],
    cutInfix: '_ge_',
    prefixes: new Map([['', EX]]),
    signature: {
      Class: names('Server', 'Overused'),
      ObjectProperty: names('near'),
      DataProperty: names('load'),
      AnnotationProperty: names('note'),
      Datatype: names('High'),
      NamedIndividual: names('alpha'),
    },
    crisp: names('Server'),
    fuzzyDatatypes: names('High'),
    valueTypes: new Map([[`${EX}load`, 'http://www.w3.org/2001/XMLSchema#double']]),
    rangeTypes: new Map([[`${EX}load`, ['http://www.w3.org/2001/XMLSchema#double']]]),
    nonSimple: new Map([TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY].map((iri) => [iri, iri])),
  });
});

it.each([
  ['a newer format', changed({ version: 2, chain: 'anything' }), 'newer format version 2'],
  ['no version', changed({ version: undefined }), '"version"'],
  ['a file cut short', stored.slice(0, 200), 'cut short'],
  ['other JSON', '{"name": "crispify"}', 'not a crispify manifest'],
  ['an ontology', '@prefix : <urn:x:> .', 'not a crispify manifest'],
  ['an unknown logic', changed({ logic: 'product' }), '"logic"'],
  ['a chain out of order', changed({ chain: ['0', '2/3', '1/3', '1'] }), '"chain"'],
  [
    'an uneven chain for Łukasiewicz',
    changed({ logic: 'lukasiewicz', chain: ['0', '0.1', '0.9', '1'] }),
    'does not suit',
  ],
  ['a table that is no t-norm', changed({ tNorm: Array(4).fill([0, 0, 0, 0]) }), 'not the unit'],
  ['missing names', changed({ names: {} }), '"names.Class"'],
  ['missing crisp names', changed({ crisp: undefined }), '"crisp"'],
  ['prefixes as a list', changed({ prefixes: [] }), '"prefixes"'],
])('refuses %s', async (_, text, cause) => {
  await expect(open(text)).rejects.toMatchObject({
    message: expect.stringContaining(cause),
    diagnostic: { file: 'm.json' },
  });
});
