/** The answers to a query with variables for classes or properties: for each tuple, the best of its instances. */
import { type Context, interruptible, reportingOnce } from '../base/context.js';
import { warning } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import type { BoundedRow } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import { Rational } from '../logic/rational.js';
import { withAnnotationsAsValues } from '../query/annotations.js';
import { type Instance, isSettled, type QueryFamily } from '../query/families/family.js';
import { reaches } from '../query/least-levels.js';
import { leastDegree } from '../query/normal-form.js';
import { cellOf, floorOf, Problem } from '../query/problem.js';
import type { Query } from '../query/query.js';
import { compareRows } from '../query/ranking.js';
import { highestDegree, ruleDegree } from '../query/rule-degree.js';
import { type AnswerOptions, type Answers, AnswerTask, noteStrangers, type AnswerRow, whatIsOpen } from './answer.js';
import { prepareFor } from './embedded/prepare.js';
import { GoalsTask } from './goals.js';
import { hierarchiesOf } from './name-hierarchies.js';
import { startsEmbedded } from './options.js';
import { type Outcome, Portfolio } from './portfolio.js';

const { ZERO } = Rational;
/** So many instances share a derivation. */
const BATCH = 500;

class BestRows {
  private readonly best = new Map<string, AnswerRow>();

  constructor(private readonly graded: GradedOntology) {}

  get rows(): AnswerRow[] {
    return [...this.best.values()];
  }

  add({ names, query }: Instance, { tuple: own, lower, upper }: BoundedRow): void {
    let next = 0;
    const tuple = names.map((name) => name ?? own[next++]);
    const key = tuple.map(cellOf).join('\n');
    const known = this.best.get(key);
    const best =
      known && known.lower.compare(lower) >= 0
        ? known
        : { tuple, lower, via: { graded: this.graded, query, tuple: own } };
    this.best.set(key, { ...best, upper: Rational.max(upper, known?.upper ?? upper) });
  }
}

/** One ontology serves all the instances, so that what is derived for one is kept for the next. */
function withAnnotations(graded: GradedOntology, instances: readonly Instance[]): [GradedOntology, Instance[]] {
  const all = { answerVariables: [], rules: instances.flatMap(({ query }) => query.rules) };
  const [annotated, { rules }] = withAnnotationsAsValues(graded, all);
  let end = 0;
  const own = (query: Query): Query => ({ ...query, rules: rules.slice(end, (end += query.rules.length)) });
  return [annotated, instances.map(({ names, query }) => ({ names, query: own(query) }))];
}

/** The names that a variable can have in an answer, where that is known. */
async function sieved(
  graded: GradedOntology,
  family: QueryFamily,
  options: AnswerOptions,
  context: Context,
): Promise<Map<string, Set<IRI>>> {
  const quiet = { ...context, report() {} };
  const unranked = { ...options, top: undefined, minDegree: undefined, takesBounds: true };
  const worthTrying = new Map<string, Set<IRI>>();
  for (const sieve of family.sieves(quiet)) {
    const { rows, isComplete } = await answerFamily(graded, sieve, unranked, quiet);
    if (isComplete) worthTrying.set(sieve.answerVariables[0], new Set(rows.map(({ tuple }) => tuple[0] as IRI)));
  }
  return worthTrying;
}

/** If the verdict is `inconsistent`, there are no rows. */
export async function answerFamily(
  graded: GradedOntology,
  family: QueryFamily,
  options: AnswerOptions,
  outer: Context,
): Promise<Answers> {
  const context = reportingOnce(outer);
  const { logic } = graded.vocabulary;
  const { answerVariables: variables, sample, hasHiddenNames } = family;
  const { subsumptions, outcome: classified } = await hierarchiesOf(graded, family.hierarchies, options, context);
  if (classified?.verdict === 'inconsistent') return { ...classified, variables, rows: [], isComplete: true };
  const isClassified = classified?.exact ?? true;
  if (!isClassified) context.report(warning(undefined, `${whatIsOpen(false)}, as the hierarchy is not settled`));

  const minDegree =
    options.minDegree && variables.length > 0 ? leastDegree(sample, logic, options.minDegree) : undefined;
  const worthTrying = await sieved(graded, family, options, context);
  const [annotated, instances] = interruptible(context, () =>
    withAnnotations(graded, family.instances(subsumptions, worthTrying, context)),
  );
  const problemOf = ({ query }: Instance): Problem => new Problem(annotated, query, minDegree, context);
  const table = new BestRows(annotated);
  let isComplete = isClassified;
  const outcome = await Portfolio.open(options, context, async (portfolio) => {
    let worst: Outcome | undefined = classified && { ...classified, exact: true };
    let preparedUpTo = 0;
    for (const [index, instance] of instances.entries()) {
      const { query } = instance;
      if (query.rules.every(isSettled)) {
        const degree = Rational.max(...query.rules.map((rule) => ruleDegree(rule, logic, [])));
        table.add(instance, { tuple: [], lower: degree, upper: degree });
        continue;
      }
      if (worst && !worst.exact && performance.now() >= (options.endTime ?? Infinity)) {
        isComplete = false;
        break;
      }
      context.progress(`asking query ${index + 1} of ${instances.length}`);
      if (index >= preparedUpTo && startsEmbedded(options.reasoner)) {
        preparedUpTo = index + BATCH;
        const coming = instances.slice(index, preparedUpTo).filter((one) => !one.query.rules.every(isSettled));
        await prepareFor(annotated, coming.map(problemOf), options, context);
      }
      const problem = problemOf(instance);
      noteStrangers(problem);
      // A row that one instance cuts off may still be listed for another, and would then lack an upper bound.
      const task = new AnswerTask(problem, hasHiddenNames ? undefined : options.top);
      const latest = await portfolio.solve(task);
      if (latest.verdict === 'inconsistent') return latest;
      for (const row of task.rows()) table.add(instance, row);
      isComplete &&= task.isComplete;
      if (!worst || !latest.exact) worst = latest;
    }
    worst ??= await portfolio.solve(new GoalsTask(graded));
    if (!worst.exact) portfolio.warnOfGap(worst, whatIsOpen(isComplete));
    return worst;
  });
  if (outcome.verdict === 'inconsistent') return { ...outcome, variables, rows: [], isComplete: true };

  const highest = Rational.max(
    ...sample.rules.map((rule) =>
      highestDegree(
        rule,
        logic,
        rule.atoms.map(() => logic.chain.top),
        undefined,
      ),
    ),
  );
  const mayRise = !isClassified || (!isComplete && (hasHiddenNames || variables.length === 0));
  const floor = floorOf(minDegree);
  const found = table.rows.filter(({ upper }) => reaches(upper, floor));
  const listed = found.length > 0 || variables.length > 0 ? found : [{ tuple: [], lower: ZERO, upper: ZERO }];
  const rows = listed.map((row) => (mayRise ? { ...row, upper: highest } : row)).sort(compareRows);
  const exact = isClassified && outcome.exact;
  return { ...outcome, exact, variables, rows: rows.slice(0, options.top), isComplete };
}
