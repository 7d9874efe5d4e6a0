/** Files that are read in place and never committed. Tests that need one skip, visibly, without it. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');
export const fixture = (...path) => join(root, 'fixtures', ...path);

const sharedFolder = process.env.CRISPIFY_SHARED ?? resolve(root, '../shared');
export const shared = (...path) => join(sharedFolder, ...path);
export const hasShared = existsSync(shared('semantics.md'));

export const koncludeExample = (name) => join('/usr/share/doc/konclude/examples/Tests', name);
export const hasKoncludeExamples = existsSync(koncludeExample('lubm-univ-bench.owl.xml'));

/** Whether tests that need a tool can run. In CI they always do, so a missing tool fails them. */
export const canUse = (isInstalled) => isInstalled || Boolean(process.env.CI);
