/** One derivation for many queries. Asked one by one, each that brings a definition would start another. */
import { Budget, type EmbeddedOptions } from '../../base/budget.js';
import { type Context, interruptible } from '../../base/context.js';
import type { GradedOntology } from '../../core/ontology.js';
import { Memory } from '../../horn/memory.js';
import type { Question } from '../../horn/question.js';
import { AnswerTable } from '../../query/match/answer-table.js';
import type { Problem } from '../../query/problem.js';
import { questionOfQuery } from './questions.js';

export async function prepareFor(
  graded: GradedOntology,
  problems: readonly Problem[],
  { endTime }: EmbeddedOptions,
  context: Context,
): Promise<void> {
  const questions = interruptible(context, () => problems.map((problem) => questionOfQuery(new AnswerTable(problem))));
  const definitions = new Map(questions.flatMap((question) => [...question.definitions]));
  if (definitions.size < 2) return;
  const names = questions.flatMap((question) => question.names.filter(({ iri }) => !question.values.has(iri)));
  const all: Question = { ...questions[0], names, definitions, values: new Map(), individuals: [] };
  const memory = Memory.for(graded, all);
  await memory.inTurn(context.signal, () => memory.derivationFor(all, new Budget(context, endTime), context));
}
