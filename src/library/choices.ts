/** The values that options take. This file loads nothing heavy, so that help is quick. */
import { ROUNDINGS } from '../grade/options.js';
import { IMPLICATION_NAMES, LOGIC_NAMES, plainSpelling, PRODUCT_LOGIC } from '../logic/logic.js';
import { inputError } from '../model/diagnostics.js';
import { QUERY_FORMATS } from '../query/format.js';
import { REASONER_CHOICES } from '../reason/engines.js';
import { HIERARCHY_FORMATS } from '../reason/hierarchy/format.js';
import { NUMBER_ENCODINGS } from '../reduce/options.js';
import { formatOfPath, OUTPUT_FORMATS } from '../write/ontology.js';

export { formatOfPath };

export const CHOICES = {
  logic: LOGIC_NAMES,
  inclusion: IMPLICATION_NAMES,
  round: ROUNDINGS,
  numberRestrictions: NUMBER_ENCODINGS,
  profile: ['rl'],
  reasoner: REASONER_CHOICES,
  outputFormat: OUTPUT_FORMATS,
  queryFormat: QUERY_FORMATS,
  hierarchyFormat: HIERARCHY_FORMATS,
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
  const cause = what === 'logic' && plain === 'product' ? PRODUCT_LOGIC : `there is no ${what} named "${given}"`;
  throw inputError(undefined, cause, `choose one of ${values.join(', ')}`);
}
