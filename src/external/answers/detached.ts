/**
 * Bounds for a rule with parts that nothing ties to its answers, as `Chair(?y)` in `q(?x) :- Student(?x), Chair(?y)`.
 * One class could say them only through the universal role, which reasoners do not finish on large data.
 */
import { lastOf } from '../../base/collections.js';
import type { Concept, GradedAxiom } from '../../core/language.js';
import type { Level } from '../../logic/chain.js';
import { Rational } from '../../logic/rational.js';
import type { MergedAtom } from '../../query/normal-form.js';
import type { Problem } from '../../query/problem.js';
import type { Candidate } from '../../query/ranking.js';
import { RollUp } from '../../query/roll-up/roll-up.js';
import type { Scale } from '../../query/scale.js';
import { variablesIn, variablesOf } from '../../query/terms.js';
import { connectedGroups } from '../../query/trees.js';
import { bisect } from '../levels.js';
import { CandidateSearch } from './candidates.js';
import { Refiner } from './refine.js';
import type { Sessions } from './sessions.js';

interface DetachedTree {
  readonly atoms: readonly MergedAtom[];
  readonly concept: Concept;
}

/** The trees of existential variables alone, in a query that is one rule with no score. Some of the rule is left. */
function detachedParts(problem: Problem, scale: Scale): DetachedTree[] {
  if (problem.rules.length > 1 || problem.isScored) return [];
  const [{ atoms, conditions }] = problem.rules;
  const tied = new Set([...problem.columns, ...variablesOf(conditions)]);
  const rollUp = new RollUp(problem, scale);
  const groups = connectedGroups(atoms, ({ terms }) => variablesIn(terms));
  const parts = groups.flatMap((group) => {
    if (group.some(({ terms }) => terms.some((term) => 'iri' in term || tied.has(term.variable)))) return [];
    const forest = rollUp.trees.forest(group);
    const tree = forest.grow(group[0].terms[0]);
    return forest.weakened ? [] : { atoms: group, concept: rollUp.trees.concept(tree) };
  });
  return parts.length === groups.length ? parts.slice(1) : parts;
}

/** For each concept, the highest level that some element has in every model. */
async function certainLevels({ graded }: Problem, sessions: Sessions, concepts: readonly Concept[]): Promise<Level[]> {
  const goals = concepts.map((concept) => ({
    concept,
    lower: concept.levels[0],
    upper: lastOf(concept.levels),
  }));
  const cuts = concepts.flatMap((concept) => concept.levels.map((level) => ({ concept, level })));
  await sessions.ask(graded, { cuts }, (oracle) =>
    bisect(goals, (open, levels) =>
      Promise.all(open.map(({ concept }, index) => oracle.isInhabited({ concept, level: levels[index] }))),
    ),
  );
  return goals.map(({ lower }) => lower);
}

/** The degrees in those models that meet more axioms; undefined if there are none. */
async function degreesUnder(
  problem: Problem,
  scale: Scale,
  sessions: Sessions,
  axioms: readonly GradedAxiom[],
  candidates: readonly Candidate[],
): Promise<Map<string, Rational> | undefined> {
  const narrowed = problem.with({ graded: { ...problem.graded, axioms: [...problem.graded.axioms, ...axioms] } });
  const open = candidates.map((candidate) => ({ ...candidate, upper: scale.highest }));
  const other = sessions.about(narrowed);
  const found = await new Refiner(narrowed, scale, other, undefined).run(open);
  if ((await other.decide()) === 'inconsistent') return undefined;
  return new Map(found.map(({ binding, upper }) => [problem.keyOf(binding), upper]));
}

/**
 * Every model gives each part its certain level, and that with the degree of the rest is a lower bound. The models that
 * give the parts no more yield an upper one. They meet unless holding a part down raises the rest.
 */
export async function findCandidates(problem: Problem, scale: Scale, sessions: Sessions): Promise<Candidate[]> {
  const parts = detachedParts(problem, scale);
  if (parts.length === 0) return new CandidateSearch(problem, scale, sessions).run();
  const { concepts, vocabulary } = problem.graded;
  const { chain, and } = vocabulary.logic;
  const levels = await certainLevels(
    problem,
    sessions,
    parts.map(({ concept }) => concept),
  );
  if (levels.includes(0)) return [];
  const withParts = (degree: Rational): Rational =>
    chain.values[levels.reduce((all, level) => and.apply(all, level), chain.floor(degree))];

  const [rule] = problem.rules;
  const atoms = rule.atoms.filter((atom) => !parts.some((part) => part.atoms.includes(atom)));
  const rest = problem.with({ rules: [{ ...rule, atoms }] });
  const ofRest = await new Refiner(rest, scale, sessions, undefined).run(
    await new CandidateSearch(rest, scale, sessions).run(),
  );
  const ceiling = (upper: Rational): Rational => Rational.min(upper, chain.values[Math.min(...levels)]);
  const open = ofRest.filter(({ lower, upper }) => !withParts(lower).equals(ceiling(upper)));
  const caps = parts.map(({ concept }, index): GradedAxiom => ({
    kind: 'inclusion',
    sub: concept,
    sup: concepts.constant(levels[index]),
  }));
  const capped = open.length > 0 ? await degreesUnder(rest, scale, sessions, caps, open) : undefined;
  return ofRest.map(({ binding, lower, upper }) => {
    const held = capped?.get(problem.keyOf(binding));
    return { binding, lower: withParts(lower), upper: Rational.min(ceiling(upper), held ? withParts(held) : upper) };
  });
}
