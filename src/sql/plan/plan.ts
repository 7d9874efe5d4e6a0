/** Everything that a script will do, before any of it is spelled in a dialect. */
import { Budget } from '../../base/budget.js';
import { groupBy, lastOf } from '../../base/collections.js';
import { type Context, interruptible } from '../../base/context.js';
import { type CrispifyError, inputError } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { OWL_NOTHING } from '../../base/namespaces.js';
import type { GradedOntology } from '../../core/ontology.js';
import { ValueNumbers } from '../../core/value-numbers.js';
import { allPremises, type Prover, rulesOfLemma } from '../../horn/case-lemmas.js';
import { Evaluator } from '../../horn/evaluator.js';
import { SOME_ELEMENT } from '../../horn/load.js';
import type { HornRule } from '../../horn/program.js';
import { refusal } from '../../horn/real/least-model.js';
import { tabulated } from '../../logic/operator.js';
import type { Name } from '../../query/match/interpretation.js';
import { allOwnNames } from '../../query/own-names.js';
import type { Problem } from '../../query/problem.js';
import { type Closed, closed, EndlessRecursion } from './closure.js';
import { Conclusions } from './conclusions.js';
import { HornRules } from './horn-rules.js';
import { addStatements, statedDifferences } from './match-rules.js';
import { type Cause, Network, type Node, type PatternAtom } from './network.js';
import { type Part, partFor } from './part.js';
import { type Branch, QueryPlan } from './query.js';
import { type Stages, stagesOf } from './stages.js';
import { type RangeWriter, Tables } from './tables.js';

export interface Plan extends Stages {
  /** The whole ontology. */
  readonly graded: GradedOntology;
  readonly tables: Tables;
  readonly closed: Closed;
  /** The nodes that a copy starts from. The rows of other loaded nodes are not needed. */
  readonly sources: ReadonlySet<Node>;
  readonly evaluated: Part['evaluated'];
  /** Why the degrees are only lower bounds, with each axiom once. */
  readonly causes: readonly Cause[];
  /** The axioms that change no degree, and whose clashes may be missed. */
  readonly unchecked: readonly Cause[];
  /** The node of `owl:differentFrom`. */
  readonly differences: Node;
  /** Without a query: every name, with the atom on x and y that has its facts. */
  readonly names: readonly (Name & { readonly atom: PatternAtom })[];
  readonly query?: { readonly problem: Problem; readonly branches: readonly Branch[] };
}

export interface PlanOptions {
  readonly problem?: Problem;
  /** Defined classes that the tables may state. */
  readonly stated: readonly IRI[];
  readonly prove: Prover;
  readonly writeRange: RangeWriter;
}

/** Every individual would contradict the terminology. */
export class NoModel extends Error {}

/** What holds in every case of a concept that leaves a choice, as one table for each conclusion. */
async function caseLemmas({ graded, program }: Part, prove: Prover): Promise<HornRule[]> {
  const premises = allPremises(program);
  if (premises.length === 0) return [];
  const steps = (await prove(graded, premises)).flatMap((lemma) => rulesOfLemma(lemma, program.symbols));
  return Array.from(groupBy(steps, ({ body, head }) => `${body.id} ${head.id}`).values(), (rules) => {
    const levels = Array.from({ length: lastOf(rules[0].body.values) + 1 }, (_, level) => level);
    const results = levels.map((level) => Math.max(...rules.map(({ operator }) => operator.apply(level, 0))));
    return { ...rules[0], operator: tabulated(results) };
  });
}

function realRefusal({ origin, reason }: Cause, { vocabulary }: GradedOntology): CrispifyError {
  const subject = origin ? `this ${origin.kind} axiom` : 'the query';
  const { source, cause, remedy } = refusal(
    origin,
    `a script on real degrees needs a least model, but ${subject} ${reason}`,
    vocabulary.logic,
  );
  return inputError(source, cause, remedy!);
}

function planOf(
  graded: GradedOntology,
  own: readonly Name[],
  part: Part,
  lemmas: readonly HornRule[],
  query: QueryPlan | undefined,
  { writeRange }: PlanOptions,
  context: Context,
): Plan {
  const { isReal } = graded.concepts;
  const program = { ...part.program, rules: [...part.program.rules, ...part.lemmas, ...lemmas] };
  const evaluator = new Evaluator(program, new ValueNumbers());
  if (!evaluator.findFloors(new Budget())) throw new NoModel();
  if (evaluator.endlessFloors) throw new EndlessRecursion();

  const network = new Network(isReal);
  const conclusions = new Conclusions(network, isReal);
  const tables = new Tables(program, evaluator.floors, network, conclusions, writeRange);
  for (const individual of [SOME_ELEMENT, ...graded.vocabulary.signature.NamedIndividual]) network.numberOf(individual);
  new HornRules(part.graded, tables, part.causes.length > 0).add(program.rules);
  addStatements(part.graded, tables);
  for (const name of [...own, { kind: 'class', iri: OWL_NOTHING } as const])
    if (name.kind !== 'class' || !part.evaluated.has(name.iri)) tables.statedNode(name);
  const differences = statedDifferences(tables);
  const branches = query?.branches(tables, context) ?? [];
  const names = query
    ? []
    : own.map((name) => ({ ...name, atom: tables.atomOf(name, name.kind === 'class' ? ['x'] : ['x', 'y']) }));

  const read = [...branches.flatMap(({ atoms }) => atoms), ...names.map(({ atom }) => atom)].map(({ node }) => node);
  const rules = closed(network, [...read, ...conclusions.clashes.values(), network.same], isReal, context);
  const all = [...part.causes, ...conclusions.causes];
  const causes = Array.from(
    groupBy(all, ({ origin, isOnlyCheck }) => origin ?? isOnlyCheck).values(),
    ([first]) => first,
  );
  return {
    graded,
    tables,
    closed: rules,
    sources: new Set(rules.copies.map(({ source }) => source)),
    ...stagesOf(rules, isReal),
    evaluated: part.evaluated,
    causes: causes.filter(({ isOnlyCheck }) => !isOnlyCheck),
    unchecked: causes.filter(({ isOnlyCheck }) => isOnlyCheck),
    differences,
    names,
    query: query && { problem: query.problem, branches },
  };
}

/** On the real chain there are no bounds, so what would make a script inexact is an error. */
export async function plan(graded: GradedOntology, options: PlanOptions, context: Context): Promise<Plan> {
  const { problem, stated, prove } = options;
  const query = problem && new QueryPlan(problem);
  const own = allOwnNames(graded.vocabulary);
  const all = { graded, read: new Set(own.map(({ iri }) => iri)), seesWitnesses: false };
  const part = partFor({ ...(query?.question ?? all), stated }, context);
  const refuse = ([cause]: readonly Cause[]): void => {
    if (cause && graded.concepts.isReal) throw realRefusal(cause, graded);
  };
  refuse(part.causes);
  const lemmas = part.causes.length > 0 ? await caseLemmas(part, prove) : [];
  try {
    const planned = interruptible(context, () => planOf(graded, own, part, lemmas, query, options, context));
    refuse(planned.causes);
    return planned;
  } catch (error) {
    if (!(error instanceof EndlessRecursion)) throw error;
    throw realRefusal(
      { origin: error.origin, reason: 'is part of a recursion that may converge only in the limit' },
      graded,
    );
  }
}
