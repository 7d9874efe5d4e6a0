/** The rules of a query as patterns. What its data atoms and dangling trees ask is put into new names. */
import { isDeepStrictEqual } from 'node:util';
import { memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import { FRESH, XSD_STRING } from '../../base/namespaces.js';
import { Definitions } from '../../core/definitions.js';
import type { GradedOntology } from '../../core/ontology.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { DataValue } from '../../datatypes/values.js';
import type { Level } from '../../logic/chain.js';
import { MAXIMUM } from '../../logic/operator.js';
import { Rational } from '../../logic/rational.js';
import { degreeAt, type NormalRule } from '../normal-form.js';
import { type Cell, cellOf, literalIn, type Problem } from '../problem.js';
import { type Compare, type GradedAtom, valueVariables } from '../query.js';
import {
  equalSpellings,
  hasValue,
  holds,
  type StatedValue,
  statedValues,
  statedValuesSpelledAs,
} from '../stated-values.js';
import { type Condition, variablesIn } from '../terms.js';
import { withoutDanglingTrees } from './dangling-trees.js';
import type { Interpretation } from './interpretation.js';
import type { Atom, Pattern, Test } from './pattern.js';

/** The first atoms of the pattern are the rule's own, in their order. */
export interface QueryRule extends Pattern {
  readonly rule: NormalRule;
}

function atomOf({ predicate, terms }: GradedAtom, least: Level): Atom {
  return { kind: terms.length === 1 ? 'class' : 'role', iri: predicate, terms, least };
}

/** With `p(?x, ?v)` and `?v = ?w`, `p(?x, ?w)` holds too. It is matched by an index, and spares comparing all pairs. */
function impliedJoins(filters: readonly Condition[]): Condition[] {
  const atoms = filters.filter((filter) => filter.kind === 'data');
  return filters
    .filter((filter) => filter.kind === 'compare')
    .filter(({ comparison, left, right }) => comparison === '=' && 'variable' in left && 'variable' in right)
    .flatMap(({ left, right }) =>
      atoms.flatMap((atom) => {
        if (isDeepStrictEqual(atom.value, left)) return { ...atom, value: right };
        return isDeepStrictEqual(atom.value, right) ? { ...atom, value: left } : [];
      }),
    );
}

/** A value variable stands for a literal as it is written, so the property that it ranges over has literals as text. */
function spelling({ subject, value }: StatedValue): StatedValue {
  return { subject, value: { text: cellOf(value), datatype: XSD_STRING } };
}

export function cellAt(interpretation: Interpretation, number: number): Cell {
  const value = interpretation.valueAt(number);
  return 'text' in value ? value.text : '';
}

const literals = new WeakMap<DataValue, Literal>();

export function spelledLiteralAt(interpretation: Interpretation, number: number): Literal {
  const value = interpretation.valueAt(number);
  if (!literals.has(value)) literals.set(value, literalIn(cellAt(interpretation, number)));
  return literals.get(value)!;
}

export function comparisonTest(
  { comparison, left, right }: Compare,
  literalOf: (interpretation: Interpretation, number: number) => Literal,
): Test {
  const variables = variablesIn([left, right]);
  const passes: Test['passes'] = (bound, interpretation) => {
    const [a, b] = [left, right].map((term) =>
      'literal' in term ? term.literal : literalOf(interpretation, bound[variables.indexOf(term.variable)]),
    );
    return holds(comparison, a, b);
  };
  return { variables, passes };
}

/** Later queries get the same lists, so an engine can keep its index of them. */
const spelledValues = new WeakMap<GradedOntology, Map<string, readonly StatedValue[]>>();

export class QueryRules {
  readonly rules: readonly QueryRule[];
  readonly definitions: Definitions;
  /** The new properties that value variables range over. No axiom speaks of them. */
  readonly values = new Map<IRI, readonly StatedValue[]>();
  private readonly statedProperties = new Map<string, IRI>();
  private readonly graded: GradedOntology;

  /** Unless it `rollsUp`, each atom stays, and no match sees what only an unnamed element gives. */
  constructor(
    private readonly problem: Problem,
    rollsUp = true,
  ) {
    this.graded = problem.graded;
    this.definitions = new Definitions(this.graded.concepts);
    this.rules = problem.rules.map((rule) =>
      this.compile(rollsUp ? withoutDanglingTrees(problem, rule, (concept) => this.definitions.nameOf(concept)) : rule),
    );
  }

  private compile(rule: NormalRule): QueryRule {
    const { logic } = this.graded.vocabulary;
    const { atoms, conditions, original } = rule;
    const strongest = atoms.map(() => logic.chain.top);
    const isNeeded = (index: number): boolean => degreeAt(rule, logic, strongest.with(index, 0)).equals(Rational.ZERO);
    const [values, sources] = [valueVariables(original), new Map<string, IRI>()];
    return {
      rule,
      atoms: [
        ...atoms.map((atom, index) => atomOf(atom, Math.max(atom.least, Number(isNeeded(index))))),
        ...[...conditions, ...impliedJoins(conditions)].flatMap((condition) => this.atomsOf(condition, sources)),
      ],
      equalities: conditions.flatMap((filter) =>
        filter.kind === 'equal' ? [[filter.left, filter.right] as const] : [],
      ),
      named: original.head.filter((variable) => !values.has(variable)),
      asked: [...values],
      tests: conditions.flatMap((filter) =>
        filter.kind === 'compare' ? comparisonTest(filter, spelledLiteralAt) : [],
      ),
    };
  }

  /** A value variable is spelled as in its first atom, whose property `sources` keeps. Later atoms join it by value. */
  private atomsOf(filter: Condition, sources: Map<string, IRI>): Atom[] {
    if (filter.kind !== 'data') return [];
    const { property, subject, value } = filter;
    if ('literal' in value)
      return [{ kind: 'class', iri: this.classHaving(property, value.literal), terms: [subject], least: 1 }];
    const source = sources.get(value.variable);
    sources.set(value.variable, source ?? property);
    return [{ kind: 'data', iri: this.statedProperty(property, source), terms: [subject, value], least: 1 }];
  }

  private statedProperty(iri: IRI, spelledAs?: IRI): IRI {
    const key = `${iri} ${spelledAs}`;
    const known = this.statedProperties.get(key);
    if (known) return known;
    const property = `${FRESH}stated${this.statedProperties.size}`;
    this.statedProperties.set(key, property);
    const { graded } = this;
    const values = memoised(
      memoised(spelledValues, graded, () => new Map()),
      key,
      () => (spelledAs ? statedValuesSpelledAs(graded, iri, spelledAs) : statedValues(graded, iri)).map(spelling),
    );
    this.values.set(property, values);
    return property;
  }

  /** Those with a stated value that is equal to the literal, and those that a class axiom gives the literal. */
  private classHaving(property: IRI, literal: Literal): IRI {
    const { concepts } = this.graded;
    const values = equalSpellings(literal, statedValues(this.graded, property));
    const stated = concepts.dataAtLeast(1, property, concepts.twoValued({ kind: 'DataOneOf', values }));
    const implied = this.problem.impliedProperties.has(property) ? [hasValue(this.graded, property, literal)] : [];
    return this.definitions.nameOf(concepts.or([...new Set([...implied, stated])], MAXIMUM));
  }
}
