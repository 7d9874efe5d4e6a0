/** Finds the entailed levels of many individuals at once, by retrieving the cuts of their concepts. */
import type { Level } from '../logic/chain.js';
import type { Concept, GradedOntology } from '../model/graded.js';
import type { IRI } from '../model/owl.js';
import { openSession } from './classical/open.js';
import type { Reasoners } from './classical/reasoners.js';
import type { Encoding } from './engines.js';
import { levelsInDoubt, type OpenGoal } from './search-levels.js';

/** Closes goals about named individuals of the ontology. Throws if it is inconsistent. */
export async function retrieveLevels(
  graded: GradedOntology,
  goals: readonly OpenGoal[],
  encoding: Encoding,
  reasoners: Reasoners,
): Promise<void> {
  const byCut = new Map<string, { concept: Concept; level: Level; asking: OpenGoal[] }>();
  for (const goal of goals) {
    for (const level of levelsInDoubt(goal)) {
      const key = `${goal.concept.id} ${level}`;
      if (!byCut.get(key)?.asking.push(goal)) byCut.set(key, { concept: goal.concept, level, asking: [goal] });
    }
  }
  const probes = [...byCut.values()];
  const { session, probeNames } = openSession(graded, { ...encoding, probes }, reasoners);
  const among = probes.map(({ asking }) => asking.flatMap(({ individual }) => individual ?? []));
  (await session.instances(probeNames, among)).forEach((individuals, index) => {
    const [members, { level, asking }] = [new Set<IRI | undefined>(individuals), probes[index]];
    for (const goal of asking) if (members.has(goal.individual)) goal.lower = Math.max(goal.lower, level);
  });
  for (const goal of goals) goal.upper = goal.lower;
}
