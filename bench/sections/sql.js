import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { ask, checkTotals } from '../answering.js';
import { flagsOf, godel, LUBM_NEEDS, lubmData, lubmQuestion, lukasiewicz, ONTOLOGY, titleOf } from '../lubm.js';
import { crispify, measure, prepared } from '../measure.js';
import { program, root, scratch, shared } from '../places.js';
import { figure, shown, whole } from '../report.js';
import { startSpark } from '../spark.js';

const CAPS = { seconds: 1800, gb: 8 };
const QUERY = 9;

function saved(name, text) {
  writeFileSync(scratch(name), text);
  return scratch(name);
}

/** The file is kept between runs, as the largest takes minutes to make. */
async function parquet({ degrees }, copies) {
  const path = join(root, '.cache', 'workloads', `lubm-${degrees}-${copies}.parquet`);
  if (existsSync(path)) return path;
  mkdirSync(join(path, '..'), { recursive: true });
  const columns = "{subject: 'TEXT', predicate: 'TEXT', object: 'TEXT', degree: 'DOUBLE'}";
  const copy = `COPY (FROM read_csv('/dev/stdin', header = true, auto_detect = false, columns = ${columns})) TO 'facts.parquet'; SELECT 1`;
  // Node gives its children sockets, which cannot be opened by name, so the shell makes the pipe.
  const pipeline = 'python3 "$0" "$1" --copies "$2" --format csv | "$3" "$4" "$5"';
  const args = [shared('fuzzy-lubm'), degrees, copies, process.execPath, program('duckdb.js'), saved('copy.sql', copy)];
  await execa('bash', ['-o', 'pipefail', '-c', pipeline, ...args.map(String)], {
    cwd: scratch(),
    env: { PYTHONUNBUFFERED: '' },
  });
  renameSync(scratch('facts.parquet'), path);
  return path;
}

/** The run that writes the script, with the script's `path`. */
async function scriptFor({ setting, query }, dialect) {
  const args = ['sql', ONTOLOGY, ...flagsOf(setting), '--dialect', dialect, '-q', query, '-o', scratch('script.sql')];
  return { ...(await prepared(crispify(args, { exitCodes: [0, 4] }))), path: scratch('script.sql') };
}

/** The totals of all answers, and of those in the first copy, which alone has a proven result. */
function totalsQuery({ degrees }) {
  const totals = (prefix, filter) =>
    `CAST(count(*) ${filter} AS INT) AS ${prefix}answers, CAST(sum(round(degree * ${degrees - 1})) ${filter} AS INT) AS ${prefix}levels`;
  return `SELECT ${totals('all_', '')}, ${totals('', "FILTER (WHERE x LIKE '%.University0.edu/%')")} FROM answers`;
}

/** Writing the script counts too. */
async function onDuckdb(question, copies) {
  const facts = saved(
    'facts.sql',
    `CREATE VIEW facts AS FROM '${(await parquet(question.setting, copies)).replaceAll("'", "''")}'`,
  );
  const script = await scriptFor(question, 'duckdb');
  const files = [facts, script.path, saved('totals.sql', totalsQuery(question.setting))];
  const run = await measure([process.execPath, program('duckdb.js'), ...files], CAPS);
  return { ...run, seconds: run.seconds + script.seconds, ...(run.failure ? {} : JSON.parse(run.stdout)[0]) };
}

async function againstAnswer(report, setting, copies) {
  const question = lubmQuestion(setting, QUERY, copies);
  const ours = await onDuckdb(question, copies);
  const baseline = await ask(
    { ...question, files: async () => [ONTOLOGY, await lubmData(setting, copies, 'csv')] },
    CAPS,
  );
  const agrees =
    Boolean(ours.failure ?? baseline.failure) ||
    report.checkAnswer(
      'DuckDB against `answer`',
      [ours.all_answers, ours.all_levels],
      [baseline.answers, baseline.levels],
    );
  const title = `DuckDB, ${question.title}, on ${copies} copies in Parquet, against \`answer\` on them in CSV`;
  report.ratio(title, ours, baseline, 0.5, { right: checkTotals(report, question, ours) && agrees });
}

async function underLimit(report, setting, copies) {
  const question = lubmQuestion(setting, QUERY, copies);
  const run = await onDuckdb(question, copies);
  report.checkRuns('DuckDB under its limit', run);
  report.target(`DuckDB, the same at ${titleOf(setting)} on ${whole(copies)} copies, with \`memory_limit\` at 4 GB`, {
    ours: run.failure ?? `${shown(run)}, ${shown(run, 'gb')}`,
    result: '',
    target: 'finishes',
    met: !run.failure,
    right: checkTotals(report, question, run),
  });
}

/** The cluster's start is left out, and a first run on one copy warms it up. */
async function onSpark(report, setting, sizes) {
  const question = lubmQuestion(setting, QUERY);
  const text = readFileSync((await scriptFor(question, 'spark')).path, 'utf8');
  const paths = [];
  for (const copies of [1, ...sizes]) paths.push(await parquet(setting, copies));
  const spark = await startSpark(scratch());
  const runs = [];
  try {
    for (const path of paths) {
      await spark.ask(`CREATE OR REPLACE TEMPORARY VIEW facts USING parquet OPTIONS (path ${JSON.stringify(path)})`);
      const start = performance.now();
      await spark.ask(text);
      runs.push({ seconds: (performance.now() - start) / 1000, ...(await spark.ask(totalsQuery(setting)))[0] });
    }
  } finally {
    await spark.close();
  }
  const [, few, many] = runs;
  const right = runs.map((run) => checkTotals(report, question, run)).every(Boolean);
  report.ratio(`Spark, ${question.title}, on ${sizes[1]} copies, against ${sizes[0]}`, many, few, 12, { right });
  report.say(`Spark took ${figure(runs[0].seconds)} s for one copy, just after its start.`);
}

export const sql = {
  summary: 'the scripts of `crispify sql` on DuckDB and on Spark',
  needs: LUBM_NEEDS,
  async run(report, quick, isChosen) {
    const settings = [godel(11), lukasiewicz(11)];
    for (const setting of isChosen('duckdb') ? settings : []) await againstAnswer(report, setting, quick ? 2 : 100);
    for (const setting of isChosen('limit') ? settings : []) await underLimit(report, setting, quick ? 3 : 1000);
    if (isChosen('spark')) await onSpark(report, lukasiewicz(11), quick ? [1, 2] : [10, 100]);
  },
};
