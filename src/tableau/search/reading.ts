/** A tableau read as an interpretation, and the dependency sets of what is read. */
import { append } from '../../base/collections.js';
import { Column } from '../../base/columns.js';
import type { IRI } from '../../base/iri.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { DataValue } from '../../datatypes/values.js';
import { NO_OBJECT } from '../../fuzzy/facts.js';
import type { Level } from '../../logic/chain.js';
import { LOW } from '../../logic/sides.js';
import { type Individual, isAnonymous } from '../../owl/syntax.js';
import type { Interpretation, Name, RowVisitor, Table } from '../../query/match/interpretation.js';
import type { Match } from '../../query/match/matcher.js';
import { individualsOf, type Pattern } from '../../query/match/pattern.js';
import type { IndexedConcept, Relation } from '../theory/predicates.js';
import { both, type Dependencies, FACT } from './dependencies.js';
import type { Tableau } from './tableau.js';

/** The live nodes, with each name at its lower bound. It is valid until the tableau changes. */
export class Reading implements Interpretation {
  private live?: Int32Array;
  private cellsByPredicate?: Column[];
  private aliases?: Map<number, number[]>;
  private cellsByValue?: Map<number, number[]>;

  constructor(private readonly tableau: Tableau) {}

  get elements(): Int32Array {
    const { graph, budget } = this.tableau;
    budget.spend(graph.cells.nodeCount >> 3);
    return (this.live ??= new Int32Array(graph.cells.nodeCount)
      .map((_, node) => node)
      .filter((node) => graph.isLive(node)));
  }

  elementOf(individual: Individual): number {
    return this.tableau.graph.find(this.tableau.theory.symbols.nodeOf(individual));
  }

  namesOf(element: number): readonly IRI[] {
    const {
      graph,
      budget,
      theory: { symbols },
    } = this.tableau;
    if (element >= symbols.individualCount) return [];
    if (!this.aliases) {
      budget.spend(graph.mergedNodes.length >> 2);
      this.aliases = new Map();
      for (const node of graph.mergedNodes)
        if (node < symbols.individualCount) append(this.aliases, graph.find(node), node);
    }
    return [element, ...(this.aliases.get(element) ?? [])]
      .map((node) => symbols.individualAt(node))
      .filter((name) => !isAnonymous(name));
  }

  valueAt(number: number): DataValue {
    return this.tableau.theory.symbols.values.valueAt(number);
  }

  literalAt(number: number): Literal | undefined {
    return this.tableau.theory.symbols.values.literalAt(number);
  }

  table(name: Name): Table {
    const { graph, theory } = this.tableau;
    const predicate = theory.symbols.predicate(name);
    return {
      level: (subject, object) => graph.bound(LOW, predicate, subject, object),
      forEach: (visit, subject, object) =>
        this.forEachRow(predicate, visit, subject, predicate.kind === 'indexed' ? NO_OBJECT : object),
    };
  }

  private forEachRow(predicate: IndexedConcept | Relation, visit: RowVisitor, subject?: number, object?: number): void {
    const {
      graph,
      graph: { cells },
      budget,
    } = this.tableau;
    const visitIfPositive = (x: number, y: number, level: Level): void => (level > 0 ? visit(x, y, level) : undefined);
    if (subject !== undefined && object !== undefined)
      return visitIfPositive(subject, object, graph.bound(LOW, predicate, subject, object));
    if (predicate.limits[LOW] > 0)
      return this.elements.forEach((element) => visit(element, NO_OBJECT, predicate.limits[LOW]));
    if (predicate.kind === 'relation') {
      if (subject !== undefined)
        return graph.forEachEdge({ relation: predicate, inverse: false }, subject, (y, level) =>
          visit(subject, y, level),
        );
      if (object !== undefined && object >= 0)
        return graph.forEachEdge({ relation: predicate, inverse: true }, object, (x, level) => visit(x, object, level));
    }
    const candidates =
      object === undefined || object === NO_OBJECT ? this.cellsOf(predicate.id) : this.cellsWithValue(object);
    budget.spend(candidates.length);
    for (const cell of candidates) {
      const [x, y] = [cells.subject.at(cell), cells.object.at(cell)];
      if (cells.predicate.at(cell) === predicate.id && graph.isLive(x) && graph.isLive(y))
        visitIfPositive(x, y, graph.boundAt(LOW, cell));
    }
  }

  private cellsOf(predicate: number): Int32Array | number[] {
    const {
      graph: { cells },
      budget,
    } = this.tableau;
    if (!this.cellsByPredicate) {
      budget.spend(cells.size >> 1);
      const lists: Column[] = (this.cellsByPredicate = []);
      cells.predicate.values.forEach((id, cell) => (lists[id] ??= new Column()).push(cell));
    }
    return this.cellsByPredicate[predicate]?.values ?? [];
  }

  private cellsWithValue(number: number): number[] {
    const {
      graph: { cells },
      budget,
    } = this.tableau;
    if (!this.cellsByValue) {
      budget.spend(cells.size >> 1);
      const lists = (this.cellsByValue = new Map());
      cells.object.values.forEach((object, cell) => object < NO_OBJECT && append(lists, object, cell));
    }
    return this.cellsByValue.get(number) ?? [];
  }
}

/** What a match rests on. `given` are the individuals that its variables were bound to beforehand. */
export function dependenciesOfMatch(
  { graph, theory: { symbols } }: Tableau,
  pattern: Pattern,
  match: Match,
  given: readonly Individual[] = [],
): Dependencies {
  const merges = [...individualsOf(pattern), ...given].map((individual) =>
    graph.mergeDependencies(symbols.nodeOf(individual)),
  );
  const facts = pattern.atoms.map((atom, index) => {
    const [subject, object] = atom.terms.map((term) => match.at(term));
    return match.levels[index] > 0 && subject !== undefined
      ? graph.dependencies(LOW, symbols.predicate(atom), subject, object)
      : undefined;
  });
  return [...merges, ...facts].reduce(both, FACT);
}
