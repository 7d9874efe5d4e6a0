import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { benchmarkFiles, FUZZYDL_NEEDS, runFuzzyDl, suiteFiles, verdictOf, withAnswer } from '../fuzzydl.js';
import { measure, sum } from '../measure.js';
import { program, root, scratch } from '../places.js';
import { shown } from '../report.js';

const PACKAGES = ['fuzzy-dl-owl2==1.0.35', 'mip==2.0.0'];
const PYTHON = join(root, '.cache', 'python', 'bin', 'python');
/** CPU time depends less on what else the machine does, so the cap on the clock is only a last resort. */
const CAPS = { oneCore: true, cpu: 60, seconds: 900, gb: 4 };
/** Class B has shapes and weights, which we round down to twentieths. The peer prints four places. */
const TOLERANCE = { A: 0.0001, B: 0.05 };

function installPeer() {
  const { failed, stderr } = execaSync(join(root, 'scripts', 'setup-python'), PACKAGES, { reject: false });
  const cause = stderr.split('\n').at(-1);
  return failed ? `${PACKAGES[0]} could not be installed; it needs Python 3.11 (${cause})` : undefined;
}

async function sideBySide(files) {
  const pairs = [];
  for (const file of files) {
    const theirs = withAnswer(await measure([PYTHON, program('peer.py'), file.path], CAPS));
    pairs.push({ ...file, theirs, ours: await runFuzzyDl(file.path, CAPS) });
  }
  return pairs;
}

function isRight({ answer }, { expected, class: kind }) {
  return answer === expected || Math.abs(answer - expected) <= TOLERANCE[kind];
}

/** A file that only we fail on counts with what it took until then, and the target is missed. */
function totalOf(pairs, side) {
  const runs = pairs.map((pair) => pair[side]);
  return { ...runs.find(({ failure }) => failure), cpu: sum(runs.map(({ cpu }) => cpu)) };
}

function compareTotals(report, what, pairs) {
  const finished = pairs.filter(({ theirs }) => !theirs.failure);
  const [ours, theirs] = [totalOf(finished, 'ours'), totalOf(finished, 'theirs')];
  const files = `the ${finished.length} of ${pairs.length} files that the peer finishes`;
  report.ratio(`${what}: ${files}`, ours, theirs, 0.5, { measure: 'cpu' });
}

function reportBenchmark(report, pairs) {
  const cells = (run) => (run.failure ? [run.capped ? run.failure : 'fails', ''] : [shown(run, 'cpu'), verdictOf(run)]);
  for (const { file, ours, theirs } of pairs) {
    report.checkRuns(file, ours);
    if (ours.failure || theirs.failure) continue;
    report.checkAnswer(`${file}, against the peer`, verdictOf(ours), verdictOf(theirs));
  }
  report.table(
    ['file', 'crispify', 'verdict', 'fuzzy-dl-owl2', 'verdict'],
    pairs.map(({ file, ours, theirs }) => [file, ...cells(ours), ...cells(theirs)]),
  );
}

function reportSuite(report, pairs) {
  const others = (side) => pairs.filter((pair) => !isRight(pair[side], pair));
  for (const { file, ours, expected } of others('ours')) {
    report.checkAnswer(file, ours.answer ?? ours.failure, expected);
  }
  const differing = others('theirs').map(({ file }) => `\`${file}\``);
  const [ours, theirs] = ['ours', 'theirs'].map((side) => pairs.length - others(side).length);
  report.say(
    `Of the suite's ${pairs.length} files, crispify gives the expected answer on ${ours}, ` +
      `and the peer on ${theirs}${differing.length > 0 ? `: not on ${differing.join(', ')}` : ''}.`,
  );
}

export const peer = {
  summary: 'the fuzzyDL benchmark and suite beside fuzzy-dl-owl2, in CPU time on one core',
  needs: [...FUZZYDL_NEEDS, installPeer],
  async run(report, quick) {
    writeFileSync(scratch('CONFIG.ini'), '[DEFAULT]\nmilpProvider = mip\n');
    const [benchmark, suite] = [await sideBySide(benchmarkFiles(quick)), await sideBySide(suiteFiles(quick))];
    compareTotals(report, 'the benchmark', benchmark);
    compareTotals(report, 'the suite', suite);
    compareTotals(report, 'both', [...benchmark, ...suite]);
    reportBenchmark(report, benchmark);
    reportSuite(report, suite);
  },
};
