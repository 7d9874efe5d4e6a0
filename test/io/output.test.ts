import { chmodSync, existsSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { writeOutputs } from '../../src/io/output.js';
import { main } from '../support/command.js';
import { testContext } from '../support/context.js';
import { scratchFolder } from '../support/documents.js';

const write = (paths, inputs = [], context = testContext()) =>
  writeOutputs(
    paths.map((path) => ({ path, chunks: ['né', 'w'] })),
    inputs,
    context,
  );
const read = (path) => readFileSync(path, 'utf8');
const contents = (path) => Object.fromEntries(readdirSync(path()).map((name) => [name, read(path(name))]));

describe('an output', () => {
  it('replaces a file, makes a new one, and packs by the ending', async () => {
    const path = scratchFolder({ old: 'a longer old text' });
    await write([path('old'), path('new'), path('packed.GZ')]);
    expect([read(path('old')), read(path('new')), String(gunzipSync(readFileSync(path('packed.GZ'))))]).toEqual([
      'néw',
      'néw',
      'néw',
    ]);
    expect(readdirSync(path())).toHaveLength(3);
  });

  it.each([0o600, 0o664, 0o755])('keeps the mode %d', async (mode) => {
    const path = scratchFolder({ old: 'old' });
    chmodSync(path('old'), mode);
    await write([path('old')]);
    expect(statSync(path('old')).mode & 0o777).toBe(mode);
  });

  it('goes through a symbolic link, even one to a file that is not there yet', async () => {
    const path = scratchFolder({ 'real/old': 'old' });
    symlinkSync('real/old', path('link'));
    symlinkSync('real/new', path('dangling'));
    await write([path('link'), path('dangling')]);
    expect([read(path('real/old')), read(path('real/new'))]).toEqual(['néw', 'néw']);
    expect(lstatSync(path('link')).isSymbolicLink() && lstatSync(path('dangling')).isSymbolicLink()).toBe(true);
  });

  it('goes into a FIFO or a device without replacing it', async () => {
    const path = scratchFolder();
    await execa('mkfifo', [path('fifo')]);
    const [text] = await Promise.all([readFile(path('fifo'), 'utf8'), write([path('fifo'), '/dev/null', '/dev/null'])]);
    expect([text, statSync(path('fifo')).isFIFO()]).toEqual(['néw', true]);
  });
});

it('stops waiting for the reader of a FIFO on Ctrl-C', async () => {
  const [path, signal] = [scratchFolder(), AbortSignal.timeout(200)];
  await execa('mkfifo', [path('fifo')]);
  await expect(write([path('fifo')], [], { ...testContext(), signal })).rejects.toThrow('timeout');
});

describe('old files stay whole, with no temporary file', () => {
  it.each([
    ['a missing folder', 'missing/out', /no such file or directory\n.*create its folder/],
    ['a file in place of the folder', 'old/out', /not a directory/],
    ['a folder as the path', '', /names a folder/],
    ['the same path twice', 'old', /two outputs would both go to/],
  ])('after %s', async (_, second, message) => {
    const path = scratchFolder({ old: 'old' });
    await expect(write([path('old'), path(second)])).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringMatching(message),
    });
    expect(contents(path)).toEqual({ old: 'old' });
  });

  it.skipIf(process.getuid() === 0)('after an unwritable folder or file', async () => {
    const path = scratchFolder({ 'locked/old': 'old', protected: 'old' });
    chmodSync(path('locked'), 0o555);
    chmodSync(path('protected'), 0o444);
    await expect(write([path('locked/old')])).rejects.toThrow('permission denied');
    await expect(write([path('protected')])).rejects.toThrow('permission denied');
    chmodSync(path('locked'), 0o755);
    expect([read(path('locked/old')), read(path('protected'))]).toEqual(['old', 'old']);
  });

  it.each([
    ['a symbolic link', symlinkSync],
    ['a hard link', linkSync],
  ])('when %s leads to an input or another output', async (_, link) => {
    const path = scratchFolder({ old: 'old' });
    link(path('old'), path('alias'));
    await expect(write([path('old')], [path('old')])).rejects.toThrow('would overwrite the input');
    await expect(write([path('alias')], ['<text>', path('old')])).rejects.toThrow(
      `would overwrite the input ${path('old')}`,
    );
    await expect(write([path('old'), path('alias')])).rejects.toThrow('two outputs');
    expect(contents(path)).toEqual({ old: 'old', alias: 'old' });
  });

  it('when two names lead to one new file', async () => {
    const path = scratchFolder();
    symlinkSync('.', path('here'));
    await expect(write([path('new'), path('here/new')])).rejects.toThrow('two outputs');
    expect(existsSync(path('new'))).toBe(false);
  });

  it.skipIf(!existsSync('/dev/full'))('when a later output meets a full disk', async () => {
    const path = scratchFolder({ old: 'old' });
    await expect(write([path('old'), '/dev/full'])).rejects.toThrow(
      '/dev/full: error: cannot write the output: no space left',
    );
    expect(contents(path)).toEqual({ old: 'old' });
  });

  it('when making the text fails', async () => {
    const [path, failure] = [scratchFolder({ old: 'old' }), new Error('bad axiom')];
    function* chunks() {
      yield 'new';
      throw failure;
    }
    await expect(writeOutputs([{ path: path('old'), chunks: chunks() }], [], testContext())).rejects.toBe(failure);
    expect(contents(path)).toEqual({ old: 'old' });
  });

  it('after Ctrl-C in an endless output', async () => {
    const [path, controller, reason] = [scratchFolder({ old: 'old' }), new AbortController(), new Error('interrupted')];
    function* chunks() {
      setTimeout(() => controller.abort(reason), 5);
      for (;;) yield 'new';
    }
    const context = { ...testContext(), signal: controller.signal };
    await expect(writeOutputs([{ path: path('old'), chunks: chunks() }], [], context)).rejects.toBe(reason);
    expect(contents(path)).toEqual({ old: 'old' });
  });
});

describe('in a process of its own', () => {
  const PROGRAM = `
    import { writeOutputs } from '${new URL('../io/output.js', pathToFileURL(main))}';
    const [count, ...paths] = process.argv.slice(1);
    function* chunks() { for (let n = 0; n < count; n++) yield 'x'.repeat(50_000); }
    await writeOutputs(paths.map((path) => ({ path, chunks: chunks() })), [], {}).catch((error) => {
      console.error(error.message);
      process.exitCode = error.exitCode;
    });`;
  const RUN = 'run() { "$NODE" --input-type=module -e "$PROGRAM" -- "$@"; }';
  const env = { NODE: process.execPath, PROGRAM };
  const shell = (line, path) =>
    execa('bash', ['-o', 'pipefail', '-c', `${RUN}; ${line}`], { cwd: path(), env, reject: false });

  it('standard output gets every byte', async () => {
    expect((await shell('run 20 - | wc -c', scratchFolder())).stdout.trim()).toBe('1000000');
  });

  it('a closed pipe ends the output quietly', async () => {
    expect(await shell('run Infinity - | head -c 3', scratchFolder())).toMatchObject({
      exitCode: 0,
      stdout: 'xxx',
      stderr: '',
    });
  });

  it('a file that cannot grow leaves the old one', async () => {
    const path = scratchFolder({ old: 'old' });
    expect(await shell('ulimit -f 8; run 1 old', path)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('file too large'),
    });
    expect(contents(path)).toEqual({ old: 'old' });
  });

  it('a redirected standard output that is cut short is an error', async () => {
    const { exitCode, stderr } = await shell('ulimit -f 8; run 1 - > out', scratchFolder());
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('<stdout>: error: cannot write the output')]);
  });
});
