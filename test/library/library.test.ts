import { createReadStream, readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { Parser, Store, StreamParser } from 'n3';
import { graph, parse } from 'rdflib';
import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { documentOf, EX } from '../support/build.js';
import { scratchFolder } from '../support/documents.js';
import { fixture } from '../support/outside.js';

const { answer, compile, compileData, CrispifyError, degree, read, readManifest, rewrite, write } = library;
const servers = fixture('examples', '01-servers.ofn');
const TURTLE = `@prefix : <${EX}> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
  :x a :A . :A <http://www.w3.org/2000/01/rdf-schema#subClassOf> :B .
  [] a rdf:Statement ; rdf:subject :x ; rdf:predicate rdf:type ; rdf:object :A ; <urn:crispify:degree> 0.8 .`;

function rdflibStore() {
  const store = graph();
  parse(TURTLE, store, EX, 'text/turtle');
  return store;
}

test('exports little, and on purpose', () => {
  expect(Object.keys(library).sort()).toEqual([
    'CrispifyError',
    'add',
    'answer',
    'check',
    'classify',
    'compile',
    'compileData',
    'degree',
    'materialise',
    'materialize',
    'read',
    'readManifest',
    'readQueries',
    'reasoners',
    'rewrite',
    'sql',
    'write',
  ]);
});

test.each([
  ['a path', (path) => path],
  ['a URL', (path) => pathToFileURL(path)],
  ['a string', () => TURTLE],
  ['named text', () => ({ text: TURTLE, name: 'facts' })],
  ['bytes', () => Buffer.from(TURTLE)],
  ['a stream', (path) => createReadStream(path)],
  ['a list of quads', () => new Parser().parse(TURTLE)],
  ['a stream of quads', () => Readable.from([TURTLE]).pipe(new StreamParser())],
  ['a dataset', () => new Store(new Parser().parse(TURTLE))],
  ['an rdflib store', rdflibStore],
  ['a mix', () => [rdflibStore(), documentOf('SubClassOf(:B :C)')]],
])('reads %s', async (_, inputOf) => {
  const ontology = await read(inputOf(scratchFolder({ 'in.ttl': TURTLE })('in.ttl')));
  expect(await answer(ontology, 'q(?x) :- B(?x)', { reasoner: 'embedded' })).toEqual({
    variables: ['x'],
    exact: true,
    rows: [
      { values: [`${EX}x`], terms: [{ termType: 'NamedNode', value: `${EX}x` }], degree: 0.8, upper: 0.8, exact: true },
    ],
  });
});

test('writes the same to a string, a stream and a file, with a manifest that serves later data and queries', async () => {
  const [path, stream] = [scratchFolder(), new PassThrough()];
  const ontology = await read(servers);
  const compiled = await compile(ontology);
  const [written, streamed] = await Promise.all([
    write(compiled, { format: 'ttl' }),
    text(stream),
    write(compiled, { to: stream, format: 'ttl' }),
  ]);
  await write(compiled, { to: path('out.ttl'), manifest: path('m.json') });
  expect([streamed, readFileSync(path('out.ttl'), 'utf8')]).toEqual([written, written]);

  const stored = await readManifest(path('m.json'));
  expect(stored).toEqual({ logic: 'lukasiewicz', degrees: ['0', '0.2', '0.4', '0.6', '0.8', '1'] });
  expect(await rewrite(stored, 'q(?x) :- Overused(?x) > 0.4')).toEqual(
    await rewrite(ontology, 'q(?x) :- Overused(?x) >= 0.6'),
  );
  expect(await write(await compileData(stored, 'subject,predicate,object,degree\nc,a,Overused,0.2\n'))).toContain(
    'Overused_ge_0.2',
  );
  await expect(compile(stored)).rejects.toThrow(/a manifest holds no axioms/);
});

test('no output replaces a catalog that was read', async () => {
  const path = scratchFolder({
    'main.ofn': documentOf('Import(<urn:x:part>)'),
    'part.ofn': documentOf('SubClassOf(:A :B)'),
    'catalog-v001.xml': '<catalog><nextCatalog catalog="next.xml"/></catalog>',
    'next.xml': '<catalog><uri name="urn:x:part" uri="part.ofn"/></catalog>',
  });
  const compiled = await compile(await read(path('main.ofn')));
  for (const name of ['catalog-v001.xml', 'next.xml']) {
    await expect(write(compiled, { to: path(name) })).rejects.toThrow('would overwrite the input');
  }
});

test('reads a Blob', async () => {
  expect(await write(await compile(await read(new Blob([TURTLE]))), { format: 'ofn' })).toContain(':A_ge_0.8 :x');
});

test('an option that a call does not have is an error, never ignored', async () => {
  await expect(compile(await read(servers), { logic: 'godel' })).rejects.toThrow(/no option "logic"/);
  await expect(compile(read(servers))).rejects.toThrow(/once it is awaited/);
});

test('errors and warnings are data', async () => {
  const error = await read({ text: documentOf('SubClassOf(:A)'), name: 'mine' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CrispifyError);
  expect(error).toMatchObject({ exitCode: 2, diagnostic: { file: 'mine', line: 1, remedy: expect.any(String) } });
  const found = [];
  const twoValued = documentOf('SameIndividual(Annotation(fz:degree "0.5") :a :b)');
  await read(twoValued, { onDiagnostic: (diagnostic) => found.push(diagnostic.severity) });
  expect(found).toEqual(['warning', 'note']);
});

test('a signal stops a call with its reason', async () => {
  const stop = new AbortController();
  const reading = read({ stream: new PassThrough() }, { signal: stop.signal });
  stop.abort(new Error('enough'));
  await expect(reading).rejects.toThrow('enough');
});

test('a question must keep to OWL 2 DL too', async () => {
  const ontology = await read(documentOf('TransitiveObjectProperty(:r)'));
  await expect(degree(ontology, { satisfiable: 'r min 2' })).rejects.toThrow(/needs a simple role/);
});
