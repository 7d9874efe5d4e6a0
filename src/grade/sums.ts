/** Exact sums, as chains of binary operators. A partial sum numbers its own values; only the end rounds. */
import { createHash } from 'node:crypto';
import { firstIndex, lastOf } from '../base/collections.js';
import type { ConceptFactory } from '../core/concept-factory.js';
import type { Concept } from '../core/language.js';
import type { Chain, Level } from '../logic/chain.js';
import type { Operator } from '../logic/operator.js';
import { lcm, Rational } from '../logic/rational.js';

/** A concept, and what it adds at each level: never less at a higher one, and nothing at 0. */
export interface Summand<Amount> {
  readonly concept: Concept;
  readonly amounts: readonly Amount[];
}

/** Up to this many values in a partial sum, the plain chain is best: reasoners find carries much harder. */
const FEW_PARTIAL_SUMS = 4096;
/** A plain chain with more cells in its tables is not tried, as that alone would take long. */
const MOST_PLAIN_CELLS = 1e7;

export interface Workshop {
  readonly concepts: ConceptFactory;
  readonly chain: Chain;
  /** Called with the size of each table before it is built. It throws to enforce the limit on the output. */
  charge(cells: number): void;
}

function tableOperator(table: readonly (readonly Level[])[]): Operator {
  const key = createHash('sha256').update(table.join(';')).digest('base64url');
  return { key, rising: [true, true], apply: (a, b) => table[a][b] };
}

/** The sums that a term can give with these earlier ones, ascending. It stops once there are more than `most`. */
function sumsWith(sums: readonly bigint[], term: Summand<bigint>, most = Infinity): bigint[] {
  const reached = new Set<bigint>();
  for (const sum of sums) {
    for (const level of term.concept.levels) reached.add(sum + term.amounts[level]);
    if (reached.size > most) break;
  }
  return [...reached].sort((a, b) => (a < b ? -1 : 1));
}

/** result(Σ terms), for a monotone result. */
function chained(workshop: Workshop, terms: readonly Summand<bigint>[], result: (sum: bigint) => Level): Concept {
  const { concepts, charge } = workshop;
  const nothing: Summand<bigint> = { concept: concepts.bottom, amounts: [0n] };
  const counted = terms.filter(({ amounts }) => amounts.at(-1) !== 0n);
  const add = (a: Summand<bigint>, b: Summand<bigint>, levelOf: (sum: bigint) => Level): Concept =>
    concepts.pointwise(tableOperator(a.amounts.map((x) => b.amounts.map((y) => levelOf(x + y)))), a.concept, b.concept);
  const last = counted.length > 1 ? lastOf(counted) : nothing;
  let partial = counted[0] ?? nothing;
  for (const term of counted.slice(1, -1)) {
    charge(partial.amounts.length * term.amounts.length);
    const sums = sumsWith(
      partial.concept.levels.map((level) => partial.amounts[level]),
      term,
    );
    partial = {
      concept: add(partial, term, (sum) => Math.max(0, firstIndex(sums.length, (i) => sums[i] > sum) - 1)),
      amounts: sums,
    };
  }
  charge(partial.amounts.length * last.amounts.length);
  const results = new Map<bigint, Level>();
  return add(partial, last, (sum) => results.get(sum) ?? results.set(sum, result(sum)).get(sum) ?? 0);
}

function hasFewPartialSums(terms: readonly Summand<bigint>[], most: number): boolean {
  let [sums, cells] = [[0n], 0];
  for (const term of terms.slice(0, -1)) {
    cells += sums.length * term.amounts.length;
    if (cells > MOST_PLAIN_CELLS) return false;
    sums = sumsWith(sums, term, most);
    if (sums.length > most) return false;
  }
  return true;
}

/** A term whose step from each level to the next is changed. Steps are never negative, so it stays monotone. */
function withSteps<Amount>(term: Summand<Amount>, step: (from: Amount, to: Amount) => bigint): Summand<bigint> {
  let total = 0n;
  const amounts = term.amounts.map(
    (amount, level) => (total += level === 0 ? 0n : step(term.amounts[level - 1], amount)),
  );
  return { concept: term.concept, amounts };
}

/** ⌊Σ terms / 2^bits⌋ as terms, by long addition: each bit's column passes on half its sum, so none has many values. */
function shifted(workshop: Workshop, terms: readonly Summand<bigint>[], bits: bigint): Summand<bigint>[] {
  let carry: Summand<bigint>[] = [];
  for (let bit = 0n; bit < bits; bit++) {
    const column = terms.map((term) => withSteps(term, (from, to) => ((to - from) >> bit) & 1n));
    const concept = chained(workshop, [...column, ...carry], (sum) => Number(sum >> 1n));
    carry = [
      { concept, amounts: Array.from({ length: Math.max(...concept.levels) + 1 }, (_, level) => BigInt(level)) },
    ];
  }
  return [...terms.map((term) => withSteps(term, (from, to) => (to - from) >> bits)), ...carry];
}

/**
 * result(Σ terms), for a monotone result that changes only at sums that lie on the chain. Its size is polynomial in
 * the terms, the chain and the digits of the amounts.
 */
export function sumOf(
  workshop: Workshop,
  terms: readonly Summand<Rational>[],
  result: (sum: Rational) => Level,
): Concept {
  const { chain } = workshop;
  const denominatorOf = (values: readonly Rational[]): bigint =>
    values.reduce((all, value) => lcm(all, value.denominator), 1n);
  const inUnits = (perOne: bigint): Summand<bigint>[] =>
    terms.map((term) => withSteps(term, (from, to) => -from.minus(to).times(Rational.of(perOne)).floor()));
  const exact = denominatorOf(terms.flatMap(({ amounts }) => amounts));
  // Rounding each step up to so fine a unit adds less than any sum can fall short of a degree on the chain.
  const bits = (exact * BigInt(terms.length * chain.top)).toString(2).length;
  if (hasFewPartialSums(inUnits(exact), Math.max(FEW_PARTIAL_SUMS, (bits * terms.length * chain.top) / 2))) {
    return chained(workshop, inUnits(exact), (sum) => result(Rational.of(sum, exact)));
  }
  const grid = denominatorOf(chain.values);
  const coarse = shifted(workshop, inUnits(grid << BigInt(bits)), BigInt(bits));
  return chained(workshop, coarse, (sum) => result(Rational.of(sum, grid)));
}
