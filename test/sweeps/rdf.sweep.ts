/** The RDF reader and writers beside the OWL API, on the W3C cases. */
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { read } from '../read/rdf/support.js';
import { owlApiConvert, scratchFolder } from '../support/documents.js';
import { hasShared } from '../support/outside.js';
import { hasOwlApi } from '../support/owl-api.js';
import { contentOf, RDF_FORMATS, textOf, w3cCases } from '../write/rdf/support.js';

/** What the OWL API reads in each text. */
async function viaOwlApi(texts) {
  const path = scratchFolder();
  texts.forEach((text, number) => writeFileSync(path(`${number}`), text));
  await owlApiConvert(texts.map((_, number) => [path(`${number}`), path(`${number}.owx`)]));
  return Promise.all(texts.map((_, number) => read(readFileSync(path(`${number}.owx`), 'utf8'))));
}

/** The OWL API drops the namespaces of XML literals and, without RDF4J, reads Turtle's \n as the letter n. */
const comparable = (lines) =>
  lines.filter((line) => !line.includes('XMLLiteral')).map((line) => line.replaceAll('\\n', 'n'));

function differences(names, ours, theirs) {
  return names.flatMap((name, number) => {
    const [left, right] = [ours, theirs].map((ontologies) => new Set(comparable(contentOf(ontologies[number]))));
    const only = (these, others) => [...these].filter((line) => !others.has(line));
    return [
      ...only(left, right).map((line) => `${name}: ours: ${line}`),
      ...only(right, left).map((line) => `${name}: theirs: ${line}`),
    ];
  });
}

describe.skipIf(!hasShared || !hasOwlApi)('the OWL API', () => {
  it('reads the same in the W3C cases', async () => {
    const cases = (await w3cCases()).filter(({ extension }) => extension === 'owl');
    const theirs = await viaOwlApi(cases.map(({ text }) => text));
    expect(
      differences(
        cases.map(({ name }) => name),
        cases.map(({ ontology }) => ontology),
        theirs,
      ),
    ).toEqual([]);
  });

  it.each(RDF_FORMATS)('reads the same in what we write as %s and as OWL/XML', async (format) => {
    const cases = await w3cCases();
    const all = await viaOwlApi(['owx', format].flatMap((each) => cases.map(({ ontology }) => textOf(ontology, each))));
    expect(
      differences(
        cases.map(({ name }) => name),
        all,
        all.slice(cases.length),
      ),
    ).toEqual([]);
  });
});
