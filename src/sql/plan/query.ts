/** A query as patterns on the stored nodes. */
import { memoised } from '../../base/collections.js';
import type { Context } from '../../base/context.js';
import { inputError } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { limitError } from '../../base/limits.js';
import { TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import { Definitions } from '../../core/definitions.js';
import type { GradedOntology } from '../../core/ontology.js';
import { includedProperties } from '../../core/traits.js';
import { IDENTITY } from '../../logic/operator.js';
import { Rational } from '../../logic/rational.js';
import { annotationAtomsOf } from '../../query/annotations.js';
import { withoutDanglingTrees } from '../../query/match/dangling-trees.js';
import { degreeAt, type NormalRule } from '../../query/normal-form.js';
import type { Problem } from '../../query/problem.js';
import type { Compare, DataAtom } from '../../query/query.js';
import { isMonotone } from '../../query/score-bounds.js';
import { variablesOf } from '../../query/terms.js';
import { bindingAll, noteComparedValues, slotOf } from './match-rules.js';
import type { Node, Pattern, PatternAtom } from './network.js';
import type { Question } from './part.js';
import type { Tables } from './tables.js';

export interface Branch extends Pattern {
  readonly rule: NormalRule;
  /** For each atom of the rule, that of the pattern. Without one it has the degree 0. */
  readonly counted: readonly (PatternAtom | undefined)[];
}

function refuseUnsupported(rule: NormalRule, { vocabulary }: GradedOntology): void {
  const { original, atoms, conditions } = rule;
  if (original.score && !isMonotone(original.score)) {
    const cause = 'for some values a higher degree may lower the score, and the script cannot know the values';
    throw inputError(undefined, cause, 'put max(0, …) around a factor that may be negative');
  }
  const names = [...atoms.map(({ predicate }) => predicate), ...dataAtomsOf(rule).map(({ property }) => property)];
  if (names.includes(TOP_OBJECT_PROPERTY) || names.includes(TOP_DATA_PROPERTY))
    throw inputError(undefined, 'a script does not list the pairs of a top property', 'leave out that atom');
  const annotations: readonly unknown[] = annotationAtomsOf(original, vocabulary);
  const individuals = variablesOf([...original.atoms, ...original.filters.filter((one) => !annotations.includes(one))]);
  const { Class, ObjectProperty, DataProperty } = vocabulary.signature;
  for (const { subject } of annotationAtomsOf({ ...original, filters: conditions }, vocabulary)) {
    const isIndividual =
      'iri' in subject
        ? ![Class, ObjectProperty, DataProperty].some((all) => all.has(subject.iri))
        : individuals.has(subject.variable);
    if (isIndividual) continue;
    const cause = 'a script matches the annotations of individuals only, and this query may ask for others';
    throw inputError(undefined, cause, 'add an atom on the subject, such as owl:Thing(?x)');
  }
}

const dataAtomsOf = ({ conditions }: NormalRule): DataAtom[] => conditions.filter((one) => one.kind === 'data');

export class QueryPlan {
  readonly question: Omit<Question, 'stated'>;
  private readonly rules: readonly NormalRule[];
  private readonly statedValues = new Map<IRI, Node>();

  constructor(readonly problem: Problem) {
    const { graded, columns } = problem;
    const definitions = new Definitions(graded.concepts);
    for (const rule of problem.rules) refuseUnsupported(rule, graded);
    // The spans are those of the values in the files, and say nothing of those in the tables.
    this.rules = problem.rules.map((rule) => ({
      ...withoutDanglingTrees(problem, rule, (concept) => definitions.nameOf(concept)),
      spans: undefined,
    }));
    const read = this.rules.flatMap((rule) => [
      ...rule.atoms.map(({ predicate }) => predicate),
      ...dataAtomsOf(rule).flatMap(({ property, value }) => ('literal' in value ? property : [])),
    ]);
    this.question = {
      graded: { ...graded, axioms: [...graded.axioms, ...definitions.axioms.values()] },
      read: new Set(read),
      seesWitnesses: this.rules.some((rule) => {
        const valued = variablesOf(dataAtomsOf(rule).filter(({ value }) => 'variable' in value));
        return [...variablesOf([...rule.atoms, ...dataAtomsOf(rule)])].some(
          (name) => !columns.includes(name) && !valued.has(name),
        );
      }),
    };
  }

  branches(tables: Tables, context: Context): Branch[] {
    return this.rules.flatMap((rule) => this.branchesOf(rule, tables, context));
  }

  /**
   * An atom of a score may be 0, and so is an outer join. If it has a variable that nothing else binds, there is a
   * branch with it and one without: the score rises with each atom, so the better of them is right.
   */
  private branchesOf(rule: NormalRule, tables: Tables, { limits }: Context): Branch[] {
    const { network, program, top } = tables;
    const named = this.problem.individualColumns;
    const strongest = rule.atoms.map(() => top);
    const own = rule.atoms.map(({ predicate, terms, least }, index): PatternAtom => {
      const name = { kind: terms.length === 1 ? 'class' : 'role', iri: predicate } as const;
      const isNeeded = least > 0 || degreeAt(rule, program.logic, strongest.with(index, 0)).equals(Rational.ZERO);
      const slots = terms.map((term) => slotOf(term, network));
      return { ...tables.atomOf(name, slots), least, isOptional: !isNeeded };
    });
    const comparisons: Compare[] = rule.conditions.filter((one) => one.kind === 'compare');
    const others = rule.conditions.flatMap((condition, index): PatternAtom[] => {
      if (condition.kind === 'compare') return [];
      if (condition.kind === 'equal')
        return [tables.equality([condition.left, condition.right].map((term) => slotOf(term, network)))];
      const { property: iri, value } = condition;
      const subject = slotOf(condition.subject, network);
      if ('variable' in value) return [{ node: this.statedValuesOf(iri, tables), slots: [subject, value.variable] }];
      const variable = ` value${index}`;
      comparisons.push({ kind: 'compare', comparison: '=', left: { variable }, right: value });
      return [tables.atomOf({ kind: 'data', iri }, [subject, variable])];
    });
    const values = dataAtomsOf(rule).flatMap(({ property, value }) =>
      'variable' in value ? [[property, value.variable] as const] : [],
    );
    noteComparedValues(values, comparisons, tables);
    const bound = new Set([
      ...named,
      ...[...own, ...others].flatMap(({ slots, isOptional }) => (isOptional ? [] : slots)),
    ]);
    const open = own.filter(({ slots }) => slots.some((slot) => typeof slot === 'string' && !bound.has(slot)));
    if (2 ** open.length > limits.maxUnion)
      throw limitError(
        limits,
        'maxUnion',
        undefined,
        'the score has too many atoms that may be 0',
        'give some a threshold',
      );
    return Array.from({ length: 2 ** open.length }, (_, chosen): Branch => {
      const counted = own.map((atom) => {
        if (!open.includes(atom)) return atom;
        return chosen & (1 << open.indexOf(atom)) ? { ...atom, isOptional: false } : undefined;
      });
      const atoms = bindingAll(named, [...counted.flatMap((atom) => atom ?? []), ...others], network);
      return { rule, counted, atoms, named, comparisons };
    });
  }

  /** A value variable ranges over what is stated, for the property or one below it. */
  private statedValuesOf(property: IRI, tables: Tables): Node {
    return memoised(this.statedValues, property, () => {
      const head = tables.crisp(tables.network.node('relation'));
      for (const iri of includedProperties(this.problem.graded, property))
        tables.conclusions.unary(tables.crisp(tables.statedNode({ kind: 'data', iri })), IDENTITY, { head });
      return head.node;
    });
  }
}
