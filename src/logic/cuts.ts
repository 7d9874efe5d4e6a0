/** The cuts of any operator, in the two normal forms. */
import type { Level } from './chain.js';
import { leastTuples } from './frontier.js';
import type { Operator } from './operator.js';

/** "The argument at this position is at least this level", or the opposite. */
export interface Bound {
  readonly position: number;
  readonly level: Level;
  readonly negated: boolean;
}

/** For each argument, the levels that it can take, ascending. */
export type Domains = readonly (readonly Level[])[];

/** Each least way to make the result pass a test that is monotone (`upward`) or antitone in it. */
function ways(operator: Operator, domains: Domains, upward: boolean, passes: (result: Level) => boolean): Bound[][] {
  const ascends = operator.rising.map((rising) => rising === upward);
  // A tuple counts steps from the weakest level of each argument, so 0 steps asks nothing of it.
  const levelAt = (position: number, steps: number): Level =>
    domains[position][ascends[position] ? steps : domains[position].length - 1 - steps];
  const test = ([a, b]: readonly number[]): boolean =>
    passes(operator.apply(levelAt(0, a), b === undefined ? 0 : levelAt(1, b)));
  return Array.from(leastTuples(domains.map(stepsOf), test), (tuple) =>
    tuple.flatMap((steps, position) => {
      if (steps === 0) return [];
      return { position, level: levelAt(position, ascends[position] ? steps : steps - 1), negated: !ascends[position] };
    }),
  );
}

const stepLists = new WeakMap<readonly Level[], number[]>();

function stepsOf(domain: readonly Level[]): number[] {
  if (!stepLists.has(domain))
    stepLists.set(
      domain,
      domain.map((_, steps) => steps),
    );
  return stepLists.get(domain) ?? [];
}

/** result ≥ level, as a disjunction of conjunctions: the least tuples that reach it. */
export function disjunctsOf(operator: Operator, domains: Domains, level: Level): Bound[][] {
  return ways(operator, domains, true, (result) => result >= level);
}

/** result ≥ level, as a conjunction of clauses: each rules out one of the greatest tuples that miss it. */
export function clausesOf(operator: Operator, domains: Domains, level: Level): Bound[][] {
  const misses = ways(operator, domains, false, (result) => result < level);
  return misses.map((bounds) => bounds.map((bound) => ({ ...bound, negated: !bound.negated })));
}
