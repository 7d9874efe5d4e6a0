/** Explanations of degrees and of answers. They are found after the result, which they never change. */
import { memoised } from '../base/collections.js';
import { type Context, withDeadline } from '../base/context.js';
import { note, warning } from '../base/diagnostics.js';
import { openGoal } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import type { Level } from '../logic/chain.js';
import type { Aggregate, Query } from '../query/query.js';
import type { AnswerRow } from '../reason/answer.js';
import { questionOfGoals } from '../reason/embedded/questions.js';
import type { ReasonerOptions } from '../reason/options.js';
import { Portfolio } from '../reason/portfolio.js';
import { decimal } from '../write/delimited.js';
import { KeptFixpoint } from './fixpoints.js';
import { claimOf, type DegreeQuestion, minimalSet, OUT_OF_TIME, type Search, unlessOutOfTime } from './minimal-sets.js';
import { modelReaching, MOST_ELEMENTS } from './models.js';
import { RowExplainer } from './rows.js';
import { Statements } from './statements.js';
import { type ModelFact, type StatedAxiom, type Step, withoutRepeats } from './step.js';
import type { Wording } from './wording.js';

/** Reasoning may have used the whole budget, and what it found is worth a moment more. */
const GRACE_MS = 500;
const REMEDY = 'use HermiT or Konclude, with no --budget, to be sure';

function searching<Result>(
  options: ReasonerOptions,
  outer: Context,
  work: (search: Omit<Search, 'statements'>) => Promise<Result>,
): Promise<Result> {
  const endTime = Math.max(options.endTime ?? Infinity, performance.now() + GRACE_MS);
  const settings = options.endTime === undefined ? options : { ...options, endTime };
  // What there is to say of the ontology has been said while answering.
  return withDeadline({ ...outer, report() {} }, endTime + GRACE_MS, OUT_OF_TIME, (context) =>
    Portfolio.open(settings, context, (portfolio) => work({ portfolio, endTime, context })),
  );
}

/** The statements that the kept fixpoint has used for a degree at an individual. */
async function likelyStatements(
  question: DegreeQuestion,
  names: readonly string[],
  search: Search,
): Promise<FuzzyAxiom[] | undefined> {
  if (question.kind !== 'membership' || question.individual === undefined) return undefined;
  const { graded } = search.statements;
  const { concept, individual } = question;
  const asked = questionOfGoals(graded, [openGoal({ concept, individual })]);
  const kept = await KeptFixpoint.for(asked, search);
  if (!kept) return undefined;
  const [name] = asked.names;
  const isEdge = name.kind === 'role' && concept.kind === 'some' && concept.filler.kind === 'oneOf';
  const ends = isEdge ? [individual, ...concept.filler.individuals] : [individual];
  const [x, y] = (isEdge && concept.role.inverse ? ends.reverse() : ends).map((end) =>
    kept.inferences.reading.elementOf(end),
  );
  const fact = kept.inferences.factOf(name, x, y);
  return fact && kept.supportOf([fact], names);
}

/** A minimal set of statements for an entailed level, or a model for a possible one. */
export async function explainDegree(
  question: DegreeQuestion,
  level: Level,
  wording: Wording,
  options: ReasonerOptions,
  context: Context,
): Promise<{ explanation?: StatedAxiom[]; model?: readonly ModelFact[] }> {
  return searching(options, context, async (shared) => {
    if (question.extreme === 'possible') {
      const model = await modelReaching(question, level, wording, shared.endTime, shared.context).catch(
        unlessOutOfTime,
      );
      if (!model) context.report(warning(undefined, 'the embedded engine found no model to show'));
      else if (!model.isWhole) context.report(note(undefined, `only ${MOST_ELEMENTS} elements of the model are shown`));
      return { model: model?.facts };
    }
    const [search, claim] = [{ ...shared, statements: new Statements(wording.whole.graded) }, claimOf(question, level)];
    const found =
      level === 0
        ? { items: [], isMinimal: true }
        : await likelyStatements(question, claim.names, search)
            .then((likely) => minimalSet(search, claim, likely))
            .catch(unlessOutOfTime);
    if (!found) context.report(warning(undefined, 'the statements that entail the degree were not found', REMEDY));
    else if (!found.isMinimal)
      context.report(warning(undefined, 'these statements entail the degree, but fewer of them may too', REMEDY));
    else if (found.items.length === 0)
      context.report(note(undefined, 'this degree holds in any ontology, so it needs no statement'));
    return { explanation: found && wording.statements(found.items) };
  });
}

function warnOfGaps(roots: readonly Step[], context: Context): void {
  const steps = new Set(roots);
  for (const { premises } of steps) for (const premise of premises) steps.add(premise);
  if ([...steps].some(({ by }) => by === 'unknown'))
    context.report(warning(undefined, 'for some steps no reason was found', REMEDY));
  if ([...steps].some(({ isMinimal }) => isMinimal === false))
    context.report(note(undefined, 'some steps list statements that entail them, but fewer may too'));
}

/** A tree for each row. A group's premises are its rows. */
export function explainRows(
  rows: readonly AnswerRow[],
  aggregate: Aggregate | undefined,
  wording: Wording,
  options: ReasonerOptions,
  context: Context,
): Promise<Step[]> {
  return searching(options, context, async (shared) => {
    const [indexes, explainers] = [new Map<GradedOntology, Statements>(), new Map<Query, RowExplainer>()];
    const stepOf = async (row: AnswerRow): Promise<Step> => {
      const { tuple, lower, via, members } = row;
      const fact = `q(${tuple.map((cell) => (typeof cell === 'string' ? wording.name(cell) : wording.value(cell))).join(', ')})`;
      if (via) {
        const statements = memoised(indexes, via.graded, () => new Statements(via.graded));
        const explainer = memoised(
          explainers,
          via.query,
          () => new RowExplainer(via.query, { ...shared, statements }, wording),
        );
        return explainer.explain({ ...row, tuple: via.tuple ?? tuple }, fact);
      }
      const premises: Step[] = [];
      for (const member of members ?? []) premises.push(await stepOf(member));
      // The bounds of an open group are no aggregate of its rows' lower bounds.
      const isExact = members && lower.equals(row.upper);
      const formula = isExact && {
        formula: `${aggregate}(${members.map((one) => decimal(one.lower.toNumber())).join(', ')})`,
      };
      return { fact, degree: lower.toNumber(), by: members ? 'rule' : 'nothing', ...formula, statements: [], premises };
    };
    const steps: Step[] = [];
    for (const row of rows) {
      context.progress(`explaining row ${steps.length + 1} of ${rows.length}`);
      steps.push(withoutRepeats(await stepOf(row)));
    }
    warnOfGaps(steps, context);
    return steps;
  });
}
