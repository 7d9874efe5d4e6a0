import { symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { EX } from '../support/build.js';
import { readFiles, scratchFolder } from '../support/documents.js';

const ontology = (name, ...imports) =>
  `Ontology(<${EX}${name}> <${EX}${name}/1>\n${imports.map((iri) => `Import(<${iri}>)`).join('')} Declaration(Class(<${EX}${name}#A>)))`;
const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const entry = (name, uri) => `<uri name="${EX}${name}" uri="${uri}"/>`;
const filesRead = async (...args) => (await readFiles(...args)).files.map((file) => basename(file));

it('finds imports among the files given, by ontology or version IRI, and reads each once', async () => {
  const path = scratchFolder({ a: ontology('a', `${EX}b/1`), b: ontology('b', `${EX}a#`) });
  symlinkSync('a', path('link'));
  const { iri, files, axioms } = await readFiles([path('a'), path('b'), path('a'), path('link')]);
  expect([iri, files, axioms.length]).toEqual([`${EX}a`, [path('a'), path('b')], 2]);
});

it('follows the catalog beside a file, through folders, syntaxes and a cycle', async () => {
  const path = scratchFolder({
    a: ontology('a', `${EX}b`),
    'my parts/b': `Ontology: <${EX}b> Import: <${EX}c>`,
    c: `@prefix owl: <http://www.w3.org/2002/07/owl#> . <${EX}c> a owl:Ontology; owl:imports <${EX}a>, <${EX}d> .`,
    d: `<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Import>${EX}b</Import></Ontology>`,
    'catalog-v001.xml': catalog(
      `<group xml:base="my%20parts/">${entry('b', 'b')}</group><group xml:base="">${entry('c', 'c')}</group>${entry('d', 'd')}`,
    ),
  });
  expect(await filesRead([path('a')])).toEqual(['a', 'b', 'c', 'd']);
});

it('asks the named catalog first, with its rewrites and further catalogs', async () => {
  const path = scratchFolder({
    a: ontology('a', `${EX}b`),
    'mirror/b': ontology('b'),
    'catalog-v001.xml': catalog(entry('b', 'stale')),
    first: catalog('<nextCatalog catalog="second"/>'),
    second: catalog(`<rewriteURI uriStartString="${EX}" rewritePrefix="mirror/"/><nextCatalog catalog="first"/>`),
  });
  expect(await filesRead([path('a')], { catalog: path('first') })).toEqual(['a', 'b']);
  await expect(filesRead([path('a')])).rejects.toThrow(/maps the import .* to file:.*stale, which is not a file/);
  await expect(filesRead([path('mirror/b')], { catalog: path('absent') })).rejects.toThrow('there is no such file');
});

it('reads a local file by its IRI, and lets it meet an earlier import', async () => {
  const path = scratchFolder({ a: ontology('a', `${EX}b`, 'parts/b'), 'parts/b': ontology('b') });
  expect(await filesRead([path('a')])).toEqual(['a', 'b']);
});

it('refuses a missing import, with its line', async () => {
  const path = scratchFolder({ a: ontology('a', `${EX}b`) });
  await expect(filesRead([path('a')])).rejects.toThrow(`${path('a')}:2: error: the import <${EX}b> is not found`);
});
