import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Terminal } from '../../src/cli/terminal.js';

let stderr;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  stderr = { isTTY: true, write: vi.fn() };
  vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test('a long step shows with a running clock, though it began early and says no more', () => {
  const terminal = new Terminal();
  terminal.options.onProgress('thinking');
  expect(stderr.write).not.toHaveBeenCalled();
  vi.advanceTimersByTime(3000);
  expect(stderr.write).toHaveBeenLastCalledWith('\r\x1b[K3 s: thinking');
  terminal.endProgress();
  vi.advanceTimersByTime(3000);
  expect(stderr.write).toHaveBeenLastCalledWith('\r\x1b[K');
});

test.each([
  ['in a pipe', false, {}],
  ['with --quiet', true, { quiet: true }],
])('there is no progress %s', (_, isTTY, settings) => {
  stderr.isTTY = isTTY;
  new Terminal(settings).options.onProgress('thinking');
  vi.advanceTimersByTime(3000);
  expect(stderr.write).not.toHaveBeenCalled();
});
