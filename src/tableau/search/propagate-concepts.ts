/** What a tighter bound on a concept entails. */
import { countOf } from '../../core/walk.js';
import type { Level } from '../../logic/chain.js';
import { IDENTITY } from '../../logic/operator.js';
import { HIGH, loosest, LOW, meets, neededBound, opposite, type Side } from '../../logic/sides.js';
import {
  type IndexedConcept,
  isPointwise,
  isQuantifier,
  type Pointwise,
  type Quantifier,
  reversed,
  witnessedSide,
} from '../theory/predicates.js';
import { ALWAYS, both, type Dependencies, FACT, inference, type Premise } from './dependencies.js';
import { addConceptExpansions, addWatchingExpansions } from './expansions.js';
import { neededOf, sideOfOperand } from './splits.js';
import type { Tableau } from './tableau.js';

/** An upper bound on a Horn concept is only watched: whatever would break it shows as a lower bound. */
function travels(side: Side, indexed: IndexedConcept): boolean {
  return side === LOW || !indexed.isHorn;
}

const LEMMA: Premise = { ...ALWAYS };
const isByLemma = (dependencies: Dependencies): boolean =>
  dependencies?.kind === 'inference' && dependencies.rest === LEMMA;

/** C(x) ≥ a, D(x) ≥ b ⟹ f(C, D)(x) ≥ f(a, b). Upper bounds, and operands in which f falls, go likewise. */
function liftPointwise(tableau: Tableau, side: Side, indexed: Pointwise, node: number): void {
  if (!travels(side, indexed) && !indexed.isPositive) return;
  const { graph } = tableau;
  const [{ apply }, [first, second]] = [indexed.concept.operator, indexed.operands];
  const [firstSide, secondSide] = [sideOfOperand(indexed, 0, side), sideOfOperand(indexed, 1, side)];
  const [a, b] = [graph.bound(firstSide, first, node), second ? graph.bound(secondSide, second, node) : 0];
  const result = apply(a, b);
  if (meets(side, indexed.limits[side], result) || meets(side, graph.bound(side, indexed, node), result)) return;
  const others = second && graph.dependencies(secondSide, second, node);
  tableau.tighten(
    side,
    indexed,
    node,
    result,
    inference(apply, graph.dependencies(firstSide, first, node), a, others, b),
  );
}

/** f(C, D)(x) ≥ c, D(x) ≤ b ⟹ C(x) ≥ the least a with f(a, b) ≥ c. The other sides go likewise. */
function lowerPointwise(tableau: Tableau, side: Side, indexed: Pointwise, node: number): void {
  const { graph } = tableau;
  if (!travels(side, indexed)) return;
  const bound = graph.bound(side, indexed, node);
  if (bound === indexed.limits[side]) return;
  for (const [position, operand] of indexed.operands.entries()) {
    const other = indexed.operands[1 - position] as IndexedConcept | undefined;
    const otherSide = opposite(sideOfOperand(indexed, 1 - position, side));
    const [moved, limit] = [sideOfOperand(indexed, position, side), other ? graph.bound(otherSide, other, node) : 0];
    const level = neededOf(indexed, position, limit, side, bound);
    if (meets(moved, graph.bound(moved, operand, node), level)) continue;
    const dependencies = inference(
      (whole, rest) => neededOf(indexed, position, rest, side, whole),
      graph.dependencies(side, indexed, node),
      bound,
      other && graph.dependencies(otherSide, other, node),
      limit,
    );
    tableau.tighten(moved, operand, node, level, dependencies);
  }
}

/**
 * r(x, y) ≥ a, C(y) ≥ b      ⟹ (∃r.C)(x) ≥ a ⊗ b
 * r(x, y) ≥ a, (∃r.C)(x) ≤ c ⟹ C(y) ≤ the greatest b with a ⊗ b ≤ c
 * For ∀, ⇒ stands for ⊗, and the bounds on concepts change sides.
 */
export function crossEdge(
  tableau: Tableau,
  indexed: Quantifier,
  node: number,
  successor: number,
  edge: Level,
  dependencies: Dependencies,
): void {
  const { graph } = tableau;
  const {
    concept,
    concept: { operator },
    operands: [filler],
  } = indexed;
  const [side, restricting] = [witnessedSide(indexed), opposite(witnessedSide(indexed))];
  const isCounting = countOf(concept) > 1;
  if ((isCounting || side === HIGH) && graph.isBounded(HIGH, indexed, node))
    addConceptExpansions(tableau, indexed, node);
  if (isCounting) {
    if (graph.isTentative && graph.isBounded(LOW, indexed, node)) addConceptExpansions(tableau, indexed, node);
    return;
  }
  const held = graph.bound(side, filler, successor);
  const shown = operator.apply(edge, held);
  if (!meets(side, indexed.limits[side], shown) && !meets(side, graph.bound(side, indexed, node), shown)) {
    const ofFiller = graph.dependencies(side, filler, successor);
    tableau.tighten(side, indexed, node, shown, inference(operator.apply, dependencies, edge, ofFiller, held));
  }
  if (!travels(restricting, indexed) || !graph.isBounded(restricting, indexed, node)) return;
  const bound = graph.bound(restricting, indexed, node);
  const needed = (along: Level, whole: Level): Level =>
    neededBound(operator, 1, filler.levels, along, restricting, whole);
  const reason = inference(needed, dependencies, edge, graph.dependencies(restricting, indexed, node), bound);
  tableau.tighten(restricting, filler, successor, needed(edge, bound), reason);
}

/** (∃r.{o})(x) ≥ a ⟹ r(x, o) ≥ a, with no new node. */
function linkToNominal(
  tableau: Tableau,
  indexed: Quantifier,
  node: number,
  bound: Level,
  dependencies: Dependencies,
): void {
  const {
    concept: { operator },
    operands: [{ concept: filler }],
    link,
  } = indexed;
  if (indexed.concept.kind !== 'some' || filler.kind !== 'oneOf' || filler.individuals.length > 1) return;
  const {
    graph,
    theory: { symbols, logic },
  } = tableau;
  const nominal = symbols.nodeOf(filler.individuals[0]);
  const level = loosest(link.relation.levels, LOW, (edge) => operator.apply(edge, logic.chain.top) >= bound);
  graph.tightenLink(
    LOW,
    link,
    node,
    graph.find(nominal),
    level,
    both(both(FACT, dependencies), graph.mergeDependencies(nominal)),
  );
}

function propagateInward(
  tableau: Tableau,
  side: Side,
  indexed: IndexedConcept,
  node: number,
  bound: Level,
  dependencies: Dependencies,
): void {
  const { graph } = tableau;
  if (!travels(side, indexed)) return;
  if (isPointwise(indexed)) lowerPointwise(tableau, side, indexed, node);
  else if (indexed.concept.kind === 'self' && indexed.link)
    graph.tightenLink(LOW, indexed.link, node, node, bound, dependencies);
  else if (isQuantifier(indexed) && side === witnessedSide(indexed))
    linkToNominal(tableau, indexed, node, bound, dependencies);
  else if (isQuantifier(indexed) && countOf(indexed.concept) === 1) {
    graph.forEachEdge(indexed.link, node, (successor, edge, edgeDependencies) =>
      crossEdge(tableau, indexed, node, successor, edge, edgeDependencies),
    );
  }
  const isImplied = dependencies?.kind === 'change' && isByLemma(dependencies.dependencies);
  addConceptExpansions(tableau, indexed, node, isImplied);
}

function propagateOutward(tableau: Tableau, side: Side, indexed: IndexedConcept, node: number): void {
  for (const parent of indexed.parents) {
    if (isPointwise(parent)) {
      for (let position = 0; position < parent.operands.length; position++) {
        if (parent.operands[position] !== indexed) continue;
        liftPointwise(tableau, sideOfOperand(parent, position, side), parent, node);
        lowerPointwise(tableau, opposite(sideOfOperand(parent, position, side)), parent, node);
      }
    } else if (isQuantifier(parent) && travels(side, parent)) {
      tableau.graph.forEachEdge(reversed(parent.link), node, (predecessor, edge, dependencies) =>
        crossEdge(tableau, parent, predecessor, node, edge, dependencies),
      );
    }
  }
}

export function propagateConcept(
  tableau: Tableau,
  side: Side,
  indexed: IndexedConcept,
  node: number,
  bound: Level,
  dependencies: Dependencies,
): void {
  const others = side === LOW ? indexed.above : indexed.below;
  const copied = others.length > 0 ? inference(IDENTITY.apply, dependencies, bound) : undefined;
  for (const other of others) tableau.tighten(side, other, node, bound, copied);
  for (const lemma of side === LOW ? indexed.lemmas : []) {
    const level = lemma.gives(bound);
    if (meets(lemma.side, tableau.graph.bound(lemma.side, lemma.head, node), level)) continue;
    const implied = inference(lemma.gives, dependencies, bound, undefined, 0, LEMMA);
    tableau.tighten(lemma.side, lemma.head, node, level, implied);
  }
  propagateInward(tableau, side, indexed, node, bound, dependencies);
  propagateOutward(tableau, side, indexed, node);
  if (side === LOW && indexed.isHorn && tableau.graph.isTentative) addWatchingExpansions(tableau, indexed, node);
}
