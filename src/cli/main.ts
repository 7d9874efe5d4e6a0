#!/usr/bin/env node
import { readFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};
const words = process.argv.slice(2);

// Pipelines ask for the version often, and it needs nothing loaded.
if (words.length === 1 && words[0] === '--version') console.log(version);
else process.exitCode = await (await import('./program.js')).runProgram(words, version);
