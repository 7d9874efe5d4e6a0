/** Every entailed fact of some names about named individuals, with its best degree. */
import { type Context, reportingOnce } from '../../base/context.js';
import type { IRI } from '../../base/iri.js';
import { OWL_THING } from '../../base/namespaces.js';
import type { Gap } from '../../core/bounds.js';
import type { GradedOntology } from '../../core/ontology.js';
import { canEquate, canImplyValues, includedProperties } from '../../core/traits.js';
import { valuesOf } from '../../core/values.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { Level } from '../../logic/chain.js';
import { isAnonymous } from '../../owl/syntax.js';
import type { Name } from '../../query/match/interpretation.js';
import { SAME_AS } from '../../query/names.js';
import { Problem } from '../../query/problem.js';
import type { Query } from '../../query/query.js';
import { AnswerTask } from '../answer.js';
import { EQUAL_PAIRS } from '../ask.js';
import { GoalsTask } from '../goals.js';
import { type ReasonerOptions, startsEmbedded } from '../options.js';
import { type Outcome, Portfolio, type Task } from '../portfolio.js';
import { Extension, type ExtensionRow } from './extension.js';
import { RetrievalTask } from './retrieval.js';
import { beyond, hasTwoSpellings, speller } from './values.js';

export interface Materialisation extends Outcome {
  /** In the order of the names. */
  readonly extensions: readonly Extension[];
}

const VALUES_GAP: Gap = {
  cause: 'the embedded engine found no model that shows which data values the axioms may imply',
  remedy: 'name only classes and object properties with --only',
};

function queryFor({ kind, iri }: Name): Query {
  if (iri === SAME_AS) return EQUAL_PAIRS;
  const head = kind === 'class' ? ['x'] : ['x', 'y'];
  const terms = head.map((variable) => ({ variable }));
  const rule =
    kind === 'data'
      ? { head, atoms: [], filters: [{ kind, property: iri, subject: terms[0], value: terms[1] }] }
      : { head, atoms: [{ predicate: iri, terms }], filters: [] };
  return { answerVariables: head, rules: [rule] };
}

/** The time may have run out before an engine showed any lower bound. */
function addStatedFacts({ facts: { table, levels } }: GradedOntology, extensions: readonly Extension[]): void {
  const stated = new Map(
    extensions.flatMap(({ name, rows }) => (rows.length > 0 ? [] : [[name.iri, [] as ExtensionRow[]]])),
  );
  const individuals = table.individuals.texts;
  for (let row = 0; row < table.size; row++) {
    const [subject, object] = [individuals[table.subject.at(row)], individuals[table.object.at(row)]];
    if (isAnonymous(subject) || (object !== undefined && isAnonymous(object))) continue;
    stated.get(table.predicates.texts[table.predicate.at(row)])?.push({ subject, object, level: levels[row] });
  }
  for (const extension of extensions) {
    const { kind, iri } = extension.name;
    const rows = stated.get(iri)?.filter(({ object }) => kind === (object === undefined ? 'class' : 'role'));
    if (rows) extension.raise(rows, false);
  }
}

class Run {
  /** The first outcome that is inconsistent, else one that is not exact, else any. */
  outcome?: Outcome;
  private mayEquate?: boolean;

  constructor(
    private readonly graded: GradedOntology,
    private readonly least: Level,
    private readonly portfolio: Portfolio,
    private readonly options: ReasonerOptions,
    private readonly context: Context,
  ) {}

  /** Takes in a task's outcome, and says whether that is exact. No task is started once it would be in vain. */
  async solve(task: Task): Promise<boolean> {
    const { outcome: before, options } = this;
    const isSpent = this.graded.concepts.isReal || performance.now() >= (options.endTime ?? Infinity);
    if (before && (before.verdict === 'inconsistent' || (!before.exact && isSpent))) return false;
    const outcome = await this.portfolio.solve(task);
    if (!before || !outcome.exact || outcome.verdict === 'inconsistent') this.outcome = outcome;
    return outcome.exact;
  }

  /** Narrows a name's rows by its own query. */
  async ask(extension: Extension): Promise<void> {
    const { graded, least, context } = this;
    const { chain } = graded.vocabulary.logic;
    const minDegree = chain.isReal ? undefined : chain.valueAt(Math.ceil(least));
    const task = new AnswerTask(new Problem(graded, queryFor(extension.name), minDegree, context));
    const exact = await this.solve(task);
    const rows = task.rows().map(({ tuple: [subject, object], lower }) => ({
      subject: subject as IRI,
      object,
      level: chain.floor(lower),
    }));
    extension.raise(rows, exact);
  }

  /** For the names whose facts need no reasoning, unless two individuals are the same. */
  async list(extension: Extension): Promise<void> {
    const { graded } = this;
    const { kind, iri } = extension.name;
    const level = graded.vocabulary.logic.chain.top;
    const rows: ExtensionRow[] =
      kind === 'data'
        ? Array.from(valuesOf(graded, includedProperties(graded, iri)), ({ subject, value }) => ({
            subject,
            object: value,
            level,
          }))
        : Array.from(graded.vocabulary.signature.NamedIndividual, (subject) => ({
            subject,
            object: kind === 'role' ? subject : undefined,
            level,
          }));
    const isAll = kind === 'class' || rows.length === 0 || !this.equates;
    extension.raise(
      rows.filter(({ subject }) => !isAnonymous(subject)),
      isAll,
    );
    if (!isAll) await this.ask(extension);
  }

  /** Each value that the models have, and the lower bound lacks, is a goal. */
  async closeValues(extension: Extension): Promise<void> {
    const { graded } = this;
    const { concepts } = graded;
    const { open, name } = extension;
    if (!open) return;
    const goals = open.map(({ subject, object }) => ({
      individual: subject,
      concept: concepts.dataAtLeast(
        1,
        name.iri,
        concepts.twoValued({ kind: 'DataOneOf', values: [object as Literal] }),
      ),
    }));
    const task = new GoalsTask(graded, goals);
    const exact = await this.solve(task);
    extension.raise(
      open.filter((_, index) => task.goals[index].lower > 0),
      exact,
    );
  }

  private get equates(): boolean {
    return (this.mayEquate ??= canEquate(this.graded));
  }
}

/** The names may include owl:Thing and owl:sameAs. Facts below the `least` level, which is positive, are left out. */
export function materialise(
  graded: GradedOntology,
  names: readonly Name[],
  least: Level,
  options: ReasonerOptions,
  outer: Context,
): Promise<Materialisation> {
  const context = reportingOnce(outer);
  const extensions = names.map((name) => new Extension(name, least));
  const isListed = ({ name }: Extension): boolean => name.kind === 'data' || [OWL_THING, SAME_AS].includes(name.iri);
  const ofValues = extensions.filter(({ name }) => name.kind === 'data');
  const [equates, spell] = [ofValues.length > 0 && canEquate(graded), speller(graded)];
  const implied = new Map(
    ofValues
      .filter(({ name: { iri } }) => canImplyValues(graded, iri) || (equates && hasTwoSpellings(graded, iri)))
      .map((stated) => [stated, new Extension(stated.name, least, spell)]),
  );
  const retrieved = [...extensions.filter((extension) => !isListed(extension)), ...implied.values()];

  return Portfolio.open(options, context, async (portfolio) => {
    const run = new Run(graded, least, portfolio, options, context);
    const { reasoner, endTime = Infinity } = options;
    // Only the embedded engine can tell which values are worth asking a reasoner about.
    if (implied.size > 0 && !startsEmbedded(reasoner))
      await new RetrievalTask(graded, [...implied.values()]).embedded(options, context);
    await run.solve(new RetrievalTask(graded, retrieved));
    const { verdict, exact } = run.outcome!;
    // Where Horn rules find no model, the search for each name still may.
    if (!exact && !graded.concepts.isReal && performance.now() < endTime - 1) {
      run.outcome = verdict === 'consistent' ? { verdict, exact: true } : undefined;
      if (!run.outcome) await run.solve(new GoalsTask(graded));
    }
    const open = retrieved.filter(({ isSettled }) => !isSettled);
    for (const [index, extension] of open.entries()) {
      context.progress(`closing the bounds of name ${index + 1} of ${open.length}`);
      await (extension.name.kind === 'data' ? run.closeValues(extension) : run.ask(extension));
    }
    for (const extension of extensions.filter(isListed)) {
      await run.list(extension);
      // The implied rows repeat the stated ones, so they go before the next name is listed.
      const more = implied.get(extension)?.rows.splice(0);
      if (more) extension.rows = extension.rows.concat(beyond(extension.rows, more));
    }

    let outcome = run.outcome!;
    if (outcome.verdict === 'inconsistent') return { ...outcome, extensions: [] };
    if (outcome.exact && !retrieved.every(({ isSettled }) => isSettled))
      outcome = { ...outcome, exact: false, gap: VALUES_GAP };
    if (!outcome.exact) {
      portfolio.warnOfGap(outcome, 'the degrees are only lower bounds, and other facts may hold too');
      addStatedFacts(graded, open);
    }
    return { ...outcome, extensions };
  });
}
