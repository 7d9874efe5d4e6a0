/** What the interface promises of each command: its flags, its output and its exit codes. */
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { documentOf, EX } from '../support/build.js';
import { crispify, main } from '../support/command.js';
import { scratchFolder } from '../support/documents.js';
import { fixture } from '../support/outside.js';

const servers = fixture('examples', '01-servers.ofn');
const clashing = fixture('examples', '13-disjoint-roles.ofn');
const PARTS = 'q(?x, ?y) :- hasPart(?x, ?y), Overused(?y)';

describe('compile', () => {
  test('prints OWL/XML, reports the chain on standard error, and gives the same bytes again', async () => {
    const [first, second] = await Promise.all([
      crispify(['compile', servers]),
      crispify(['compile', servers, '--quiet']),
    ]);
    expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/<Ontology[^]*Overused_ge_0\.8/) });
    expect(first.stderr).toContain('logic lukasiewicz, chain of 6 evenly spaced degrees');
    expect(second).toMatchObject({ stdout: first.stdout, stderr: '' });
  });

  test('reads packed standard input, and takes the syntax from the extension before .gz', async () => {
    const path = scratchFolder();
    await crispify(['compile', '-', '-o', path('out.TTL.gz'), '--logic', 'Gödel'], {
      input: gzipSync(readFileSync(servers)),
    });
    expect(String(gunzipSync(readFileSync(path('out.TTL.gz'))))).toContain('@prefix');
  });

  test('takes repeated flags, a t-norm file, and a file whose name looks like a number', async () => {
    const path = scratchFolder({
      '007': documentOf('SubClassOf(:A ObjectUnionOf(:B :C))'),
      't.json': '[[0,0,0],[0,0,1],[0,1,2]]',
    });
    const flags = ['--t-norm', 't.json', '--prefix', `e: ${EX}`, '--crisp', 'e:A', '--crisp', 'B', '--format', 'ofn'];
    const { stdout } = await crispify(['compile', ...flags.slice(0, -2), '007', ...flags.slice(-2)], { cwd: path() });
    expect(stdout.match(/\w+_ge_0\.5/g).filter((name) => !name.startsWith('C'))).toEqual([]);
    expect(stdout).toContain(':C_ge_0.5');
  });

  test('with a manifest serves data and rewrite, which refuse another chain', async () => {
    const path = scratchFolder({ 'facts.csv': 'subject,predicate,object,degree\ncpuB,a,Overused,0.4\n' });
    await crispify(['compile', servers, '-o', path('out.owx'), '--manifest', path('m.json')]);
    const manifest = ['--manifest', path('m.json')];
    const query = ['-q', PARTS, '--min-degree', '0.6', '--format', 'json'];
    const [data, fromManifest, fromFiles, refused] = await Promise.all(
      [
        ['data', path('facts.csv'), ...manifest, '--format', 'nt'],
        ['rewrite', ...manifest, ...query],
        ['rewrite', servers, ...query],
        ['data', path('facts.csv'), ...manifest, '--chain', '11'],
      ].map((words) => crispify(words)),
    );
    expect(data.stdout).toContain(`<${EX}Overused_ge_0.4> .`);
    expect(fromManifest.stdout).toBe(fromFiles.stdout);
    expect(JSON.parse(fromFiles.stdout).union).toHaveLength(1);
    expect(refused).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringContaining('not a chain of 11') });
  });
});

describe('answer', () => {
  test('prints TSV, CSV and JSON, highest degree first', async () => {
    const [tsv, csv, json] = await Promise.all(
      ['tsv', 'csv', 'json'].map((format) => crispify(['answer', servers, '-q', PARTS, '--format', format])),
    );
    expect(tsv.stdout).toBe(`x\ty\tdegree\n${EX}serverA\t${EX}memA\t1\n${EX}serverA\t${EX}cpuA\t0.8`);
    expect(csv.stdout).toBe(tsv.stdout.replaceAll('\t', ','));
    expect(JSON.parse(json.stdout).answers[1]).toEqual({
      bindings: { x: `${EX}serverA`, y: `${EX}cpuA` },
      degree: 0.8,
    });
  });

  test('keeps a value that looks like a formula, or has quotes and separators, as text', async () => {
    const values = ['=1+1', 'a,\\"b\\"', '<&amp;>\tc']
      .map((text) => `DataPropertyAssertion(:p :a "${text}")`)
      .join(' ');
    const ask = (format) =>
      crispify(['answer', '-', '-q', 'q(?v) :- p(a, ?v)', '--format', format], { input: documentOf(values) });
    const [csv, tsv] = await Promise.all([ask('csv'), ask('tsv')]);
    expect(csv.stdout.split('\n').sort()).toEqual(['"<&amp;>\tc",1', '"a,""b""",1', "'=1+1,1", 'v,degree']);
    expect(tsv.stdout.split('\n').sort()).toEqual(["'=1+1\t1", '<&amp;>\\tc\t1', 'a,"b"\t1', 'v\tdegree']);
  });
});

test('an inconsistent ontology gives exit 1 from commands that reason, and compiles', async () => {
  const [check, answer, degree, compile] = await Promise.all(
    [
      ['check', clashing],
      ['answer', clashing, '-q', 'q(?x) :- r(?x, ?y)'],
      ['degree', clashing, '--related', 'a', 'r', 'b'],
      ['compile', clashing],
    ].map((words) => crispify(words)),
  );
  expect(check).toMatchObject({ exitCode: 1, stdout: 'inconsistent' });
  expect([answer, degree]).toMatchObject([
    { exitCode: 1, stdout: '' },
    { exitCode: 1, stdout: '' },
  ]);
  expect(compile.exitCode).toBe(0);
});

describe('with no reasoner', () => {
  const bare = () => ({ extendEnv: false, env: { PATH: scratchFolder()(), XDG_CACHE_HOME: scratchFolder()() } });
  /** Its models are all infinite, so the embedded engine can verify none. */
  const endless =
    documentOf(`SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing)) InverseFunctionalObjectProperty(:r)
    ClassAssertion(ObjectAllValuesFrom(ObjectInverseOf(:r) owl:Nothing) :a) ClassAssertion(Annotation(fz:degree "0.5") :A :a)`);

  test('what is unsettled is printed as bounds, with exit 4', async () => {
    const [check, degree, answer] = await Promise.all(
      [
        ['check', '-'],
        ['degree', '-', '--instance', 'a', 'A'],
        ['answer', '-', '-q', 'q(?x) :- A(?x)', '--format', 'tsv'],
      ].map((words) => crispify(words, { ...bare(), input: endless })),
    );
    expect([check, degree, answer]).toMatchObject([
      { exitCode: 4, stdout: 'unknown' },
      { exitCode: 4, stdout: '0.5\t1' },
      { exitCode: 4, stdout: `x\tdegree\tupper\n${EX}a\t0.5\t1` },
    ]);
    for (const { stderr } of [check, degree, answer]) expect(stderr).toMatch(/warning: .*\n.*--install hermit/);
  });

  test.each(['hermit', 'konclude'])('asking for %s gives exit 3 and a remedy', async (reasoner) => {
    expect(await crispify(['check', servers, '--reasoner', reasoner], bare())).toMatchObject({
      exitCode: 3,
      stdout: '',
      stderr: expect.stringContaining('remedy:'),
    });
  });
});

test('--strict turns a warning into exit 2, before any output', async () => {
  const input = documentOf('SubClassOf(Annotation(fz:degree "0.5") :A :B)');
  const [lenient, strict] = await Promise.all(
    [[], ['--strict']].map((flags) => crispify(['compile', '-', '--logic', 'zadeh', ...flags], { input })),
  );
  expect(lenient).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('<stdin>:1: warning:') });
  expect(strict).toMatchObject({ exitCode: 2, stdout: '' });
});

test.concurrent.for([
  [[], /a command is needed/],
  [['compil'], /compile\?/],
  [['compile'], /no input/],
  [['compile', servers, '--chian', '5'], /chian/],
  [['compile', servers, '--chain', 'many'], /takes a number/],
  [['compile', servers, '--chain', '6', '--chain', '11'], /more than once/],
  [['compile', servers, '--logic', 'product'], /no finite chain/],
  [['rewrite', servers, '-q', PARTS], /--min-degree/],
  [['answer', servers, '-q', 'q(?x) :- Overuse(?x)'], /did you mean Overused/],
  [['answer', servers, '-q', PARTS, '--min-degree', '80'], /from 0 to 1/],
  [['degree', servers], /exactly one question/],
])('%j is bad usage', async ([words, cause], { expect }) => {
  const { exitCode, stdout, stderr } = await crispify(words);
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/\n {2}remedy: [^\n]*$/);
});

test('each command has help with an example, and the version is that of the package', async () => {
  const names = [...(await crispify(['--help'])).stdout.matchAll(/^ {2}crispify (?!completion)(\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(names).toHaveLength(12);
  for (const name of names)
    expect((await crispify([name, '--help'])).stdout).toMatch(new RegExp(`Examples:[^]*crispify ${name} `));
  expect((await crispify(['--version'])).stdout).toBe(JSON.parse(readFileSync(fixture('../package.json'))).version);
});

test('bash completes commands and flags', async () => {
  const path = scratchFolder({ 'completion.sh': (await crispify(['completion'])).stdout });
  const complete = async (...words) => {
    const script = `crispify() { "$NODE" "$MAIN" "$@"; }; source completion.sh; COMP_WORDS=(crispify "$@"); COMP_CWORD=$#
      $(complete -p crispify | sed -E 's/.*-F (\\S+).*/\\1/'); echo "\${COMPREPLY[@]}"`;
    return (
      await execa('bash', ['-c', script, 'bash', ...words], {
        cwd: path(),
        env: { NODE: process.execPath, MAIN: main },
      })
    ).stdout;
  };
  expect([await complete('rew'), await complete('answer', '--min')]).toEqual(['rewrite', '--min-degree']);
});
