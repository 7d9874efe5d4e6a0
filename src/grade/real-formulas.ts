/** Modifiers, thresholds and aggregations on real levels: each is its formula, and nothing is rounded. */
import type { Concept } from '../core/language.js';
import { exceeds, type Level } from '../logic/chain.js';
import { MAXIMUM, MINIMUM, type Operator, step, unary } from '../logic/operator.js';
import { Rational } from '../logic/rational.js';
import { REAL_CHAIN, REAL_TOP as TOP, withoutRemnant } from '../logic/real-chain.js';
import { realLogic } from '../logic/real-logic.js';
import type { Modifier } from '../logic/shapes.js';
import { Formulas } from './formulas.js';

const levelAt = (value: Rational): Level => REAL_CHAIN.floor(value);

/** Through (0, 0), (c/(c+1), 1/(c+1)) and (1, 1). That of 1/c is its inverse. */
function linear(c: Rational): Operator {
  const slope = c.toNumber();
  const knee = (TOP * slope) / (slope + 1);
  return unary(`linear ${c}`, (a) => (a <= knee ? a / slope : TOP - (TOP - a) * slope));
}

/** Straight from 0 at `none` to 1 at `full`, and level beyond them. Where the two meet, it is a step. */
function slope(none: Rational, full: Rational, rising: boolean): Operator {
  const [key, from, to] = [`slope ${none} ${full} ${rising}`, levelAt(none), levelAt(full)];
  if (from === to) return step(key, (a) => ((rising ? exceeds(to, a) : exceeds(a, to)) ? 0 : TOP), rising);
  const width = Math.abs(to - from);
  return unary(key, (a) => Math.min(TOP, (withoutRemnant(rising ? a - from : from - a) * TOP) / width), rising);
}

/** With the least level that it takes to each level or above. Undefined unless it rises from 0 to 1. */
export function realModifierAndInverse(modifier: Modifier): Operator[] | undefined {
  if (modifier.kind === 'linear') return [linear(modifier.c), linear(Rational.ONE.dividedBy(modifier.c))];
  const [rise, from] = [slope(modifier.a, modifier.b, true), levelAt(modifier.a)];
  if (!modifier.b.equals(Rational.ONE) || from < 0) return undefined;
  return [rise, unary(`inverse ${rise.key}`, (a) => (exceeds(a, 0) ? from + (a * (TOP - from)) / TOP : 0))];
}

export class RealFormulas extends Formulas {
  override modified(modifier: Modifier, operand: Concept): Concept {
    const { concepts } = this;
    if (modifier.kind === 'linear') return concepts.pointwise(linear(modifier.c), operand);
    const slopes = [slope(modifier.a, modifier.b, true), slope(modifier.c, modifier.b, false)];
    return concepts.pointwise(MINIMUM, ...slopes.map((operator) => concepts.pointwise(operator, operand)));
  }

  override threshold(isLeast: boolean, bound: Level, operand: Concept): Concept {
    const passes = step(`${isLeast ? '≥' : '<'}${bound}`, (a) => (a >= bound === isLeast ? TOP : 0), isLeast);
    return this.concepts.pointwise(MINIMUM, operand, this.concepts.pointwise(passes, operand));
  }

  protected override isPositive(operand: Concept): Concept {
    return this.concepts.pointwise(
      step('>0', (a) => (exceeds(a, 0) ? TOP : 0)),
      operand,
    );
  }

  protected override limited(pick: 'min' | 'max', limit: Rational, operand: Concept): Concept {
    const { concepts } = this;
    return concepts.pointwise(pick === 'min' ? MINIMUM : MAXIMUM, operand, concepts.constant(levelAt(limit)));
  }

  /** No weight is negative, so each partial sum may stop at 1. */
  protected override weightedSum(weights: readonly Rational[], operands: readonly Concept[]): Concept {
    const { concepts } = this;
    const terms = operands
      .map((concept, index) => ({ concept, weight: weights[index].toNumber() }))
      .filter(({ weight }) => weight > 0);
    const nothing = { concept: concepts.bottom, weight: 0 };
    while (terms.length < 2) terms.push(nothing);
    return terms.reduce(({ concept: first, weight: v }, { concept: second, weight: w }) => {
      const sum: Operator = {
        key: `sum ${v} ${w}`,
        rising: [true, true],
        weights: [v, w],
        apply: (a, b) => Math.min(TOP, v * a + w * b),
      };
      return { concept: concepts.pointwise(sum, first, second), weight: 1 };
    }).concept;
  }

  /** The best, over the sets of operands, of their least degree ⊗ their weight. Sets of one weight go together. */
  protected override integral(
    weights: readonly Rational[],
    operands: readonly Concept[],
    tNorm: 'godel' | 'lukasiewicz',
  ): Concept {
    const { concepts } = this;
    const best = new Map([['0', { mass: Rational.ZERO, least: concepts.top }]]);
    operands.forEach((operand, index) => {
      this.workshop.charge(best.size);
      for (const earlier of [...best.values()]) {
        const mass = Rational.min(Rational.ONE, earlier.mass.plus(weights[index]));
        const rival = best.get(String(mass))?.least ?? concepts.bottom;
        const least = concepts.pointwise(MAXIMUM, rival, concepts.pointwise(MINIMUM, earlier.least, operand));
        best.set(String(mass), { mass, least });
      }
    });
    const { and } = realLogic(tNorm);
    return concepts.fold(
      MAXIMUM,
      Array.from(best.values(), ({ mass, least }) => concepts.pointwise(and, least, concepts.constant(levelAt(mass)))),
    );
  }
}
