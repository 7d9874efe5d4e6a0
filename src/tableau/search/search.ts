/** Conflict-driven search: a clash leads back to the latest choice that it rests on, and leaves a clause. */
import { BudgetExhausted } from '../../base/budget.js';
import { HIGH, LOW, type Side } from '../../logic/sides.js';
import { isPointwise } from '../theory/predicates.js';
import { type Choice, type Expansion, type Stacks, Stage } from './agenda.js';
import { Nogood } from './analysis.js';
import type { Checkpoint } from './completion-graph.js';
import {
  ALWAYS,
  both,
  type Change,
  type Dependencies,
  FIRST_CHOICE,
  isCertain,
  type Literal,
  type Premise,
} from './dependencies.js';
import { propagateConcept } from './propagate-concepts.js';
import { propagateEdge } from './propagate-edges.js';
import { split } from './splits.js';
import type { Tableau } from './tableau.js';

/** `met`: every expansion on the agenda is. `refuted`: the bounds that rest on no choice have no model. */
export type Outcome = 'met' | 'refuted' | 'unknown';

/** A choice that has options left. */
interface Branching {
  readonly choice: Choice;
  readonly checkpoint: Checkpoint;
  /** The agenda before the choice was asked for, and after. */
  readonly before: Stacks;
  readonly after: Stacks;
  /** That the present option is taken. */
  premise: Premise;
  tried: number;
  /** What else its cases failed for. */
  failures: Dependencies;
}

/** Going back further would redo too much, so older choices are made final, and their memory is freed. */
const MOST_BRANCHINGS = 20_000;
/** A learnt clause takes back at most so many choices that it does not rest on. */
const LONGEST_JUMP = 40;
/** So many of the bounds in the latest clashes are decided before any other. */
const MOST_ACTIVE = 300;
const STEPS_OF_AN_EXPANSION = 4;
/** Memory runs out before the steps of a large ontology do. */
const MOST = { cells: 2 ** 24, growth: 3, changes: 2 ** 22 };

function propagateChange(tableau: Tableau, place: number): void {
  const {
    graph,
    graph: { cells },
  } = tableau;
  const [cell, side] = [place >> 1, (place & 1) as Side];
  const [predicate, subject, object] = [graph.predicateAt(cell), cells.subject.at(cell), cells.object.at(cell)];
  if (!graph.isLive(subject) || !graph.isLive(object)) return;
  const [level, dependencies] = [graph.boundAt(side, cell), graph.dependenciesAt(side, cell)];
  if (dependencies?.kind === 'change' && !dependencies.isPropagated) tableau.clauses.propagate(dependencies);
  else if (dependencies?.kind === 'change' && predicate.kind === 'indexed') return;
  if (predicate.kind === 'indexed') propagateConcept(tableau, side, predicate, subject, level, dependencies);
  else if (predicate.kind === 'relation' && side === LOW && level > 0)
    propagateEdge(tableau, { relation: predicate, subject, object, level, dependencies });
}

const variableOf = ({ predicate, subject }: Literal): number => predicate.id + subject * 2 ** 24;

class Search {
  private readonly branchings: Branching[] = [];
  private made = FIRST_CHOICE;
  /** How many of the pending changes are propagated. */
  private done = 0;
  private readonly mostCells: number;
  /** The bounds in the latest clashes, the latest first, and how many of them are decided. */
  private active: Literal[] = [];
  private decided = 0;

  /** With `deferred`, it makes no choice and no witness, and puts there the expansions that would take one. */
  constructor(
    private readonly tableau: Tableau,
    private readonly deferred?: Expansion[],
  ) {
    this.mostCells = Math.max(MOST.cells, MOST.growth * tableau.graph.cells.size);
  }

  /** Works until there is an outcome, or it is time to pause. */
  run(): Outcome | undefined {
    const {
      tableau,
      tableau: { graph, agenda, budget },
    } = this;
    while (!budget.needPause) {
      budget.spend(STEPS_OF_AN_EXPANSION);
      if (graph.cells.size > this.mostCells || graph.trailLength > MOST.changes) throw new BudgetExhausted();
      if (graph.clash) {
        const outcome = isCertain(graph.clash.dependencies) ? 'refuted' : this.backjump(graph.clash.dependencies);
        if (outcome) return outcome;
      } else if (this.done < graph.pending.length) {
        propagateChange(tableau, graph.pending.at(this.done++));
      } else {
        this.done = graph.pending.length = 0;
        const next = agenda.pop();
        if (!next) return 'met';
        this.attend(next.stage, next.expansion);
      }
    }
    return undefined;
  }

  private attend(stage: number, expansion: Expansion): void {
    const { graph, agenda } = this.tableau;
    const asked = expansion();
    if (!asked) return;
    const isWitnessStage = stage > Stage.split && stage < Stage.next;
    if (this.deferred && (isWitnessStage || !isForced(asked))) return void this.deferred.push(expansion);
    if (isForced(asked)) {
      if (!asked.isFinal) agenda.push(stage, expansion);
      return asked.cases.length > 0 ? asked.cases[0](asked.dependencies) : graph.fail(asked.dependencies);
    }
    if (this.branchings.length === 2 * MOST_BRANCHINGS) this.branchings.splice(0, MOST_BRANCHINGS);
    const choice = (asked.isSplit && this.activeSplit()) || asked;
    const without = choice.isFinal && agenda.save();
    agenda.push(stage, expansion);
    const before = agenda.save();
    if (without) agenda.restore(without);
    const [checkpoint, after] = [graph.checkpoint(), without || before];
    const branching = { choice, checkpoint, before, after, premise: ALWAYS, tried: 0, failures: undefined };
    this.branchings.push(branching);
    this.tryNext(branching);
  }

  /** Holds down a concept that took part in a recent clash, which raises nothing by itself. */
  private activeSplit(): Choice | undefined {
    const { tableau, active } = this;
    const { graph } = tableau;
    for (; this.decided < active.length; this.decided++) {
      const { side, predicate, subject, level } = active[this.decided];
      const most = side === HIGH ? level : level - 1;
      if (predicate.kind !== 'indexed' || graph.birthOf(subject) < 0 || !graph.isLive(subject)) continue;
      if (graph.bound(LOW, predicate, subject) <= most && most < graph.bound(HIGH, predicate, subject))
        return split(tableau, HIGH, predicate, subject, most);
    }
    return undefined;
  }

  /** The last case is no choice any more: it follows from the failure of the others. */
  private tryNext(branching: Branching): void {
    const { dependencies, guesses = [], cases } = branching.choice;
    const index = branching.tried++ - guesses.length;
    const option = index < 0 ? guesses[guesses.length + index] : cases[index];
    if (index < cases.length - 1) {
      branching.premise = { kind: 'premise', depth: this.made++ };
      return option(both(branching.premise, dependencies));
    }
    this.branchings.pop();
    option(both(dependencies, branching.failures));
  }

  /** Gives an outcome if no choice can mend the clash. */
  private backjump(clash: Dependencies): Outcome | undefined {
    const { branchings, tableau } = this;
    const nogood = new Nogood(clash, tableau.graph.trailLength, tableau.budget);
    for (;;) {
      const { depth } = nogood;
      if (depth < FIRST_CHOICE) return isCertain({ kind: 'premise', depth }) ? 'refuted' : 'unknown';
      while (branchings.length > 0 && branchings[branchings.length - 1].premise.depth > depth)
        branchings.pop()!.premise.isUndone = true;
      const branching = branchings.at(-1);
      if (branching?.premise.depth !== depth) return 'unknown';
      const { premise, checkpoint, choice } = branching;
      const point = nogood.resolve(premise, checkpoint, choice.isSplit === true);
      if (!point && !nogood.premises.has(premise)) continue;
      premise.isUndone = true;
      this.activate(nogood.involved);
      if (point) this.learn(nogood, point);
      else {
        if (branching.tried > (choice.guesses?.length ?? 0))
          branching.failures = both(branching.failures, nogood.without(premise));
        this.restore(checkpoint, branching.after);
        this.tryNext(branching);
      }
      return undefined;
    }
  }

  /** Goes back to where the rest of a nogood held already, and denies its unique implication point there. */
  private learn(nogood: Nogood, point: Change): void {
    const { branchings, tableau } = this;
    const others = [...nogood.bounds.keys()].filter((change) => change !== point).sort((a, b) => b.index - a.index);
    const dependencies = nogood.without(point);
    const holdsAt = ({ checkpoint, premise }: Branching): boolean =>
      checkpoint.trail > (others[0]?.index ?? -1) &&
      checkpoint.nodes > Math.max(point.subject, point.object) &&
      premise.depth > (dependencies?.depth ?? 0);
    let target = branchings.pop()!;
    for (let jumped = 0; jumped < LONGEST_JUMP && branchings.length > 0 && holdsAt(branchings.at(-1)!); jumped++)
      (target = branchings.pop()!).premise.isUndone = true;
    this.restore(target.checkpoint, target.before);
    const literals = new Map<string, Literal>();
    for (const change of [point, ...others]) {
      const { side, predicate, subject, object } = change;
      const key = `${side} ${predicate.id} ${subject} ${object}`;
      // The later change of a bound is the tighter.
      if (!literals.has(key))
        literals.set(key, { side, predicate, subject, object, level: nogood.bounds.get(change)! });
    }
    const clause = [...literals.values()];
    tableau.clauses.deny(clause[0], dependencies);
    tableau.clauses.learn(clause, [...nogood.premises]);
  }

  private activate(involved: readonly Literal[]): void {
    const latest = new Map<number, Literal>();
    for (const literal of involved)
      if (literal.predicate.kind === 'indexed' && literal.predicate.isHorn && !isPointwise(literal.predicate))
        latest.set(variableOf(literal), literal);
    const earlier = this.active.filter((literal) => !latest.has(variableOf(literal)));
    [this.active, this.decided] = [[...latest.values(), ...earlier].slice(0, MOST_ACTIVE), 0];
    this.tableau.budget.spend(this.active.length >> 1);
  }

  private restore(checkpoint: Checkpoint, stacks: Stacks): void {
    this.tableau.graph.restore(checkpoint);
    this.tableau.agenda.restore(stacks);
    this.done = 0;
  }
}

function isForced({ guesses = [], cases }: Choice): boolean {
  return guesses.length === 0 && cases.length <= 1;
}

async function finish(tableau: Tableau, search: Search): Promise<Outcome> {
  for (;;) {
    const outcome = search.run();
    if (outcome) return outcome;
    await tableau.budget.pause();
  }
}

/** Draws the consequences that take no choice or witness. Expansions that would take one are added to `deferred`. */
export function propagate(tableau: Tableau, deferred: Expansion[]): Promise<Outcome> {
  return finish(tableau, new Search(tableau, deferred));
}

/** Meets the expansions on the agenda, these others, and all that this brings about. Only inside `tentatively`. */
export function search(tableau: Tableau, deferred: readonly Expansion[] = []): Promise<Outcome> {
  for (const expansion of deferred) tableau.agenda.push(Stage.next, expansion);
  return finish(tableau, new Search(tableau));
}

/** Does some work within so many steps, then takes back all that it changed. Undefined if it gave up. */
export async function tentatively<Result>(
  tableau: Tableau,
  allowance: number,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  const { graph, agenda, budget } = tableau;
  const [checkpoint, stacks, wasTentative] = [graph.checkpoint(), agenda.save(), graph.isTentative];
  graph.isTentative = true;
  try {
    return await budget.within(allowance, work);
  } finally {
    graph.restore(checkpoint);
    agenda.restore(stacks);
    tableau.clauses.forgetGround();
    graph.isTentative = wasTentative;
  }
}

/** Does some work whose searches try only extreme levels. */
export async function boldly<Result>(tableau: Tableau, work: () => Promise<Result>): Promise<Result> {
  const wasBold = tableau.isBold;
  tableau.isBold = true;
  try {
    return await work();
  } finally {
    tableau.isBold = wasBold;
  }
}
