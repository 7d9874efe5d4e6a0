import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { openText } from '../../src/io/input.js';
import { testContext } from '../support/context.js';
import { scratchFolder } from '../support/documents.js';

const TEXT = `${'x'.repeat(300)}\ncafé 😀 €\nend\n`;
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

async function read(bytes, context = testContext(), size = 1) {
  const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
  return (await openText({ stream: Readable.from(pieces), name: 'in' }, context)).text();
}

describe('text is the same, even when it comes byte by byte', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['UTF-32', utf32(`\uFEFF${TEXT}`)],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['gzip', gzipSync(TEXT)],
  ])('%s', async (_, bytes) => {
    const context = testContext();
    expect([await read(bytes, context), context.diagnostics]).toEqual([TEXT, []]);
  });
});

it('follows the encoding that XML declares', async () => {
  expect(await read(Buffer.from('<?xml version="1.0" encoding="windows-1251"?>\xc1', 'latin1'))).toMatch(/Б$/);
});

it('warns when it takes a file for windows-1252', async () => {
  const context = testContext();
  expect(await read(Buffer.from('a\ncaf\xe9 \x80\n', 'latin1'), context, 100)).toBe('a\ncafé €\n');
  expect(context.diagnostics).toMatchObject([
    { severity: 'warning', line: 2, cause: expect.stringContaining('"café"') },
  ]);
});

it.each([
  ['a stray byte after UTF-8', Buffer.from('caf\xc3\xa9\n\xe9 ', 'latin1'), 'in:2: error: the text is not valid UTF-8'],
  [
    'a stray byte before UTF-8',
    Buffer.from('\xe9\ncaf\xc3\xa9 and so on', 'latin1'),
    'in:1: error: the text is not valid UTF-8',
  ],
  ['half a character', Buffer.from('é😀').subarray(0, -1), 'not valid UTF-8'],
  ['half of a gzip file', gzipSync(TEXT).subarray(0, 20), 'cut short'],
  ['a spreadsheet', Buffer.from('PK\x03\x04....'), 'zip archive'],
  ['an empty file', Buffer.from(' \n'), 'the file is empty'],
])('refuses %s', async (_, bytes, message) => {
  await expect(read(bytes, testContext(), 100)).rejects.toThrow(message);
});

it('says why a path cannot be read', async () => {
  const path = scratchFolder();
  await expect(openText(path('absent'), testContext())).rejects.toThrow('there is no such file');
  await expect(openText(path(), testContext())).rejects.toThrow('this is a folder');
  await expect(openText('https://example.org/a.owl', testContext())).rejects.toThrow('reads nothing from the network');
});

it('stops waiting for a stream on Ctrl-C', async () => {
  const [controller, reason] = [new AbortController(), new Error('interrupted')];
  const opening = openText(
    { stream: new Readable({ read: () => controller.abort(reason) }) },
    { ...testContext(), signal: controller.signal },
  );
  await expect(opening).rejects.toBe(reason);
});

it('stops waiting for the writer of a FIFO on Ctrl-C', async () => {
  const path = scratchFolder();
  await execa('mkfifo', [path('fifo')]);
  const context = { ...testContext(), signal: AbortSignal.timeout(200) };
  await expect(openText(path('fifo'), context)).rejects.toThrow('timeout');
});
