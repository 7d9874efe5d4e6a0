import { inputError } from '../base/diagnostics.js';
import type { Bounds, Verdict } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import type { Chain, Level } from '../logic/chain.js';
import type { Rational } from '../logic/rational.js';
import { type ReasonerOptions, startsEmbedded } from '../reason/options.js';
import { type CallOptions, endOf } from './call.js';
import {
  type Choice,
  CHOICES,
  choose,
  ENCODING_OPTIONS,
  encodingOf,
  type EncodingOptions,
  type LabelOptions,
} from './options.js';

export interface ReasoningOptions extends EncodingOptions, CallOptions {
  /** `auto` by default: the embedded engine, then a reasoner that is right for this ontology, for what is left. */
  readonly reasoner?: Choice<'reasoner'>;
  /** Seconds until reasoning stops, and the call gives the bounds that it has. */
  readonly budget?: number;
}

export const REASONING_OPTIONS = ['reasoner', 'budget', ...ENCODING_OPTIONS];

export function reasonerOptionsOf(
  options: ReasoningOptions & LabelOptions,
  { concepts }: GradedOntology,
): ReasonerOptions {
  const reasoner = choose('reasoner', CHOICES.reasoner, options.reasoner) ?? 'auto';
  if (concepts.isReal && !startsEmbedded(reasoner)) {
    const cause = `--reasoner ${reasoner} works on cuts, and real degrees have no finite set of them`;
    throw inputError(undefined, cause, 'leave out --reasoner, or choose a finite chain, as with --chain 101');
  }
  return {
    reasoner: concepts.isReal ? 'embedded' : reasoner,
    endTime: endOf('budget', options.budget, options),
    labels: options.labels,
    ...encodingOf(options),
  };
}

/** Unless it is exact, the true degree lies from `degree` to `upper`. */
export interface Degree {
  readonly degree: number;
  readonly upper: number;
  readonly exact: boolean;
}

export function degreeOf({ lower, upper }: Bounds<Rational>): Degree {
  return { degree: lower.toNumber(), upper: upper.toNumber(), exact: lower.equals(upper) };
}

/** No degree is exact while the ontology may be inconsistent. */
export function degreeAt({ lower, upper }: Bounds<Level>, chain: Chain, verdict: Verdict): Degree {
  return {
    ...degreeOf({ lower: chain.valueAt(lower), upper: chain.valueAt(upper) }),
    exact: lower === upper && verdict !== 'unknown',
  };
}
