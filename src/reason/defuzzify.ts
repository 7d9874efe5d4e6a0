/** The smallest, middle or largest value at which a concept is as high as it can be at an individual. */
import { memoised } from '../base/collections.js';
import type { Context } from '../base/context.js';
import { inputError } from '../base/diagnostics.js';
import type { Bounds, OpenGoal } from '../core/bounds.js';
import type { Concept } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import { withValuesAsAxioms } from '../core/values.js';
import { conceptsOf, rangesIn, subconceptsOf } from '../core/walk.js';
import { numberOf } from '../datatypes/by-value.js';
import { numbersIn } from '../datatypes/number-ranges.js';
import { atomsOf, type DataRange, datatypeOf, type Literal } from '../datatypes/syntax.js';
import { DATATYPES } from '../datatypes/table.js';
import type { Defuzzification, StatedQuestion } from '../fuzzy/ontology.js';
import type { Level } from '../logic/chain.js';
import { complement } from '../logic/logic.js';
import { MINIMUM, tabulated } from '../logic/operator.js';
import { Rational } from '../logic/rational.js';
import type { Individual } from '../owl/syntax.js';
import { GoalsTask } from './goals.js';
import type { ReasonerOptions } from './options.js';
import { Portfolio } from './portfolio.js';

type Asked = StatedQuestion<Concept> & { concept: Concept; individual?: Individual; defuzzify: Defuzzification };

const [MINUS_ONE, TWO] = [Rational.ONE.negated(), Rational.of(2)];

/** The ends that were found, as the middle needs both. */
const ends = new WeakMap<GradedOntology, Map<string, Bounds<Rational> | undefined>>();

function limitsOf(range: DataRange): (Rational | undefined)[] {
  return atomsOf(range).flatMap((atom) => {
    const literals: readonly Literal[] =
      'values' in atom ? atom.values : 'facets' in atom ? atom.facets.map(({ value }) => value) : [];
    const bounds = DATATYPES.get(datatypeOf(atom))?.bounds ?? [];
    return [...literals.map(numberOf), ...bounds.map((bound) => (bound?.space === 'real' ? bound.number : undefined))];
  });
}

/** The numbers that the ontology mentions. Between two of them, it tells only integers from other numbers. */
function landmarksOf(graded: GradedOntology, concept: Concept): Rational[] {
  const { axioms } = withValuesAsAxioms(graded);
  const parts = [...subconceptsOf([concept, ...axioms.flatMap(conceptsOf)]), ...axioms];
  return [...new Set(parts.flatMap(rangesIn))].flatMap(limitsOf).filter((number) => number !== undefined);
}

/**
 * The infimum of the numbers that are possible, given a test of whether any is at most, or below, a number. It lies
 * at a landmark or at the next integer. Undefined if there is none.
 */
async function infimum(
  landmarks: readonly Rational[],
  isPossible: (limit: Rational, isClosed: boolean) => Promise<boolean | undefined>,
): Promise<Bounds<Rational> | undefined> {
  const withIntegers = landmarks.flatMap((number) => [number, Rational.of(number.floor() + 1n)]);
  const points = [...new Map(withIntegers.map((point) => [`${point}`, point])).values()].sort((a, b) => a.compare(b));
  // Test 2i asks for a number below point i, and test 2i + 1 for one at most that point.
  let [low, high] = [0, 2 * points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const passes = await isPossible(points[middle >> 1], middle % 2 === 1);
    if (passes === undefined) break;
    if (passes) high = middle;
    else low = middle + 1;
  }
  if (low === 0 || high === 2 * points.length) return undefined;
  const lower = points[(low - 1) >> 1];
  if (low === high && low % 2 === 1) return { lower, upper: lower };
  const isAtLandmark = low === high && landmarks.some((landmark) => landmark.equals(lower));
  return { lower, upper: isAtLandmark ? lower : points[high >> 1] };
}

/** `highest` is the highest level of the question's concept. The ontology must be consistent. */
export function defuzzify(
  graded: GradedOntology,
  { concept, individual, defuzzify: { method, property }, text, source }: Asked,
  highest: Level,
  options: ReasonerOptions,
  context: Context,
): Promise<Bounds<Rational> | 'unknown'> {
  const { concepts, vocabulary } = graded;
  const { chain } = vocabulary.logic;
  const isHighest = concepts.pointwise(
    tabulated(chain.levels.map((level) => (level < highest ? 0 : chain.top))),
    concept,
  );
  const landmarks = landmarksOf(graded, concept);
  // The question of the highest level has said which engine is at work.
  const report: Context['report'] = (diagnostic) => diagnostic.severity === 'note' || context.report(diagnostic);
  return Portfolio.open(options, { ...context, report }, async (portfolio) => {
    let isUnknown = false;
    const canHave = async (range: DataRange): Promise<boolean | undefined> => {
      const both = concepts.pointwise(MINIMUM, isHighest, concepts.dataAtLeast(1, property, concepts.twoValued(range)));
      const task = new GoalsTask(graded, [{ concept: concepts.pointwise(complement(chain), both), individual }]);
      const outcome = await portfolio.solve(task);
      const [{ upper }]: readonly OpenGoal[] = task.goals;
      if (outcome.exact) return upper === 0;
      if (!isUnknown) portfolio.warnOfGap(outcome, `the value of ${text} is not settled`);
      isUnknown = true;
      return undefined;
    };
    /** The largest value is the smallest of the negated ones. */
    const end = async (sign: Rational): Promise<Bounds<Rational> | undefined> => {
      const found = await infimum(
        landmarks.map((number) => number.times(sign)),
        (limit, closed) =>
          canHave(numbersIn([{ [sign === Rational.ONE ? 'high' : 'low']: { value: limit.times(sign), closed } }])),
      );
      const pair = found && [found.lower.times(sign), found.upper.times(sign)];
      return pair && { lower: Rational.min(...pair), upper: Rational.max(...pair) };
    };
    const known = memoised(ends, graded, () => new Map());
    const endOnce = async (sign: Rational): Promise<Bounds<Rational> | undefined> => {
      const key = `${concept.id} ${individual} ${property} ${sign}`;
      const found = known.get(key) ?? (await end(sign));
      if (!isUnknown) known.set(key, found);
      return found;
    };
    const first = await endOnce(method === 'largest' ? MINUS_ONE : Rational.ONE);
    const second = method === 'middle' ? first && (await endOnce(MINUS_ONE)) : first;
    if (first && second)
      return {
        lower: first.lower.plus(second.lower).dividedBy(TWO),
        upper: first.upper.plus(second.upper).dividedBy(TWO),
      };
    if (isUnknown) return 'unknown';
    throw inputError(
      source,
      `${text} has no answer, as the feature has no ${method} number where the concept is highest`,
      'give the feature a range of numbers, as in (range f *real* 0 100)',
    );
  });
}
