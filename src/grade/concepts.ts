import { type Logic, namedImplication, namedLogic } from '../logic/logic.js';
import { MINIMUM } from '../logic/operator.js';
import { Rational } from '../logic/rational.js';
import { modify } from '../logic/shapes.js';
import type { ConceptFactory } from '../model/concept-factory.js';
import type { Source } from '../model/diagnostics.js';
import type { FuzzyConcept } from '../model/fuzzy.js';
import type { Concept } from '../model/graded.js';
import { Formulas } from './formulas.js';
import type { Leveller } from './leveller.js';
import type { RangeGrader } from './ranges.js';

/** Gives each construct its meaning in the core language. */
export class ConceptGrader {
  private readonly formulas: Formulas;

  constructor(
    readonly concepts: ConceptFactory,
    readonly logic: Logic,
    readonly ranges: RangeGrader,
    readonly leveller: Leveller,
  ) {
    this.formulas = new Formulas(concepts, logic.chain);
  }

  grade(concept: FuzzyConcept, source: Source): Concept {
    const { concepts, logic, ranges, formulas } = this;
    const { chain } = logic;
    const grade = (part: FuzzyConcept): Concept => this.grade(part, source);
    switch (concept.kind) {
      case 'Class':
        return concepts.name(concept.iri);
      case 'ObjectIntersectionOf':
        return concepts.and(concept.operands.map(grade));
      case 'ObjectUnionOf':
        return concepts.or(concept.operands.map(grade));
      case 'Conjunction':
        return concepts.and(concept.operands.map(grade), namedLogic(concept.logic, chain).and);
      case 'Disjunction':
        return concepts.or(concept.operands.map(grade), namedLogic(concept.logic, chain).or);
      case 'ObjectComplementOf':
        return concepts.pointwise(logic.not, grade(concept.operand));
      case 'Implication': {
        const operator = concept.implication ? namedImplication(concept.implication, chain) : logic.inclusion;
        return concepts.pointwise(operator, grade(concept.sub), grade(concept.sup));
      }
      case 'ObjectOneOf':
        return concepts.oneOf(concept.individuals);
      case 'FuzzyNominal': {
        const degree = concepts.constant(this.leveller.atLeast(concept.degree, source));
        return concepts.pointwise(MINIMUM, degree, concepts.oneOf([concept.individual]));
      }
      case 'ObjectSomeValuesFrom':
        return concepts.some(concept.role, grade(concept.filler));
      case 'ObjectAllValuesFrom':
        return concepts.all(concept.role, grade(concept.filler));
      case 'ObjectHasValue':
        return concepts.some(concept.role, concepts.oneOf([concept.individual]));
      case 'ObjectHasSelf':
        return concepts.self(concept.role);
      case 'ObjectMinCardinality':
      case 'ObjectMaxCardinality':
      case 'ObjectExactCardinality': {
        const filler = grade(concept.filler);
        return this.cardinality(concept, (count) => concepts.atLeast(count, concept.role, filler));
      }
      case 'DataSomeValuesFrom':
        return concepts.dataAtLeast(1, concept.property, ranges.grade(concept.range, source));
      case 'DataAllValuesFrom':
        return concepts.dataAll(concept.property, ranges.grade(concept.range, source));
      case 'DataHasValue':
        return concepts.dataAtLeast(
          1,
          concept.property,
          ranges.twoValued({ kind: 'DataOneOf', values: [concept.value] }),
        );
      case 'DataMinCardinality':
      case 'DataMaxCardinality':
      case 'DataExactCardinality':
        return this.cardinality(concept, (count) =>
          concepts.dataAtLeast(count, concept.property, ranges.grade(concept.range, source)),
        );
      case 'Modified':
        return formulas.unary((degree) => modify(concept.modifier, degree), grade(concept.operand));
      case 'Threshold': {
        const passes = (level: number): boolean =>
          concept.comparison === '>='
            ? level >= chain.threshold(concept.bound)
            : level < chain.threshold(concept.bound, true);
        return formulas.unary((degree, level) => (passes(level) ? degree : Rational.ZERO), grade(concept.operand));
      }
      case 'Aggregation':
        return formulas.aggregation(concept.aggregation, concept.weights, concept.operands.map(grade));
    }
  }

  /** ≤m is ¬(≥m+1), and =m is ≥m ⊗ ≤m. */
  private cardinality({ kind, count }: { kind: string; count: number }, atLeast: (count: number) => Concept): Concept {
    if (kind.endsWith('MinCardinality')) return atLeast(count);
    const atMost = this.concepts.pointwise(this.logic.not, atLeast(count + 1));
    return kind.endsWith('MaxCardinality') ? atMost : this.concepts.and([atLeast(count), atMost]);
  }
}
