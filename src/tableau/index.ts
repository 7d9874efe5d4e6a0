/** The tableau: it narrows bounds by a search through the cases. docs/embedded.md says why they hold. */
import { type Context, interruptible } from '../base/context.js';
import type { IRI } from '../base/iri.js';
import { OWL_NOTHING, OWL_THING } from '../base/namespaces.js';
import { type Lemma, narrowGoal, type OpenGoal, type Report } from '../core/bounds.js';
import type { GradedAxiom } from '../core/language.js';
import { terminologyOf } from '../core/neighbourhood.js';
import type { GradedOntology } from '../core/ontology.js';
import { openSups, type Rows } from '../core/subsumers.js';
import type { Individual } from '../owl/syntax.js';
import type { AnswerTable } from '../query/match/answer-table.js';
import type { Interpretation, Name } from '../query/match/interpretation.js';
import { rowTarget } from './answers.js';
import { Classifier } from './classifier.js';
import { Engine, type EngineOptions, lowerUpperBounds } from './engine.js';
import { goalTarget } from './goals.js';
import { entailedBy } from './search/lemmas.js';
import { Theory } from './theory/theory.js';

export async function narrowGoals(
  graded: GradedOntology,
  goals: readonly OpenGoal[],
  context: Context,
  options: EngineOptions = {},
): Promise<Report> {
  const { chain } = graded.vocabulary.logic;
  const theory = interruptible(context, () => new Theory(graded));
  for (const { concept, individual } of goals) {
    theory.symbols.index(concept);
    if (individual !== undefined) theory.symbols.nodeOf(individual);
  }
  const engine = await Engine.start(theory, options, context);
  const targets = goals.map((goal) => goalTarget(engine, goal));
  if (engine.verdict === 'unknown') await engine.findFirstModel((model) => lowerUpperBounds(targets, model));
  await engine.narrow(targets);
  goals.forEach((goal, index) =>
    narrowGoal(goal, chain.floor(targets[index].lower), chain.floor(targets[index].upper)),
  );
  return engine.report;
}

/** Shows a verified model with these names and individuals, if it finds one. */
export async function findModel(
  graded: GradedOntology,
  names: readonly Name[],
  individuals: readonly Individual[],
  show: (model: Interpretation) => void,
  context: Context,
  options: EngineOptions = {},
): Promise<void> {
  const theory = interruptible(context, () => new Theory(graded));
  for (const name of names) theory.symbols.predicate(name);
  for (const individual of individuals) theory.symbols.nodeOf(individual);
  await (await Engine.start(theory, options, context)).findFirstModel(async ({ model }) => show(model));
}

/** Narrows the rows in place. They are in no class but these, except as they are in owl:Nothing. */
export async function narrowInclusions(
  graded: GradedOntology,
  rows: Rows,
  classes: readonly IRI[],
  context: Context,
  options: EngineOptions = {},
): Promise<Report> {
  const theory = interruptible(context, () => new Theory(graded));
  for (const iri of [OWL_THING, OWL_NOTHING, ...classes]) theory.symbols.predicate({ kind: 'class', iri });
  const engine = await Engine.start(theory, options, context);
  await new Classifier(engine, rows, classes, () => {
    const open = [...rows].filter(([sub, row]) => openSups(sub, row).length > 0);
    context.progress(`searching: ${open.length} classes are open`);
  }).run();
  return engine.report;
}

/** The ontology must hold the definitions of the query. */
export async function narrowAnswers(
  graded: GradedOntology,
  table: AnswerTable,
  context: Context,
  options: EngineOptions = {},
): Promise<Report> {
  const values = [...table.query.values].flatMap(([property, stated]) =>
    stated.map(({ subject, value }): GradedAxiom => ({ kind: 'untabledValue', property, subject, value })),
  );
  const theory = interruptible(context, () => new Theory({ ...graded, axioms: [...graded.axioms, ...values] }));
  for (const rule of table.query.rules) theory.symbols.declare(rule);
  for (const individual of table.problem.constants) theory.symbols.nodeOf(individual);
  const engine = await Engine.start(theory, options, context);
  const {
    tableau,
    tableau: { budget },
  } = engine;
  if (!table.isComplete) await engine.findFirstModel(({ model }) => table.seeModel(model, budget));
  if (engine.verdict === 'inconsistent') return engine.report;
  const { lowerBound } = engine;
  if (lowerBound) await budget.within(engine.allowance('matching'), () => table.seeLowerBound(lowerBound, budget));
  await engine.narrow(table.open.map((row) => rowTarget(tableau, table, row)));
  return engine.report;
}

const STEPS_OF_ALL_LEMMAS = 30_000_000;

/** Splits the cases of each premise once, on the terminology alone. It gives those that it gets to, in order. */
export async function proveLemmas(
  graded: GradedOntology,
  premises: Iterable<Omit<Lemma, 'entailed'>>,
  context: Context,
  options: EngineOptions = {},
): Promise<Lemma[]> {
  const wanted = [...premises];
  const theory = interruptible(context, () => new Theory(terminologyOf(graded)));
  const indexedConcepts = wanted.map(({ concept }) => theory.symbols.index(concept));
  const { tableau, canSearch } = await Engine.start(theory, options, context);
  const lemmas: Lemma[] = [];
  await tableau.budget.within(STEPS_OF_ALL_LEMMAS, async () => {
    for (const [index, premise] of wanted.entries()) {
      if (!canSearch || !tableau.budget.areLeft) break;
      const levels = await entailedBy(tableau, indexedConcepts[index], premise.level);
      lemmas.push({ ...premise, entailed: new Map(Array.from(levels, ([{ concept }, level]) => [concept, level])) });
    }
  });
  return lemmas;
}
