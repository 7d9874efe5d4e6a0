/** A query on an ontology, prepared for answering. */
import type { Context } from '../base/context.js';
import type { IRI } from '../base/iri.js';
import type { GradedOntology } from '../core/ontology.js';
import { canEquate, canImplyValues, nonSimpleRolesOf } from '../core/traits.js';
import type { Literal } from '../datatypes/syntax.js';
import { Rational } from '../logic/rational.js';
import type { Individual } from '../owl/syntax.js';
import type { Target } from './least-levels.js';
import { normalForm, type NormalQuery, type NormalRule, substituteRule } from './normal-form.js';
import { type DataAtom, type Filter, type GradedAtom, type Query, type Rule, valueVariables } from './query.js';
import { isUnrounded } from './rule-degree.js';
import { checkedSpans } from './score-values.js';
import { type StatedValue, statedValues } from './stated-values.js';
import { claimName, isTrivial, solveEqualities, termsOf, variablesIn, variablesOf } from './terms.js';

/** An individual or a literal as a string, so that equal ones are one key. */
export type Cell = string;
export type Binding = Readonly<Record<string, Cell>>;

export function cellOf(value: Individual | Literal): Cell {
  return typeof value === 'string'
    ? value
    : JSON.stringify({ text: value.text, datatype: value.datatype, language: value.language });
}

export function literalIn(cell: Cell): Literal {
  return JSON.parse(cell) as Literal;
}

/** Gives each value variable a single data atom: another that shared it gets its own, which must equal the first. */
function separateValues(rule: Rule): Rule {
  const [taken, seen] = [variablesOf([...rule.atoms, ...rule.filters]), new Set<string>()];
  const filters = rule.filters.flatMap((filter): Filter[] => {
    if (filter.kind !== 'data' || !('variable' in filter.value)) return [filter];
    if (seen.size < seen.add(filter.value.variable).size) return [filter];
    const value = { variable: claimName(filter.value.variable, taken) };
    return [
      { ...filter, value },
      { kind: 'compare', comparison: '=', left: filter.value, right: value },
    ];
  });
  return { ...rule, filters };
}

function simplify(rule: Rule): Rule {
  const solved = substituteRule(rule, solveEqualities(rule.filters, rule.head));
  const idle = (filter: Filter): boolean => isTrivial(filter) || (filter.kind === 'threshold' && filter.level === 0);
  return separateValues({ ...solved, filters: solved.filters.filter((filter) => !idle(filter)) });
}

/** The normal form that engines answer. */
function answerForm(query: Query): NormalQuery {
  return normalForm(query, simplify);
}

/** What a degree must reach to be an answer. */
export function floorOf(minDegree: Rational | undefined): Target {
  return minDegree && !minDegree.equals(Rational.ZERO)
    ? { degree: minDegree }
    : { degree: Rational.ZERO, strict: true };
}

export function constantsOf(query: Query): Set<IRI> {
  const terms = query.rules.flatMap(({ atoms, filters }) => [...atoms, ...filters]).flatMap(termsOf);
  return new Set(terms.flatMap((term) => ('iri' in term ? term.iri : [])));
}

export class Problem {
  readonly columns: readonly string[];
  readonly rules: readonly NormalRule[];
  readonly valueColumns: readonly string[];
  readonly individualColumns: readonly string[];
  /** The individuals that the query names. */
  readonly constants: ReadonlySet<IRI>;
  readonly floor: Target;
  /** These take a pass over the ontology, so each is worked out when it is first needed. */
  private readonly late: {
    individuals?: ReadonlySet<IRI>;
    canEquate?: boolean;
    impliedProperties?: ReadonlySet<IRI>;
  } = {};
  private readonly stated: GradedOntology;
  private readonly dataAtoms: readonly DataAtom[];
  private readonly values = new Map<IRI, readonly StatedValue[]>();

  constructor(
    readonly graded: GradedOntology,
    readonly query: Query,
    minDegree: Rational | undefined,
    readonly context: Context,
  ) {
    const { columns, rules } = answerForm(query);
    this.columns = columns;
    this.rules = rules.map((rule) => ({
      ...rule,
      spans: checkedSpans(rule.original, (property) => this.statedValues(property), context),
    }));
    const values = valueVariables(this.rules[0].original);
    this.valueColumns = this.columns.filter((column) => values.has(column));
    this.individualColumns = this.columns.filter((column) => !values.has(column));
    this.constants = constantsOf(query);
    this.floor = floorOf(minDegree);
    this.stated = graded;
    this.dataAtoms = this.rules.flatMap(({ conditions }) =>
      conditions.filter((condition) => condition.kind === 'data'),
    );
  }

  /** What an answer variable ranges over: the named individuals of the ontology and of the query. */
  get individuals(): ReadonlySet<IRI> {
    return (this.late.individuals ??= new Set([
      ...this.stated.vocabulary.signature.NamedIndividual,
      ...this.constants,
    ]));
  }

  get canEquate(): boolean {
    return (this.late.canEquate ??= canEquate(this.stated));
  }

  /** The data properties that the query asks for a given value, and that may have one which no assertion states. */
  get impliedProperties(): ReadonlySet<IRI> {
    return (this.late.impliedProperties ??= new Set(
      this.dataAtoms.flatMap(({ property, value }) =>
        'literal' in value && canImplyValues(this.stated, property) ? property : [],
      ),
    ));
  }

  get nonSimpleRoles(): ReadonlySet<IRI> {
    return nonSimpleRolesOf(this.stated);
  }

  /** The same problem, but for these. They may add axioms or drop atoms, but bring no new kind of either. */
  with(changes: Partial<Pick<Problem, 'graded' | 'rules' | 'context'>>): Problem {
    return Object.assign(Object.create(Problem.prototype), this, changes);
  }

  /** Whether its degrees may lie off the chain. */
  get isScored(): boolean {
    return this.rules.some(({ original }) => isUnrounded(original));
  }

  /** Whether an atom is a loop that hasSelf should say. On an answer variable, a marker says it at less risk. */
  isSelfLoop({ predicate, terms }: GradedAtom): boolean {
    const [from, to] = variablesIn(terms);
    return to !== undefined && from === to && !this.columns.includes(from) && !this.nonSimpleRoles.has(predicate);
  }

  statedValues(property: IRI): readonly StatedValue[] {
    const values = this.values.get(property) ?? statedValues(this.graded, property);
    this.values.set(property, values);
    return values;
  }

  /** Equal keys mean equal tuples. */
  keyOf(binding: Binding, columns = this.columns): string {
    return columns.map((column) => binding[column]).join('\n');
  }
}
