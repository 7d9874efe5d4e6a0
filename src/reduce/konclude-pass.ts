/**
 * All that the output does for the sake of plain Konclude, which users run on it. Neither step changes the models.
 * docs/reduction.md has the faults behind them.
 */
import { firstIndex, lastOf } from '../base/collections.js';
import type { GradedStatement } from '../core/language.js';
import type { Level } from '../logic/chain.js';
import type { Compound } from '../normalise/cut-tables.js';
import { some, subClassOf } from '../owl/factory.js';
import { inverseOf } from '../owl/role-hierarchy.js';
import type { Pair } from './counting.js';
import type { Output } from './output.js';

/** Least pairs come by rising role, and so by falling filler. */
function sharedBy(pairs: readonly Pair[]): Pair {
  return { role: pairs[0].role, filler: lastOf(pairs).filler };
}

/**
 * The union of least pairs for a positive ∃r.C ≥ d, as a conjunction of unions that Konclude need not branch on.
 *
 * It would branch at every level up to an element's own. So the cut also states the pair that all its disjuncts share,
 * and takes as one more disjunct the first such pair of a higher level that is enough for this one. Both are implied.
 * This step runs while the cuts are written, as the splitting of inclusions depends on it.
 */
export function withShortcuts(concept: Compound, level: Level, pairsAt: (level: Level) => Pair[]): Pair[][] {
  const pairs = pairsAt(level);
  if (pairs.length === 1) return [pairs];
  const reach = ({ role, filler }: Pair): Level => concept.operator.apply(role, filler);
  // The top level's pair would settle every union of an element, and Konclude's defaults can hang on that.
  const higher = concept.levels.slice(0, -1).filter((other) => other > level);
  const enough = higher[firstIndex(higher.length, (index) => reach(sharedBy(pairsAt(higher[index]))) >= level)];
  const union = enough === undefined ? pairs : [...pairs, sharedBy(pairsAt(enough))];
  return reach(sharedBy(pairs)) > 0 ? [[sharedBy(pairs)], union] : [union];
}

/**
 * Range(r, C)  ⟶  ∃r⁻.⊤ ⊑ C. On large data, Konclude's defaults lose consequences of a range. The inclusion would
 * take an ontology out of OWL 2 EL, so it is written only where inverse properties do that anyway.
 */
export function writeRangesAsInclusions(output: Output, statements: readonly GradedStatement[]): void {
  if (!statements.some((axiom) => axiom.kind === 'roleEquivalence' && axiom.left.inverse !== axiom.right.inverse))
    return;
  output.replace((axiom) =>
    axiom.kind === 'ObjectPropertyRange' ? subClassOf(some(inverseOf(axiom.role)), axiom.concept) : axiom,
  );
}
