/** Finds the entailed levels of goals by satisfiability: `C(a) ≥ d` is entailed if no model has `C(a) < d`. */
import type { Level } from '../logic/chain.js';
import { tabulated } from '../logic/operator.js';
import type { Concept, GradedAxiom, GradedOntology } from '../model/graded.js';
import { FRESH } from '../model/namespaces.js';
import type { Axiom, IRI } from '../model/owl.js';
import { openSession } from './classical/open.js';
import { assertion, named } from './classical/prepare/expressions.js';
import type { Reasoners } from './classical/reasoners.js';
import type { Session } from './classical/session.js';
import type { Encoding, Goal } from './engines.js';
import { moduleOf } from './module/module.js';
import { twoValued } from './two-valued.js';

/** A goal with what is known so far. Both bounds are levels that its concept can take. */
export interface OpenGoal extends Goal {
  lower: Level;
  upper: Level;
}

/** No name, so that no key or rule applies to it. */
const ANY_ELEMENT = '_:crispify-any-element';

/** The levels that may be entailed, and are not known to be. */
export function levelsInDoubt({ concept, lower, upper }: OpenGoal): Level[] {
  return concept.levels.filter((level) => lower < level && level <= upper);
}

function markerOf(concept: Concept, level: Level): IRI {
  return `${FRESH}below-${concept.id}-${level}`;
}

/** marker ⊑ (C < d). Unlike a probe, it costs the reasoner nothing until the marker is asserted. */
function markerAxioms({ concepts, vocabulary }: GradedOntology, goals: readonly OpenGoal[]): GradedAxiom[] {
  const { levels, top } = vocabulary.logic.chain;
  const marked = new Map(
    goals.flatMap((goal) => levelsInDoubt(goal).map((level) => [markerOf(goal.concept, level), { ...goal, level }])),
  );
  return Array.from(marked, ([marker, { concept, level }]) => {
    const isBelow = tabulated(levels.map((other) => (other < level ? top : 0)));
    return { kind: 'inclusion', sub: concepts.name(marker), sup: concepts.pointwise(isBelow, concept) };
  });
}

/** Most goals end at one of their bounds, so those are tried first, and then the middle. */
function levelToTest(goal: OpenGoal, round: number): Level {
  const levels = levelsInDoubt(goal);
  return levels[round === 0 ? 0 : round === 1 ? levels.length - 1 : levels.length >> 1];
}

/** Each round asks one question for every goal that is still open. Says whether the ontology has a model. */
async function search(session: Session, goals: readonly OpenGoal[], isKnownConsistent: boolean): Promise<boolean> {
  for (let round = 0, open = goals; (open = open.filter(({ lower, upper }) => lower < upper)).length > 0; round++) {
    const levels = open.map((goal) => levelToTest(goal, round));
    const denials = open.map(({ concept, individual = ANY_ELEMENT }, index): Axiom[] => [
      assertion(named(markerOf(concept, levels[index])), individual),
    ]);
    (await session.satisfiableWith(denials)).forEach((hasCountermodel, index) => {
      const goal = open[index];
      if (hasCountermodel) goal.upper = goal.concept.levels.findLast((level) => level < levels[index]) ?? goal.lower;
      else goal.lower = levels[index];
    });
  }
  return isKnownConsistent || session.isConsistent();
}

/** Closes the goals, and says whether the ontology is consistent. Without goals, that is all it does. */
export async function searchLevels(
  graded: GradedOntology,
  goals: readonly OpenGoal[],
  isKnownConsistent: boolean,
  encoding: Encoding,
  reasoners: Reasoners,
): Promise<boolean> {
  const marked = (): GradedOntology =>
    moduleOf({ ...graded, axioms: [...graded.axioms, ...markerAxioms(graded, goals)] });
  const crisp = twoValued(marked());
  let isConsistent = isKnownConsistent;
  if (crisp) {
    // Two-valued models are only some of all, so they prove consistency and upper bounds, but no lower bound.
    const trials = goals.map((goal) => ({ ...goal }));
    if (await search(openSession(crisp, encoding, reasoners).session, trials, false)) isConsistent = true;
    trials.forEach(({ upper }, index) => (goals[index].upper = upper));
  }
  if (isConsistent && goals.every(({ lower, upper }) => lower === upper)) return true;
  return search(openSession(marked(), encoding, reasoners).session, goals, isConsistent);
}
