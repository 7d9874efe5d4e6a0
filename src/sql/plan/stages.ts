/** Orders the stored nodes by what they depend on. Each stage is one statement, and one loop if it feeds itself. */
import { groupBy } from '../../base/collections.js';
import { Graph } from '../../base/graph.js';
import { exceeds } from '../../logic/chain.js';
import { REAL_TOP } from '../../logic/real-chain.js';
import { type Closed, EndlessRecursion } from './closure.js';
import { byResult, type Copy, type Node, premisesOf, type Step } from './network.js';
import type { Ramp } from './ramps.js';

export interface Stage {
  /** The copies into its nodes. */
  readonly copies: readonly Copy[];
  readonly readsLoaded: boolean;
  /** The steps whose premises are all in earlier stages, and the others. */
  readonly once: readonly Step[];
  readonly recursive: readonly Step[];
}

export interface Stages {
  readonly stages: readonly Stage[];
  /** A node that can have no row has no stage. */
  readonly stageOf: ReadonlyMap<Node, number>;
}

/** What lies deeper is left to the loop of the last stage, so that the script has a bounded number of statements. */
const MOST_STAGES = 8;

/** On real levels: whether a step and a copy can give more than a premise has, other than by a jump. */
function amplifies(step: Step, premise: Node, { transfer }: Copy): boolean {
  const combination = 'combination' in step ? step.combination : undefined;
  if (combination?.kind === 'probabilisticSum') return true;
  return premisesOf(step).some((node, position) => {
    const [own, other] =
      combination?.kind === 'sum' ? [position, 1 - position].map((at) => combination.weights[at]) : [1, 0];
    const leastGiving = (level: number): number => Math.max(1, (level - other * REAL_TOP) / own);
    const gains = ({ from, slope, shift, cap }: Ramp): boolean => {
      const knee = (cap - shift) / slope;
      const corners = [from, knee, Math.min(Math.max(from, other * REAL_TOP), knee)];
      return slope > 0 && corners.some((level) => exceeds(slope * level + shift, leastGiving(level)));
    };
    return node === premise && own > 0 && transfer.ramps.some(gains);
  });
}

export function stagesOf({ copies, steps, relays }: Closed, isReal: boolean): Stages {
  const giving = byResult(steps);
  const into = groupBy(copies, ({ target }) => target);
  const needs = new Graph();
  for (const { source, target } of copies)
    for (const premise of giving.has(source) ? premisesOf(giving.get(source)!) : [])
      needs.add(`${target}`, `${premise}`);
  const areInCycle = needs.cycles();

  // Longest paths, by relaxation. It ends soon, as no stage passes the last.
  const stageOf = new Map([...into.keys()].map((node) => [node, 0]));
  const from = groupBy(copies, ({ source }) => source);
  const users = groupBy(
    steps.flatMap((step) => premisesOf(step).map((node) => ({ node, step }))),
    ({ node }) => node,
  );
  const pending = new Set(users.keys());
  for (const node of pending) {
    pending.delete(node);
    for (const { step } of users.get(node) ?? []) {
      for (const copy of from.get(step.result) ?? []) {
        const isRecursive = areInCycle(`${node}`, `${copy.target}`);
        if (isReal && isRecursive && amplifies(step, node, copy)) throw new EndlessRecursion(step.origin);
        const least = stageOf.get(node)! + (isRecursive || relays.has(step.result) ? 0 : 1);
        if (Math.min(least, MOST_STAGES - 1) <= stageOf.get(copy.target)!) continue;
        stageOf.set(copy.target, Math.min(least, MOST_STAGES - 1));
        pending.add(copy.target);
      }
    }
  }

  const byStage = groupBy(copies, ({ target }) => stageOf.get(target)!);
  const stages = Array.from({ length: Math.max(0, ...byStage.keys()) + 1 }, (_, index): Stage => {
    const own = byStage.get(index) ?? [];
    const sources = [...new Set(own.map(({ source }) => source))];
    const feeding = sources.flatMap((source) => giving.get(source) ?? []);
    const isRecursive = (step: Step): boolean => premisesOf(step).some((node) => stageOf.get(node) === index);
    return {
      copies: own,
      readsLoaded: index === 0 || feeding.length < sources.length,
      once: feeding.filter((step) => !isRecursive(step)),
      recursive: feeding.filter(isRecursive),
    };
  });
  return { stages, stageOf };
}
