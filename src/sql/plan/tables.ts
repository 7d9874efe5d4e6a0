/** The node for each predicate, relation, stated name and data range of a program, made on first sight. */
import { lastOf, memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import type { Concept, GradedRange } from '../../core/language.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import type { Link, Predicate, Program, Relation } from '../../horn/program.js';
import type { Level } from '../../logic/chain.js';
import { IDENTITY } from '../../logic/operator.js';
import { HIGH, LOW } from '../../logic/sides.js';
import type { Name } from '../../query/match/interpretation.js';
import { MINIMUM_OF_BOTH } from './combinations.js';
import type { Conclusion, Conclusions, Formula, Operand, Table } from './conclusions.js';
import {
  type Network,
  type Node,
  type PatternAtom,
  type Slot,
  STRAIGHT,
  TURNED,
  type ValueTest,
  X,
  Y,
} from './network.js';

/** Writes a function of a value's level in a range. Undefined for a range that SQL cannot decide. */
export type RangeWriter = (range: GradedRange, formula: Formula) => string | undefined;

/** A value that an axiom gives: the row (node, marker, value). */
interface DemandedValue {
  readonly node: Node;
  readonly marker: number;
  readonly property: IRI;
  readonly value: Literal;
}

export const constantly = (level: Level): Formula => ({ key: `always ${level}`, apply: () => level });

export class Tables {
  /** For each name, the node of its rows as they are stated. */
  readonly stated = { class: new Map<IRI, Node>(), role: new Map<IRI, Node>(), data: new Map<IRI, Node>() };
  readonly tests: ValueTest[] = [];
  readonly demandedValues: DemandedValue[] = [];
  /** The properties for which it matters whether two of their values are the same. */
  readonly comparedProperties = new Set<IRI>();
  readonly top: Level;
  private readonly made = new Map<Predicate | Relation, Table>();
  private readonly complete = new Map<Predicate, Table>();
  private readonly ranges = new Map<string, Table | undefined>();
  private sameOrSelf?: Table;

  /** `floors` are the values that hold everywhere, by predicate. */
  constructor(
    readonly program: Program,
    private readonly floors: readonly number[],
    readonly network: Network,
    readonly conclusions: Conclusions,
    private readonly writeRange: RangeWriter,
  ) {
    this.top = program.logic.chain.top;
  }

  of(symbol: Predicate | Relation): Table {
    return memoised(this.made, symbol, () => {
      const levels = symbol.values;
      if (!('side' in symbol)) return { node: this.network.node('relation'), levels, floor: 0 };
      const floor = this.floors[symbol.id] ?? levels[0];
      return { node: this.network.node('class'), levels, floor, isUpperBound: symbol.side === HIGH };
    });
  }

  lowerBound(concept: Concept): Predicate {
    return this.program.symbols.predicate(concept, LOW);
  }

  /** With a row for every individual, if it has a floor. */
  everywhere(predicate: Predicate): Table {
    const table = this.of(predicate);
    if (table.floor === 0) return table;
    return memoised(this.complete, predicate, () => {
      const head = { node: this.network.node('class'), levels: table.levels, floor: 0 };
      this.conclusions.unary(table, IDENTITY, { head });
      this.conclusions.unary(this.crisp(this.network.thing), constantly(table.floor), { head });
      return head;
    });
  }

  crisp(node: Node): Table {
    return { node, levels: [0, this.top], floor: 0 };
  }

  /** The edges of a link, met at their start (X) or their end (Y). */
  edge({ relation, inverse }: Link, at: number): Operand {
    return { table: this.of(relation), key: inverse ? 1 - at : at, isEdge: true };
  }

  along({ relation, inverse }: Link, origin?: FuzzyAxiom): Conclusion {
    return { head: this.of(relation), ends: inverse ? TURNED : STRAIGHT, origin };
  }

  /** Where a new fact of a name goes. */
  entryOf({ kind, iri }: Name, origin?: FuzzyAxiom): Conclusion {
    const { symbols } = this.program;
    if (kind === 'class') return { head: this.of(this.lowerBound(symbols.concepts.name(iri))), origin };
    const link = kind === 'role' ? symbols.entry({ iri, inverse: false }) : undefined;
    return this.along(link ?? { relation: symbols.property(iri), inverse: false }, origin);
  }

  /** All the facts of a name, as an atom on these slots. */
  atomOf({ kind, iri }: Name, [x, y = x]: readonly Slot[]): PatternAtom {
    const { symbols } = this.program;
    if (kind === 'class')
      return { node: this.everywhere(this.lowerBound(symbols.concepts.name(iri))).node, slots: [x, x] };
    const { relation, inverse } =
      kind === 'role' ? symbols.link({ iri, inverse: false }) : { relation: symbols.property(iri), inverse: false };
    return { node: this.of(relation).node, slots: inverse ? [y, x] : [x, y] };
  }

  /** The atom x = y. */
  equality([x, y]: readonly Slot[]): PatternAtom {
    const { network, conclusions } = this;
    if (!this.sameOrSelf) {
      const head = (this.sameOrSelf = this.crisp(network.node('relation')));
      for (const node of [network.thing, network.same]) conclusions.unary(this.crisp(node), IDENTITY, { head });
    }
    return { node: this.sameOrSelf.node, slots: [x, y] };
  }

  statedNode(name: Name): Node {
    return memoised(this.stated[name.kind], name.iri, () => {
      const node = this.network.loadedNode(name.kind === 'class' ? 'class' : 'relation');
      const levels = name.kind === 'data' ? this.crisp(node).levels : this.program.logic.chain.span;
      this.conclusions.unary({ node, levels }, IDENTITY, this.entryOf(name));
      return node;
    });
  }

  /** The values of a property, each with a function of its level in a range. */
  inRange(property: IRI, range: GradedRange, formula: Formula, levels: readonly Level[]): Table | undefined {
    const expression = this.writeRange(range, formula);
    return memoised(this.ranges, `${property} ${expression}`, () => {
      if (expression === undefined) return undefined;
      const node = this.network.loadedNode('class');
      this.tests.push({ node, property, expression });
      return { node, levels, floor: 0 };
    });
  }

  /** body(x) > 0 ⟹ property(x, value), by way of a marker that stands for the value until it has its number. */
  demandValue(body: Table, property: IRI, value: Literal, origin?: FuzzyAxiom): void {
    const { network, conclusions, top } = this;
    const [node, marker, marked] = [network.loadedNode('fixed'), network.marker(), network.node('relation')];
    this.demandedValues.push({ node, marker, property, value });
    const always = { key: `above ${body.levels[0]}`, apply: (level: Level) => (level > body.levels[0] ? top : 0) };
    conclusions.unary(body, always, { head: this.crisp(marked), ends: [X, marker] });
    const result = conclusions.join({
      first: { node: marked, key: Y },
      second: { node, key: X },
      combination: MINIMUM_OF_BOTH,
      origin,
    });
    conclusions.unary(this.crisp(result), IDENTITY, this.entryOf({ kind: 'data', iri: property }, origin));
  }

  /** Any row of the node makes its two ends equal. */
  equate(node: Node, levels: readonly Level[], ends = STRAIGHT): void {
    const head = this.crisp(this.network.same);
    for (const pair of [ends, [ends[1], ends[0]] as const])
      this.conclusions.unary({ node, levels }, constantly(lastOf(head.levels)), { head, ends: pair });
  }
}
