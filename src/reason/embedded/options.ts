export interface EmbeddedOptions {
  /** When to stop with the bounds that are known, as `performance.now()` counts. */
  readonly endTime?: number;
  /** Whether a classical reasoner will get what is left open. */
  readonly hasFallback?: boolean;
}
