/** Runs a program under caps, and measures it with all its children. */
import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { debuglog } from 'node:util';
import { execa } from 'execa';
import { main, scratch } from './places.js';
import { descendantsOf, end } from './processes.js';

export const GNU_TIME = '/usr/bin/time';
const SAMPLE_MILLISECONDS = 200;
const DEFAULT_CAPS = { seconds: 120, cpu: Infinity, gb: Math.min(12, Math.floor(totalmem() / 2e9)) };

const log = debuglog('bench');

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** The program that runs now, so that an interruption can end it. */
let current;

export function endCurrent() {
  if (current) end(descendantsOf(current.pid));
}

/** Keeps the highest use seen in `peak`, and there too the cap at which it ended the processes. */
function watch(child, caps, elapsed, peak) {
  const tree = descendantsOf(child.pid);
  peak.gb = Math.max(peak.gb, sum(tree.map(({ bytes }) => bytes)) / 1e9);
  peak.cpu = Math.max(peak.cpu, sum(tree.map(({ cpu }) => cpu)));
  if (peak.gb > caps.gb) peak.cap ??= `${caps.gb} GB`;
  if (peak.cpu > caps.cpu) peak.cap ??= `${caps.cpu} CPU s`;
  if (elapsed() > caps.seconds) peak.cap ??= `${caps.seconds} s`;
  if (peak.cap) end(tree);
}

function failureOf({ exitCode, stderr }, exitCodes) {
  if (exitCodes.includes(exitCode)) return undefined;
  const cause = stderr.split('\n').findLast((line) => /error|exception/i.test(line)) ?? '';
  return `exit ${exitCode} ${cause.slice(0, 160)}`.trim();
}

/**
 * Gives `{ seconds, cpu, gb, stdout, exitCode, capped, failure }`. A run that passes one of the caps `seconds`, `cpu`
 * and `gb` is ended, and has a `failure`, as has one that exits with none of the `exitCodes`.
 */
export async function measure(command, { exitCodes = [0], oneCore = false, ...caps } = {}) {
  const [usage, peak, start] = [scratch('usage'), { gb: 0, cpu: 0 }, performance.now()];
  const elapsed = () => (performance.now() - start) / 1000;
  const pinned = oneCore ? ['taskset', '--cpu-list', '0', ...command] : command;
  const options = { cwd: scratch(), env: { TMPDIR: scratch() }, stdin: 'ignore', reject: false, maxBuffer: 1e9 };
  const child = (current = execa(GNU_TIME, ['--quiet', '--format=%U %S %M', `--output=${usage}`, ...pinned], options));
  const timer = setInterval(watch, SAMPLE_MILLISECONDS, child, { ...DEFAULT_CAPS, ...caps }, elapsed, peak);
  const result = await child;
  const seconds = elapsed();
  clearInterval(timer);
  current = undefined;
  const [user, system, kibibytes] = readFileSync(usage, 'utf8').split(' ').map(Number);
  const run = {
    seconds,
    cpu: Math.max(user + system, peak.cpu),
    gb: Math.max((kibibytes * 1024) / 1e9, peak.gb),
    stdout: result.stdout,
    exitCode: result.exitCode,
    capped: peak.cap !== undefined,
    failure: peak.cap ? `over ${peak.cap}` : failureOf(result, exitCodes),
  };
  log('%s: %j', command.join(' '), { ...run, stdout: run.stdout.slice(-80) });
  return run;
}

export function crispify(args, options) {
  return measure([process.execPath, main, ...args.map(String), '--quiet'], options);
}

/** For a step that only prepares a measurement: without it, the section cannot go on. */
export async function prepared(running) {
  const run = await running;
  if (run.failure) throw new Error(`a preparing step failed: ${run.failure}`);
  return run;
}

/** Runs each in turn, for some rounds, and gives of each the run of the median time, or one that failed. */
export async function medians(rounds, ...runners) {
  const runs = runners.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, runner] of runners.entries()) runs[index].push(await runner());
  }
  return runs.map(
    (own) =>
      own.find(({ failure }) => failure) ?? own.sort((a, b) => a.seconds - b.seconds)[Math.floor(own.length / 2)],
  );
}
