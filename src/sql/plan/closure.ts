/**
 * Composes the copies, so that each leads from a loaded or joined row straight to a node that is read. A hierarchy of
 * any depth is then one join with a table, and the nodes in between are never stored.
 */
import { append, groupBy, lastOf } from '../../base/collections.js';
import type { Context } from '../../base/context.js';
import { limitError } from '../../base/limits.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { combined, SECOND } from './combinations.js';
import {
  byResult,
  type Copy,
  type End,
  type Ends,
  type Network,
  type Node,
  premisesOf,
  sortOf,
  type Step,
  STRAIGHT,
  X,
  Y,
} from './network.js';
import { transferAt } from './ramps.js';

export interface Closed {
  readonly copies: readonly Copy[];
  readonly steps: readonly Step[];
  /** The results of the steps that only pass rows on. */
  readonly relays: ReadonlySet<Node>;
}

export class EndlessRecursion extends Error {
  constructor(readonly origin?: FuzzyAxiom) {
    super('a recursion that may converge only in the limit');
  }
}

/** A longer path of copies is cut by a relay, as its closure would be quadratic. */
const LONGEST_PATH = 128;
/** On real levels, a cycle that still gains after so many laps is given up. */
const MOST_LAPS = 8;
const UNCAPPED = 2 ** 31 - 1;

/** The copies and steps that can give a row, and lead to one of the wanted nodes. */
function useful(
  { copies, steps }: Omit<Closed, 'relays'>,
  loaded: Iterable<Node>,
  wanted: Iterable<Node>,
): Omit<Closed, 'relays'> {
  const [from, users] = [groupBy(copies, ({ source }) => source), new Map<Node, Step[]>()];
  for (const step of steps) for (const node of premisesOf(step)) append(users, node, step);
  const filled = new Set(loaded);
  for (const node of filled) {
    for (const { target } of from.get(node) ?? []) filled.add(target);
    for (const step of users.get(node) ?? [])
      if (premisesOf(step).every((one) => filled.has(one))) filled.add(step.result);
  }
  const to = groupBy(
    copies.filter(({ source }) => filled.has(source)),
    ({ target }) => target,
  );
  const giving = byResult(steps);
  const needed = new Set([...wanted].filter((node) => filled.has(node)));
  for (const node of needed) {
    for (const { source } of to.get(node) ?? []) needed.add(source);
    if (giving.has(node)) for (const premise of premisesOf(giving.get(node)!)) needed.add(premise);
  }
  return {
    copies: copies.filter(({ source, target }) => needed.has(source) && needed.has(target)),
    steps: steps.filter(({ result }) => needed.has(result)),
  };
}

/** The nodes at which to cut, by depth-first search without recursion. Only stored nodes count toward a path. */
function cutsIn(from: ReadonlyMap<Node, readonly Copy[]>, stored: ReadonlySet<Node>): Set<Node> {
  const [heights, cuts] = [new Map<Node, number>(), new Set<Node>()];
  for (const start of from.keys()) {
    for (const path = heights.has(start) ? [] : [{ node: start, next: 0 }]; path.length > 0;) {
      const visit = lastOf(path);
      const copies = from.get(visit.node) ?? [];
      heights.set(visit.node, 0);
      if (visit.next < copies.length) {
        const { target } = copies[visit.next++];
        if (!heights.has(target)) path.push({ node: target, next: 0 });
        continue;
      }
      const height =
        copies.reduce((most, { target }) => Math.max(most, heights.get(target)!), 0) + Number(stored.has(visit.node));
      if (height > LONGEST_PATH) cuts.add(visit.node);
      else heights.set(visit.node, height);
      path.pop();
    }
  }
  return cuts;
}

/** The best copies from one source to all that it reaches: a search for longest paths, as Bellman and Ford's. */
function reachedFrom(
  source: Node,
  from: ReadonlyMap<Node, readonly Copy[]>,
  { transfers }: Network,
  isReal: boolean,
): Copy[] {
  const start = {
    source,
    target: source,
    ends: STRAIGHT,
    transfer: transfers.identity(isReal ? UNCAPPED ** 2 : UNCAPPED),
    length: 0,
  };
  const [best, pending] = [new Map([['', start]]), new Set([''])];
  for (const key of pending) {
    pending.delete(key);
    const reached = best.get(key)!;
    for (const { target, ends: own, transfer: outer, origin } of from.get(reached.target) ?? []) {
      const ends = own.map((end): End => (end === X || end === Y ? reached.ends[end] : end)) as unknown as Ends;
      const next = `${target} ${ends}`;
      const held = best.get(next)?.transfer ?? transfers.none;
      const transfer = transfers.max(held, transfers.after(outer, reached.transfer));
      if (transfer === held) continue;
      if (isReal && reached.length > MOST_LAPS * best.size) throw new EndlessRecursion(origin);
      best.set(next, { source, target, ends, transfer, length: reached.length + 1 });
      pending.add(next);
    }
  }
  return [...best.values()];
}

/** Whether a join gives one of its own premises no more than it had. `highest` bounds the levels of each node. */
function isIdle({ target, ends, transfer }: Copy, step: Step | undefined, highest: ReadonlyMap<Node, number>): boolean {
  if (!step || 'atoms' in step || sortOf(target) !== 'class') return false;
  const premises = [step.first.node, step.second.node];
  const isAtKey = (end: End): boolean =>
    (end === X || end === Y) && (step.isAtKey || sortOf(premises[end]) === 'class');
  const [most, position] = [premises.map((node) => highest.get(node)!), premises.indexOf(target)];
  if (position < 0 || !ends.every(isAtKey) || step.combination.kind === 'table') return false;
  for (let level = 1; level <= most[position]; level++) {
    const [a, b] = most.with(position, level);
    if (transferAt(transfer, combined(step.combination, a, b)) > level) return false;
  }
  return true;
}

export function closed(network: Network, wanted: readonly Node[], isReal: boolean, { limits }: Context): Closed {
  const live = useful(network, network.loaded, wanted);
  const steps = [...live.steps];
  const stored = new Set([...wanted, ...steps.flatMap(premisesOf)]);
  const from = groupBy(live.copies, ({ source }) => source);
  const relays = new Set<Node>();
  for (const node of cutsIn(from, stored)) {
    const [premise, result] = [{ node, key: X }, network.node('relation')];
    const ends: readonly [string, string] = ['x', 'y'];
    steps.push(
      sortOf(node) === 'class'
        ? { first: premise, second: premise, combination: SECOND, result }
        : { atoms: [{ node, slots: ends }], ends, result },
    );
    from.set(result, from.get(node)!);
    from.delete(node);
    relays.add(result);
  }
  const giving = byResult(steps);
  const all: Copy[] = [];
  for (const source of [...network.loaded, ...giving.keys()]) {
    for (const copy of reachedFrom(source, from, network, isReal)) if (stored.has(copy.target)) all.push(copy);
    if (all.length > limits.maxOutput)
      throw limitError(limits, 'maxOutput', undefined, 'the script would have too many rows of rules', 'give a query');
  }
  const highest = new Map<Node, number>();
  const capOf = ({ ramps }: Copy['transfer']): number => Math.max(...ramps.map(({ cap }) => cap));
  for (const { target, transfer } of all) highest.set(target, Math.max(highest.get(target) ?? 0, capOf(transfer)));
  const isBounded = (step?: Step): boolean => !!step && premisesOf(step).every((node) => highest.get(node)! < UNCAPPED);
  const copies = isReal
    ? all
    : all.filter((copy) => !(isBounded(giving.get(copy.source)) && isIdle(copy, giving.get(copy.source), highest)));
  // A source that is stored has a copy to itself. Its rows are loaded or joined all the same.
  return { ...useful({ copies, steps }, network.loaded, wanted), relays };
}
