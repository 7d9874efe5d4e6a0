import { expect, test } from 'vitest';
import { compile, compileData, read, write } from '../../src/index.js';
import { documentOf } from '../support/build.js';

const ONTOLOGY = documentOf(`Annotation(fz:chain "6") Declaration(Class(:A)) Declaration(Class(:C))
  Declaration(ObjectProperty(:r)) AnnotationAssertion(fz:crisp :C "true")`);
const LABEL = '"<fuzzyOwl2><Degree value=\'0.4\'/></fuzzyOwl2>"';

/** The warnings that data gets: compiled with its ontology, and compiled apart. */
async function warningsOf(text) {
  const [together, apart] = [[], []];
  const into = (causes) => ({ onDiagnostic: ({ severity, cause }) => severity === 'warning' && causes.push(cause) });
  const data = { text: documentOf(text), name: 'data' };
  await compile(await read([ONTOLOGY, data], into(together)));
  await write(await compileData(await read(ONTOLOGY), data, into(apart)), into(apart));
  return [together, apart];
}

test.each([
  [
    'ClassAssertion(Annotation(:degree "0.4") :A :a) ClassAssertion(Annotation(:degree "0.2") :A :b)',
    'only an annotation',
  ],
  [`ClassAssertion(Annotation(rdfs:comment ${LABEL}) :A :a)`, 'only an annotation'],
  ['ClassAssertion(Annotation(fz:degree "0.4") :C :a) ClassAssertion(Annotation(fz:degree "0.2") :C :b)', 'acts as 1'],
  ['ClassAssertion(Annotation(fz:degree "0.4") Annotation(rdfs:comment "seen") :C :a)', 'acts as 1'],
  ['ObjectPropertyAssertion(Annotation(fz:atMost "0.4") :r :a _:b)', 'out of OWL 2 DL'],
  ['subject,predicate,object,degree\na,type,A,0.4\nb,type,A,0.2\n', 'names a class'],
])('%s gets one warning', async (text, cause) => {
  for (const causes of await warningsOf(text)) expect(causes.filter((found) => found.includes(cause))).toHaveLength(1);
});

test('plain uses get none', async () => {
  const text = `ClassAssertion(Annotation(fz:degree "1") :C :a) ClassAssertion(Annotation(fz:degree "0") :C :b)
    ClassAssertion(Annotation(fz:degree "0.4") Annotation(:degree "3") :A :a)`;
  expect(await warningsOf(text)).toEqual([[], []]);
});
