/** The values that options take. This file loads nothing heavy, so that help is quick. */
import { inputError } from '../base/diagnostics.js';
import { isAbsoluteIri } from '../base/iri.js';
import type { Prefixes } from '../base/namespaces.js';
import { ROUNDINGS } from '../grade/options.js';
import { IMPLICATION_NAMES, LOGIC_NAMES, plainSpelling } from '../logic/logic.js';
import { QUERY_FORMATS } from '../query/format.js';
import { AGGREGATES } from '../query/query.js';
import { HIERARCHY_FORMATS } from '../reason/hierarchy.js';
import { REASONER_CHOICES } from '../reason/options.js';
import { NUMBER_ENCODINGS, type ReduceOptions } from '../reduce/options.js';
import { DIALECT_NAMES } from '../sql/options.js';
import { extensionOf, FACT_FORMATS, type FactFormat, formatOfPath, OUTPUT_FORMATS } from '../write/ontology.js';

export { formatOfPath };

export const CHOICES = {
  logic: LOGIC_NAMES,
  inclusion: IMPLICATION_NAMES,
  round: ROUNDINGS,
  numberRestrictions: NUMBER_ENCODINGS,
  profile: ['rl'],
  reasoner: REASONER_CHOICES,
  outputFormat: OUTPUT_FORMATS,
  factFormat: FACT_FORMATS,
  aggregate: AGGREGATES,
  queryFormat: QUERY_FORMATS,
  hierarchyFormat: HIERARCHY_FORMATS,
  dialect: DIALECT_NAMES,
} as const;

export type Choice<Option extends keyof typeof CHOICES> = (typeof CHOICES)[Option][number];

/** One of these values, in any letter case, and with Gödel and Łukasiewicz in any common spelling. */
export function choose<Value extends string>(
  what: string,
  values: readonly Value[],
  given: unknown,
): Value | undefined {
  if (given === undefined) return undefined;
  const plain = plainSpelling(String(given));
  const value = values.find((candidate) => candidate === plain);
  if (value !== undefined) return value;
  throw inputError(undefined, `there is no ${what} named "${given}"`, `choose one of ${values.join(', ')}`);
}

/** The format that is named, else that of the extension, else Turtle. */
export function factFormatOf(format: unknown, path: string | undefined): FactFormat {
  const extension = extensionOf(path);
  const chosen = choose('format of facts', FACT_FORMATS, format) ?? FACT_FORMATS.find((own) => own === extension);
  if (chosen || ![...OUTPUT_FORMATS, 'json', 'xlsx'].includes(extension ?? '')) return chosen ?? 'ttl';
  const remedy = `end its name in ${FACT_FORMATS.map((own) => `.${own}`).join(', ')}, or give --format`;
  throw inputError({ file: path! }, 'facts with degrees are not written in the format of this extension', remedy);
}

/** The options that choose among exact encodings. None changes an answer. */
export interface EncodingOptions {
  /** `count` by default. */
  readonly numberRestrictions?: Choice<'numberRestrictions'>;
  /** True by default. Without it, the output can be exponential in the nesting depth. */
  readonly normalise?: boolean;
}

export const ENCODING_OPTIONS = ['numberRestrictions', 'normalise'];

export function encodingOf(options: EncodingOptions): Pick<ReduceOptions, 'numberRestrictions' | 'normalise'> {
  const numberRestrictions = choose('number encoding', CHOICES.numberRestrictions, options.numberRestrictions);
  return { numberRestrictions, normalise: options.normalise };
}

/** The options that say what short names stand for. */

export interface NameOptions {
  /** Prefixes for tables, queries and options, besides those that the files declare. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Where a bare name from a table or a fuzzyDL file lives; `urn:crispify:name#` by default. */
  readonly base?: string;
}

function namespace(written: string): string {
  const iri = written.trim().replace(/^<(.*)>$/, '$1');
  if (isAbsoluteIri(iri)) return iri;
  throw inputError(undefined, `"${written}" is not an absolute IRI`, 'give one such as http://example.org/ontology#');
}

export function nameOptionsOf({ prefixes = {}, base }: NameOptions): { prefixes: Prefixes; base?: string } {
  const entries = Object.entries(prefixes).map(([prefix, iri]) => [prefix.replace(/:$/, ''), namespace(iri)] as const);
  return { prefixes: new Map(entries), base: base === undefined ? undefined : namespace(base) };
}

/** The options that say how facts are read. */
export interface FactOptions {
  /** From a header to an entity, to `subject`, `predicate`, `object` or `degree`, or to '' to skip its column. */
  readonly columns?: Readonly<Record<string, string>>;
  /** Annotation properties that state a degree, as `fz:degree` does. */
  readonly degreeProperty?: string | readonly string[];
}

export const FACT_OPTIONS = ['columns', 'degreeProperty'];

export function factOptionsOf({
  columns,
  degreeProperty = [],
}: FactOptions): Pick<FactOptions, 'columns'> & { degreeProperties: string[] } {
  const degreeProperties = [degreeProperty].flat();
  const isRecord = typeof columns === 'object' && columns !== null && !Array.isArray(columns);
  if (columns !== undefined && !(isRecord && Object.values(columns).every((name) => typeof name === 'string'))) {
    throw inputError(
      undefined,
      'the option columns is no object of names',
      "give one such as { 'Price (EUR)': 'price' }",
    );
  }
  if (degreeProperties.every((name) => typeof name === 'string' && name.trim() !== ''))
    return { columns, degreeProperties };
  throw inputError(undefined, 'the degree property is no name', 'give one such as confidence');
}

export interface LabelOptions {
  /** Shows each name by its `rdfs:label`, else by its decoded local name. */
  readonly labels?: boolean;
}
