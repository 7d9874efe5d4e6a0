import { existsSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { endCurrent, GNU_TIME } from './measure.js';
import { writeSection } from './page.js';
import { Report } from './report.js';
import { answers } from './sections/answers.js';
import { classical } from './sections/classical.js';
import { classify } from './sections/classify.js';
import { compile } from './sections/compile.js';
import { data } from './sections/data.js';
import { encoding } from './sections/encoding.js';
import { exact } from './sections/exact.js';
import { explain } from './sections/explain.js';
import { fuzzydl } from './sections/fuzzydl.js';
import { handle } from './sections/handle.js';
import { large } from './sections/large.js';
import { numbers } from './sections/numbers.js';
import { paper } from './sections/paper.js';
import { peer } from './sections/peer.js';
import { results } from './sections/results.js';
import { sql } from './sections/sql.js';
import { wild } from './sections/wild.js';

const SECTIONS = {
  compile,
  data,
  results,
  encoding,
  paper,
  numbers,
  answers,
  exact,
  classical,
  large,
  sql,
  handle,
  explain,
  classify,
  wild,
  fuzzydl,
  peer,
};

const USAGE = `usage: scripts/bench [SECTION...] [--skip SECTION] [--only PATTERN] [--quick | --write]

  --quick  small inputs, to see that all runs; its figures mean little
  --write  also puts the main figures into docs/benchmarks.md
  --skip   leaves out a section; repeatable
  --only   in results, exact, classical, large, sql, handle and classify, runs only the cases that match, such as hpo

${Object.entries(SECTIONS)
  .map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`)
  .join('\n')}

NODE_DEBUG=bench shows each run as it ends.
It exits with 1 if an answer is wrong or a run breaks, but not for a missed target.`;

function quit(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: 'boolean', default: false };
  const options = {
    quick: flag,
    write: flag,
    help: flag,
    only: { type: 'string' },
    skip: { type: 'string', multiple: true, default: [] },
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return quit(error.message);
  }
}

function machine() {
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}, Node ${process.versions.node}; load ${loadavg()[0].toFixed(1)} at the start`;
}

/** A section that lacks its input, or breaks, leaves its old figures on the page. */
async function runSection(name, { quick, write, only = '' }) {
  const { summary, needs, run } = SECTIONS[name];
  console.log(`\n## ${name}: ${summary}\n`);
  const missing = needs.flatMap((need) => need() ?? []);
  if (missing.length > 0) return console.log(`Not run: ${missing.join('; ')}.`);
  const [report, hardware, start] = [new Report(), machine(), performance.now()];
  try {
    await run(report, quick, (title) => new RegExp(only, 'i').test(title));
  } catch (error) {
    process.exitCode = 1;
    return console.log(`Broke off: ${error.message}`);
  }
  const seconds = Math.round((performance.now() - start) / 1000);
  const markdown = `${report.markdown()}\n\n_\`scripts/bench ${name}\`, ${seconds} s on ${hardware}._`;
  console.log(markdown);
  if (report.faults.length > 0) process.exitCode = 1;
  else if (write) writeSection(name, report.pageRows);
}

const { values, positionals } = readArguments();
const unknown = [...positionals, ...values.skip].find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) quit(`there is no section named ${unknown}`);
if (values.quick && values.write) quit('the figures of a quick run do not go on the page');
if (values.only && values.write) quit('a part of a section does not go on the page');
if (!existsSync(GNU_TIME)) quit(`the benchmark needs Linux and GNU time, as ${GNU_TIME}`);
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    endCurrent();
    process.exit(130);
  });
}
const chosen = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
if (values.help) console.log(USAGE);
else for (const name of chosen.filter((section) => !values.skip.includes(section))) await runSection(name, values);
