import type { Budget } from '../../base/budget.js';
import { Column } from '../../base/columns.js';
import { TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import { NO_OBJECT } from '../../fuzzy/facts.js';
import type { Level } from '../../logic/chain.js';
import { LOW, type Side, SIDES } from '../../logic/sides.js';
import type { IndexedConcept, Predicate } from '../theory/predicates.js';
import type { Theory } from '../theory/theory.js';
import { ValuePools } from '../theory/value-pools.js';
import { Agenda } from './agenda.js';
import { INCOMING, LABELS, OUTGOING } from './cells.js';
import { Clauses } from './clauses.js';
import { CompletionGraph } from './completion-graph.js';
import { ALWAYS, both, type Dependencies } from './dependencies.js';

/**
 * Nodes with bounds, and the expansions that are open on them. Individuals are the first nodes. The model that it
 * stands for has the live nodes as elements, and gives each name its lower bound.
 */
export class Tableau {
  readonly graph: CompletionGraph;
  readonly agenda = new Agenda();
  readonly values: ValuePools;
  readonly clauses: Clauses;
  /** Whether the search is after any model, rather than a low one. Then it proves less, but is far quicker. */
  isBold = false;
  /** A search for a refutation shares no witness, and makes none below this depth. */
  horizon?: { readonly depth: number; isReached?: boolean };
  /** A search for a small model has only so many nodes, and tries each of those from `first` on as a witness. */
  room?: { readonly first: number; readonly nodes: number };
  /** For each node, how many witnesses lead to it from an individual or from the element that a goal asks about. */
  readonly depths = new Column();
  /** What each witness that may serve several nodes was made for, and the latest few made for each purpose. */
  readonly purposes = new Map<number, string>();
  readonly shared = new Map<string, number[]>();

  constructor(
    readonly theory: Theory,
    readonly budget: Budget,
  ) {
    this.graph = new CompletionGraph(theory.symbols.predicates, budget);
    this.clauses = new Clauses(this.graph);
    this.values = new ValuePools(theory, budget);
  }

  /** Adds a node with all that holds everywhere. */
  addNode(depth = 0): number {
    const { graph, theory } = this;
    const node = graph.addNode();
    this.depths.length = node;
    this.depths.push(depth);
    this.purposes.delete(node);
    for (const { side, indexed, level } of theory.everywhere) this.tighten(side, indexed, node, level, ALWAYS);
    const universal = theory.symbols.roles.get(TOP_OBJECT_PROPERTY);
    for (let other = 0; universal && other <= node; other++) {
      if (!graph.isLive(other)) continue;
      graph.tighten(LOW, universal, node, other, theory.logic.chain.top, ALWAYS);
      graph.tighten(LOW, universal, other, node, theory.logic.chain.top, ALWAYS);
    }
    return node;
  }

  /** The node must be live. */
  tighten(side: Side, indexed: IndexedConcept, node: number, level: Level, dependencies: Dependencies): void {
    this.graph.tighten(side, indexed, node, NO_OBJECT, level, dependencies);
  }

  /** As `CompletionGraph.tighten`, for nodes that may have been merged. */
  assert(
    side: Side,
    predicate: Predicate,
    subject: number,
    object: number,
    level: Level,
    dependencies?: Dependencies,
  ): void {
    const { graph } = this;
    const merges = both(graph.mergeDependencies(subject), graph.mergeDependencies(object));
    graph.tighten(side, predicate, graph.find(subject), graph.find(object), level, both(dependencies, merges));
  }

  /** Makes two nodes one: the older takes over every bound of the newer. */
  merge(a: number, b: number, reason: Dependencies): void {
    const {
      graph,
      graph: { cells },
    } = this;
    const [heir, gone] = [graph.find(a), graph.find(b)].sort((x, y) => x - y);
    if (heir === gone) return;
    const dependencies = both(reason, both(graph.mergeDependencies(a), graph.mergeDependencies(b)));
    const moved: number[] = [];
    for (const list of [LABELS, OUTGOING, INCOMING] as const) graph.forEachCell(gone, list, (cell) => moved.push(cell));
    graph.retire(gone, heir, dependencies);
    for (const cell of moved) {
      const [subject, object] = [graph.find(cells.subject.at(cell)), graph.find(cells.object.at(cell))];
      const predicate = graph.predicateAt(cell);
      for (const side of SIDES) {
        graph.tighten(
          side,
          predicate,
          subject,
          object,
          graph.boundAt(side, cell),
          both(dependencies, graph.dependenciesAt(side, cell)),
        );
      }
      // An edge that the heir had already may now be one witness where there were two.
      const kept = cells.find(predicate.id, subject, object);
      if (object >= 0 && kept >= 0) graph.pending.push(kept * 2 + LOW);
    }
  }
}
