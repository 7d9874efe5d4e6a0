/** The built command, run as a user runs it. `scripts/test` builds it first. */
import { join } from 'node:path';
import { execa } from 'execa';
import { root } from './outside.js';

export const main = process.env.CRISPIFY_MAIN ?? join(root, 'dist/cli/main.js');

/** Never rejects: the result has `exitCode`, `stdout` and `stderr`. */
export function crispify(args, options = {}) {
  return execa(process.execPath, [main, ...args], { cwd: root, reject: false, ...options });
}
