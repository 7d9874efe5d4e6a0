/** Why a row of an answer has its degree: its best match, with a derivation for each atom. */
import { memoised } from '../base/collections.js';
import type { Bounds } from '../core/bounds.js';
import type { GradedAxiom } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import { includedProperties } from '../core/traits.js';
import { conceptsOf, subconceptsOf } from '../core/walk.js';
import type { Literal } from '../datatypes/syntax.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import { StoreReading } from '../horn/reading.js';
import type { Level } from '../logic/chain.js';
import { Rational } from '../logic/rational.js';
import type { Individual } from '../owl/syntax.js';
import { IS_INDIVIDUAL } from '../query/annotations.js';
import { AnswerTable } from '../query/match/answer-table.js';
import { termsOf } from '../query/match/pattern.js';
import { type QueryRule, QueryRules, spelledLiteralAt } from '../query/match/query-rules.js';
import { cellOf, Problem } from '../query/problem.js';
import type { Filter, NameInclusion, Query, Rule, Term, ValueTerm } from '../query/query.js';
import { ruleDegree } from '../query/rule-degree.js';
import { isSettled } from '../query/families/family.js';
import { termKey } from '../query/terms.js';
import { AnswerTask, type AnswerRow } from '../reason/answer.js';
import { questionOfQuery } from '../reason/embedded/questions.js';
import { GoalsTask } from '../reason/goals.js';
import { standInOf } from '../reason/name-hierarchies.js';
import { decimal } from '../write/delimited.js';
import { KeptFixpoint, plainFixpoint } from './fixpoints.js';
import { applied, isNumber, scoreFormula, withoutTrailingOnes } from './formulas.js';
import type { Fact, Inferences } from './inferences.js';
import { type Claim, claimOf, minimalSet, type Search, unlessOutOfTime } from './minimal-sets.js';
import type { Step } from './step.js';
import { Steps } from './steps.js';
import type { Wording } from './wording.js';

/** A match, kept after the matcher has gone on. */
interface BestMatch {
  readonly rule: QueryRule;
  readonly degree: Rational;
  readonly levels: readonly Level[];
  /** Undefined for a variable that stands only in atoms that need not hold. */
  at(term: Term): number | undefined;
  literalOf(term: ValueTerm): Literal;
}

interface Target {
  readonly row: AnswerRow;
  readonly fact: string;
  /** Those of the row and of the query. */
  readonly individuals: readonly Individual[];
  /** Those of a match, which no statement need mention, as an annotation is none. */
  readonly subjects: readonly Individual[];
}

/** A minimal set with more pairs of a class and an individual is not split into steps. */
const MOST_GOALS = 400;

const individualsIn = (tuple: AnswerRow['tuple']): Individual[] => tuple.filter((cell) => typeof cell === 'string');

/** Undefined unless a match in the fixpoint reaches the degree of the row. */
function bestMatch(
  table: AnswerTable,
  { tuple, lower }: AnswerRow,
  { derivation, budget }: Inferences,
): BestMatch | undefined {
  const { program, values } = derivation.evaluator;
  const reading = new StoreReading(derivation.lower, program.symbols, values, budget, table.query.values);
  const binding = Object.fromEntries(table.problem.columns.map((column, place) => [column, cellOf(tuple[place])]));
  for (const { rule, match, degree } of table.supportsOf({ binding, lower, upper: lower }, reading, budget)) {
    if (degree.compare(lower) < 0) continue;
    const terms = [...termsOf(rule), ...rule.named.map((variable) => ({ variable }))];
    const bound = new Map(terms.map((term) => [termKey(term), match.at(term)]));
    const at = (term: Term): number | undefined => bound.get(termKey(term));
    const literalOf = (term: ValueTerm): Literal =>
      'literal' in term ? term.literal : spelledLiteralAt(reading, at(term)!);
    return { rule, degree, levels: [...match.levels], at, literalOf };
  }
  return undefined;
}

/** For each atom of the pattern, its fact, unless it is absent or a stated value. */
function factsOf({ rule, levels, at }: BestMatch, inferences: Inferences): (Fact | undefined)[] {
  return rule.atoms.map((atom, place) => {
    const [x, y] = atom.terms.map(at);
    return levels[place] > 0 && atom.kind !== 'data' ? inferences.factOf(atom, x!, y) : undefined;
  });
}

/** Explains the rows of one plain query. */
export class RowExplainer {
  private prepared?: Promise<{ table: AnswerTable; kept?: KeptFixpoint }>;
  private readonly names: readonly string[];
  private readonly inclusions = new Map<NameInclusion, Promise<Step>>();

  constructor(
    private readonly query: Query,
    private readonly search: Search,
    private readonly wording: Wording,
  ) {
    const parts = query.rules.flatMap(({ atoms, filters }) => [...atoms, ...filters]);
    this.names = parts.flatMap((part) =>
      'predicate' in part ? part.predicate : 'property' in part ? part.property : [],
    );
    for (const axiom of search.statements.added)
      if (axiom.kind === 'inclusion' && axiom.sup.kind === 'name') wording.definitions.set(axiom.sup.iri, axiom.sub);
  }

  /** `fact` is the row as text. */
  async explain(row: AnswerRow, fact: string): Promise<Step> {
    const head = { fact, degree: row.lower.toNumber(), statements: [], premises: [] };
    if (row.lower.equals(Rational.ZERO)) return { ...head, by: 'nothing' };
    const settled = this.query.rules.find(
      (rule) => isSettled(rule) && ruleDegree(rule, this.wording.logic, []).equals(row.lower),
    );
    if (settled) return this.stepOfRule(fact, row.lower, settled, [], [], []);
    try {
      if (performance.now() >= this.search.endTime) return { ...head, by: 'unknown' };
      const { table, kept } = await (this.prepared ??= this.prepare());
      const { likely, subjects = [] } = (kept && this.supportOf(table, kept, row)) ?? {};
      const individuals = [...individualsIn(row.tuple), ...table.problem.constants];
      const derive = (pool: readonly FuzzyAxiom[], withCases: boolean): Promise<Step | undefined> =>
        this.derive(table.problem, { row, fact, individuals, subjects }, pool, withCases);
      const derived = likely && (await derive(likely, false));
      if (derived) return derived;
      const found = await minimalSet(this.search, this.claimOf(row, [...individuals, ...subjects]), likely);
      const split = found && (await derive(found.items, true));
      return split ?? { ...head, ...this.leafOf(found) };
    } catch (error) {
      return unlessOutOfTime(error) ?? { ...head, by: 'unknown' };
    }
  }

  private async prepare(): Promise<{ table: AnswerTable; kept?: KeptFixpoint }> {
    const { search } = this;
    const table = new AnswerTable(new Problem(search.statements.graded, this.query, undefined, search.context));
    return { table, kept: await KeptFixpoint.for(questionOfQuery(table), search) };
  }

  private supportOf(
    table: AnswerTable,
    kept: KeptFixpoint,
    row: AnswerRow,
  ): { likely: FuzzyAxiom[]; subjects: Individual[] } | undefined {
    const match = bestMatch(table, row, kept.inferences);
    if (!match) return undefined;
    const { atoms, named } = match.rule;
    const valued = atoms.flatMap(({ kind, terms }) => (kind === 'data' ? (match.at(terms[0]) ?? []) : []));
    const facts = factsOf(match, kept.inferences).filter((fact) => fact !== undefined);
    const ofNames = named.flatMap((variable) => match.at({ variable }) ?? []);
    const subjects = atoms.flatMap(({ kind, terms }) => (kind === 'role' ? [] : (match.at(terms[0]) ?? [])));
    return {
      likely: kept.supportOf(facts, this.names, { valued, named: ofNames }),
      subjects: subjects.flatMap((element) => kept.inferences.individualsAt(element)),
    };
  }

  private claimOf({ tuple, lower }: AnswerRow, individuals: readonly Individual[]): Claim {
    const { query, names, search } = this;
    const pinned = (head: readonly string[]): Filter[] =>
      tuple.flatMap((iri, place) =>
        typeof iri === 'string' ? { kind: 'equal', left: { variable: head[place] }, right: { iri } } : [],
      );
    const rules = query.rules.map((rule) => ({ ...rule, filters: [...rule.filters, ...pinned(rule.head)] }));
    const isRow = (other: AnswerRow): boolean =>
      other.tuple.every((cell, place) => cellOf(cell) === cellOf(tuple[place]));
    return {
      names,
      individuals,
      async followsFrom(part, portfolio) {
        const task = new AnswerTask(new Problem(part, { ...query, rules }, lower, search.context));
        const { verdict, exact } = await portfolio.solve(task);
        if (verdict === 'inconsistent' || task.rows().some((row) => isRow(row) && row.lower.compare(lower) >= 0))
          return true;
        return exact ? false : undefined;
      },
    };
  }

  /** What a small ontology entails of its classes and these definitions, as assertions without an origin. */
  private async entailments(part: GradedOntology, definitions: readonly GradedAxiom[]): Promise<GradedAxiom[]> {
    const axioms = [...part.axioms, ...definitions];
    const classes = [...subconceptsOf(axioms.flatMap(conceptsOf))].filter(({ kind }) => kind === 'name');
    const individuals = [...part.vocabulary.signature.NamedIndividual];
    if (classes.length * individuals.length > MOST_GOALS) return [];
    const goals = classes.flatMap((concept) => individuals.map((individual) => ({ concept, individual })));
    const task = new GoalsTask({ ...part, axioms }, goals);
    await this.search.portfolio.solve(task);
    const levels: readonly Bounds<Level>[] = task.goals;
    return goals.flatMap((goal, place) =>
      levels[place].lower > 0 ? { kind: 'assertion', ...goal, level: levels[place].lower } : [],
    );
  }

  /** The derivation from these statements: with the query's own atoms if it can be, else with its trees as classes. */
  private async derive(
    whole: Problem,
    { row, fact, individuals, subjects }: Target,
    pool: readonly FuzzyAxiom[],
    withCases: boolean,
  ): Promise<Step | undefined> {
    const { search, wording } = this;
    const part = search.statements.part(pool, [...individuals, ...subjects]);
    const problem = whole.with({ graded: part });
    const forms = [new QueryRules(problem, false), new QueryRules(problem)];
    const definitions = forms.flatMap((form) => [...form.definitions.axioms]);
    for (const [iri, { sub }] of definitions) wording.definitions.set(iri, sub);
    const axioms = [...new Map(definitions).values()];
    const inferences = await plainFixpoint(
      part,
      [...axioms, ...(withCases ? await this.entailments(part, axioms) : [])],
      search,
    );
    for (const form of inferences ? forms : []) {
      const match = bestMatch(new AnswerTable(problem, undefined, form), row, inferences!);
      if (!match) continue;
      const steps = new Steps(inferences!, wording, individuals);
      const premises = [...this.stepsOfMatch(match, inferences!, steps), ...steps.aliases(individuals)];
      for (const [leaf, claim] of steps.leaves) Object.assign(leaf, this.leafOf(await minimalSet(search, claim, pool)));
      const { original, positions } = match.rule.rule;
      const values = original.values?.map((variable) => match.literalOf({ variable })) ?? [];
      return this.stepOfRule(
        fact,
        match.degree,
        original,
        positions.map((place) => match.levels[place]),
        values,
        premises,
      );
    }
    return undefined;
  }

  private leafOf(found: Awaited<ReturnType<typeof minimalSet>>): Pick<Step, 'by' | 'statements' | 'isMinimal'> {
    if (!found || found.items.length === 0) return { by: found ? 'nothing' : 'unknown', statements: [] };
    return { by: 'cases', statements: this.wording.statements(found.items), isMinimal: found.isMinimal };
  }

  private stepsOfMatch(match: BestMatch, inferences: Inferences, steps: Steps): Step[] {
    const { wording } = this;
    const { atoms, conditions } = match.rule.rule;
    const facts = factsOf(match, inferences);
    const shown = (term: Term): string =>
      'iri' in term
        ? wording.name(term.iri)
        : match.at(term) === undefined
          ? `?${term.variable}`
          : wording.name(steps.individualAt(match.at(term)!));
    const given = (fact: string, degree: number): Step => ({
      fact,
      degree,
      by: 'nothing',
      statements: [],
      premises: [],
    });
    const ofAtoms = atoms.map(({ predicate, terms }, place) => {
      const fact = facts[place];
      return fact
        ? steps.of(fact)
        : given(`${wording.name(predicate)}(${terms.map(shown).join(', ')})`, wording.degreeAt(match.levels[place]));
    });
    let place = atoms.length;
    const ofConditions = conditions.flatMap((condition): Step[] => {
      if (condition.kind === 'equal') return [];
      if (condition.kind === 'compare') {
        const [left, right] = [condition.left, condition.right].map((term) => wording.value(match.literalOf(term)));
        return [given(`${left} ${condition.comparison} ${right}`, 1)];
      }
      const { property, subject, value } = condition;
      const [ofClass, literal] = [facts[place++], match.literalOf(value)];
      if (property === IS_INDIVIDUAL) return [];
      const number = inferences.derivation.evaluator.values.numberOfLiteral(literal);
      const ofValue = inferences.factOf({ kind: 'data', iri: property }, match.at(subject)!, number);
      const fact = ofValue && inferences.valueOf(ofValue) > 0 ? ofValue : ofClass;
      const text = `${wording.name(property)}(${shown(subject)}, ${wording.value(literal)})`;
      return [fact ? Object.assign(steps.of(fact), { fact: text }) : { ...given(text, 1), by: 'unknown' }];
    });
    return [...ofAtoms, ...ofConditions];
  }

  private async stepOfRule(
    fact: string,
    degree: Rational,
    rule: Rule,
    levels: readonly Level[],
    values: readonly Literal[],
    ofAtoms: readonly Step[],
  ): Promise<Step> {
    const { wording } = this;
    const premises = [...ofAtoms];
    for (const inclusion of rule.inclusions ?? [])
      premises.push(await memoised(this.inclusions, inclusion, () => this.stepOfInclusion(inclusion)));
    const degrees = levels.map((level) => wording.logic.chain.operandAt(level));
    const factors = (rule.score ? [withoutTrailingOnes(rule.score, degrees)] : (rule.weights ?? [])).map((part) =>
      scoreFormula(part, degrees, values, wording, premises),
    );
    const all = rule.score ? factors : [...levels.map((level) => decimal(wording.degreeAt(level))), ...factors];
    const formula = all.length > 1 ? applied('⊗', all) : all[0];
    return {
      fact,
      degree: degree.toNumber(),
      by: 'rule',
      ...(formula && !isNumber(formula) && { formula }),
      statements: [],
      premises,
    };
  }

  private async stepOfInclusion({ sort, sub, sup, degree }: NameInclusion): Promise<Step> {
    const { search, wording } = this;
    const { concepts, vocabulary } = search.statements.graded;
    const [low, high] = [sub, sup].map((iri) => (sort === 'class' ? concepts.name(iri) : standInOf(iri, concepts)));
    const claim: Claim = vocabulary.signature.DataProperty.has(sub)
      ? { names: [sub, sup], individuals: [], followsFrom: async (part) => includedProperties(part, sup).has(sub) }
      : claimOf(
          { kind: 'subsumption', extreme: 'entailed', sub: low, sup: high },
          vocabulary.logic.chain.floor(degree),
        );
    const fact = `${sort === 'class' ? 'subClassOf' : 'subPropertyOf'}(${wording.name(sub)}, ${wording.name(sup)})`;
    return {
      fact,
      degree: degree.toNumber(),
      ...this.leafOf(await minimalSet(search, claim).catch(unlessOutOfTime)),
      premises: [],
    };
  }
}
