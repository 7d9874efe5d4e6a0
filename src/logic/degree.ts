import { Rational } from './rational.js';

/** A degree as a user wrote it. The places matter, since 0.333 may stand for 1/3. */
export interface StatedDegree {
  readonly value: Rational;
  /** Decimal places written; 0 for a fraction. */
  readonly places: number;
  readonly text: string;
}

/** Reads a decimal or a fraction, of any size; undefined for other text. */
export function parseDegree(written: string): StatedDegree | undefined {
  const text = written.trim();
  const value = Rational.parse(text);
  if (!value) return undefined;
  const [mantissa, exponent = '0'] = text.split(/e/i);
  const places = text.includes('/') ? 0 : (mantissa.split('.')[1]?.length ?? 0) - Number(exponent);
  return { value, places: Math.max(0, places), text };
}

export function isUnitValue(value: Rational): boolean {
  return value.numerator >= 0n && value.numerator <= value.denominator;
}

/** Whether a decimal of three or more places is this value, rounded or cut. */
export function abbreviates(degree: StatedDegree, value: Rational): boolean {
  if (degree.places < 3) return false;
  const scale = Rational.of(10n ** BigInt(degree.places));
  const written = degree.value.times(scale).numerator;
  const exact = value.times(scale);
  return written === exact.floor() || written === exact.plus(Rational.of(1, 2)).floor();
}
