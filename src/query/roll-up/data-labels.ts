/** Turns the data atoms and comparisons of a rule into classes. Stated values are known, so markers do the work. */
import { memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import type { Concept } from '../../core/language.js';
import type { Literal } from '../../datatypes/syntax.js';
import { unionTooLarge } from '../least-levels.js';
import { type Binding, cellOf, literalIn, type Problem } from '../problem.js';
import type { Compare, DataAtom, Term, ValueTerm } from '../query.js';
import { hasValue, holds, type StatedValue, valuesMeeting } from '../stated-values.js';
import { type Condition, termsOf, variablesIn } from '../terms.js';
import type { Markers } from './markers.js';

/** A two-valued class that a term must be in. */
export interface ClassTest {
  readonly concept: Concept;
  readonly terms: readonly Term[];
}

/** A comparison passes for as long as one of its variables has no value. */
function passes({ comparison, left, right }: Compare, binding: Binding): boolean {
  const valueOf = (term: ValueTerm): Literal | undefined =>
    'literal' in term
      ? term.literal
      : Object.hasOwn(binding, term.variable)
        ? literalIn(binding[term.variable])
        : undefined;
  const [a, b] = [valueOf(left), valueOf(right)];
  return !a || !b || holds(comparison, a, b);
}

export class DataLabels {
  private readonly cache = new Map<string, Concept>();

  constructor(
    private readonly problem: Problem,
    private readonly markers: Markers,
  ) {}

  /** The ways to meet the data conditions. If two free variables are compared, each value of one is a way. */
  alternatives(conditions: readonly Condition[], binding: Binding): ClassTest[][] {
    const atoms = conditions.filter((condition) => condition.kind === 'data');
    const comparisons = conditions.filter((condition) => condition.kind === 'compare');
    if (!comparisons.every((comparison) => passes(comparison, binding))) return [];
    const freeIn = (comparison: Compare): string[] =>
      [...new Set(variablesIn(termsOf(comparison)))].filter((variable) => !Object.hasOwn(binding, variable));
    const [tied] = comparisons.map(freeIn).find((variables) => variables.length > 1) ?? [];
    const source = atoms.find(({ value }) => 'variable' in value && value.variable === tied);
    if (!source)
      return [atoms.map((atom) => ({ concept: this.concept(atom, comparisons, binding), terms: [atom.subject] }))];
    const found: ClassTest[][] = [];
    for (const cell of new Set(this.problem.statedValues(source.property).map(({ value }) => cellOf(value)))) {
      for (const labels of this.alternatives(conditions, { ...binding, [tied]: cell })) found.push(labels);
      if (found.length > this.problem.context.limits.maxUnion) throw unionTooLarge(this.problem.context);
    }
    return found;
  }

  private concept({ property, value }: DataAtom, comparisons: readonly Compare[], binding: Binding): Concept {
    if ('literal' in value) {
      const stated = this.marked([property, value], () =>
        valuesMeeting(value.literal, this.problem.statedValues(property)),
      );
      const implied = this.problem.impliedProperties.has(property)
        ? [hasValue(this.problem.graded, property, value.literal)]
        : [];
      return this.problem.graded.concepts.or([stated, ...implied]);
    }
    const { variable } = value;
    if (Object.hasOwn(binding, variable))
      return this.having(property, binding[variable], (literal) => cellOf(literal) === binding[variable]);
    const own = comparisons.filter((comparison) => variablesIn(termsOf(comparison)).includes(variable));
    const identity = [variable, own, variablesIn(own.flatMap(termsOf)).map((other) => binding[other])];
    return this.having(property, identity, (literal) =>
      own.every((comparison) => passes(comparison, { ...binding, [variable]: cellOf(literal) })),
    );
  }

  /** Marks the individuals with a stated value that passes a test. Equal identities mean equal tests. */
  private having(property: IRI, identity: unknown, test: (value: Literal) => boolean): Concept {
    return this.marked([property, identity], () =>
      this.problem.statedValues(property).filter(({ value }) => test(value)),
    );
  }

  private marked(identity: unknown, find: () => readonly StatedValue[]): Concept {
    return memoised(this.cache, JSON.stringify(identity), () =>
      this.markers.of([...new Set(find().map(({ subject }) => subject))]),
    );
  }
}
