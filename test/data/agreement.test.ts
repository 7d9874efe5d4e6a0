/** `data` with a manifest, against compiling everything at once. */
import { expect, test } from 'vitest';
import { compile, compileData, read, readManifest, write } from '../../src/index.js';
import { documentOf } from '../support/build.js';
import { scratchFolder } from '../support/documents.js';

const file = (axioms, name) => ({ text: documentOf(axioms), name });

async function apart(schema, data, options = {}) {
  const manifest = scratchFolder()('manifest.json');
  await write(await compile(await read(file(schema, 'schema.ofn'), { chain: 3 })), { manifest });
  const warnings = [];
  const onDiagnostic = ({ severity, cause }) => severity === 'warning' && warnings.push(cause);
  const compiled = await compileData(await readManifest(manifest), file(data, 'data.ofn'), options);
  return { text: await write(compiled, { format: 'ofn', onDiagnostic }), warnings };
}

test('numbers get the types of a range, and not those that the ontology happens to use', async () => {
  const schema = `DataPropertyRange(:p DataUnionOf(xsd:double xsd:string)) SubClassOf(DataHasValue(:q "5"^^xsd:double) :B)`;
  const data = 'DataPropertyAssertion(:p :a "6"^^xsd:integer) DataPropertyAssertion(:q :a "5"^^xsd:integer)';
  const options = { numbersByValue: true };
  const whole = await read([file(schema, 'schema.ofn'), file(data, 'data.ofn')], { chain: 3, ...options });
  for (const text of [(await apart(schema, data, options)).text, await write(await compile(whole), { format: 'ofn' })])
    expect(text.match(/:[pq] :a \S+\)/g)).toEqual([':p :a "6"^^xsd:double)', ':q :a "5"^^xsd:integer)']);
});

test.each([
  'ClassAssertion(Annotation(fz:degree "0") ObjectSomeValuesFrom(:r :B) :a)',
  'ClassAssertion(Annotation(fz:atMost "1") :B :a)',
  'DataPropertyAssertion(Annotation(fz:degree "0") :p :a "1")',
  'NegativeObjectPropertyAssertion(Annotation(fz:degree "0") :r :b :a)',
  'ClassAssertion(ObjectUnionOf(owl:Thing ObjectOneOf(:a)) :b)',
  'SameIndividual(Annotation(fz:degree "0") :a :b)',
])('an individual stays where its axiom says nothing: %s', async (axiom) => {
  const { text } = await apart('ObjectPropertyDomain(:r :B) DataPropertyDomain(:p :B)', axiom);
  expect(text).toContain('Declaration(NamedIndividual(:a))');
});

test('counting a transitive role gets a warning', async () => {
  const schema = 'TransitiveObjectProperty(:r) SubObjectPropertyOf(:r :s) SubObjectPropertyOf(:t :s)';
  const counted = async (role) => (await apart(schema, `ClassAssertion(ObjectMaxCardinality(1 ${role}) :a)`)).warnings;
  expect(await counted(':s')).toEqual([expect.stringContaining('needs a simple role')]);
  expect(await counted(':t')).toEqual([]);
});
