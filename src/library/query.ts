import { openText } from '../io/input.js';
import { isUnitValue, parseDegree, type StatedDegree } from '../logic/degree.js';
import type { Context } from '../model/context.js';
import { inputError } from '../model/diagnostics.js';
import type { Query } from '../model/query.js';
import type { Vocabulary } from '../model/vocabulary.js';
import { parseQuery } from '../query/parse.js';

/** A query in the rule language or in SPARQL: its text, or its file. */
export type QueryInput = string | { readonly path: string };

export interface QueryOptions {
  /** A number, or a decimal or fraction as text: `"1/3"`. */
  readonly minDegree?: number | string;
}

export async function queryOf(input: QueryInput, vocabulary: Vocabulary, context: Context): Promise<Query> {
  if (typeof input === 'string') return parseQuery(input, vocabulary, { file: '<query>', line: 1 }, context);
  const source = await openText(input.path, context);
  return parseQuery(await source.text(), vocabulary, { file: source.file, line: 1 }, context);
}

/** A score may pass 1, so the least degree may too, if the query has one. */
export function minDegreeOf({ minDegree }: QueryOptions, query: Query): StatedDegree | undefined {
  if (minDegree === undefined) return undefined;
  const degree = parseDegree(String(minDegree));
  const hasScore = query.rules.some(({ score }) => score);
  if (degree && (hasScore ? degree.value.numerator >= 0n : isUnitValue(degree.value))) return degree;
  throw inputError(undefined, `the least degree cannot be "${minDegree}"`, 'give a degree from 0 to 1, as 0.8 or 1/3');
}
