/**
 * The embedded engine, which needs no reasoner installed: Horn rules first, and the tableau for what they leave open.
 */
import type { EmbeddedOptions } from '../../base/budget.js';
import { memoised } from '../../base/collections.js';
import { type Context, interruptible } from '../../base/context.js';
import type { Implication, OpenGoal, Report } from '../../core/bounds.js';
import { Definitions } from '../../core/definitions.js';
import { bearingOnInclusions } from '../../core/neighbourhood.js';
import type { GradedOntology } from '../../core/ontology.js';
import type { Rows } from '../../core/subsumers.js';
import { namesInConcepts } from '../../core/walk.js';
import type { Prover } from '../../horn/case-lemmas.js';
import { implicationsOf } from '../../horn/derive.js';
import { askHorn } from '../../horn/index.js';
import type { Question } from '../../horn/question.js';
import type { Individual } from '../../owl/syntax.js';
import type { AnswerTable } from '../../query/match/answer-table.js';
import type { Interpretation, Name } from '../../query/match/interpretation.js';
import { relevantPart } from '../../verify/relevant.js';
import { boundRows, boundTerminologicalGoals } from './inclusions.js';
import { questionOfGoals, questionOfQuery } from './questions.js';

const isOver = ({ verdict }: Report, isClosed: boolean, { endTime = Infinity }: EmbeddedOptions): boolean =>
  verdict === 'inconsistent' || (verdict === 'consistent' && isClosed) || performance.now() >= endTime;

export function prover(context: Context, options: EmbeddedOptions): Prover {
  // Each round of cases asks about the same ontology.
  const known = new WeakMap<GradedOntology, Implication[]>();
  return async (graded, premises) => {
    const lemmas = memoised(known, graded, () => interruptible(context, () => implicationsOf(graded)));
    return (await import('../../tableau/index.js')).proveLemmas(graded, premises, context, { ...options, lemmas });
  };
}

/** Narrows the goals in place. Without goals, it only decides consistency. */
export async function boundGoals(
  graded: GradedOntology,
  goals: readonly OpenGoal[],
  context: Context,
  options: EmbeddedOptions = {},
): Promise<Report> {
  const horn = await askHorn(
    graded,
    questionOfGoals(graded, goals),
    prover(context, options),
    context,
    options.endTime,
  );
  const openGoals = (): OpenGoal[] => goals.filter(({ lower, upper }) => lower < upper);
  if (graded.concepts.isReal || isOver(horn, openGoals().length === 0, options)) return horn;
  const report = { ...horn, verdict: await boundTerminologicalGoals(graded, goals, horn.verdict, context, options) };
  const open = openGoals();
  if (isOver(report, open.length === 0, options)) return report;
  const { narrowGoals } = await import('../../tableau/index.js');
  const [part, lemmas] = interruptible(context, () => {
    const asked = open.map(({ concept }) => concept);
    const isAboutClasses = report.verdict === 'consistent' && open.every(({ individual }) => individual === undefined);
    const module = relevantPart(
      isAboutClasses ? bearingOnInclusions(graded, asked) : graded,
      [],
      namesInConcepts(asked),
    );
    const definitions = new Definitions(graded.concepts);
    for (const concept of asked) definitions.nameOf(concept);
    return [module, implicationsOf({ ...module, axioms: [...module.axioms, ...definitions.axioms.values()] })] as const;
  });
  return narrowGoals(part, open, context, { ...options, verdict: report.verdict, lemmas });
}

/** Shows the levels of these names in a verified model, if it finds one. It is valid only during that call. */
export async function showModel(
  graded: GradedOntology,
  names: readonly Name[],
  individuals: readonly Individual[],
  show: (model: Interpretation) => void,
  context: Context,
  options: EmbeddedOptions = {},
): Promise<void> {
  const question: Question = {
    ...questionOfGoals(graded, []),
    names,
    individuals,
    seeModel: async ({ model }) => show(model),
  };
  const report = await askHorn(graded, question, prover(context, options), context, options.endTime);
  if (graded.concepts.isReal || isOver(report, true, options)) return;
  const { findModel } = await import('../../tableau/index.js');
  const part = interruptible(context, () =>
    relevantPart(
      graded,
      [],
      names.map(({ iri }) => iri),
    ),
  );
  const lemmas = interruptible(context, () => implicationsOf(part));
  await findModel(part, names, individuals, show, context, { ...options, lemmas });
}

/** Narrows the rows of a classification in place. */
export function boundClasses(
  graded: GradedOntology,
  rows: Rows,
  context: Context,
  options: EmbeddedOptions = {},
): Promise<Report> {
  return boundRows(graded, rows, () => boundGoals(graded, [], context, options), context, options);
}

/** Narrows the rows in place. */
export async function boundAnswers(
  table: AnswerTable,
  context: Context,
  options: EmbeddedOptions = {},
): Promise<Report> {
  const { graded } = table.problem;
  const question = questionOfQuery(table);
  const report = await askHorn(graded, question, prover(context, options), context, options.endTime);
  if (graded.concepts.isReal || isOver(report, question.open().length === 0, options)) return report;
  const { narrowAnswers } = await import('../../tableau/index.js');
  const part = interruptible(context, () =>
    relevantPart(
      graded,
      question.definitions.values(),
      question.names.map(({ iri }) => iri),
    ),
  );
  const lemmas = interruptible(context, () => implicationsOf(part));
  return narrowAnswers(part, table, context, { ...options, verdict: report.verdict, lemmas });
}
