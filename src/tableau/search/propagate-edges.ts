/** What a higher lower bound on an edge or a data value entails. Upper bounds on them are only watched. */
import { countOf } from '../../core/walk.js';
import { isInRange } from '../../datatypes/ranges.js';
import { hasKnownIdentity } from '../../datatypes/values.js';
import type { Level } from '../../logic/chain.js';
import { HIGH, LOW } from '../../logic/sides.js';
import {
  type DataQuantifier,
  isDataQuantifier,
  isQuantifier,
  type Link,
  type Relation,
  reversed,
  witnessedSide,
} from '../theory/predicates.js';
import { both, type Dependencies, inference } from './dependencies.js';
import { crossEdge } from './propagate-concepts.js';
import { restrictionsOn } from './restrictions.js';
import type { Tableau } from './tableau.js';

export interface Edge {
  readonly relation: Relation;
  readonly subject: number;
  readonly object: number;
  readonly level: Level;
  readonly dependencies: Dependencies;
}

/** Where an edge starts and ends, read along a link of its relation. */
function endsOf({ subject, object }: Edge, { inverse }: Link): [number, number] {
  return inverse ? [object, subject] : [subject, object];
}

/** r(x, y) ≥ a, s(y, z) ≥ b, r∘s ⊑ t ⟹ t(x, z) ≥ demand(a ⊗ b) */
function propagateChains({ graph, theory: { logic } }: Tableau, edge: Edge): void {
  for (const { first, second, demand, sup } of edge.relation.chains) {
    const conclude = (from: number, to: number, level: Level, dependencies: Dependencies): void =>
      graph.tightenLink(
        LOW,
        sup,
        from,
        to,
        demand[logic.and.apply(edge.level, level)],
        both(edge.dependencies, dependencies),
      );
    if (first.relation === edge.relation) {
      const [from, middle] = endsOf(edge, first);
      graph.forEachEdge(second, middle, (to, level, dependencies) => conclude(from, to, level, dependencies));
    }
    if (second.relation === edge.relation) {
      const [middle, to] = endsOf(edge, second);
      graph.forEachEdge(reversed(first), middle, (from, level, dependencies) =>
        conclude(from, to, level, dependencies),
      );
    }
  }
}

/**
 * p(x, vᵢ), D(vᵢ) ≥ a for n values ⟹ (≥n p.D)(x) ≥ a,  and  p(x, v) ⟹ (∀p.D)(x) ≤ D(v)
 * Values, unlike nodes, are known to differ, so they can be counted.
 */
function countValues(tableau: Tableau, indexed: DataQuantifier, { subject, object, dependencies: added }: Edge): void {
  const count = countOf(indexed.concept);
  const found: { level: Level; dependencies: Dependencies }[] = [];
  const consider = (number: number, dependencies: Dependencies): void => {
    const level = tableau.values.levelOf(indexed, number);
    if (level !== undefined && (count === 1 || hasKnownIdentity(tableau.theory.symbols.values.valueAt(number))))
      found.push({ level, dependencies });
  };
  if (count === 1) consider(object, added);
  else tableau.graph.forEachEdge(indexed.link, subject, (number, _, dependencies) => consider(number, dependencies));
  if (found.length < count) return;
  const best = found.sort((a, b) => b.level - a.level).slice(0, count);
  tableau.tighten(
    witnessedSide(indexed),
    indexed,
    subject,
    best[count - 1].level,
    best.map(({ dependencies }) => dependencies).reduce(both),
  );
}

/**
 * r(x, y) ≥ a, r ⊑ s             ⟹ s(x, y) ≥ demand(a)
 * r(x, y) > 0, r disjoint from s ⟹ s(x, y) ≤ 0
 * p(x, v), v outside p's range   ⟹ a clash
 * r(x, x) ≥ a                    ⟹ (∃r.Self)(x) ≥ a
 */
export function propagateEdge(tableau: Tableau, edge: Edge): void {
  const { graph } = tableau;
  const { relation, subject, object, level, dependencies } = edge;
  for (const { link, demand } of relation.above) {
    const reason = inference((along) => demand[along], dependencies, level);
    graph.tightenLink(LOW, link, subject, object, demand[level], reason);
  }
  for (const link of relation.excluded) graph.tightenLink(HIGH, link, subject, object, 0, dependencies);
  for (const range of relation.ranges)
    if (isInRange(tableau.theory.symbols.values.valueAt(object), range) === false) graph.fail(dependencies, subject);
  if (relation.chains.length > 0) propagateChains(tableau, edge);
  for (const indexed of restrictionsOn(graph, relation, [subject, object])) {
    if (isQuantifier(indexed)) {
      const [node, successor] = endsOf(edge, indexed.link);
      crossEdge(tableau, indexed, node, successor, level, dependencies);
    } else if (isDataQuantifier(indexed)) {
      countValues(tableau, indexed, edge);
    } else if (subject === object) {
      // What is left is a self restriction.
      tableau.tighten(LOW, indexed, subject, level, dependencies);
    }
  }
}
