/** The operators and formulas of the semantics, written from its tables and apart from the product's own. */
import { Rational } from '../../src/logic/rational.js';

const { ZERO, ONE } = Rational;
const isBelow = (a, b) => a.compare(b) < 0;
const sum = (values) => values.reduce((a, b) => a.plus(b), ZERO);

export function implications(top) {
  return {
    lukasiewicz: (a, b) => Math.min(top, top - a + b),
    godel: (a, b) => (a <= b ? top : b),
    'kleene-dienes': (a, b) => Math.max(top - a, b),
    zadeh: (a, b) => (a <= b ? top : 0),
  };
}

/** On the levels 0 to `top`. The logic is a name, or a t-norm table. */
export function operators(logic, top) {
  const named = implications(top);
  const and = Array.isArray(logic)
    ? (a, b) => logic[a][b]
    : logic === 'lukasiewicz'
      ? (a, b) => Math.max(0, a + b - top)
      : Math.min;
  const or = (a, b) => top - and(top - a, top - b);
  if (logic === 'zadeh')
    return { and, or, implies: named['kleene-dienes'], not: (a) => top - a, inclusion: named.zadeh };
  const implies = (a, b) => {
    let c = top;
    while (and(a, c) > b) c--;
    return c;
  };
  return { and, or, implies, not: (a) => implies(a, 0), inclusion: implies };
}

/** 0 up to a, and 1 from b. A step has 1 at the point itself. */
function rising(x, a, b) {
  if (!isBelow(x, b)) return ONE;
  return isBelow(a, x) ? x.minus(a).dividedBy(b.minus(a)) : ZERO;
}
const falling = (x, a, b) => rising(x.negated(), b.negated(), a.negated());

export function modified(modifier, x) {
  const { a, b, c } = modifier;
  if (modifier.kind === 'triangular') return Rational.min(rising(x, a, b), falling(x, b, c));
  return isBelow(c.dividedBy(c.plus(ONE)), x) ? ONE.minus(c.times(ONE.minus(x))) : x.dividedBy(c);
}

/** Undefined outside the datatype's range. */
export function shapeAt(datatype, x) {
  if (datatype.kind === 'modified') {
    const base = shapeAt(datatype.base, x);
    return base && modified(datatype.modifier, base);
  }
  const {
    parameters: [a, b, c, d],
    range: { low, high },
  } = datatype;
  const isOutside = (end, side) => end && (x.compare(end.value) === side || (x.equals(end.value) && !end.closed));
  if (isOutside(low, -1) || isOutside(high, 1)) return undefined;
  return {
    crisp: () => Rational.min(rising(x, a, a), falling(x, b, b)),
    leftshoulder: () => falling(x, a, b),
    rightshoulder: () => rising(x, a, b),
    triangular: () => Rational.min(rising(x, a, b), falling(x, b, c)),
    trapezoidal: () => Rational.min(rising(x, a, b), falling(x, c, d)),
    linear: () => b.times(rising(x, low.value, a)).plus(ONE.minus(b).times(rising(x, a, high.value))),
  }[datatype.kind]();
}

export function aggregated(name, weights, xs) {
  const order = xs.map((_, index) => index).sort((i, j) => xs[j].compare(xs[i]));
  const ys = order.map((index) => xs[index]);
  const masses = order.map((_, rank) =>
    Rational.min(ONE, sum(order.slice(0, rank + 1).map((index) => weights[index]))),
  );
  const weighted = (values) => sum(values.map((value, index) => value.times(weights[index])));
  return {
    weightedSum: () => weighted(xs),
    weightedSumZero: () => (xs.some((x) => x.equals(ZERO)) ? ZERO : weighted(xs)),
    weightedMinimum: () => Rational.min(...xs.map((x, i) => Rational.max(ONE.minus(weights[i]), x))),
    weightedMaximum: () => Rational.max(...xs.map((x, i) => Rational.min(weights[i], x))),
    owa: () => weighted(ys),
    choquet: () => sum(ys.map((y, i) => y.times(weights[i].minus(weights[i - 1] ?? ZERO)))),
    sugeno: () => Rational.max(...ys.map((y, i) => Rational.min(y, masses[i]))),
    quasiSugeno: () => Rational.max(ZERO, ...ys.map((y, i) => y.plus(masses[i]).minus(ONE))),
  }[name]();
}
