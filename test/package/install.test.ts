import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { test } from 'vitest';
import { root } from '../support/outside.js';
import { checkInstall } from './install.js';

async function packed(copy) {
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  // Packing also prints what the build does, so the README's own way to get the file's name is tried.
  const [, command] = /^npm install --global "\$\((.*)\)"/m.exec(readFileSync(join(root, 'README.md'), 'utf8'));
  return join(copy, (await execa(command, { cwd: copy, shell: true })).stdout);
}

test('installed from a tarball, the command, the library and the manual work', { timeout: 400_000 }, () =>
  checkInstall(packed),
);
