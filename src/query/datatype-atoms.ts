/** Atoms such as `Light(?w)`, which put a stated value into a datatype. */
import { inputError } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import { numberOf } from '../datatypes/by-value.js';
import { written } from '../datatypes/number-ranges.js';
import { FLOAT_FORMATS } from '../datatypes/numbers.js';
import { isInRange } from '../datatypes/ranges.js';
import type { DataRange, Literal } from '../datatypes/syntax.js';
import { dataValueOf } from '../datatypes/table.js';
import { type DataValue, foreignValue } from '../datatypes/values.js';
import type { Logic } from '../logic/logic.js';
import { conjoin, disjoin, negate } from '../logic/off-chain.js';
import { Rational } from '../logic/rational.js';
import { type FuzzyDatatype, membership } from '../logic/shapes.js';

/** A classical range is written out, so it uses no defined datatype. */
export type DatatypeMeaning =
  | { readonly formula: FuzzyDatatype }
  | { readonly range: DataRange }
  | {
      readonly connective: 'DataIntersectionOf' | 'DataUnionOf' | 'DataComplementOf';
      readonly operands: readonly DatatypeMeaning[];
    };

export interface DatatypeTest {
  readonly iri: IRI;
  readonly meaning: DatatypeMeaning;
  readonly logic: Logic;
  /** With one, the test gives 1 where it is passed, and 0 elsewhere. */
  readonly threshold?: { readonly degree: Rational; readonly strict: boolean };
}

/** A float counts as the shortest decimal that gives it, as it does in a class expression. */
function amountOf(literal: Literal, value: DataValue): Rational | undefined {
  if (value.space !== 'double' && value.space !== 'float') return numberOf(literal);
  if (Number.isNaN(value.number)) return undefined;
  const isShort = value.space === 'double' && Number.isFinite(value.number);
  const text = isShort ? String(value.number) : written(value.number, FLOAT_FORMATS[value.space]);
  // Every shape is level far out, so a huge number can stand for INF.
  return Rational.parse(text.replace('INF', '1e9999'));
}

function plainDegree(test: DatatypeTest, literal: Literal): Rational {
  const { iri, meaning, logic } = test;
  if ('connective' in meaning) {
    const degrees = meaning.operands.map((part) => plainDegree({ ...test, meaning: part }, literal));
    if (meaning.connective === 'DataComplementOf') return negate(logic, degrees[0]);
    return degrees.reduce((a, b) => (meaning.connective === 'DataUnionOf' ? disjoin : conjoin)(logic, a, b));
  }
  const known = dataValueOf(literal);
  if ('range' in meaning) {
    const isIn = isInRange(known ?? foreignValue(literal), meaning.range);
    if (isIn !== undefined) return isIn ? Rational.ONE : Rational.ZERO;
  } else if (known?.space !== 'foreign') {
    const number = known ? amountOf(literal, known) : numberOf(literal);
    const degree = number ? membership(meaning.formula, number) : Rational.ZERO;
    // A table t-norm has no result for degrees off its chain.
    return logic.name === 't-norm' ? logic.chain.values[logic.chain.floor(degree)] : degree;
  }
  const cause = `it cannot be told whether ${JSON.stringify(literal.text)} of the type <${literal.datatype}> is in <${iri}>`;
  throw inputError(undefined, cause, 'give the value a type of XML Schema, or use a comparison');
}

export function degreeInDatatype(test: DatatypeTest, literal: Literal): Rational {
  const { threshold } = test;
  const degree = plainDegree(test, literal);
  if (!threshold) return degree;
  return degree.compare(threshold.degree) >= Number(threshold.strict) ? Rational.ONE : Rational.ZERO;
}
