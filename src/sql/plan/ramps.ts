/** Rising functions of a level, in a form that fits in rows of a table and is closed under composition. */
import { lastOf, memoised } from '../../base/collections.js';
import { Continuum, type Level } from '../../logic/chain.js';

/** a ≥ from ⟹ result ≥ min(cap, slope · a + shift) */
export interface Ramp {
  readonly from: number;
  readonly slope: number;
  readonly shift: number;
  readonly cap: number;
}

/** The highest of its ramps, and 0 where none applies. Equal ones are one object. */
export interface Transfer {
  readonly id: number;
  readonly ramps: readonly Ramp[];
}

/** No positive real level is stored as less, so that a long product neither vanishes nor underflows. */
export const LEAST_REAL = 1e-100;
/** Real levels: where the search for pieces starts, how near it finds their ends, and how far a piece may be off. */
const FIT = { start: 1e-12, gap: 1e-4, error: 2e-3, mostPieces: 12 };
const SAMPLES = [0.03, 0.17, 0.31, 0.5, 0.67, 0.83, 0.97];
/** Two fitted functions that differ by less are the same. */
const NOISE = 1e-2;

type Rising = (level: Level) => number;

const heightOf = ({ slope, shift, cap }: Ramp, level: Level): number => Math.min(cap, slope * level + shift);
const stepAt = (from: number, cap: number): Ramp => ({ from, slope: 0, shift: cap, cap });
const kneeOf = ({ from, slope, shift, cap }: Ramp): number => (slope === 0 ? from : (cap - shift) / slope);

export function transferAt({ ramps }: Transfer, level: Level): number {
  return ramps.reduce((best, ramp) => (level >= ramp.from ? Math.max(best, heightOf(ramp, level)) : best), 0);
}

/** Each run of levels on a line with a whole slope is one ramp. */
function tabulatedRamps(levels: readonly Level[], rising: Rising): Ramp[] {
  const ramps: Ramp[] = [];
  let previous = 0;
  for (const level of levels) {
    const [result, last] = [level > 0 ? rising(level) : 0, ramps.at(-1)];
    if (result > (last?.cap ?? 0)) {
      const slope = last ? (result - last.cap) / (level - previous) : NaN;
      const line = { from: last?.from ?? level, slope, shift: result - slope * level, cap: result };
      const goesOn = last?.slope === 0 ? last.from === previous : last?.slope === slope && last.shift === line.shift;
      if (goesOn && Number.isInteger(slope)) ramps[ramps.length - 1] = line;
      else ramps.push(stepAt(level, result));
    }
    previous = level;
  }
  return ramps;
}

function isStraight(rising: Rising, low: Level, high: Level): boolean {
  const [first, last] = [rising(low), rising(high)];
  const fits = (share: number): boolean =>
    Math.abs(rising(low + share * (high - low)) - first - share * (last - first)) <= FIT.error / 2;
  return first > 0 === last > 0 && SAMPLES.every(fits);
}

/** The ramp with the fewest digits that follows a straight piece. */
function rampAlong(rising: Rising, low: Level, high: Level): Ramp {
  const [from, first, last] = [low === FIT.start ? LEAST_REAL : low, rising(low), rising(high)];
  const short = (number: number): number => Math.round(number / FIT.gap / 10) / (0.1 / FIT.gap) || number;
  if (last - first <= FIT.error && first > FIT.error) return stepAt(from, short(last));
  const exact = (last - first) / (high - low);
  const slope =
    [3, 6, 9, 12]
      .map((digits) => Number(exact.toPrecision(digits)))
      .find((rounded) => Math.abs(rounded - exact) * (high - low) <= FIT.error) ?? exact;
  const shift = first - slope * low;
  return { from, slope, shift: Math.abs(shift) <= FIT.error ? 0 : short(shift), cap: short(last) };
}

/**
 * Finds the pieces by bisection. Samples can tell them, since each operator is convex or concave, or has one step.
 * Undefined for a function that is curved.
 */
function fittedRamps(highest: Level, rising: Rising): Ramp[] | undefined {
  const ramps: Ramp[] = [];
  for (let [start, pieces] = [FIT.start, 0]; pieces < FIT.mostPieces; pieces++) {
    let [straight, bent] = [isStraight(rising, start, highest) ? highest : start, highest];
    while (bent - straight > FIT.gap) {
      const middle = (straight + bent) / 2;
      if (isStraight(rising, start, middle)) straight = middle;
      else bent = middle;
    }
    if (rising(straight) > 0) ramps.push(rampAlong(rising, start, straight));
    if (straight === highest) return ramps;
    start = bent;
  }
  return undefined;
}

export class Transfers {
  readonly none: Transfer;
  private readonly known = new Map<string, Transfer>();
  private readonly composed = new Map<Transfer, Transfer[]>();
  private readonly joined = new Map<Transfer, Transfer[]>();

  constructor(private readonly isReal: boolean) {
    this.none = this.interned([]);
  }

  /** A rising function on the positive ones of these levels. Undefined if it is not made of straight pieces. */
  of(levels: readonly Level[], rising: Rising): Transfer | undefined {
    if (!this.isReal) return this.interned(tabulatedRamps(levels, rising));
    const ramps =
      levels instanceof Continuum
        ? fittedRamps(lastOf(levels), rising)
        : levels.flatMap((level) => (level > 0 && rising(level) > 0 ? stepAt(level - 0.5, rising(level)) : []));
    return ramps && this.interned(ramps);
  }

  /** It keeps every level up to this one. */
  identity(cap: number): Transfer {
    return this.interned([{ from: this.isReal ? LEAST_REAL : 1, slope: 1, shift: 0, cap }]);
  }

  after(outer: Transfer, inner: Transfer): Transfer {
    return (memoised(this.composed, outer, () => [])[inner.id] ??= this.interned(
      inner.ramps.flatMap((first) => outer.ramps.flatMap((second) => this.rampAfter(second, first) ?? [])),
    ));
  }

  /** It is `held` itself, unless the other is higher somewhere. */
  max(held: Transfer, other: Transfer): Transfer {
    return (memoised(this.joined, held, () => [])[other.id] ??= this.interned([...held.ramps, ...other.ramps]));
  }

  private rampAfter(outer: Ramp, inner: Ramp): Ramp | undefined {
    if (inner.cap < outer.from) return undefined;
    const isReached = Math.max(LEAST_REAL, heightOf(inner, inner.from)) >= outer.from;
    const start = isReached ? inner.from : (outer.from - inner.shift) / inner.slope;
    const ramp = {
      from: this.isReal ? start : Math.ceil(start),
      slope: outer.slope * inner.slope,
      shift: outer.slope * inner.shift + outer.shift,
      cap: heightOf(outer, inner.cap),
    };
    const first = heightOf(ramp, ramp.from);
    if (first >= ramp.cap) return stepAt(ramp.from, ramp.cap);
    // On whole levels, no slope need be steeper than the whole rise. Otherwise a cycle would multiply it for ever.
    const slope = ramp.cap - first;
    return this.isReal || ramp.slope <= slope ? ramp : { ...ramp, slope, shift: first - slope * ramp.from };
  }

  /** A ramp is concave, so it is enough to compare at the corners of the lower one. */
  private covers(higher: Ramp, lower: Ramp): boolean {
    const [noise, knee] = [this.isReal ? NOISE : 0, kneeOf(lower)];
    const corners = [lower.from, ...(this.isReal ? [knee] : [Math.floor(knee), Math.ceil(knee)])];
    return (
      higher.from <= lower.from + Math.min(noise, lower.from) &&
      corners.every((level) => heightOf(higher, level) >= heightOf(lower, level) - noise)
    );
  }

  private interned(all: readonly Ramp[]): Transfer {
    let ramps: Ramp[] = [];
    for (const ramp of all) {
      if (!ramps.some((kept) => this.covers(kept, ramp)))
        ramps = [...ramps.filter((kept) => !this.covers(ramp, kept)), ramp];
    }
    ramps.sort((a, b) => a.from - b.from || a.cap - b.cap);
    const key = ramps.map(({ from, slope, shift, cap }) => `${from} ${slope} ${shift} ${cap}`).join();
    return memoised(this.known, key, () => ({ id: this.known.size, ramps }));
  }
}
