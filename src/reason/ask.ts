/** The answers to a query of any form, grouped if that is asked for. */
import { type Context, reportingOnce } from '../base/context.js';
import type { GradedOntology } from '../core/ontology.js';
import { canEquate } from '../core/traits.js';
import { Rational } from '../logic/rational.js';
import type { Individual } from '../owl/syntax.js';
import { aggregated, type Equalities } from '../query/aggregate.js';
import type { AskedQuery } from '../query/parse.js';
import type { Aggregate, Query } from '../query/query.js';
import { compareRows } from '../query/ranking.js';
import { answerFamily } from './answer-family.js';
import { answer, type AnswerOptions, type Answers } from './answer.js';

export interface Grouping {
  /** Answer variables, without question marks. */
  readonly variables: readonly string[];
  readonly aggregate: Aggregate;
}

export const EQUAL_PAIRS: Query = {
  answerVariables: ['x', 'y'],
  rules: [
    { head: ['x', 'y'], atoms: [], filters: [{ kind: 'equal', left: { variable: 'x' }, right: { variable: 'y' } }] },
  ],
};

/** Without pairs, no two individuals are equal. */
function equalitiesIn(pairs?: Answers): Equalities {
  const [first, open] = [new Map<Individual, Individual>(), new Set<Individual>()];
  for (const { tuple, lower } of pairs?.rows ?? []) {
    const [a, b] = tuple as Individual[];
    if (lower.equals(Rational.ZERO)) open.add(a);
    else if (b < (first.get(a) ?? a)) first.set(a, b);
  }
  return {
    representative: (name) => first.get(name) ?? name,
    isOpen: (name) => pairs?.isComplete === false || open.has(name),
  };
}

function answerAny(
  graded: GradedOntology,
  query: AskedQuery,
  options: AnswerOptions,
  context: Context,
): Promise<Answers> {
  return 'sample' in query ? answerFamily(graded, query, options, context) : answer(graded, query, options, context);
}

/** `top` and `minDegree` come after the aggregate. */
async function answerGroups(
  graded: GradedOntology,
  query: AskedQuery,
  grouping: Grouping,
  { top, minDegree, ...options }: AnswerOptions,
  outer: Context,
): Promise<Answers> {
  const context = reportingOnce(outer);
  const { variables, aggregate } = grouping;
  const { chain } = graded.vocabulary.logic;
  const columns = variables.map((variable) => query.answerVariables.indexOf(variable));
  const table = await answerAny(graded, query, options, context);
  if (table.verdict === 'inconsistent') return { ...table, variables };
  const countsNames =
    aggregate !== 'min' &&
    aggregate !== 'max' &&
    table.rows.some(({ tuple }) =>
      tuple.some((value, column) => typeof value === 'string' && !columns.includes(column)),
    );
  const pairs = countsNames && canEquate(graded) ? await answer(graded, EQUAL_PAIRS, options, context) : undefined;
  if (pairs?.verdict === 'inconsistent') return { ...pairs, variables };
  const groups = aggregated(table, columns, aggregate, equalitiesIn(pairs));
  const rows = groups
    .filter(({ upper }) => !minDegree || chain.settled(upper).compare(chain.settled(minDegree.value)) >= 0)
    .sort(compareRows)
    .slice(0, top);
  return { ...table, exact: table.exact && (pairs?.exact ?? true), variables, rows };
}

/** The query's own limit counts as `top`. If the verdict is `inconsistent`, there are no rows. */
export async function ask(
  graded: GradedOntology,
  query: AskedQuery,
  { grouping, ...given }: AnswerOptions & { readonly grouping?: Grouping },
  context: Context,
): Promise<Answers> {
  const { limit } = query;
  const top = limit === undefined ? given.top : Math.max(1, Math.min(limit, given.top ?? limit));
  const options = { ...given, top };
  const answers = await (grouping
    ? answerGroups(graded, query, grouping, options, context)
    : answerAny(graded, query, options, context));
  return limit === 0 ? { ...answers, rows: [] } : answers;
}
