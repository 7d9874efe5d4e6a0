/** Joins the command's modules into fewer files, as Node spends a quarter of a short run loading them one by one. */
import { rmSync } from 'node:fs';
import { build } from 'rolldown';

rmSync('dist/cli/chunks', { recursive: true, force: true });

await build({
  input: './dist/cli/main.js',
  platform: 'node',
  external: /^[^./]/,
  logLevel: 'silent',
  // The chunks lie as deep as external/hermit/, which finds java/ from its own place.
  output: { dir: 'dist/cli', chunkFileNames: 'chunks/[name]-[hash].js' },
});
