/** Each limit, under a cap on memory and time: past it the command stops with the file, the cause and the flag. */
import { expect, test } from 'vitest';
import { documentOf } from '../support/build.js';
import { crispify } from '../support/command.js';
import { scratchFolder } from '../support/documents.js';

const CAPS = { env: { NODE_OPTIONS: '--max-old-space-size=400' }, timeout: 60_000 };

const nested = (depth) =>
  documentOf(`SubClassOf(:A ${'ObjectSomeValuesFrom(:r '.repeat(depth)}:B${')'.repeat(depth)})`);

function entities(levels) {
  const definitions = Array.from({ length: levels }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
  return `<!DOCTYPE Ontology [<!ENTITY e0 "ha">${definitions.join('')}]>
<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration><Class IRI="urn:x:&e${levels};"/></Declaration></Ontology>`;
}

const counted = (count) => documentOf(`SubClassOf(:A ObjectMinCardinality(${count} :r :B))`);
const chained = (size) => documentOf(`Annotation(fz:chain "${size}") SubClassOf(:A :B)`);
const classes = (count) => Array.from({ length: count }, (_, n) => `A${n}`);
const declared = documentOf(
  classes(12)
    .map((name) => `Declaration(Class(:${name}))`)
    .join(' '),
);
const union = (count) => [
  '--chain',
  '101',
  '--min-degree',
  '0.5',
  '-q',
  `q(?x) :- ${classes(count).map((name) => `${name}(?x)`)}`,
];

test.each([
  ['--max-depth', 'compile', [nested(100_000)], [nested(3000)], '3001'],
  ['--max-entity-size', 'compile', [entities(12)], [entities(5)], '1000000'],
  ['--max-chain', 'compile', [chained(1e9)], [chained(2001)], '2001'],
  ['--max-output', 'compile', [counted(1_000_000), '--chain', '11'], [counted(6), '--chain', '11'], '20000'],
  ['--max-union', 'rewrite', [declared, ...union(12)], [declared, ...union(3)], '2000'],
])('%s', async (flag, command, runaway, large, enough) => {
  const run = ([text, ...flags]) =>
    crispify([command, 'in.owl', ...flags], { ...CAPS, cwd: scratchFolder({ 'in.owl': text })() });
  const refused = await run(runaway);
  expect(refused).toMatchObject({ exitCode: 2, stdout: '' });
  expect(refused.stderr).toMatch(
    new RegExp(`^(in\\.owl|<query>)(:\\d+)?: error: .*the limit is \\d+.*\\n {2}remedy: .*${flag}`, 'm'),
  );
  expect((await run([...large, flag, String(Math.floor(enough / 10))])).exitCode).toBe(2);
  expect((await run([...large, flag, enough])).exitCode).toBe(0);
});

const weighted = (count) => classes(count).map((name, n) => `(0.0${17 + 7 * n} ${name})`);
const transitive = (count) => classes(count).map((name) => `(transitive has${name})`);

test.each([
  ['a weighted sum', `(define-concept S (w-sum ${weighted(10).join(' ')}))`],
  ['a wide OWA', `(instance a (owa (${'0.001 '.repeat(1000)}) (${classes(1000).join(' ')})))`],
  ['transitive roles', transitive(100).join(' ')],
])('%s on the longest chain: refused before the memory is full', async (_, input) => {
  const { exitCode, stderr } = await crispify(['compile', '-', '--chain', '1001'], { ...CAPS, input });
  expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringMatching(/:1: error: [^]*--max-output/) });
});

test('exponential output without normalising is refused before it is built', async () => {
  const { exitCode, stderr } = await crispify(['compile', '-', '--chain', '11', '--no-normalise'], {
    ...CAPS,
    input: nested(60),
  });
  expect({ exitCode, stderr }).toEqual({ exitCode: 2, stderr: expect.stringContaining('leave out --no-normalise') });
});

test('an external entity is never read', async () => {
  const path = scratchFolder({
    'secret.txt': 'confidential',
    'in.owl': `<!DOCTYPE Ontology [<!ENTITY outside SYSTEM "secret.txt">]><Ontology xmlns="http://www.w3.org/2002/07/owl#">
      <Annotation><AnnotationProperty IRI="urn:x:note"/><Literal>&outside;</Literal></Annotation></Ontology>`,
  });
  const { exitCode, all } = await crispify(['compile', 'in.owl'], { cwd: path(), all: true });
  expect(exitCode).toBe(2);
  expect(all).toContain('external');
  expect(all).not.toContain('confidential');
});
