import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { crispify } from '../support/command.js';
import { scratchFolder } from '../support/documents.js';

const HOTELS = ['fixtures/hotels/hotels.ofn', 'fixtures/hotels/hotels.csv'];

test('a file of queries gets trees in JSON, and one page', async () => {
  const path = scratchFolder({ 'two.txt': '^[cheap]\nq(?x) :- Cheap(?x)\n^[quiet]\nq(?x) :- Quiet(?x)\n' });
  const flags = ['--query-file', path('two.txt'), '--top', '1', '--explain', '--html', path('page.html')];
  const [cheap, quiet] = JSON.parse((await crispify(['answer', ...HOTELS, ...flags, '--format', 'json'])).stdout);
  expect(cheap.answers[0].explanation.premises[0].premises[0]).toMatchObject({
    fact: 'Low(100)',
    shape: { value: 100, degree: 0.75 },
  });
  expect(quiet.answers[0].explanation.premises).toMatchObject([
    { by: 'statement', degree: 0.9, statements: [{ file: HOTELS[1] }] },
  ]);
  expect(readFileSync(path('page.html'), 'utf8').match(/(?<=<h2>)\w+/g)).toEqual(['cheap', 'quiet']);
});

test('CSV refuses trees', async () => {
  const { exitCode, stderr } = await crispify([
    'answer',
    ...HOTELS,
    '-q',
    'q(?x) :- Good(?x)',
    '--explain',
    '--format',
    'csv',
  ]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('--format table or json')]);
});

test('degree gives its statements in JSON', async () => {
  const { stdout } = await crispify([
    'degree',
    ...HOTELS,
    '--instance',
    'Aurora',
    'Cheap',
    '--explain',
    '--format',
    'json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    exact: true,
    degree: 0.75,
    explanation: [{ file: HOTELS[1] }, { file: HOTELS[0] }],
  });
});

test('labels and values are escaped once, and stay on their line', async () => {
  const path = scratchFolder({
    'odd.ttl': String.raw`@prefix : <http://e/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      :a :p "5\" \\ x\ny" ; rdfs:label "Bell's palsy" .`,
  });
  const run = async (command, ...flags) =>
    (await crispify([command, path('odd.ttl'), ...flags, '--explain', '--labels'])).stdout.split('\n');
  const [name, value] = [String.raw`'Bell\'s palsy'`, String.raw`"5\" \\ x\ny"`];
  expect((await run('answer', '-q', 'q(?x) :- p(?x, ?v)'))[1]).toContain(`p(${name}, ${value}) 1`);
  expect((await run('degree', '--instance', 'a', 'p some xsd:string'))[1]).toContain(`(p ${name} ${value})`);
});
