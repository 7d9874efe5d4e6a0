/** Keys and SWRL rules, as patterns for the matcher. */
import { type Budget, BudgetExhausted } from '../../base/budget.js';
import { DEFINED } from '../../base/namespaces.js';
import type { ConceptFactory } from '../../core/concept-factory.js';
import type { ConceptOf, GradedAxiom, GradedRange, GradedRuleAtom, StatementOf } from '../../core/language.js';
import { levelInRange } from '../../core/levels.js';
import { mapStatement } from '../../core/walk.js';
import { type Literal, onlyValue } from '../../datatypes/syntax.js';
import { dataValueOf } from '../../datatypes/table.js';
import { numberLiteral } from '../../datatypes/untyped-values.js';
import { NO_OBJECT } from '../../fuzzy/facts.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { exceeds, type Level } from '../../logic/chain.js';
import type { Logic } from '../../logic/logic.js';
import { type Individual, isLiteral, type RuleArgument, ruleVariablesIn } from '../../owl/syntax.js';
import {
  type Compare,
  type Comparison,
  COMPARISON_BUILT_INS,
  type Term,
  type ValueTerm,
  type Variable,
} from '../query.js';
import { variablesIn } from '../terms.js';
import type { Interpretation } from './interpretation.js';
import { type Match, Matcher } from './matcher.js';
import { type Atom, individualsOf, type Pattern } from './pattern.js';
import { comparisonTest } from './query-rules.js';

interface RangeAtom {
  readonly term: ValueTerm;
  readonly range: GradedRange;
}

/** degree(body) ≤ each atom of the head, unless one of the `escapes` is a pair of equal elements. */
export interface MatchRule {
  readonly origin?: FuzzyAxiom;
  readonly body: Pattern & { readonly ranges: readonly RangeAtom[]; readonly comparisons: readonly Compare[] };
  readonly head: Pick<Pattern, 'atoms' | 'equalities'> & {
    readonly ranges: readonly RangeAtom[];
    readonly isFalse: boolean;
  };
  /** The inequalities of the body. */
  readonly escapes: readonly (readonly [Term, Term])[];
  /** From the levels of the body's atoms and ranges. */
  degree(levels: readonly Level[]): Level;
  /**
   * Whether it lacks an atom that cannot be evaluated. It then says more than its axiom, so nothing may be derived by
   * it.
   */
  readonly isStronger: boolean;
}

const termOf = (argument: RuleArgument): Term =>
  typeof argument === 'string' ? { iri: argument } : (argument as Variable);
const valueTermOf = (argument: RuleArgument): ValueTerm =>
  isLiteral(argument) ? { literal: argument } : (argument as Variable);

/**
 * Leaves only names in the class atoms of keys and rules, and only variables as the values of their data atoms. A
 * concept C becomes a new name N, with C ≤ N in a body and N ≤ C in a head.
 */
export function withNamedAtoms(axioms: readonly GradedAxiom[], concepts: ConceptFactory): readonly GradedAxiom[] {
  if (!axioms.some(({ kind }) => kind === 'key' || kind === 'rule')) return axioms;
  const withoutLiteral = (atom: GradedRuleAtom): GradedRuleAtom => {
    const [subject, value] = atom.args;
    if (atom.kind !== 'data' || !isLiteral(value)) return atom;
    return {
      kind: 'concept',
      concept: concepts.dataAtLeast(1, atom.property, concepts.twoValued(onlyValue(value))),
      args: [subject],
    };
  };
  return axioms.flatMap((axiom) => {
    if (axiom.kind !== 'key' && axiom.kind !== 'rule') return axiom;
    const definitions: GradedAxiom[] = [];
    const plain =
      axiom.kind === 'key'
        ? axiom
        : { ...axiom, body: axiom.body.map(withoutLiteral), head: axiom.head.map(withoutLiteral) };
    const named = mapStatement(plain, (concept, isHead) => {
      if (concept.kind === 'name') return concept;
      const name = concepts.name(`${DEFINED}${isHead ? 'head' : 'body'}${concept.id}`);
      definitions.push({
        kind: 'inclusion',
        sub: isHead ? name : concept,
        sup: isHead ? concept : name,
        origin: axiom.origin,
      });
      return name;
    });
    return [...definitions, named];
  });
}

/** Two named members of the class that share a value of each key are the same. */
function keyAsRule({ concept, roles, properties }: StatementOf<'key'>): Omit<StatementOf<'rule'>, 'kind'> {
  const members = [{ variable: 'x' }, { variable: 'y' }];
  const body = members.flatMap((member): GradedRuleAtom[] => [
    { kind: 'concept', concept, args: [member] },
    ...roles.map((role, index) => ({ kind: 'role', role, args: [member, { variable: `o${index}` }] }) as const),
    ...properties.map(
      (property, index) => ({ kind: 'data', property, args: [member, { variable: `v${index}` }] }) as const,
    ),
  ]);
  return { body, head: [{ kind: 'same', args: members }] };
}

function atomsOf(ruleAtoms: readonly GradedRuleAtom[]): Atom[] {
  return ruleAtoms.flatMap((atom): Atom[] => {
    const terms = atom.args.map(termOf);
    if (atom.kind === 'concept')
      return [{ kind: 'class', iri: (atom.concept as ConceptOf<'name'>).iri, terms, least: 1 }];
    if (atom.kind === 'role')
      return [{ kind: 'role', iri: atom.role.iri, terms: atom.role.inverse ? terms.toReversed() : terms, least: 1 }];
    return atom.kind === 'data' ? [{ kind: 'data', iri: atom.property, terms, least: 1 }] : [];
  });
}

function pairsOf(atoms: readonly GradedRuleAtom[], kind: 'same' | 'different'): [Term, Term][] {
  return atoms.flatMap((atom): [Term, Term][] =>
    atom.kind === kind ? [[termOf(atom.args[0]), termOf(atom.args[1])]] : [],
  );
}

function rangesOf(atoms: readonly GradedRuleAtom[]): RangeAtom[] {
  return atoms.flatMap((atom) => (atom.kind === 'range' ? { term: valueTermOf(atom.args[0]), range: atom.range } : []));
}

function comparisonOf(atom: GradedRuleAtom): Compare | undefined {
  const [comparison] =
    Object.entries(COMPARISON_BUILT_INS).find(([, iri]) => 'builtIn' in atom && iri === atom.builtIn) ?? [];
  const [left, right, ...more] = atom.args.map(valueTermOf);
  return comparison && right && more.length === 0
    ? { kind: 'compare', comparison: comparison as Comparison, left, right }
    : undefined;
}

/** The variables of an atom that stand for data values. */
function valueVariablesOf(atom: GradedRuleAtom): string[] {
  const args =
    atom.kind === 'data' ? atom.args.slice(1) : atom.kind === 'range' || atom.kind === 'builtIn' ? atom.args : [];
  return ruleVariablesIn(args);
}

/** For a key or a rule that `withNamedAtoms` has given. An inequality in the head is a rule of its own. */
export function matchRulesOf(axiom: GradedAxiom & StatementOf<'key' | 'rule'>, { and, chain }: Logic): MatchRule[] {
  const stated = axiom.kind === 'key' ? keyAsRule(axiom) : axiom;
  const values = new Set(stated.body.filter(({ kind }) => kind === 'data').flatMap(valueVariablesOf));
  const isEvaluable = (atom: GradedRuleAtom): boolean =>
    valueVariablesOf(atom).every((variable) => values.has(variable)) &&
    (atom.kind !== 'builtIn' || comparisonOf(atom) !== undefined);
  const body = stated.body.filter(isEvaluable);
  const isHeadKnown = stated.head.every((atom) => isEvaluable(atom) && atom.kind !== 'builtIn');
  const head = isHeadKnown ? stated.head : [];
  const variables = new Set(
    variablesIn([...body, ...head].flatMap(({ args }) => args.filter((one) => !isLiteral(one)).map(termOf))),
  );
  const comparisons = body.flatMap((atom) => comparisonOf(atom) ?? []);
  const rule: MatchRule = {
    origin: axiom.origin,
    body: {
      atoms: atomsOf(body),
      equalities: pairsOf(body, 'same'),
      ranges: rangesOf(body),
      named: [...variables].filter((variable) => !values.has(variable)),
      asked: [...values],
      comparisons,
      tests: comparisons.map((comparison) => comparisonTest(comparison, literalOfValue)),
    },
    head: {
      atoms: atomsOf(head),
      equalities: pairsOf(head, 'same'),
      ranges: rangesOf(head),
      isFalse: head.length === 0,
    },
    escapes: pairsOf(body, 'different'),
    degree: axiom.kind === 'key' ? () => chain.top : (levels) => levels.reduce((a, b) => and.apply(a, b), chain.top),
    isStronger: !isHeadKnown || body.length < stated.body.length,
  };
  const denials = pairsOf(head, 'different').map((pair): MatchRule => ({
    ...rule,
    body: { ...rule.body, equalities: [...rule.body.equalities, pair] },
    head: { atoms: [], equalities: [], ranges: [], isFalse: true },
  }));
  return [rule, ...denials];
}

/** Built-ins compare as queries do, by written value. This gives up on a value that is made up, and is no number. */
function literalOfValue(interpretation: Interpretation, number: number): Literal {
  const [value, stated] = [interpretation.valueAt(number), interpretation.literalAt(number)];
  if (stated) return stated;
  if (value.space === 'real') return numberLiteral(value.number);
  throw new BudgetExhausted();
}

/** The individuals that a rule names. */
export function individualsInRule({ body, head, escapes }: MatchRule): Individual[] {
  return [body, head, { atoms: [], equalities: escapes }].flatMap(individualsOf);
}

/** A match of a rule's body whose head is too low. */
export interface Violation {
  readonly match: Match;
  readonly level: Level;
  /** Whether no higher level of an atom, and no equality, can satisfy the head. */
  readonly isClash: boolean;
  /** The element or the value of a term, or NO_OBJECT for none. */
  at(term: Term | undefined): number;
}

/** Each is valid until the next is asked for. */
export function* violationsOf(rule: MatchRule, interpretation: Interpretation, budget: Budget): Generator<Violation> {
  const { body, head, escapes } = rule;
  const tables = head.atoms.map((atom) => interpretation.table(atom));
  for (const match of new Matcher(body).matches(interpretation, budget)) {
    if (!match) continue;
    const at: Violation['at'] = (term) =>
      term && 'iri' in term ? interpretation.elementOf(term.iri) : ((term && match.at(term)) ?? NO_OBJECT);
    const levelIn = ({ term, range }: RangeAtom): Level => {
      const value = 'literal' in term ? dataValueOf(term.literal) : interpretation.valueAt(at(term));
      const level = value && levelInRange(value, range);
      if (level === undefined) throw new BudgetExhausted();
      return level;
    };
    const areEqual = ([left, right]: readonly Term[]): boolean => at(left) === at(right);
    const level = escapes.some(areEqual) ? 0 : rule.degree([...match.levels, ...body.ranges.map(levelIn)]);
    if (!exceeds(level, 0)) continue;
    const isClash = head.isFalse || head.ranges.some((atom) => exceeds(level, levelIn(atom)));
    const isLow = head.atoms.some(({ terms }, index) =>
      exceeds(level, tables[index].level(at(terms[0]), at(terms[1]))),
    );
    if (isClash || isLow || !head.equalities.every(areEqual)) yield { match, level, isClash, at };
  }
}
