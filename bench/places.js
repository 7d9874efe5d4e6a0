/** Where the benchmark finds its programs and its input, and where it works. */
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const root = resolve(import.meta.dirname, '..');
export const main = resolve(process.env.CRISPIFY_MAIN ?? join(root, 'dist/cli/main.js'));
export const program = (name) => join(import.meta.dirname, 'programs', name);
export const shared = (...path) => resolve(root, process.env.CRISPIFY_SHARED ?? '../shared', ...path);
export const koncludeExample = (name) => join('/usr/share/doc/konclude/examples/Tests', name);

/** A module of the build that is being measured. */
export const built = (path) => import(pathToFileURL(join(dirname(main), '..', path)));

let scratchFolder;

/** A path in a folder that goes when the run ends. It is not under /tmp, which may be held in memory. */
export function scratch(name = '') {
  if (!scratchFolder) {
    mkdirSync(join(root, '.cache'), { recursive: true });
    scratchFolder = mkdtempSync(join(root, '.cache', 'bench-'));
    process.on('exit', () => rmSync(scratchFolder, { recursive: true, force: true }));
  }
  return join(scratchFolder, name);
}
