/** The questions that the least model does not answer by itself, on the real chain: inclusions and highest degrees. */
import { Budget, type EmbeddedOptions } from '../base/budget.js';
import type { Context } from '../base/context.js';
import type { Bounds, Gap, Report } from '../core/bounds.js';
import type { Concept, GradedAxiom } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import { type Rows, SubsumerLevels } from '../core/subsumers.js';
import type { Question } from '../fuzzy/ontology.js';
import { RealInclusions } from '../horn/real/inclusions.js';
import type { Level } from '../logic/chain.js';
import type { Operator } from '../logic/operator.js';
import { REAL_TOP as TOP, tidied } from '../logic/real-chain.js';
import { REAL_IMPLICATIONS, realDemand } from '../logic/real-logic.js';
import { boundGoals } from './embedded/index.js';

type Found = Bounds<Level> & { readonly gap?: Gap };

const OPEN: Found = { lower: 0, upper: TOP };
/** Most answers are 1 or 0, which takes two tries. */
const LEAST_TRIED = 4;
const SOME_ELEMENT = '_:crispify-sought-element';

async function inclusionDegree(
  graded: GradedOntology,
  sub: Concept,
  sup: Concept,
  implication: Operator,
  { endTime }: EmbeddedOptions,
  context: Context,
): Promise<Found> {
  const budget = new Budget(context, endTime);
  const [below, above, definitions] = RealInclusions.named(graded, sub, sup);
  const found = await budget.within(Infinity, async () => {
    const inclusions = await RealInclusions.of(graded, definitions, [below], [above], budget, context);
    const { bounds, gaps } = await inclusions.above(below, sub.levels, (concept) => concept === above, implication);
    const target = bounds.has(above) ? above : graded.concepts.bottom;
    return { ...bounds.get(target)!, gap: gaps.get(target) };
  });
  return found ?? OPEN;
}

/** By bisection, the highest level at which a further axiom leaves the ontology consistent. */
async function highestDegree(
  graded: GradedOntology,
  axiomAt: (level: Level) => GradedAxiom,
  options: EmbeddedOptions,
  context: Context,
): Promise<Found> {
  const decide = (level: Level): Promise<Report> =>
    boundGoals({ ...graded, axioms: [...graded.axioms, axiomAt(level)] }, [], context, options);
  let [lower, unrefuted, upper] = [0, 0, TOP];
  let gap: Gap | undefined;
  for (let level = TOP; upper - unrefuted > 0.1; level = unrefuted === 0 ? LEAST_TRIED : (unrefuted + upper) / 2) {
    if (performance.now() >= (options.endTime ?? Infinity)) return { lower, upper };
    const report = await decide(level);
    if (report.verdict === 'inconsistent') upper = level === LEAST_TRIED ? 0 : level;
    else [unrefuted, gap] = [level, report.gap];
    if (report.verdict === 'consistent') lower = level;
  }
  return lower === unrefuted ? { lower: tidied(lower), upper: tidied(lower) } : { lower, upper, gap };
}

/** For a question that is not about the entailed degrees of individuals. The ontology must be consistent. */
export function boundRealQuestion(
  graded: GradedOntology,
  question: Question<Concept> & { kind: 'membership' | 'subsumption' },
  options: EmbeddedOptions,
  context: Context,
): Promise<Found> {
  const { concepts, inclusion } = graded;
  if (question.kind === 'subsumption') {
    const { sub, sup } = question;
    if (question.extreme === 'entailed') return inclusionDegree(graded, sub, sup, inclusion, options, context);
    const included = (level: Level): GradedAxiom => ({
      kind: 'inclusion',
      sub: concepts.pointwise(realDemand(inclusion, level), sub),
      sup,
    });
    return highestDegree(graded, included, options, context);
  }
  const { concept, individual = SOME_ELEMENT } = question;
  if (question.extreme === 'entailed') {
    // The lowest level of C is the degree of 1 ⇒ C.
    const isImplication = concept.kind === 'pointwise' && concept.operator.leastConclusion !== undefined;
    const [sub, sup] = isImplication ? concept.operands : [concepts.top, concept];
    return inclusionDegree(
      graded,
      sub,
      sup,
      isImplication ? concept.operator : REAL_IMPLICATIONS.godel,
      options,
      context,
    );
  }
  return highestDegree(graded, (level) => ({ kind: 'assertion', concept, individual, level }), options, context);
}

/** Closes the rows of a classification in place, as far as it gets. */
export async function classifyReal(
  graded: GradedOntology,
  rows: Rows,
  options: EmbeddedOptions,
  context: Context,
): Promise<Report> {
  const { concepts } = graded;
  const report = await boundGoals(graded, [], context, options);
  if (report.verdict !== 'consistent') return report;
  const budget = new Budget(context, options.endTime);
  const names = new Map([...rows.keys()].map((iri) => [concepts.name(iri), iri]));
  const subs = new Map([...rows.keys()].map((iri) => [iri, concepts.name(iri)]));
  let gap: Gap | undefined;
  await budget.within(Infinity, async () => {
    const all = [...subs.values()];
    const inclusions = await RealInclusions.of(graded, [], all, all, budget, context);
    for (const [iri, sub] of subs) {
      const isTarget = (concept: Concept): boolean => concept !== sub && concept !== concepts.top && names.has(concept);
      const { bounds, gaps } = await inclusions.above(sub, sub.levels, isTarget, graded.inclusion);
      [gap] = gaps.values();
      if (gap) return;
      const row = new SubsumerLevels(graded.inclusion, bounds.get(concepts.bottom)!.lower);
      for (const [sup, { lower }] of bounds) if (isTarget(sup)) row.raise(names.get(sup)!, lower);
      rows.set(iri, { lower: row, upper: row });
    }
  });
  return { ...report, gap };
}
