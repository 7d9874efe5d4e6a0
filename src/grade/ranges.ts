import { createHash } from 'node:crypto';
import type { Context } from '../base/context.js';
import { inputError, type Source } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import { limitError } from '../base/limits.js';
import type { GradedRange } from '../core/language.js';
import { twoValuedRange } from '../core/levels.js';
import { numbersIn } from '../datatypes/number-ranges.js';
import { degreesIn } from '../datatypes/real-degrees.js';
import { ANY_VALUE, type DataRange, joinRanges } from '../datatypes/syntax.js';
import type { DataValue } from '../datatypes/values.js';
import type { FuzzyOntology, Stated } from '../fuzzy/ontology.js';
import type { Level } from '../logic/chain.js';
import { type Bound, disjunctsOf } from '../logic/cuts.js';
import type { Logic } from '../logic/logic.js';
import type { Operator } from '../logic/operator.js';
import { withoutRemnant } from '../logic/real-chain.js';
import { datatypeCut, type FuzzyDatatype } from '../logic/shapes.js';
import { withFittingFacets } from './facets.js';

/** Cuts data ranges. Defined datatypes are written out, because Konclude skips their definitions. */
export class RangeGrader {
  private readonly definitions = new Map<IRI, Stated<DataRange>>();
  private readonly named = new Map<IRI, GradedRange | 'pending'>();
  private readonly sizes = new WeakMap<DataRange, number>();

  constructor(
    private readonly ontology: Pick<FuzzyOntology, 'axioms' | 'datatypes'>,
    private readonly logic: Logic,
    private readonly context: Context,
  ) {
    for (const axiom of ontology.axioms) {
      if (axiom.kind !== 'DatatypeDefinition') continue;
      const earlier = this.definitions.get(axiom.iri);
      if (earlier && JSON.stringify(earlier.value) !== JSON.stringify(axiom.range)) {
        throw inputError(
          axiom.source,
          `the datatype <${axiom.iri}> has a second definition`,
          'keep one, as OWL 2 DL demands',
        );
      }
      this.definitions.set(axiom.iri, { value: axiom.range, source: axiom.source });
    }
  }

  grade(range: DataRange, source: Source): GradedRange {
    const graded = this.cut(range, source);
    if (graded.cuts.every((cut) => this.sizeOf(cut) * graded.cuts.length <= this.context.limits.maxOutput))
      return graded;
    throw limitError(
      this.context.limits,
      'maxOutput',
      source,
      'a data range is too large once its datatypes are written out',
    );
  }

  /** The range itself, written out, if it is classical. */
  classical(range: DataRange, source: Source): DataRange | undefined {
    const { cuts } = this.grade(range, source);
    return cuts[1] === cuts.at(-1) ? cuts[1] : undefined;
  }

  twoValued(range: DataRange): GradedRange {
    return twoValuedRange(range, this.logic.chain);
  }

  private byLevel(cut: (level: number) => DataRange): GradedRange {
    return { cuts: this.logic.chain.levels.map((level) => (level === 0 ? ANY_VALUE : cut(level))) };
  }

  private cut(range: DataRange, source: Source): GradedRange {
    if (range.kind === 'Datatype') return this.cutNamed(range.iri) ?? this.twoValued(range);
    if (range.kind === 'DataOneOf') return this.twoValued(range);
    if (range.kind === 'DatatypeRestriction') {
      if (!this.cutNamed(range.datatype)) return this.twoValued(withFittingFacets(range));
      const cause = `facets restrict the defined datatype <${range.datatype}>, which OWL 2 forbids`;
      throw inputError(source, cause, 'intersect it with a restriction of a built-in datatype');
    }
    const operands = ('operand' in range ? [range.operand] : range.operands).map((operand) =>
      this.grade(operand, source),
    );
    if (operands.every(({ cuts }) => cuts.length > 0 && cuts[1] === cuts.at(-1))) {
      const parts = operands.map(({ cuts }) => cuts[1]);
      return this.twoValued('operand' in range ? { ...range, operand: parts[0] } : joinRanges(range.kind, parts));
    }
    if (range.kind === 'DataComplementOf') return this.apply(this.logic.not, operands);
    const operator = range.kind === 'DataUnionOf' ? this.logic.or : this.logic.and;
    return operands.reduce((a, b) => this.apply(operator, [a, b]));
  }

  private apply(operator: Operator, operands: readonly GradedRange[]): GradedRange {
    if (this.logic.chain.isReal) return this.applyToFormulas(operator, operands);
    const domains = operands.map(() => this.logic.chain.levels);
    const part = ({ position, level, negated }: Bound): DataRange =>
      negated ? { kind: 'DataComplementOf', operand: operands[position].cuts[level] } : operands[position].cuts[level];
    const disjunct = (bounds: readonly Bound[]): DataRange => joinRanges('DataIntersectionOf', bounds.map(part));
    return this.byLevel((level) => joinRanges('DataUnionOf', disjunctsOf(operator, domains, level).map(disjunct)));
  }

  private applyToFormulas(operator: Operator, operands: readonly GradedRange[]): GradedRange {
    const [first, second] = operands.map(({ formula }) => formula!);
    const key = createHash('sha256').update(`${operator.key}(${first.key},${second?.key})`).digest('base64url');
    // Definitions may share their parts, which would else be evaluated exponentially often.
    let last: { value: DataValue; level?: Level } | undefined;
    const levelOf = (value: DataValue): Level | undefined => {
      if (last?.value === value) return last.level;
      const [a, b] = [first.levelOf(value), second ? second.levelOf(value) : 0];
      last = { value, level: a === undefined || b === undefined ? undefined : operator.apply(a, b) };
      return last.level;
    };
    return { cuts: [], formula: { key, levelOf, definition: { operator, operands } } };
  }

  private ofShape(iri: IRI, datatype: FuzzyDatatype): GradedRange {
    const { chain } = this.logic;
    if (!chain.isReal) return this.byLevel((level) => numbersIn(datatypeCut(datatype, chain.values[level])));
    const degreeOf = degreesIn(datatype);
    const levelOf = (value: DataValue): Level | undefined => {
      const degree = degreeOf(value);
      return degree && withoutRemnant(degree * chain.top);
    };
    return { cuts: [], formula: { key: `<${iri}>`, levelOf, definition: datatype } };
  }

  private cutNamed(iri: IRI): GradedRange | undefined {
    const [fuzzy, definition, known] = [
      this.ontology.datatypes.get(iri),
      this.definitions.get(iri),
      this.named.get(iri),
    ];
    if (known === 'pending') {
      throw inputError(definition?.source, `the datatype <${iri}> is defined through itself`, 'break the cycle');
    }
    if (known || !(fuzzy ?? definition)) return known;
    this.named.set(iri, 'pending');
    const graded = fuzzy
      ? this.ofShape(iri, fuzzy.value)
      : definition && this.grade(definition.value, definition.source);
    if (graded) this.named.set(iri, graded);
    return graded;
  }

  private sizeOf(range: DataRange): number {
    const parts = 'operand' in range ? [range.operand] : 'operands' in range ? range.operands : [];
    const size = this.sizes.get(range) ?? parts.reduce((sum, part) => sum + this.sizeOf(part), 1);
    this.sizes.set(range, size);
    return size;
  }
}
