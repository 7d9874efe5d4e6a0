import { setImmediate } from 'node:timers/promises';
import { type Context, throwIfStopped } from './context.js';

/** Thrown where work stops short. It never leaves the engine: the bounds just stay wider. */
export class BudgetExhausted extends Error {}

export interface EmbeddedOptions {
  /** When to stop with the bounds that are known, as `performance.now()` counts. */
  readonly endTime?: number;
  /** Whether a classical reasoner will get what is left open. */
  readonly hasFallback?: boolean;
}

const STEPS_BETWEEN_PAUSES = 500_000;
const STEPS_BETWEEN_CLOCK_READINGS = 20_000;

/** Counts work, so that the engine gives up at the same point on every machine. A step is about one table look-up. */
export class Budget {
  spent = 0;
  private limit = Infinity;
  private depth = 0;
  private nextCheck = 0;
  private nextPause = 0;

  /** At `endTime`, as `performance.now()` counts, every allowance is spent. */
  constructor(
    private readonly context: Pick<Context, 'signal' | 'deadline'> = {},
    public endTime = Infinity,
  ) {}

  get areLeft(): boolean {
    return this.spent < this.limit && !this.isOutOfTime;
  }

  get isOutOfTime(): boolean {
    return this.endTime < Infinity && performance.now() >= this.endTime;
  }

  get needPause(): boolean {
    return this.spent >= this.nextPause;
  }

  spend(count: number): void {
    this.spent += count;
    if (this.spent > this.nextCheck) this.check();
  }

  /** Lets timers, other calls and Ctrl-C through. */
  async pause(): Promise<void> {
    this.nextPause = this.spent + STEPS_BETWEEN_PAUSES;
    await setImmediate();
    throwIfStopped(this.context);
  }

  /** The result of work that may take so many of the steps that are left; undefined if it gave up. */
  async within<Result>(allowance: number, work: () => Promise<Result>): Promise<Result | undefined> {
    const outer = this.limit;
    this.limit = Math.min(outer, this.spent + allowance);
    this.depth++;
    this.nextCheck = this.endTime < Infinity ? 0 : Math.min(this.nextCheck, this.limit);
    try {
      return await work();
    } catch (error) {
      if (error instanceof BudgetExhausted) return undefined;
      throw error;
    } finally {
      this.limit = outer;
      this.depth--;
    }
  }

  private check(): void {
    throwIfStopped(this.context);
    if (this.depth > 0 && (this.spent > this.limit || this.isOutOfTime)) throw new BudgetExhausted();
    this.nextCheck = Math.min(this.limit, this.spent + STEPS_BETWEEN_CLOCK_READINGS);
  }
}
