/** Inclusions between classes and concepts: by saturation first, and by the tableau for what that leaves open. */
import { Budget, type EmbeddedOptions } from '../../base/budget.js';
import { lastOf } from '../../base/collections.js';
import { type Context, interruptible } from '../../base/context.js';
import type { IRI } from '../../base/iri.js';
import { DEFINED, OWL_NOTHING } from '../../base/namespaces.js';
import { narrowGoal, type OpenGoal, type Report, type Verdict } from '../../core/bounds.js';
import { Definitions } from '../../core/definitions.js';
import type { GradedAxiom } from '../../core/language.js';
import { possibleSubsumers } from '../../core/module.js';
import { bearingOnInclusions, terminologyOf, usesTopRole } from '../../core/neighbourhood.js';
import type { GradedOntology } from '../../core/ontology.js';
import { openSups, type Rows } from '../../core/subsumers.js';
import { withoutUnreadTransitivity } from '../../core/transitivity.js';
import { implicationsOf, plainProgram } from '../../horn/derive.js';
import { boundInclusions, type Inclusions } from '../../horn/terminology/index.js';
import type { Operator } from '../../logic/operator.js';
import { relevantPart } from '../../verify/relevant.js';

/** What inclusions need of an ontology. Each field takes a walk over all its axioms, so the goals share them. */
interface Basis {
  readonly terminology: GradedOntology;
  /** Whether a model of the terminology is one of the ontology, as that names no individual. */
  readonly isWhole: boolean;
  /** Whether the tree of a complete context can stand beside a model of the ontology, and so gives upper bounds. */
  readonly canJoinTrees: boolean;
}

function basisOf(graded: GradedOntology): Basis {
  const { axioms, facts, vocabulary } = graded;
  const terminology = terminologyOf(graded);
  const isWhole =
    vocabulary.signature.NamedIndividual.size + facts.table.individuals.texts.length === 0 &&
    terminology.axioms.length === axioms.length;
  return { terminology, isWhole, canJoinTrees: !usesTopRole(graded) };
}

async function saturate(
  terminology: GradedOntology,
  [subs, sups]: readonly [readonly IRI[], ReadonlySet<IRI>],
  operator: Operator,
  context: Context,
  { endTime }: EmbeddedOptions,
): Promise<Inclusions> {
  context.progress('saturating the terminology');
  const program = interruptible(context, () => plainProgram(withoutUnreadTransitivity(terminology, [])));
  return boundInclusions(program, subs, sups, operator, new Budget(context, endTime));
}

/** Narrows the rows in place. `decide` says whether the ontology is consistent. */
export async function boundRows(
  graded: GradedOntology,
  rows: Rows,
  decide: () => Promise<Report>,
  context: Context,
  options: EmbeddedOptions,
): Promise<Report> {
  const classes = graded.vocabulary.signature.Class;
  const { terminology, isWhole, canJoinTrees } = interruptible(context, () => basisOf(graded));
  const found = await saturate(terminology, [[...rows.keys()], classes], graded.inclusion, context, options);
  for (const [sub, { lower }] of found.rows) rows.set(sub, { ...rows.get(sub)!, lower });
  const report: Report = found.hasModel && isWhole ? { verdict: 'consistent' } : await decide();
  if (report.verdict === 'inconsistent') return report;
  if (report.verdict === 'consistent' && canJoinTrees) for (const [sub, row] of found.rows) rows.set(sub, row);
  const open = new Map([...rows].filter(([sub, row]) => openSups(sub, row).length > 0));
  if (open.size === 0 || performance.now() >= (options.endTime ?? Infinity)) return report;

  const { narrowInclusions } = await import('../../tableau/index.js');
  const [part, above, lemmas] = interruptible(context, () => {
    const bearing = report.verdict === 'consistent' ? bearingOnInclusions(graded) : graded;
    const names = possibleSubsumers(bearing)([...open.keys()]);
    const module = relevantPart(bearing, [], names);
    return [module, names, implicationsOf(module)] as const;
  });
  return narrowInclusions(part, open, above, context, { ...options, verdict: report.verdict, lemmas });
}

/** Narrows the goals that ask how far one concept is in another, or how high a concept can be. */
export async function boundTerminologicalGoals(
  graded: GradedOntology,
  goals: readonly OpenGoal[],
  known: Verdict,
  context: Context,
  options: EmbeddedOptions,
): Promise<Verdict> {
  const { concepts, vocabulary } = graded;
  let verdict = known;
  let basis: Basis | undefined;
  for (const goal of goals) {
    const { concept, individual } = goal;
    if (individual !== undefined || concept.kind !== 'pointwise' || goal.lower === goal.upper) continue;
    const {
      operator,
      operands: [first, second],
    } = concept;
    const { top } = vocabulary.logic.chain;
    const isInclusion = second ? operator === graded.inclusion : !operator.rising[0] && operator.apply(0, 0) === top;
    if (!isInclusion || lastOf(first.levels) > top) continue;
    // A new name below the first concept may be just that, as one above the second may.
    const definitions = new Definitions(concepts);
    const [sub, sup] = [`${DEFINED}assumed${first.id}`, second ? definitions.nameOf(second) : OWL_NOTHING];
    const added: GradedAxiom[] = [
      { kind: 'inclusion', sub: concepts.name(sub), sup: first },
      ...definitions.axioms.values(),
    ];
    const { terminology, isWhole, canJoinTrees } = (basis ??= interruptible(context, () => basisOf(graded)));
    const part = interruptible(context, () => relevantPart(terminology, added, [sub, sup]));
    const found = await saturate(part, [[sub], new Set([sup])], operator, context, options);
    const row = found.rows.get(sub);
    if (found.hasModel && isWhole) verdict = 'consistent';
    if (row)
      narrowGoal(goal, row.lower.at(sup), verdict === 'consistent' && canJoinTrees ? row.upper.at(sup) : Infinity);
  }
  return verdict;
}
