import { writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { OWL, RDFS_LABEL, XSD_STRING } from '../../src/base/namespaces.js';
import { findKonclude } from '../../src/external/locations.js';
import { openText } from '../../src/io/input.js';
import { streamOwlXml } from '../../src/read/owlxml/document.js';
import { abbreviator, blankLabel } from '../../src/write/escape.js';
import { formatOfPath, OUTPUT_FORMATS, writeOntology } from '../../src/write/ontology.js';
import { EX } from '../support/build.js';
import { formatAxiom } from '../support/compiled.js';
import { testContext } from '../support/context.js';
import { owlApiConvert, readFiles, readText, scratchFolder, statementsOf } from '../support/documents.js';
import { fixture } from '../support/outside.js';
import { hasOwlApi } from '../support/owl-api.js';
import { hasKonclude } from '../support/reasoners.js';

const prefixes = new Map([
  ['', EX],
  ['not a name', 'urn:x:'],
  ['owl', 'urn:wrong:'],
]);
const textOf = (axioms, format, header = {}) =>
  [...writeOntology({ prefixes, annotations: [], axioms, ...header }, format)].join('');
const label = (text, subject = `${EX}A`) => ({
  kind: 'AnnotationAssertion',
  property: RDFS_LABEL,
  subject,
  value: { text, datatype: XSD_STRING },
});
const named = (name) => ({ kind: 'Class', iri: EX + name });

const HARD_TEXTS = ['"\'<a b="c">&amp;&foo;]]>', '=1+1', ' a\r\nb\rc\t ', '\\"\\n\\', '# é😀\u0085\u2028', ''];
const HARD_NAMES = ["a&b='c'", 'a.', '1', 'A_ge_0.8', '(a)', 'é', 'a%20b', ''];
const hardAxioms = [...HARD_TEXTS.map((text) => label(text)), ...HARD_NAMES.map((name) => label('name', EX + name))];

/** The sample's axioms as stated, with their degrees still as annotations. */
async function library() {
  const [axioms, annotations, context] = [[], [], testContext()];
  const header = { annotations };
  const sink = {
    name: (iri, versionIri) => Object.assign(header, { iri, versionIri }),
    annotate: (each) => annotations.push(each),
  };
  for await (const batch of streamOwlXml(await openText(fixture('syntaxes', 'library.owx'), context), context, sink))
    axioms.push(...batch);
  return { axioms, header };
}
const { axioms, header } = await library();
const expected = statementsOf(await readFiles([fixture('syntaxes', 'library.ofn')]));
const labelsIn = (ontology) =>
  ontology.axioms
    .filter(({ kind }) => kind === 'AnnotationAssertion')
    .map(({ subject, value }) => [subject, value.text])
    .sort();

describe.each(OUTPUT_FORMATS)('%s', (format) => {
  it('reads back to the same axioms', async () => {
    expect(statementsOf(await readText(textOf(axioms, format, header)))).toEqual(expected);
  });

  it("keeps users' text as text", async () => {
    expect(labelsIn(await readText(textOf(hardAxioms, format)))).toEqual(labelsIn({ axioms: hardAxioms }));
  });

  it('keeps a control character, or says that it cannot', async () => {
    const write = () => textOf([label('a\x01b')], format);
    if (format.startsWith('ow')) expect(write).toThrow('XML cannot hold the character U+0001 in "a\\u0001b"');
    else expect((await readText(write())).axioms[0].value.text).toBe('a\x01b');
    expect(() => textOf([label('\ud800')], format)).toThrow('U+D800');
  });

  it('starts before the axioms end', () => {
    function* endless() {
      for (;;) yield label('again');
    }
    const [first] = writeOntology({ prefixes, annotations: [], axioms: endless() }, format);
    expect(first).toContain('again');
  });
});

it.skipIf(!hasOwlApi)('the OWL API reads the same from every format', async () => {
  // Without RDF4J, the OWL API reads Turtle's \n as the letter n.
  const hardFor = (format) =>
    hardAxioms.filter(({ value }) => !['ttl', 'nt'].includes(format) || !value.text.includes('\n'));
  const path = scratchFolder();
  const names = OUTPUT_FORMATS.flatMap((format) => {
    writeFileSync(path(`library.${format}`), textOf(axioms, format, header));
    writeFileSync(path(`hard.${format}`), textOf(hardFor(format), format));
    return [`library.${format}`, `hard.${format}`];
  });
  await owlApiConvert(names.map((name) => [path(name), path(`${name}.ofn`)]));
  for (const format of OUTPUT_FORMATS) {
    expect(statementsOf(await readFiles([path(`library.${format}.ofn`)])), format).toEqual(expected);
    expect(labelsIn(await readFiles([path(`hard.${format}.ofn`)])), format).toEqual(
      labelsIn({ axioms: hardFor(format) }),
    );
  }
});

it.skipIf(!hasKonclude).each(['owx', 'ofn'])(
  'Konclude follows a chain of hard names to a clash in %s',
  async (format) => {
    const path = scratchFolder();
    const text = { kind: 'DataHasValue', property: `${EX}p`, value: { text: 'a "b" <&>', datatype: XSD_STRING } };
    const chain = [...HARD_NAMES.map(named), text, { kind: 'Class', iri: `${OWL}Nothing` }];
    const steps = chain.slice(1).map((sup, index) => ({ kind: 'SubClassOf', sub: chain[index], sup }));
    const facts = [...hardAxioms, { kind: 'ClassAssertion', concept: chain[0], individual: '_:a.b' }];
    async function verdict(all) {
      writeFileSync(path('in'), textOf(all, format));
      const { stdout } = await execa(findKonclude(), ['consistency', '-w', '2', '-i', 'in'], {
        cwd: path(),
        timeout: 60_000,
      });
      return /' is (\w+)/.exec(stdout)?.[1];
    }
    expect([await verdict([...facts, ...steps]), await verdict([...facts, ...steps.slice(1)])]).toEqual([
      'inconsistent',
      'consistent',
    ]);
  },
);

it.each([
  [undefined, 'owx'],
  ['a.xml', 'owx'],
  ['a.txt', 'owx'],
  ['a.rdf', 'owl'],
  ['A.OWL', 'owl'],
  ['a.b.ttl.gz', 'ttl'],
  ['a.nt/b', 'owx'],
])('the format of %s is %s', (path, format) => expect(formatOfPath(path)).toBe(format));

it('formats one axiom', () => {
  const sup = {
    kind: 'ObjectMaxCardinality',
    count: 2,
    role: { iri: `${EX}r`, inverse: true },
    filler: { kind: 'Class', iri: `${OWL}Thing` },
  };
  expect(formatAxiom({ kind: 'SubClassOf', sub: named('A'), sup }, prefixes)).toBe(
    'SubClassOf(:A ObjectMaxCardinality(2 ObjectInverseOf(:r)))',
  );
});

it('abbreviates only where that is safe', () => {
  expect([`${EX}A_ge_0.8`, `${EX}a.`, `${EX}a> <b`, 'urn:x:a'].map(abbreviator(prefixes))).toEqual([
    ':A_ge_0.8',
    `<${EX}a.>`,
    `<${EX}a%3E%20%3Cb>`,
    '<urn:x:a>',
  ]);
});

it('keeps anonymous individuals distinct', () => {
  const labels = ['a.b', 'a-b', 'a_b', 'a-002Eb', '1', 'b-x1', 'é'].map((each) => blankLabel(`_:${each}`));
  expect(new Set(labels.filter((each) => /^[a-z][\w-]*$/i.test(each))).size).toBe(7);
});
