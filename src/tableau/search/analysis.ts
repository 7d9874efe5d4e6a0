/** Conflict analysis: traces a clash back to a nogood, with each bound as loose as the clash allows. */
import type { Budget } from '../../base/budget.js';
import type { Level } from '../../logic/chain.js';
import { loosest, meets, snapped } from '../../logic/sides.js';
import { isPointwise } from '../theory/predicates.js';
import type { Checkpoint } from './completion-graph.js';
import {
  ALWAYS,
  both,
  type Change,
  type Dependencies,
  depthOf,
  FACT,
  type Inference,
  type Literal,
  type Premise,
} from './dependencies.js';

const STEPS_OF_A_RESOLUTION = 6;

/** The first change of a bound that reached a level; a premise if none was needed. */
function earliest(change: Change, level: Level): Change | Premise {
  const { side, predicate } = change;
  if (meets(side, predicate.limits[side], level)) return ALWAYS;
  for (let { previous } = change; ; { previous } = change) {
    if (typeof previous === 'number') return meets(side, previous, level) ? FACT : change;
    if (!meets(side, previous.level, level)) return change;
    change = previous;
  }
}

export function needing(change: Change, level: Level): Dependencies {
  const first = earliest(change, level);
  if (first.kind === 'premise' || first.level === level) return first;
  return { kind: 'looser', depth: first.depth, change: first, level };
}

/** A bound on a function of one operand, which came from that operand, is better said of the operand. */
function mirrorsOperand({ predicate, dependencies }: Change): boolean {
  if (predicate.kind !== 'indexed' || !isPointwise(predicate) || predicate.operands.length > 1) return false;
  return dependencies?.kind === 'inference' && dependencies.gives === predicate.concept.operator.apply;
}

/** Bounds and premises that cannot all hold. */
export class Nogood {
  /** Each change, with the level of it that is needed. */
  readonly bounds = new Map<Change, Level>();
  readonly premises = new Set<Premise>();
  /** The bounds that took part, for the choice of what to decide next. */
  readonly involved: Literal[] = [];
  private readonly seen = new Set<Dependencies>();

  /** `trailLength` tells the changes that took place from the one that the clash refused. */
  constructor(
    clash: Dependencies,
    private readonly trailLength: number,
    private readonly budget: Budget,
  ) {
    this.add(clash);
  }

  get depth(): number {
    let depth = ALWAYS.depth;
    for (const part of this.bounds.keys()) depth = Math.max(depth, part.depth);
    for (const part of this.premises) depth = Math.max(depth, part.depth);
    return depth;
  }

  /**
   * Resolves away the changes since the checkpoint of its latest choice. With `stopsAtPoint`, the first unique
   * implication point stays, and is returned. It stops early if the choice turns out to play no part.
   */
  resolve(choice: Premise, { trail, nodes }: Checkpoint, stopsAtPoint: boolean): Change | undefined {
    let point: Change | undefined;
    for (;;) {
      let [latest, count]: [Change | undefined, number] = [undefined, Number(this.premises.has(choice))];
      for (const change of this.bounds.keys()) {
        if (change.depth === choice.depth) count++;
        if (change !== point && change.index >= trail && change.index > (latest?.index ?? -1)) latest = change;
      }
      this.budget.spend(STEPS_OF_A_RESOLUTION + (this.bounds.size >> 2));
      if (!latest || count === 0) return point;
      const isPoint = stopsAtPoint && count === 1 && latest.depth === choice.depth;
      if (isPoint && Math.max(latest.subject, latest.object) < nodes) point = latest;
      else {
        const level = this.bounds.get(latest)!;
        this.bounds.delete(latest);
        this.expand(latest, level);
      }
    }
  }

  /** All that it holds but one part. */
  without(left: Change | Premise): Dependencies {
    let dependencies: Dependencies = ALWAYS;
    for (const [change, level] of this.bounds)
      if (change !== left) dependencies = both(dependencies, needing(change, level));
    for (const premise of this.premises) if (premise !== left) dependencies = both(dependencies, premise);
    return dependencies;
  }

  private add(whole: Dependencies): void {
    const pending = [whole];
    while (pending.length > 0) {
      const part = pending.pop();
      if (!part || part.depth === ALWAYS.depth) continue;
      if (part.kind === 'premise') this.premises.add(part);
      else if (part.kind === 'change') this.addBound(part, part.level);
      else if (part.kind === 'looser') this.addBound(part.change, part.level);
      else if (this.seen.size < this.seen.add(part).size)
        pending.push(part.first, part.second, part.kind === 'inference' ? part.rest : undefined);
    }
  }

  private addBound(latest: Change, level: Level): void {
    // A mark is no statement that a clause could deny.
    if (latest.predicate.kind === 'mark') return this.add(latest.dependencies);
    if (latest.index >= this.trailLength) return this.expand(latest, level);
    const change = earliest(latest, level);
    if (change.kind === 'premise' || change.depth === ALWAYS.depth) return this.add(change);
    if (mirrorsOperand(change)) return this.expand(change, level);
    const known = this.bounds.get(change);
    if (known === undefined) this.involved.push({ ...change, level });
    if (known === undefined || !meets(change.side, known, level)) this.bounds.set(change, level);
  }

  private expand({ side, predicate, dependencies }: Change, needed: Level): void {
    if (dependencies?.kind !== 'inference') return this.add(dependencies);
    const { gives, first, second, rest }: Inference = dependencies;
    let { a, b } = dependencies;
    const holds = (x: Level, y: Level): boolean => meets(side, snapped(predicate.levels, side, gives(x, y)), needed);
    const loosened = (part: Dependencies, level: Level, passes: (level: Level) => boolean): Level => {
      if (part?.kind !== 'change') return (this.add(part), level);
      const least = loosest(
        part.predicate.levels,
        part.side,
        (tried) => meets(part.side, tried, level) || passes(tried),
      );
      this.addBound(part, least);
      return least;
    };
    // The slack goes to the later bound, which may then rest on an earlier choice.
    const isSecondLater = depthOf(second) > depthOf(first);
    if (isSecondLater) b = loosened(second, b, (level) => holds(a, level));
    a = loosened(first, a, (level) => holds(level, b));
    if (!isSecondLater) loosened(second, b, (level) => holds(a, level));
    this.add(rest);
  }
}
