import type { ReduceOptions } from '../reduce/options.js';
import { type Choice, CHOICES, choose } from './choices.js';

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
