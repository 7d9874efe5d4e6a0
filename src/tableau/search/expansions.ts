/** Puts on the agenda what a node must satisfy beyond its bounds being consistent. */
import { countOf } from '../../core/walk.js';
import { type IndexedConcept, isDataQuantifier, isPointwise, isQuantifier } from '../theory/predicates.js';
import { type Expansion, Stage } from './agenda.js';
import { LABELS } from './cells.js';
import { applyAtMostRule, applyNominalRule } from './merges.js';
import { applyInclusionRule, applyPointwiseRule } from './splits.js';
import type { Tableau } from './tableau.js';
import { applyValueRule } from './values.js';
import { applyWitnessRule } from './witnesses.js';

/** A merged node has handed its expansions on. Before the search begins, only merges are of use. */
function add(tableau: Tableau, stage: number, node: number, expansion: Expansion): void {
  const { graph, agenda } = tableau;
  if (graph.isTentative || stage === Stage.merge)
    agenda.push(stage, () => (graph.isLive(node) ? expansion() : undefined));
}

export function addConceptExpansions(tableau: Tableau, indexed: IndexedConcept, node: number, isImplied = false): void {
  const { concept } = indexed;
  const stageOf = (usual: number): number => (isImplied ? Stage.implied : usual);
  if (concept.kind === 'oneOf') {
    add(tableau, concept.individuals.length === 1 ? Stage.merge : Stage.split, node, () =>
      applyNominalRule(tableau, indexed, concept.individuals, node),
    );
  } else if (isPointwise(indexed)) {
    add(tableau, stageOf(Stage.split), node, () => applyPointwiseRule(tableau, indexed, node));
  } else if (isDataQuantifier(indexed)) {
    add(tableau, stageOf(Stage.witness(tableau.depths.at(node))), node, () => applyValueRule(tableau, indexed, node));
  } else if (isQuantifier(indexed)) {
    const stage = stageOf(Stage.witness(tableau.depths.at(node)));
    add(tableau, stage, node, () =>
      applyWitnessRule(tableau, indexed, node, (witness) => addInclusionExpansions(tableau, witness)),
    );
    if (countOf(concept) > 1) add(tableau, Stage.merge, node, () => applyAtMostRule(tableau, indexed, node));
  }
}

function addInclusionExpansion(tableau: Tableau, sub: IndexedConcept, sup: IndexedConcept, node: number): void {
  const expansion: Expansion = () => applyInclusionRule(tableau, sub, sup, node);
  if (expansion()) add(tableau, Stage.split, node, expansion);
}

function addInclusionExpansions(tableau: Tableau, node: number): void {
  for (const { sub, sup } of tableau.theory.openInclusions) addInclusionExpansion(tableau, sub, sup, node);
}

/** Every expansion of the node that this one has become. */
export function addNodeExpansions(tableau: Tableau, original: number): void {
  const { graph } = tableau;
  const node = graph.find(original);
  addInclusionExpansions(tableau, node);
  graph.forEachCell(node, LABELS, (cell) => {
    const predicate = graph.predicateAt(cell);
    if (predicate.kind === 'indexed') addConceptExpansions(tableau, predicate, node);
  });
}

const watchersOfConcept = new WeakMap<IndexedConcept, readonly IndexedConcept[]>();

/** The pointwise concepts that are not Horn and hold a concept through others of their kind. */
function watchersOf(indexed: IndexedConcept): readonly IndexedConcept[] {
  let watchers = watchersOfConcept.get(indexed);
  if (!watchers) {
    const parents = indexed.parents.filter((parent) => isPointwise(parent) && !parent.isHorn);
    watchersOfConcept.set(
      indexed,
      (watchers = [...new Set(parents.flatMap((parent) => [parent, ...watchersOf(parent)]))]),
    );
  }
  return watchers;
}

/** Asks again the expansions that counted on a Horn concept to stay where it was. */
export function addWatchingExpansions(tableau: Tableau, indexed: IndexedConcept, node: number): void {
  for (const watcher of watchersOf(indexed)) {
    tableau.budget.spend(1);
    addConceptExpansions(tableau, watcher, node);
    for (const sup of watcher.above) addInclusionExpansion(tableau, watcher, sup, node);
  }
}
