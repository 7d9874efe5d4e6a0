/** Learnt clauses, each kept as bounds that cannot all hold. */
import { memoised } from '../../base/collections.js';
import type { Level } from '../../logic/chain.js';
import { meets, opposite, type Side, tighter } from '../../logic/sides.js';
import type { Predicate } from '../theory/predicates.js';
import { needing } from './analysis.js';
import type { CompletionGraph } from './completion-graph.js';
import {
  ALWAYS,
  both,
  type Change,
  type Dependencies,
  FACT,
  FIRST_CHOICE,
  type Literal,
  type Premise,
} from './dependencies.js';

/** A clause about concepts. It holds at every node, whichever its literals name. */
type General = readonly Literal[];

/** A clause about nodes. It watches its first two literals, and lasts as long as its nodes and its choices do. */
interface Ground {
  readonly literals: Literal[];
  readonly guard: Dependencies;
  readonly choices: readonly Premise[];
  readonly newest: number;
  readonly birth: number;
  isForgotten: boolean;
}

/** A general clause is looked at whenever one of its bounds tightens anywhere, so only short ones are kept as such. */
const MOST_GENERAL = { literals: 3, ofABound: 64 };
/** Past so many clauses about nodes, the longer half is forgotten. */
const MOST_GROUND = 8000;

const placeOf = (predicate: Predicate, side: Side): number => 2 * predicate.id + side;
const keyOf = (subject: number, object: number): number => subject + (object + 1) * 2 ** 26;

const implies = (clause: General, other: General): boolean =>
  clause.every(({ predicate, side, level }) =>
    other.some(
      (literal) => literal.predicate === predicate && literal.side === side && meets(side, literal.level, level),
    ),
  );

export class Clauses {
  /** By predicate and side. */
  private readonly general: ({ readonly level: Level; readonly clause: General }[] | undefined)[] = [];
  private readonly watches: (Map<number, Ground[]> | undefined)[] = [];
  private ground: Ground[] = [];

  constructor(private readonly graph: CompletionGraph) {}

  /** The first literal is the one that is about to be denied. */
  learn(literals: Literal[], premises: readonly Premise[]): void {
    const [{ subject: node }] = literals;
    // Then the proof took the node for any element, and the others for its witnesses.
    const isGeneral =
      literals.every(({ predicate, subject }) => predicate.kind === 'indexed' && subject === node) &&
      premises.every(({ witness }) => witness !== undefined && witness > node);
    if (isGeneral && literals.length <= MOST_GENERAL.literals) {
      for (const { predicate, side, level } of literals) {
        const known = (this.general[placeOf(predicate, side)] ?? []).filter(({ clause }) => !implies(literals, clause));
        this.general[placeOf(predicate, side)] = [{ level, clause: literals }, ...known].slice(
          0,
          MOST_GENERAL.ofABound,
        );
      }
      return;
    }
    const newest = literals.reduce((most, { subject, object }) => Math.max(most, subject, object), 0);
    const clause = {
      literals,
      guard: isGeneral ? ALWAYS : premises.reduce<Dependencies>(both, FACT),
      choices: premises.filter(({ depth }) => depth >= FIRST_CHOICE),
      newest,
      birth: this.graph.birthOf(newest),
      isForgotten: false,
    };
    for (const literal of literals.slice(0, 2)) this.watch(literal, clause);
    if (this.ground.push(clause) <= MOST_GROUND) return;
    this.ground.sort((a, b) => a.literals.length - b.literals.length);
    for (const long of this.ground.splice(MOST_GROUND / 2)) long.isForgotten = true;
  }

  /** The clauses about nodes may rest on what a search assumed, so they end with it. */
  forgetGround(): void {
    if (this.ground.length > 0) this.ground.length = this.watches.length = 0;
  }

  /** Applies the clauses that a tighter bound concerns. */
  propagate(change: Change): void {
    const { side, predicate, subject, object, level: to } = change;
    let { previous } = change;
    while (typeof previous !== 'number' && !previous.isPropagated) previous = previous.previous;
    const from = typeof previous === 'number' ? previous : previous.level;
    change.isPropagated = true;
    const place = placeOf(predicate, side);
    const general = this.general[place];
    if (general) {
      this.graph.budget.spend(general.length >> 3);
      for (const { level, clause } of general)
        if (meets(side, to, level) && !meets(side, from, level)) this.apply(clause, ALWAYS, subject);
    }
    const watching = this.watches[place]?.get(keyOf(subject, object));
    if (!watching) return;
    let kept = 0;
    for (const clause of watching) {
      if (this.isValid(clause) && this.visit(clause, side, predicate, subject, object, to)) watching[kept++] = clause;
    }
    watching.length = kept;
  }

  private isValid({ isForgotten, newest, birth, choices }: Ground): boolean {
    return !isForgotten && this.graph.birthOf(newest) === birth && !choices.some(({ isUndone }) => isUndone);
  }

  private watch({ predicate, side, subject, object }: Literal, clause: Ground): void {
    memoised((this.watches[placeOf(predicate, side)] ??= new Map()), keyOf(subject, object), () => []).push(clause);
  }

  /** Says whether the clause goes on watching this bound. */
  private visit(clause: Ground, side: Side, predicate: Predicate, subject: number, object: number, to: Level): boolean {
    const { literals } = clause;
    const [first] = literals;
    const at = Number(
      first.predicate !== predicate || first.side !== side || first.subject !== subject || first.object !== object,
    );
    if (this.graph.clash || !meets(side, to, literals[at].level)) return true;
    if (literals.length > 1 && this.isDenied(literals[1 - at])) return true;
    for (let other = 2; other < literals.length; other++) {
      if (this.holds(literals[other])) continue;
      [literals[at], literals[other]] = [literals[other], literals[at]];
      this.watch(literals[at], clause);
      return false;
    }
    this.apply(literals, clause.guard);
    return true;
  }

  private holds({ side, predicate, subject, object, level }: Literal, node = subject): boolean {
    return meets(side, this.graph.bound(side, predicate, node, object), level);
  }

  private isDenied({ side, predicate, subject, object, level }: Literal, node = subject): boolean {
    return !meets(side, this.graph.bound(opposite(side), predicate, node, object), level);
  }

  /** L₁, …, Lₙ₋₁ ⟹ not Lₙ. A general clause is given its node. */
  private apply(literals: readonly Literal[], guard: Dependencies, node?: number): void {
    const { graph } = this;
    let open: Literal | undefined;
    for (const literal of literals) {
      if (this.holds(literal, node)) continue;
      if (open || this.isDenied(literal, node)) return;
      open = literal;
    }
    let dependencies = guard;
    for (const literal of literals) {
      if (literal === open) continue;
      const own = graph.dependencies(literal.side, literal.predicate, node ?? literal.subject, literal.object);
      dependencies = both(dependencies, own?.kind === 'change' ? needing(own, literal.level) : own);
    }
    if (open) this.deny({ ...open, subject: node ?? open.subject }, dependencies);
    else graph.fail(dependencies, node);
  }

  deny({ side, predicate, subject, object, level }: Literal, dependencies: Dependencies): void {
    const { graph } = this;
    if (graph.isLive(subject) && graph.isLive(object))
      graph.tighten(opposite(side), predicate, subject, object, tighter(opposite(side), level), dependencies);
  }
}
