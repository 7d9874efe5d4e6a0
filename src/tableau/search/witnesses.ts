/** The expansions of bounds that ask for successors. */
import { countOf } from '../../core/walk.js';
import { NO_OBJECT } from '../../fuzzy/facts.js';
import type { Level } from '../../logic/chain.js';
import { LOW, meets, SIDES } from '../../logic/sides.js';
import { type Quantifier, witnessedSide } from '../theory/predicates.js';
import { type Choice, type Option, Stage } from './agenda.js';
import { both, type Dependencies, FACT, INCOMPLETE, type Premise } from './dependencies.js';
import { applyPairRule, expected } from './splits.js';
import type { Tableau } from './tableau.js';

/** Three nodes make the shortest cycle that an asymmetric role allows. */
const SHARED_PER_PURPOSE = 3;

/** A successor that is to show the bound of a quantifier at a node, and what makes it that one. */
interface Claim {
  readonly indexed: Quantifier;
  readonly node: number;
  readonly witness: number;
  readonly dependencies: Dependencies;
}

/** (∃r.C)(x) ≥ a ⟹ r(x, y) ⊗ C(y) ≥ a for its witness y, and likewise for an upper bound on ∀r.C. */
function applyClaimRule(tableau: Tableau, { indexed, node, witness, dependencies }: Claim): Choice | undefined {
  const { graph } = tableau;
  const { link, operands, concept } = indexed;
  const side = witnessedSide(indexed);
  const [from, to] = [graph.find(node), graph.find(witness)];
  const [subject, object] = link.inverse ? [to, from] : [from, to];
  const variables = [
    { predicate: link.relation, subject, object },
    { predicate: operands[0], subject: to, object: NO_OBJECT },
  ] as const;
  return applyPairRule(tableau, concept.operator, variables, {
    side,
    level: graph.bound(side, indexed, from),
    own: graph.dependencies(side, indexed, from),
    rest: both(dependencies, both(graph.mergeDependencies(node), graph.mergeDependencies(witness))),
  });
}

/** Adds nodes that differ from each other, and gives the first. The others follow it. */
function addWitnesses(tableau: Tableau, count: number, depth: number, dependencies: Dependencies): number {
  const first = tableau.addNode(depth);
  for (let more = 1; more < count; more++) tableau.addNode(depth);
  for (let index = 0; count > 1 && index < count; index++) {
    const mark = tableau.theory.symbols.mark(`witness ${first}`);
    for (const side of SIDES) tableau.graph.tighten(side, mark, first + index, NO_OBJECT, index + 1, dependencies);
  }
  return first;
}

function isWitnessed({ graph }: Tableau, indexed: Quantifier, node: number, bound: Level): boolean {
  const side = witnessedSide(indexed);
  let missing = countOf(indexed.concept);
  graph.forEachEdge(indexed.link, node, (successor, edge) => {
    if (missing === 0) return;
    const level = indexed.concept.operator.apply(edge, expected(graph, side, indexed.operands[0], successor));
    if (meets(side, level, bound)) missing--;
  });
  return missing === 0;
}

/** The first nodes of the groups made for a purpose. Some were taken back since, and their numbers given to others. */
function sharedFor({ graph, purposes, shared }: Tableau, purpose: string): number[] {
  return (shared.get(purpose) ?? []).filter((node) => node < graph.cells.nodeCount && purposes.get(node) === purpose);
}

/**
 * An individual gets witnesses of its own, so that it shares nothing by accident. A witness first tries those that
 * were made for the same bound, which keeps the model finite.
 */
export function applyWitnessRule(
  tableau: Tableau,
  indexed: Quantifier,
  node: number,
  addExpansions: (node: number) => void,
): Choice | undefined {
  const { graph, purposes, shared } = tableau;
  const [side, count] = [witnessedSide(indexed), countOf(indexed.concept)];
  if (!graph.isBounded(side, indexed, node)) return undefined;
  const bound = graph.bound(side, indexed, node);
  if (isWitnessed(tableau, indexed, node, bound)) return undefined;

  const claim = (first: number, dependencies: Dependencies): void => {
    for (let witness = first; witness < first + count; witness++) {
      tableau.agenda.push(Stage.merge, () => applyClaimRule(tableau, { indexed, node, witness, dependencies }));
    }
  };
  // New witnesses stand for the best successors, whatever the level is, so they serve again when the bound tightens.
  const ownership = tableau.theory.symbols.mark(`owner ${indexed.id}`);
  const own = graph.bound(LOW, ownership, node);
  if (own > 0) {
    return { dependencies: graph.dependencies(LOW, ownership, node), cases: [(owned) => claim(own, owned)] };
  }

  const [purpose, depth] = [`${indexed.id} ${bound}`, tableau.depths.at(node)];
  const { horizon } = tableau;
  if (horizon && depth >= horizon.depth) return void (horizon.isReached = true);
  const earlier = depth === 0 || horizon ? [] : sharedFor(tableau, purpose);
  const claimNew: Option = (dependencies) => {
    const made: Premise = { kind: 'premise', depth: FACT.depth, witness: graph.cells.nodeCount };
    const first = addWitnesses(tableau, count, depth + 1, both(made, dependencies));
    graph.tighten(LOW, ownership, node, NO_OBJECT, first, made);
    if (depth > 0 && !horizon) {
      purposes.set(first, purpose);
      shared.set(purpose, [...earlier, first].slice(-SHARED_PER_PURPOSE));
    }
    for (let witness = first; witness < first + count; witness++) addExpansions(witness);
    claim(first, made);
  };
  const { room } = tableau;
  if (room) {
    const { nodeCount } = graph.cells;
    const others = count > 1 ? earlier : Array.from({ length: nodeCount - room.first }, (_, at) => room.first + at);
    const cases = others
      .filter((other) => graph.isLive(other))
      .map(
        (other): Option =>
          (reason) =>
            claim(other, reason),
      );
    return {
      dependencies: both(INCOMPLETE, graph.dependencies(side, indexed, node)),
      cases: nodeCount + count > room.nodes ? cases : [...cases, claimNew],
    };
  }
  return {
    dependencies: graph.dependencies(side, indexed, node),
    guesses: earlier.map((first) => (dependencies) => claim(first, dependencies)),
    cases: [claimNew],
  };
}
