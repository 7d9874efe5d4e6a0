/** The duties of bounds that ask for successors or for data values. */
import type { Level } from '../../../logic/chain.js';
import { NO_OBJECT } from '../../../model/facts.js';
import { countOf, type DataQuantifier, type Quantifier, witnessedSide } from '../theory/predicates.js';
import { loosest, LOW, meets, SIDES } from '../theory/sides.js';
import type { Choice, Option } from './agenda.js';
import { both, type Cause, INCOMPLETE } from './causes.js';
import { expected } from './splits.js';
import type { Tableau } from './tableau.js';

/** Three nodes make the shortest cycle that an asymmetric role allows. */
const SHARED_PER_PURPOSE = 3;

/** A bound of a quantifier at a node, and a successor that is to show it. */
interface Claim {
  readonly label: Quantifier;
  readonly bound: Level;
  readonly node: number;
  readonly witness: number;
  readonly cause: Cause;
}

/** The cases are the least pairs of an edge level and a filler bound, the lowest edge first. */
function mendClaim(tableau: Tableau, { label, bound, node, witness, cause: claimed }: Claim): Choice | undefined {
  const { store } = tableau;
  const {
    link: { relation, inverse },
    operands: [filler],
    concept: { operator },
  } = label;
  const side = witnessedSide(label);
  const [from, to] = [store.find(node), store.find(witness)];
  const [subject, object] = inverse ? [to, from] : [from, to];
  const shows = (edge: Level, level: Level): boolean => meets(side, operator.apply(edge, level), bound);
  if (shows(store.bound(LOW, relation, subject, object), store.bound(side, filler, to))) return undefined;
  const cases: Option[] = [];
  let previous: Level | undefined;
  tableau.steps.spend(relation.levels.length);
  for (const edge of relation.levels) {
    const level = loosest(filler.levels, side, (held) => shows(edge, held));
    if (!Number.isFinite(level) || level === previous) continue;
    previous = level;
    cases.push((cause) => {
      store.tighten(LOW, relation, subject, object, edge, cause);
      tableau.tighten(side, filler, to, level, cause);
    });
  }
  return { cause: both(claimed, both(store.findCause(node), store.findCause(witness))), cases };
}

/** Adds nodes that differ from each other, and gives the first. The others follow it. */
function addWitnesses(tableau: Tableau, count: number, depth: number, cause: Cause): number {
  const first = tableau.addNode(depth);
  for (let more = 1; more < count; more++) tableau.addNode(depth);
  for (let index = 0; count > 1 && index < count; index++) {
    const mark = tableau.theory.symbols.mark(`witness ${first}`);
    for (const side of SIDES) tableau.store.tighten(side, mark, first + index, NO_OBJECT, index + 1, cause);
  }
  return first;
}

function isWitnessed({ store }: Tableau, label: Quantifier, node: number, bound: Level): boolean {
  const side = witnessedSide(label);
  let missing = countOf(label.concept);
  store.forEachEdge(label.link, node, (successor, edge) => {
    if (missing === 0) return;
    const level = label.concept.operator.apply(edge, expected(store, side, label.operands[0], successor));
    if (meets(side, level, bound)) missing--;
  });
  return missing === 0;
}

/** The first nodes of the groups made for a purpose. Some were taken back since, and their numbers given to others. */
function sharedFor({ store, purposes, shared }: Tableau, purpose: string): number[] {
  return (shared.get(purpose) ?? []).filter((node) => node < store.cells.nodeCount && purposes.get(node) === purpose);
}

/**
 * An individual gets witnesses of its own, so that it shares nothing by accident. A witness first tries those that
 * were made for the same bound, which keeps the model finite.
 */
export function mendWitnesses(
  tableau: Tableau,
  label: Quantifier,
  node: number,
  addDuties: (node: number) => void,
): Choice | undefined {
  const { store, purposes, shared } = tableau;
  const [side, count] = [witnessedSide(label), countOf(label.concept)];
  if (!store.isBounded(side, label, node)) return undefined;
  const bound = store.bound(side, label, node);
  if (isWitnessed(tableau, label, node, bound)) return undefined;

  const [purpose, depth] = [`${label.id} ${bound}`, tableau.depths.at(node)];
  const earlier = depth === 0 ? [] : sharedFor(tableau, purpose);
  const claim = (first: number, cause: Cause): void => {
    for (let witness = first; witness < first + count; witness++) {
      tableau.agenda.push('merge', () => mendClaim(tableau, { label, bound, node, witness, cause }));
    }
  };
  const claimNew: Option = (cause) => {
    const first = addWitnesses(tableau, count, depth + 1, cause);
    if (depth > 0) {
      purposes.set(first, purpose);
      shared.set(purpose, [...earlier, first].slice(-SHARED_PER_PURPOSE));
    }
    for (let witness = first; witness < first + count; witness++) addDuties(witness);
    claim(first, cause);
  };
  return {
    cause: store.cause(side, label, node),
    guesses: earlier.map((first) => (cause) => claim(first, cause)),
    cases: [claimNew],
  };
}

/** Adds one value at a time, until enough show the bound. */
export function mendValues(tableau: Tableau, label: DataQuantifier, node: number): Choice | undefined {
  const { store, values } = tableau;
  const side = witnessedSide(label);
  if (!store.isBounded(side, label, node)) return undefined;
  const bound = store.bound(side, label, node);
  const held = new Set<number>();
  store.forEachEdge(label.link, node, (number) => void (values.shows(label, number, bound) && held.add(number)));
  if (held.size >= countOf(label.concept)) return undefined;
  const { numbers, isComplete } = values.witnessesOf(label, bound);
  const { relation } = label.link;
  tableau.steps.spend(numbers.length);
  return {
    cause: both(store.cause(side, label, node), isComplete ? undefined : INCOMPLETE),
    cases: numbers
      .filter((number) => !held.has(number))
      .map((number) => (cause) => store.tighten(LOW, relation, node, number, tableau.theory.logic.chain.top, cause)),
  };
}
