/** Values as functions of a level. Equal ones are one object, so each operation is worked out once, for all levels. */
import type { Budget } from '../../base/budget.js';
import { firstIndex, lastOf, memoised } from '../../base/collections.js';
import { type Level, levelFrom } from '../../logic/chain.js';
import type { Operator } from '../../logic/operator.js';

export interface Curve {
  readonly id: number;
  /** A value for each level of the chain. */
  readonly at: readonly number[];
}

export type CurveOperator = (a: Curve, b: Curve) => Curve;

/** A curve is kept for good, so it costs more than it takes to work it out. */
const STEPS_OF_A_KEPT_VALUE = 8;

export class Curves {
  readonly zero: Curve;
  readonly identity: Curve;
  readonly max = this.pointwise(Math.max);
  readonly min = this.pointwise(Math.min);
  /** The first curve, at the level that the second gives. */
  readonly after = this.remembered((outer, inner) => inner.at.map((level) => outer.at[level]));
  /** The first curve where the second is above 0, and else 0. */
  readonly where = this.pointwise((value, condition) => (condition > 0 ? value : 0));
  /** 1 where the first curve is above the second, and else 0. */
  readonly exceeds = this.pointwise((a, b) => Number(a > b));
  private readonly known = new Map<string, Curve>();
  private readonly constants: Curve[] = [];
  private readonly operators = new Map<readonly number[], Map<string, CurveOperator>>();

  constructor(
    readonly top: Level,
    private readonly budget: Budget,
  ) {
    this.zero = this.constant(0);
    this.identity = this.of((level) => level);
  }

  of(valueAt: (level: Level) => number): Curve {
    return this.interned(Array.from({ length: this.top + 1 }, (_, level) => valueAt(level)));
  }

  constant(value: number): Curve {
    return (this.constants[value] ??= this.of(() => value));
  }

  /** An operator whose results are rounded up to these values. One above the last stands for all that are beyond. */
  lifted({ key, apply }: Pick<Operator, 'key' | 'apply'>, values: readonly number[]): CurveOperator {
    return memoised(
      memoised(this.operators, values, () => new Map()),
      key,
      () => this.pointwise((a, b) => levelFrom(values, apply(a, b)) ?? lastOf(values) + 1),
    );
  }

  pointwise(apply: Operator['apply']): CurveOperator {
    return this.remembered((a, b) => a.at.map((value, level) => apply(value, b.at[level])));
  }

  private remembered(work: (a: Curve, b: Curve) => number[]): CurveOperator {
    const results: Curve[][] = [];
    return (a, b) => ((results[a.id] ??= [])[b.id] ??= this.interned(work(a, b)));
  }

  private interned(at: number[]): Curve {
    this.budget.spend(at.length);
    return memoised(this.known, at.join(), () => {
      this.budget.spend(at.length * STEPS_OF_A_KEPT_VALUE);
      return { id: this.known.size, at };
    });
  }
}

/** The first level at which a rising curve is above 0; one above the top if there is none. */
export function onsetOf({ at }: Curve): Level {
  return firstIndex(at.length, (level) => at[level] > 0);
}
