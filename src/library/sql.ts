import { lastOf } from '../base/collections.js';
import type { Context } from '../base/context.js';
import { inputError, note, warning } from '../base/diagnostics.js';
import { isReserved } from '../base/namespaces.js';
import type { GradedOntology } from '../core/ontology.js';
import { numberTypesOf, roundingOf } from '../grade/grade.js';
import { hasInferredChain } from '../grade/later.js';
import { NameIndex } from '../owl/name-index.js';
import { withNames } from '../owl/signature.js';
import { leastDegree } from '../query/normal-form.js';
import type { AskedQuery } from '../query/parse.js';
import { Problem } from '../query/problem.js';
import { prover } from '../reason/embedded/index.js';
import { refuseInconsistent } from '../reason/inconsistency.js';
import { NoModel } from '../sql/plan/plan.js';
import { describeCause, type Script, script } from '../sql/script.js';
import type { WideTable } from '../sql/text/input.js';
import { call, type CallOptions } from './call.js';
import { contentOf, type Ontology, ontologyOf, plural, wholeOf } from './ontology.js';
import { type Choice, CHOICES, choose, type FactOptions, factOptionsOf } from './options.js';
import { minDegreeOf, type QueryInput, type QueryOptions, withQuery } from './query.js';
import { reasonerOptionsOf } from './reasoning.js';
import { wideTablesOf } from './sql-tables.js';

export interface SqlOptions extends QueryOptions, Pick<FactOptions, 'columns'>, CallOptions {
  readonly dialect: Choice<'dialect'>;
  /** With it, the script makes the table `answers`, and derives only what that needs. */
  readonly query?: QueryInput;
  /** Wide tables, each as `NAME(COLUMN, ...)`. */
  readonly tables?: string | readonly string[];
  /** What the names of the script's own tables start with; `crispify_` by default. */
  readonly tablePrefix?: string;
  /** Defined classes that the tables may state, so that the script must not just evaluate them. */
  readonly stated?: string | readonly string[];
}

export interface SqlScript {
  readonly text: string;
  /** Whether its degrees are exact on all consistent data that does not stop it. If not, they are lower bounds. */
  readonly exact: boolean;
}

const MOST_SHOWN = 20;
const RESULTS = ['entailed', 'answers', 'clashes'];

function prefixOf(given: string = 'crispify_', tables: readonly WideTable[]): string {
  // PostgreSQL cuts a name at 63 bytes.
  if (!/^[a-z][a-z\d_]{0,39}$/i.test(given))
    throw inputError(
      undefined,
      `the table prefix cannot be "${given}"`,
      'use up to 40 letters, digits and _, and start with a letter',
    );
  const prefix = given.toLowerCase();
  for (const name of ['facts', ...RESULTS, ...tables.map((table) => lastOf(table.name).text)]) {
    if (name.toLowerCase().startsWith(prefix))
      throw inputError(
        undefined,
        `the table ${name} starts with ${prefix}, as do those that the script drops`,
        'choose another --table-prefix',
      );
  }
  return prefix;
}

/** Any schema may be the current one when the script runs, and a result would then replace the user's table. */
function refuseOwnNames(tables: readonly WideTable[]): void {
  for (const { name } of tables) {
    const { text } = lastOf(name);
    if (![...RESULTS, ...(name.length === 1 ? ['facts'] : [])].includes(text.toLowerCase())) continue;
    const remedy = 'rename that table; or keep it in another schema, and read it through a view with another name';
    throw inputError(undefined, `the script has its own use for a table named ${text}`, remedy);
  }
}

function report(
  { causes, unchecked, evaluated }: Script,
  { vocabulary: { prefixes } }: GradedOntology,
  context: Context,
): void {
  for (const cause of unchecked)
    context.report(note(cause.origin?.source, `this is not checked: ${describeCause(cause, prefixes)}`));
  if (evaluated.size > 0) {
    const classes = `${evaluated.size} defined ${evaluated.size === 1 ? 'class' : 'classes'}`;
    context.report(
      note(
        undefined,
        `the script evaluates ${classes}, which its first comment lists; the tables must not state those`,
      ),
    );
  }
  if (causes.length === 0) return context.report(note(undefined, 'the script is exact on all consistent data'));
  for (const cause of causes.slice(0, MOST_SHOWN))
    context.report(
      warning(cause.origin?.source, `the degrees will be only lower bounds, as ${describeCause(cause, prefixes)}`),
    );
  if (causes.length > MOST_SHOWN)
    context.report(
      warning(
        undefined,
        `the script's first comment lists ${plural(causes.length - MOST_SHOWN, 'more axiom')} of that kind`,
      ),
    );
}

/** A header that names nothing is a new data property, which a query may then ask for. */
function withProperties(ontology: Ontology, iris: readonly string[], context: Context): Ontology {
  const [content, whole] = [contentOf(ontology), wholeOf(ontology)];
  const DataProperty = iris.filter((iri) => !isReserved(iri));
  if (DataProperty.length === 0) return ontology;
  const vocabulary = { ...content.vocabulary, signature: withNames(content.vocabulary.signature, { DataProperty }) };
  const extended = { ...content, vocabulary, whole: { ...whole, graded: { ...whole.graded, vocabulary } } };
  return ontologyOf(extended, '', { ...context, report() {} });
}

/** A script that derives the entailed facts, or the answers to a query, from tables inside a database. */
export function sql(given: Ontology, options: SqlOptions): Promise<SqlScript> {
  return call(
    options ?? {},
    ['dialect', 'query', 'minDegree', 'tables', 'columns', 'tablePrefix', 'stated'],
    async (context) => {
      const dialect = choose('dialect', CHOICES.dialect, options?.dialect);
      if (!dialect)
        throw inputError(
          undefined,
          'the dialect of SQL is not given',
          `choose one with --dialect ${CHOICES.dialect.join('|')}`,
        );
      if (hasInferredChain(wholeOf(given))) {
        const cause = 'the data is not there to infer a chain from';
        throw inputError(undefined, cause, 'give the number of degrees, as with --chain 101, or --chain real');
      }
      const { vocabulary, readOptions } = contentOf(given);
      const { logic, signature, prefixes, labels } = vocabulary;
      const names = new NameIndex(signature, prefixes, labels);
      const { columns } = factOptionsOf(options);
      const { tables, naming, newProperties } = wideTablesOf(
        [options.tables ?? []].flat(),
        columns,
        vocabulary,
        names,
        readOptions?.base,
        context,
      );
      refuseOwnNames(tables);
      const ontology = withProperties(given, newProperties, context);
      const { fuzzy, graded: whole, gradeOptions } = wholeOf(ontology);
      const settings = {
        dialect,
        tables,
        naming,
        prefix: prefixOf(options.tablePrefix, tables),
        round: roundingOf(fuzzy, logic, gradeOptions),
        byValue: numberTypesOf(vocabulary, gradeOptions),
        stated: [options.stated ?? []].flat().map((name) => names.resolve(String(name), ['Class'])),
        prove: prover(context, {}),
      };
      const write = async (graded: GradedOntology, query?: AskedQuery): Promise<SqlScript> => {
        if (query && 'sample' in query) {
          const cause = 'a script takes no query on the terminology, or with a variable for a class or a property';
          throw inputError(undefined, cause, 'leave out the query and ask the table entailed, or use crispify answer');
        }
        const plain = query ?? { answerVariables: [], rules: [] };
        const stated = minDegreeOf(options, plain);
        const minDegree = stated && leastDegree(plain, logic, stated);
        const problem = query && new Problem(graded, query, minDegree, context);
        context.progress('writing the rules');
        try {
          const written = await script(graded, { ...settings, problem, minDegree, top: query?.limit }, context);
          report(written, graded, context);
          return { text: written.text, exact: written.causes.length === 0 };
        } catch (error) {
          if (error instanceof NoModel)
            await refuseInconsistent(graded, { verdict: 'inconsistent' }, reasonerOptionsOf({}, graded), context);
          throw error;
        }
      };
      if (options.query === undefined) return write(whole);
      return withQuery(options.query, ontology, context, (query, terminology) => write(terminology!.graded, query));
    },
  );
}
