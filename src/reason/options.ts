import type { Encoding } from '../reduce/options.js';

export const REASONER_CHOICES = ['auto', 'embedded', 'hermit', 'konclude'] as const;

/** Under the other choices, the embedded engine takes over only if the classical reasoner refuses. */
export const startsEmbedded = (choice: ReasonerOptions['reasoner']): boolean =>
  choice === 'auto' || choice === 'embedded';

export interface ReasonerOptions extends Encoding {
  readonly reasoner: (typeof REASONER_CHOICES)[number];
  /** When reasoning stops with the bounds that it has, as `performance.now()` counts. */
  readonly endTime?: number;
  /** Whether lower bounds will do where real degrees would be refused. */
  readonly takesBounds?: boolean;
  /** Whether the statements that clash show each name by its label. */
  readonly labels?: boolean;
}
