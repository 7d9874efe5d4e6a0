/** Real degrees have no cases to search. The fixpoint of the rules is the least model, or the question is refused. */
import type { Budget } from '../../base/budget.js';
import type { Gap } from '../../core/bounds.js';
import type { GradedOntology } from '../../core/ontology.js';
import { illTypedValueIn, withoutRows } from '../../core/values.js';
import { FactTable } from '../../fuzzy/facts.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import type { Logic } from '../../logic/logic.js';
import { LOW } from '../../logic/sides.js';
import { Evaluation } from '../../verify/evaluation.js';
import { Verifier } from '../../verify/verify.js';
import type { Evaluator } from '../evaluator.js';
import type { HornRule, Program } from '../program.js';
import { StoreReading } from '../reading.js';
import type { Store } from '../store.js';

const NO_FACTS = new FactTable();

export function refusal(origin: FuzzyAxiom | undefined, cause: string, { name }: Logic): Gap {
  const flags = name === 'product' ? 'another logic, as with --logic lukasiewicz --chain 101' : 'as with --chain 101';
  return {
    cause,
    source: origin?.source,
    remedy: `choose a finite chain${name === 'product' ? ' and' : ','} ${flags}`,
    isRefusal: true,
  };
}

/** The axiom on a cycle that is most to blame: one whose rule gives more than it takes. */
function originOf(cycle: readonly number[], { rules }: Program): FuzzyAxiom | undefined {
  const codes = new Set(cycle);
  const isOnCycle = (part: unknown): boolean => {
    const { relation, id, side } = part as { relation?: { id: number }; id: number; side?: number };
    return codes.has(relation ? ~relation.id : side === undefined ? ~id : id);
  };
  const partsOf = (rule: HornRule): unknown[] =>
    Object.entries(rule).flatMap(([key, part]) => (['body', 'first', 'second', 'link'].includes(key) ? [part] : []));
  const onCycle = rules.filter(
    (rule) => rule.origin && 'head' in rule && isOnCycle(rule.head) && partsOf(rule).some(isOnCycle),
  );
  const amplifies = (rule: HornRule): boolean => 'operator' in rule && /⊕|^(sum|linear|slope)/.test(rule.operator.key);
  return (onCycle.find(amplifies) ?? onCycle[0])?.origin;
}

/**
 * Undefined if a store without a clash is a model, which is then the least one, as the rules hold in every model.
 * `endless` are the codes of a recursion that has not arrived.
 */
export async function faultOfFixpoint(
  graded: GradedOntology,
  { program, values }: Evaluator,
  store: Store,
  endless: readonly number[] | undefined,
  budget: Budget,
): Promise<Gap | undefined> {
  const { logic } = graded.vocabulary;
  // Upper bounds only look for clashes, so they may fall for ever.
  if (endless?.some((code) => code < 0 || program.symbols.predicates[code].side === LOW)) {
    const cause = 'this axiom is part of a recursion whose real degrees would converge only in the limit';
    return refusal(originOf(endless, program), cause, logic);
  }
  const reading = new StoreReading(store, program.symbols, values, budget);
  // The rows of the tables hold, as they were loaded, unless a value is ill-typed.
  const axiomsOnly = {
    ...graded,
    facts: { ...graded.facts, table: NO_FACTS, values: withoutRows(graded.facts.values) },
  };
  const verifier = new Verifier(new Evaluation(reading, logic.chain.top, budget), axiomsOnly);
  const isModel = await budget.within(Infinity, () => verifier.isModel());
  const illTyped = illTypedValueIn(graded.facts.values);
  if (isModel && !illTyped) return undefined;
  if (budget.isOutOfTime) return { cause: 'the time ran out' };
  const origin = isModel ? illTyped : verifier.axiom?.origin;
  if (isModel === undefined || origin?.kind === 'DataPropertyAssertion')
    return refusal(origin, 'real degrees have no bounds, and a value or a range here cannot be decided', logic);
  if (origin?.kind === 'DLSafeRule' && verifier.axiom?.kind === 'rule') {
    const cause = 'this rule has a built-in that cannot be evaluated, or depends on whether two individuals differ';
    return refusal(origin, `real degrees need a least model, but ${cause}`, logic);
  }
  const cause = origin
    ? `real degrees need a least model, but this ${origin.kind} axiom leaves a choice of what to raise or to add`
    : 'real degrees need a least model, but the question leaves a choice of what to raise or to add';
  return refusal(origin, cause, logic);
}
