/** The degree of a match, as query/rule-degree.ts works it out, in doubles. */
import { inputError } from '../../base/diagnostics.js';
import type { Logic } from '../../logic/logic.js';
import type { DatatypeMeaning, DatatypeTest } from '../../query/datatype-atoms.js';
import type { Rule } from '../../query/query.js';
import type { Score } from '../../query/score.js';
import { Connectives, crispDegree, membership, NOISE, numeral, SHAPES } from './formulas.js';
import { RangeTests } from './ranges.js';
import { caseOf, double, joined, type Writer } from './writer.js';

/** A number, which means something only where all the conditions hold. */
interface Conditional {
  readonly number: string;
  readonly conditions: readonly string[];
}

export class Scores {
  private readonly connectives: Connectives;

  /** `levels` are those of the rule's atoms, and `rows` those of its values. */
  constructor(
    logic: Logic,
    private readonly levels: readonly string[],
    private readonly rows: readonly string[],
    private readonly writer: Writer,
  ) {
    this.connectives = new Connectives(logic, writer);
  }

  degreeOf({ score, weights = [] }: Rule): string {
    const { connectives, levels } = this;
    if (score) return this.orZero(this.numberOf(score));
    const ofAtoms = connectives.degreeOf(connectives.ofLevels(levels));
    return weights.reduce((all, weight) => connectives.conjoin(all, this.orZero(this.numberOf(weight))), ofAtoms);
  }

  private orZero({ number, conditions }: Conditional): string {
    return conditions.length === 0 ? number : caseOf([[joined('AND', [...new Set(conditions)]), number]], double(0));
  }

  private numberOf(score: Score): Conditional {
    const total = (number: string): Conditional => ({ number, conditions: [] });
    switch (score.kind) {
      case 'constant':
        return total(this.writer.cast(numeral(score.value), 'double'));
      case 'atom':
        return total(this.connectives.degreeOf(this.levels[score.index]));
      case 'datatype':
        return total(this.inDatatype(score.test, this.rows[score.index]));
      case 'value': {
        const { number } = new RangeTests(this.rows[score.index], this.writer);
        return { number, conditions: [`abs(${number}) <= ${double(Number.MAX_VALUE)}`] };
      }
    }
    const parts = score.operands.map((operand) => this.numberOf(operand));
    const [numbers, conditions] = [parts.map(({ number }) => number), parts.flatMap((part) => part.conditions)];
    switch (score.kind) {
      case 'sum':
      case 'product':
        return { number: `(${numbers.join(score.kind === 'sum' ? ' + ' : ' * ')})`, conditions };
      case 'min':
      case 'max':
        return {
          number:
            numbers.length === 1 ? numbers[0] : `${score.kind === 'min' ? 'least' : 'greatest'}(${numbers.join(', ')})`,
          conditions,
        };
      case 'negation':
        return { number: `(0 - ${numbers[0]})`, conditions };
      case 'abs':
        return { number: `abs(${numbers[0]})`, conditions };
      case 'reciprocal':
        return {
          number: `(${double(1)} / nullif(${numbers[0]}, 0))`,
          conditions: [...conditions, `${numbers[0]} <> 0`],
        };
      case 'shape': {
        const [x, ...parameters] = numbers;
        const [min, max, a, b] = parameters;
        const rows =
          score.name === 'linear'
            ? [
                [min, a, max],
                ['0', b, '1'],
              ]
            : [parameters];
        const inOrder = score.fixed
          ? []
          : rows.flatMap((row) => row.slice(1).map((next, at) => `${row[at]} <= ${next}`));
        return total(
          this.orZero({ number: SHAPES[score.name](x, parameters), conditions: [...conditions, ...inOrder] }),
        );
      }
    }
  }

  private inDatatype({ iri, meaning, threshold }: DatatypeTest, row: string): string {
    const { connectives } = this;
    const tests = new RangeTests(row, this.writer);
    const degreeIn = (part: DatatypeMeaning): string => {
      if ('formula' in part) return connectives.settled(membership(part.formula, tests.number));
      if ('range' in part) return crispDegree(tests.holds(part.range));
      const degrees = part.operands.map(degreeIn);
      if (part.connective === 'DataComplementOf') return connectives.negate(degrees[0]);
      return degrees.reduce((a, b) => connectives[part.connective === 'DataUnionOf' ? 'disjoin' : 'conjoin'](a, b));
    };
    const degree = tests.guarded('double', () => degreeIn(meaning));
    if (degree === undefined)
      throw inputError(
        undefined,
        `SQL cannot decide which values are in <${iri}>`,
        'use a comparison, or filter the answers',
      );
    if (!threshold) return degree;
    const least = threshold.degree.toNumber() + (threshold.strict ? NOISE : -NOISE);
    return crispDegree(`${degree} > ${double(least)}`);
  }
}
