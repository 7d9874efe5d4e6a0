/** Arithmetic as text. */
import { numberOf } from '../datatypes/by-value.js';
import type { Literal } from '../datatypes/syntax.js';
import { pointsOf } from '../inspect/membership.js';
import type { Chain } from '../logic/chain.js';
import { Rational } from '../logic/rational.js';
import { type FuzzyDatatype, membership, type Modifier } from '../logic/shapes.js';
import type { FuzzyConstructor } from '../owl/fuzzy-constructs.js';
import { type DatatypeMeaning, degreeInDatatype } from '../query/datatype-atoms.js';
import { type Score, scoreOf, shapeOf } from '../query/score.js';
import { decimal } from '../write/delimited.js';
import type { Step } from './step.js';
import type { Wording } from './wording.js';

export const isNumber = (text: string): boolean => /^[\d.]+$/.test(text);

/** In brackets, if it has an operator outside all brackets. */
export function grouped(text: string, operators = /[ /]/): string {
  let depth = 0;
  for (const letter of text) {
    depth += Number('([⌊⌈'.includes(letter)) - Number(')]⌋⌉'.includes(letter));
    if (depth === 0 && operators.test(letter)) return `(${text})`;
  }
  return text;
}

export function applied(sign: string, operands: readonly string[]): string {
  if (sign === 'min' || sign === 'max') return `${sign}(${operands.join(', ')})`;
  return operands.map((operand) => grouped(operand)).join(` ${sign} `);
}

/** As a query's score writes it. */
function shapeFormula(datatype: FuzzyDatatype, value: string): string {
  if (datatype.kind === 'modified') return modified(datatype.modifier, shapeFormula(datatype.base, value));
  const { kind, parameters, range } = datatype;
  const ends = kind === 'linear' ? [range.low?.value, range.high?.value] : [];
  return `${kind}(${[value, ...ends, ...parameters].join(', ')})`;
}

function modified(modifier: Modifier, operand: string): string {
  const parameters = modifier.kind === 'linear' ? [modifier.c] : [modifier.a, modifier.b, modifier.c];
  return `${modifier.kind}[${parameters.join(', ')}](${operand})`;
}

/** The step for a number in a shape. `degree` may have been rounded down. */
export function shapeStep(
  fact: string,
  datatype: FuzzyDatatype,
  value: Rational,
  degree: number,
  premises: Step[] = [],
): Step {
  const [exact, formula] = [membership(datatype, value).toNumber(), shapeFormula(datatype, value.toString())];
  const shape = { value: value.toNumber(), degree: exact, points: pointsOf(datatype, value) };
  return {
    fact,
    degree,
    by: 'rule',
    formula: exact - degree > 1e-8 ? `⌊${formula}⌋` : formula,
    statements: [],
    shape,
    premises,
  };
}

export type Formula = FuzzyConstructor & { readonly kind: 'Modified' | 'Threshold' | 'Aggregation' };

/** On a finite chain the result is rounded down. A sum shows that only where it changes the result. */
export function formulaOf(
  formula: Formula,
  operands: readonly string[],
  degrees: readonly number[],
  result: number,
  chain: Chain,
): string {
  const rounded = (text: string): string => (chain.isReal ? text : `⌊${text}⌋`);
  if (formula.kind === 'Modified') return rounded(modified(formula.modifier, operands[0]));
  if (formula.kind === 'Threshold') return `[${formula.comparison} ${formula.bound.text}](${operands[0]})`;
  const { aggregation, weights } = formula;
  if (aggregation !== 'weightedSum') return rounded(`${aggregation}[${weights.join(', ')}](${operands.join(', ')})`);
  const text = weights.map((weight, place) => applied('×', [weight.toString(), operands[place]])).join(' + ');
  const sum = weights.reduce((total, weight, place) => total + weight.toNumber() * degrees[place], 0);
  return Math.abs(sum - result) > 1e-8 ? rounded(text) : text;
}

const shapesIn = (meaning: DatatypeMeaning): FuzzyDatatype[] =>
  'formula' in meaning ? [meaning.formula] : 'operands' in meaning ? meaning.operands.flatMap(shapesIn) : [];

/** The atoms that a score does not name are multiplied in at its end. Most are 1, and would only lengthen it. */
export function withoutTrailingOnes(score: Score, degrees: readonly Rational[]): Score {
  if (score.kind !== 'product') return score;
  const operands = score.operands.filter(
    (part, place) => place === 0 || part.kind !== 'atom' || !degrees[part.index].equals(Rational.ONE),
  );
  return operands.length === 1 ? operands[0] : { ...score, operands };
}

/** A score with its numbers put in. Each shape and datatype in it adds a step to `steps`. */
export function scoreFormula(
  score: Score,
  degrees: readonly Rational[],
  values: readonly Literal[],
  wording: Wording,
  steps: Step[],
): string {
  const text = (part: Score): string => scoreFormula(part, degrees, values, wording, steps);
  const factor = (part: Score): string => grouped(text(part), /[+−-]/);
  const result = (): number => scoreOf(score, degrees, values)?.toNumber() ?? 0;
  const mark = (shape: FuzzyDatatype, value: Rational): Step => ({
    ...shapeStep(shapeFormula(shape, value.toString()), shape, value, membership(shape, value).toNumber()),
    formula: undefined,
  });
  switch (score.kind) {
    case 'constant':
      return grouped(score.value.toString());
    case 'atom':
      return decimal(result());
    case 'value':
      return values[score.index].text;
    case 'datatype': {
      const [{ test }, literal] = [score, values[score.index]];
      const [fact, value] = [`${wording.name(test.iri)}(${wording.value(literal)})`, numberOf(literal)];
      const degree = degreeInDatatype({ ...test, threshold: undefined }, literal).toNumber();
      const parts = value ? shapesIn(test.meaning).map((shape) => mark(shape, value)) : [];
      steps.push(
        'formula' in test.meaning && value
          ? shapeStep(fact, test.meaning.formula, value, degree)
          : { fact, degree, by: parts.length > 0 ? 'rule' : 'nothing', statements: [], premises: parts },
      );
      return decimal(result());
    }
    case 'shape': {
      const numbers = score.operands.flatMap((operand) => scoreOf(operand, degrees, values) ?? []);
      const shape = numbers.length === score.operands.length && (score.fixed ?? shapeOf(score.name, numbers.slice(1)));
      const fact = `${score.name}(${score.operands.map(text).join(', ')})`;
      steps.push(
        shape ? { ...mark(shape, numbers[0]), fact } : { fact, degree: 0, by: 'nothing', statements: [], premises: [] },
      );
      return decimal(result());
    }
    case 'sum': {
      const added = (part: Score): string => {
        if (part.kind === 'negation') return `− ${factor(part.operands[0])}`;
        return part.kind === 'constant' && part.value.numerator < 0n ? `− ${part.value.negated()}` : `+ ${text(part)}`;
      };
      return [text(score.operands[0]), ...score.operands.slice(1).map(added)].join(' ');
    }
    case 'product':
      return score.operands
        .map((part, place) =>
          place === 0
            ? factor(part)
            : part.kind === 'reciprocal'
              ? `/ ${grouped(text(part.operands[0]))}`
              : `× ${factor(part)}`,
        )
        .join(' ');
    case 'negation':
      return `−${grouped(text(score.operands[0]))}`;
    case 'reciprocal':
      return `1 / ${grouped(text(score.operands[0]))}`;
    default:
      return `${score.kind}(${score.operands.map(text).join(', ')})`;
  }
}
