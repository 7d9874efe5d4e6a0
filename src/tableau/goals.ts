import type { OpenGoal } from '../core/bounds.js';
import { NO_OBJECT } from '../fuzzy/facts.js';
import { HIGH, LOW } from '../logic/sides.js';
import type { Engine, Target } from './engine.js';
import { addNodeExpansions } from './search/expansions.js';

/** A goal without an individual is asked of a new node, which may turn out to be any element. */
export function goalTarget({ tableau, lowerBound }: Engine, { concept, individual, lower, upper }: OpenGoal): Target {
  const {
    graph,
    theory: {
      symbols,
      logic: { chain },
    },
  } = tableau;
  const indexed = symbols.index(concept);
  const named = individual === undefined ? undefined : symbols.nodeOf(individual);
  return {
    lower:
      chain.values[
        named === undefined || !lowerBound ? lower : Math.max(lower, graph.bound(LOW, indexed, graph.find(named)))
      ],
    upper: chain.values[upper],
    assumeAtMost(limit, isStrict, dependencies) {
      const level = chain.floor(limit) - Number(isStrict);
      const node = named ?? tableau.addNode();
      tableau.assert(HIGH, indexed, node, NO_OBJECT, level, dependencies);
      addNodeExpansions(tableau, node);
      return () => chain.values[concept.levels.find((held) => held > level) ?? chain.top];
    },
    degreeIn: (model) => chain.values[model.lowest(concept, individual)],
  };
}
