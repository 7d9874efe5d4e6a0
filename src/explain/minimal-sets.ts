/** Sets of the user's statements that entail a claim, and no longer do if any one is left out. */
import { BudgetExhausted } from '../base/budget.js';
import { lastOf } from '../base/collections.js';
import type { Context } from '../base/context.js';
import type { IRI } from '../base/iri.js';
import type { Bounds } from '../core/bounds.js';
import type { Concept, GradedAxiom } from '../core/language.js';
import { moduleOf } from '../core/module.js';
import { subjectsOf } from '../core/neighbourhood.js';
import type { GradedOntology } from '../core/ontology.js';
import { namesInConcepts, subconceptsOf } from '../core/walk.js';
import type { FuzzyAxiom, Question } from '../fuzzy/ontology.js';
import { exceeds, type Level } from '../logic/chain.js';
import type { Individual } from '../owl/syntax.js';
import { taskOf } from '../reason/degree.js';
import { minimalSubset } from '../reason/minimal-subset.js';
import type { Portfolio } from '../reason/portfolio.js';
import { originsOf, type Statements } from './statements.js';

/** The reason with which the context of a search aborts once its budget is over. */
export const OUT_OF_TIME = new Error('the budget ran out');

/** Gives undefined for work that a budget ends. */
export function unlessOutOfTime(error: unknown): undefined {
  if (error === OUT_OF_TIME || error instanceof BudgetExhausted) return undefined;
  throw error;
}

/** What one run of explanations shares. */
export interface Search {
  readonly statements: Statements;
  readonly portfolio: Portfolio;
  readonly endTime: number;
  readonly context: Context;
}

export interface Claim {
  readonly names: readonly IRI[];
  readonly individuals: readonly Individual[];
  /** Undefined where that stays open. */
  followsFrom(part: GradedOntology, portfolio: Portfolio): Promise<boolean | undefined>;
}

export interface MinimalSet {
  readonly items: readonly FuzzyAxiom[];
  /** False if a check stayed open, so that fewer may do. */
  readonly isMinimal: boolean;
}

export type DegreeQuestion = Question<Concept> & { readonly kind: 'membership' | 'subsumption' };

/** The claim that the entailed degree is at least a level. */
export function claimOf(question: DegreeQuestion, level: Level): Claim {
  const concepts = question.kind === 'membership' ? [question.concept] : [question.sub, question.sup];
  const nominals = [...subconceptsOf(concepts)].flatMap((part) => (part.kind === 'oneOf' ? part.individuals : []));
  return {
    names: namesInConcepts(concepts),
    individuals: [...('individual' in question && question.individual ? [question.individual] : []), ...nominals],
    async followsFrom(part, portfolio) {
      const [task, answers] = taskOf(part, [question]);
      const { verdict } = await portfolio.solve(task);
      const { lower, upper } = answers(verdict)[0] as Bounds<Level>;
      if (verdict === 'inconsistent' || !exceeds(level, lower)) return true;
      return verdict === 'consistent' && exceeds(level, upper) ? false : undefined;
    },
  };
}

/** So many assertions away from the claim's individuals, the search first looks. */
const RADII = [0, 1, 2, 4];

/** The terminology with ever more of the assertions, and at last with all. */
function* neighbourhoods(statements: Statements, centres: readonly Individual[]): Generator<FuzzyAxiom[]> {
  const [reached, near] = [new Set<Individual>(), new Set<GradedAxiom>()];
  const visit = (individuals: readonly Individual[]): void => {
    for (const individual of individuals)
      if (reached.size < reached.add(individual).size)
        for (const axiom of statements.around(individual)) near.add(axiom);
  };
  for (let radius = 0, size = -1; radius <= lastOf(RADII) && near.size > size; radius++) {
    size = near.size;
    visit([...centres, ...[...near].flatMap(subjectsOf)]);
    if (RADII.includes(radius) && (radius === 0 || near.size > size))
      yield originsOf([...statements.terminology, ...near]);
  }
  visit(statements.individuals);
  yield originsOf([...statements.terminology, ...near]);
}

/** The statements in the module of these names. */
export function relevantAmong(statements: Statements, pool: Iterable<FuzzyAxiom>, names: readonly IRI[]): FuzzyAxiom[] {
  return originsOf(moduleOf(statements.part(pool, []), names).axioms);
}

/** `likely` are the statements to try first. Undefined if no engine shows the claim in time. */
export async function minimalSet(
  { statements, portfolio, endTime, context }: Search,
  claim: Claim,
  likely?: readonly FuzzyAxiom[],
): Promise<MinimalSet | undefined> {
  const suffices = async (pool: readonly FuzzyAxiom[]): Promise<boolean | undefined> =>
    performance.now() < endTime ? claim.followsFrom(statements.part(pool, claim.individuals), portfolio) : undefined;
  const minimised = async (pool: readonly FuzzyAxiom[]): Promise<MinimalSet | undefined> => {
    let enough: readonly FuzzyAxiom[] = relevantAmong(statements, pool, claim.names);
    let follows = await suffices(enough);
    // Real degrees may be refused for a part of an ontology, though not for the whole.
    if (follows === undefined && statements.graded.concepts.isReal) follows = await suffices((enough = pool));
    const progress = (left: number): void => context.progress(`looking for the reason among ${left} statements`);
    return follows ? minimalSubset(enough, suffices, progress) : undefined;
  };
  if (performance.now() >= endTime) return undefined;
  if (await suffices([])) return { items: [], isMinimal: true };
  let found = likely && (await minimised(likely));
  for (const pool of found ? [] : neighbourhoods(statements, claim.individuals))
    if ((found = await minimised(pool)) || performance.now() >= endTime) break;
  return found;
}
