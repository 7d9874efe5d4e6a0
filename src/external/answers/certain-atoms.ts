/** What a session found certain of the parts of a query, as tables. */
import type { IRI } from '../../base/iri.js';
import { BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import { cutNamer } from '../../core/vocabulary.js';
import type { Level } from '../../logic/chain.js';
import { type Cell, cellOf, type Problem } from '../../query/problem.js';
import type { Compare, DataAtom } from '../../query/query.js';
import type { Conjunct, Plan } from '../../query/roll-up/plan.js';
import { valuesMeeting } from '../../query/stated-values.js';
import { type AnyTerm, type Condition, termsOf, variablesIn } from '../../query/terms.js';
import type { Session } from '../session.js';
import type { CellTable } from './join.js';

interface CertainTable extends CellTable {
  /** Whether every answer to the rule has a row here, so that the table bounds it from above as well. */
  readonly necessary: boolean;
}

/** The tables, comparisons and degree function with which one rule is matched. */
export interface Matching extends Pick<Plan, 'strongest' | 'degree'> {
  readonly tables: readonly CertainTable[];
  readonly comparisons: readonly Compare[];
  /** The variables whose values the degree reads. */
  readonly values?: readonly string[];
}

type Entry = readonly [cells: readonly Cell[], level: Level];

/** Constants select rows, and a repeated variable equates cells. Of equal rows, the last stays. */
function tableOf(terms: readonly AnyTerm[], entries: readonly Entry[]): CellTable {
  const variables = [...new Set(variablesIn(terms))];
  const positions = variables.map((name) => terms.findIndex((term) => 'variable' in term && term.variable === name));
  const fits = (cells: readonly Cell[]): boolean =>
    terms.every(
      (term, position) =>
        cells[position] === ('iri' in term ? term.iri : cells[positions[variables.indexOf(variablesIn([term])[0])]]),
    );
  const rows = entries
    .filter(([cells]) => fits(cells))
    .map(([cells, level]) => ({ cells: positions.map((position) => cells[position]), level }));
  return { variables, rows: [...new Map(rows.map((row) => [row.cells.join('\n'), row])).values()] };
}

/** Whether every answer must match this part among the named individuals and stated values. */
export function isNecessary(problem: Problem, part: Conjunct | Condition): boolean {
  const onColumns = (terms: readonly AnyTerm[]): boolean =>
    variablesIn(terms).every((name) => problem.columns.includes(name));
  if (!('kind' in part)) return !part.optional && onColumns(part.terms);
  // An individual may have a value by being one of several others, or by a class axiom.
  return (
    part.kind !== 'data' ||
    (!problem.canEquate && !problem.impliedProperties.has(part.property) && onColumns([part.subject]))
  );
}

export class CertainAtoms {
  private readonly members = new Map<Conjunct, Entry[]>();
  private readonly pairs = new Map<IRI, readonly (readonly IRI[])[]>();
  private readonly aliases = new Map<IRI, readonly IRI[]>();

  constructor(private readonly problem: Problem) {}

  addMembers(conjunct: Conjunct, level: Level, members: Iterable<IRI>): void {
    this.members.set(
      conjunct,
      (this.members.get(conjunct) ?? []).concat(Array.from(members, (member): Entry => [[member], level])),
    );
  }

  async askRoles(session: Session, conjuncts: readonly Conjunct[]): Promise<void> {
    const names = [...new Set(conjuncts.flatMap((conjunct) => this.roleCuts(conjunct)))];
    if (names.includes(TOP_OBJECT_PROPERTY)) {
      const all = [...this.problem.individuals];
      this.pairs.set(
        TOP_OBJECT_PROPERTY,
        all.flatMap((subject) => all.map((object) => [subject, object])),
      );
    }
    const asked = names.filter((name) => name !== TOP_OBJECT_PROPERTY && name !== BOTTOM_OBJECT_PROPERTY);
    if (asked.length > 0) (await session.related(asked)).forEach((pairs, index) => this.pairs.set(asked[index], pairs));
  }

  async askAliases(session: Session): Promise<void> {
    for (const group of await session.sameIndividuals()) for (const name of group) this.aliases.set(name, group);
  }

  matching({ conjuncts, rule, strongest, degree }: Plan): Matching {
    const { problem } = this;
    const graded = conjuncts.map((conjunct, slot) => ({
      ...tableOf(conjunct.terms, this.entries(conjunct)),
      slot,
      optional: conjunct.optional,
      necessary: isNecessary(problem, conjunct),
    }));
    const crisp = rule.conditions
      .filter((condition) => condition.kind !== 'compare')
      .map((condition) => ({
        ...(condition.kind === 'data' ? this.values(condition) : this.equal(termsOf(condition))),
        necessary: isNecessary(problem, condition),
      }));
    const comparisons = rule.conditions.filter((condition) => condition.kind === 'compare');
    return { tables: [...graded, ...crisp], comparisons, values: rule.original.values, strongest, degree };
  }

  private roleCuts(conjunct: Conjunct): IRI[] {
    const cutName = cutNamer(this.problem.graded.vocabulary);
    return 'role' in conjunct ? conjunct.levels.map((level) => cutName(conjunct.role, level)) : [];
  }

  private entries(conjunct: Conjunct): Entry[] {
    return (
      this.members.get(conjunct) ??
      this.roleCuts(conjunct).flatMap((name, index) =>
        (this.pairs.get(name) ?? []).map((pair): Entry => [pair, conjunct.levels[index]]),
      )
    );
  }

  private namesOf(individual: IRI): readonly IRI[] {
    return this.aliases.get(individual) ?? [individual];
  }

  private equal(terms: readonly AnyTerm[]): CellTable {
    return tableOf(
      terms,
      [...this.problem.individuals].flatMap((name) => this.namesOf(name).map((other): Entry => [[name, other], 0])),
    );
  }

  private values({ property, subject, value }: DataAtom): CellTable {
    const all = this.problem.statedValues(property);
    const stated = 'variable' in value ? all : valuesMeeting(value.literal, all);
    const entries = stated.flatMap((fact) =>
      this.namesOf(fact.subject).map((name): Entry => [[name, cellOf(fact.value)], 0]),
    );
    return tableOf('variable' in value ? [subject, value] : [subject], entries);
  }
}
