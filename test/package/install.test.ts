/** The package as a user gets it: installed outside the checkout, from a tarball and from a git URL. */
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fixture, root } from '../support/outside.js';
import { hasHermit } from '../support/reasoners.js';

const PROGRAM = `import { answer, type Answers, compile, read, write } from 'crispify';
const ontology = await read(process.argv[2], { logic: 'godel' });
const text: string = await write(await compile(ontology), { format: 'ofn' });
const { rows }: Answers = await answer(ontology, 'q(?x) :- ServerWithLimitedResources(?x)');
console.log(text.includes('Overused_ge_0.8'), rows[0].degree);
// @ts-expect-error The types know the logics.
export const wrong = () => read('', { logic: 'product' });
`;

let folder, copy;

/** A repository of the files that git would keep, so that building it leaves the checkout alone. */
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'crispify-package-'));
  copy = join(folder, 'copy');
  const { stdout } = await execa('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: root,
  });
  for (const file of stdout.split('\0').filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(copy, file));
  const git = (...words) =>
    execa('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...words], { cwd: copy });
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--no-verify', '-m', 'Copy');
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function packed() {
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  const { stdout } = await execa('npm', ['pack', '--silent'], { cwd: copy });
  return join(copy, stdout.trim().split('\n').at(-1));
}

test.each([
  ['a tarball', packed],
  ['a git URL', () => `git+${pathToFileURL(copy)}`],
])('installed from %s, the command and the library work', { timeout: 400_000 }, async (name, locate) => {
  const home = join(folder, `from ${name}`);
  mkdirSync(home);
  writeFileSync(join(home, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(home, 'program.ts'), PROGRAM);
  const run = async (program, ...words) => (await execa(program, words, { cwd: home })).stdout;
  await run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await locate());

  const [command, servers] = [join(home, 'node_modules/.bin/crispify'), fixture('examples', '01-servers.ofn')];
  expect(await run(command, 'compile', servers)).toContain('Overused_ge_0.8');
  for (const reasoner of hasHermit ? ['embedded', 'hermit'] : ['embedded']) {
    const answers = await run(
      command,
      'answer',
      servers,
      '-q',
      'q(?x) :- ServerWithLimitedResources(?x)',
      '--reasoner',
      reasoner,
    );
    expect(answers).toMatch(/serverA +0\.6/);
  }
  await run(
    join(root, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'program.ts',
  );
  expect(await run(process.execPath, 'program.js', servers)).toBe('true 0.8');
});
