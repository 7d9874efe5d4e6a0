import { rmSync } from 'node:fs';
import { execa } from 'execa';
import { compileLubm, LUBM_NEEDS, lubmData, lukasiewicz } from '../lubm.js';
import { crispify, measure } from '../measure.js';
import { program, scratch } from '../places.js';
import { whole } from '../report.js';

const SETTING = lukasiewicz(11);
const WRITTEN_FACT = '^<http://www\\.[DU].*univ-bench';

async function countLines(pattern, path) {
  const { stdout } = await execa('grep', ['--count', '--extended-regexp', pattern, path], { env: { LC_ALL: 'C' } });
  return Number(stdout);
}

/** Each fact is one line of the input, and one line of the output that has a name of LUBM. */
async function compileData(report, manifest, copies) {
  const [input, output] = [await lubmData(SETTING, copies), scratch('facts.nt')];
  const run = await crispify(['data', input, '--manifest', manifest, '-o', output]);
  const facts = await countLines('^<', input);
  const right =
    Boolean(run.failure) ||
    report.checkAnswer(`facts of ${copies} copies`, await countLines(WRITTEN_FACT, output), facts);
  rmSync(output, { force: true });
  return { ...run, input, facts, right };
}

export const data = {
  summary: 'streamed facts against a bare parse, and their memory',
  needs: LUBM_NEEDS,
  async run(report, quick) {
    const [few, many] = quick ? [1, 2] : [5, 50];
    const { manifest } = await compileLubm(SETTING, []);
    const small = await compileData(report, manifest, few);
    const large = await compileData(report, manifest, many);
    const bare = await measure([process.execPath, program('parse-turtle.js'), large.input]);
    const { right } = large;
    const what = `\`data\` on ${many} copies (${whole(large.facts)} facts), against a bare parse by n3`;
    report.ratio(`${what}: time`, large, bare, 1.5, { right });
    report.ratio(`${what}: CPU time`, large, bare, 1.5, { measure: 'cpu', right });
    report.ratio(`its memory, against that for ${few}`, large, small, 1.5, { measure: 'gb', right });
  },
};
