/** A script that derives the facts or the answers of an ontology inside a database. See docs/commands/sql.md. */
import { type Context, interruptible } from '../base/context.js';
import { formatSource } from '../base/diagnostics.js';
import type { Prefixes } from '../base/namespaces.js';
import type { GradedOntology } from '../core/ontology.js';
import type { RangeTypes } from '../fuzzy/value-types.js';
import { formatFuzzyAxiom } from '../write/fuzzy-axiom.js';
import type { DialectName } from './options.js';
import type { Cause } from './plan/network.js';
import { type Plan, plan, type PlanOptions } from './plan/plan.js';
import { Derivation } from './text/derive.js';
import { DIALECTS } from './text/dialects.js';
import { inputRows, type Naming, type WideTable } from './text/input.js';
import { type Rounding, withLevels } from './text/levels.js';
import { load } from './text/load.js';
import { levelInRange } from './text/ranges.js';
import { Results, type Selection } from './text/results.js';
import { Writer } from './text/writer.js';

interface ScriptOptions extends Omit<PlanOptions, 'writeRange'>, Selection {
  readonly dialect: DialectName;
  readonly prefix: string;
  readonly tables: readonly WideTable[];
  readonly naming: Naming;
  readonly round?: Rounding;
  /** The types of `--numbers-by-value`. */
  readonly byValue: RangeTypes;
}

export interface Script extends Pick<Plan, 'causes' | 'unchecked' | 'evaluated'> {
  readonly text: string;
}

const LONGEST_AXIOM = 300;

export function describeCause({ origin, reason }: Cause, prefixes: Prefixes): string {
  const axiom = origin ? formatFuzzyAxiom(origin, prefixes) : 'a class of the query';
  return `${axiom.length > LONGEST_AXIOM ? `${axiom.slice(0, LONGEST_AXIOM)}…` : axiom} ${reason}`;
}

/** A line break would end the comment, Spark lets a backslash continue it, and it replaces ${…} even there. */
const commentLine = (text: string): string =>
  `-- ${text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .replaceAll('${', '$ {')
    .replace(/\\$/, '\\.')}`.trimEnd();

function heading({ graded, causes, unchecked, evaluated, query }: Plan, title: string): string[] {
  const { logic, prefixes } = graded.vocabulary;
  const listed = (some: readonly Cause[]): string[] =>
    some.map(
      (cause) => `  ${cause.origin ? `${formatSource(cause.origin.source)}: ` : ''}${describeCause(cause, prefixes)}`,
    );
  const section = (line: string, items: readonly string[]): string[] => (items.length > 0 ? [line, ...items] : []);
  return [
    `Written by crispify for ${title}: logic ${logic.name}, chain of ${logic.chain}.`,
    `It replaces the tables ${query ? 'answers' : 'entailed'} and clashes.`,
    ...(causes.length === 0 ? ['Its degrees are exact on all consistent data that does not stop it.'] : []),
    ...section('Its degrees are only lower bounds, because of these axioms:', listed(causes)),
    ...section('It does not check these axioms:', listed(unchecked)),
    ...section(
      'It evaluates these classes, and stops at a fact of one:',
      Array.from(evaluated.keys(), (iri) => `  <${iri}>`),
    ),
  ].map(commentLine);
}

export async function script(graded: GradedOntology, options: ScriptOptions, context: Context): Promise<Script> {
  const { logic } = graded.vocabulary;
  const writer = new Writer(DIALECTS[options.dialect], options.prefix);
  const planned = await plan(
    graded,
    { ...options, writeRange: (range, formula) => levelInRange(range, formula, logic, writer) },
    context,
  );
  return interruptible(context, () => {
    writer.comment('The rows of the tables, each with its level on the chain.');
    const rows = inputRows(options.tables, options.naming, writer);
    const input = writer.view('input', [withLevels(rows, logic.chain, options.round, writer)]);
    const loaded = load(input, planned, options.byValue, writer);
    const results = new Results(planned, loaded, new Derivation(planned, loaded, writer), options, writer).all();
    const text = `${[...heading(planned, writer.dialect.title), '', ...writer.script(results)].join('\n')}\n`;
    return { text, causes: planned.causes, unchecked: planned.unchecked, evaluated: planned.evaluated };
  });
}
