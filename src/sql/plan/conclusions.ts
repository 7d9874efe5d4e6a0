/** Turns one conclusion of a rule into copies and a join, with its rounding, its floors and its clash. */
import { lastOf, memoised } from '../../base/collections.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { Continuum, exceeds, type Level, levelFrom, TOLERANCE } from '../../logic/chain.js';
import type { Operator } from '../../logic/operator.js';
import { type Combination, type Split, splitBy, splitOnLevels } from './combinations.js';
import { type Cause, type End, type Ends, type Join, type Network, type Node, STRAIGHT, X, Y } from './network.js';
import type { Transfer } from './ramps.js';

/** A node with the levels that it can take. It has no row at its floor, which holds everywhere. */
export interface Table {
  readonly node: Node;
  readonly levels: readonly Level[];
  readonly floor: Level;
  /** Whether its levels count down from a concept's highest. */
  readonly isUpperBound?: boolean;
}

export type Formula = Pick<Operator, 'key' | 'apply'>;

export interface Conclusion {
  readonly head: Table;
  readonly ends?: Ends;
  readonly origin?: FuzzyAxiom;
  /** Whether a result that the head cannot take is left for another rule to report. */
  readonly isQuiet?: boolean;
}

export interface Operand {
  readonly table: Table;
  readonly key: End;
  /** Whether it is an edge, without which nothing follows. */
  readonly isEdge?: boolean;
}

export class Conclusions {
  /** For each axiom, the node of the individuals at which it is violated. */
  readonly clashes = new Map<FuzzyAxiom | undefined, Node>();
  readonly causes: Cause[] = [];
  private readonly levelSets = new Map<readonly Level[], number>();
  private readonly transfers = new Map<string, Transfer | undefined>();
  private readonly splits = new Map<string, Split | undefined>();

  constructor(
    private readonly network: Network,
    private readonly isReal: boolean,
  ) {}

  /** Any row of the table is a clash at its x. */
  clashAt(origin: FuzzyAxiom | undefined): Conclusion {
    const node = memoised(this.clashes, origin, () => this.network.node('class'));
    return { head: { node, levels: [0, 1], floor: 0 }, ends: [X, X], origin, isQuiet: true };
  }

  /** body = a ⟹ head ≥ f(a) */
  unary(body: Omit<Table, 'floor'>, { key, apply }: Formula, conclusion: Conclusion): void {
    const { head, ends = STRAIGHT, origin, isQuiet } = conclusion;
    const transfer = memoised(this.transfers, `${key} ${this.idOf(body.levels)} ${this.keyOf(head)}`, () =>
      this.network.transfers.of(body.levels, (level) => this.stored(head, apply(level, 0))),
    );
    if (transfer) this.network.copy({ source: body.node, target: head.node, ends, transfer, origin });
    else this.causes.push({ origin, reason: 'needs a curved function of real degrees' });
    const highest = lastOf(head.levels);
    if (isQuiet || !exceeds(apply(lastOf(body.levels), 0), highest)) return;
    const passes = { key: `${key} passes ${highest}`, apply: (a: Level) => Number(exceeds(apply(a, 0), highest)) };
    this.unary(body, passes, { ...this.clashAt(origin), ends: [ends[0], ends[0]] });
  }

  /**
   * first(k, u) = a, second(k, w) = b ⟹ head(u, w) ≥ f(a, b). Where one has no row, it is at its floor.
   * On the real chain, f must depend on the `combination` alone, or need no join.
   */
  binary(first: Operand, second: Operand, formula: Formula, conclusion: Conclusion, combination?: Combination): void {
    const { key, apply } = formula;
    const [a, b, { ends = STRAIGHT, origin }] = [first.table, second.table, conclusion];
    const along = (own: End, other: End): Conclusion => ({
      ...conclusion,
      ends: ends.map((end) => (end === X ? own : end === Y ? other : end)) as [End, End],
    });
    if (!second.isEdge) {
      const alone = { key: `${key} of a, ${b.floor}`, apply: (level: Level) => apply(level, b.floor) };
      this.unary(a, alone, along(1 - first.key, first.key));
    }
    if (!first.isEdge) {
      const alone = { key: `${key} of ${a.floor}, b`, apply: (level: Level) => apply(a.floor, level) };
      this.unary(b, alone, along(second.key, 1 - second.key));
    }
    const about = [key, this.keyOf(a), this.keyOf(b), this.keyOf(conclusion.head), conclusion.isQuiet];
    const splitKey = [...about, first.isEdge, second.isEdge].join(' ');
    const split = memoised(this.splits, splitKey, () => this.split(first, second, formula, conclusion, combination));
    if (!split) return;
    const node = this.join({
      first: { node: a.node, key: first.key },
      second: { node: b.node, key: second.key },
      combination: split.combination,
      origin,
    });
    this.unary({ node, levels: split.levels }, { key: splitKey, apply: split.after }, conclusion);
  }

  join(join: Omit<Join, 'result'>): Node {
    const result = this.network.node('relation');
    this.network.steps.push({ ...join, result });
    return result;
  }

  /** Undefined if the rows of both together give nothing that one of them does not. */
  private split(
    first: Operand,
    second: Operand,
    { apply }: Formula,
    { head, isQuiet }: Conclusion,
    combination?: Combination,
  ): Split | undefined {
    const [firsts, seconds] = [first, second].map(({ table: { levels, floor } }) =>
      levels instanceof Continuum ? levels : levels.filter((level) => level > floor),
    );
    if (firsts.length === 0 || seconds.length === 0) return undefined;
    if (this.isReal) return combination && splitBy(combination, apply);
    const highest = lastOf(head.levels);
    const result = (a: Level, b: Level): number => Math.max(0, Math.min(apply(a, b), highest + 1));
    const adds = (a: Level, b: Level): boolean => {
      const alone = [
        second.isEdge ? 0 : result(a, second.table.floor),
        first.isEdge ? 0 : result(first.table.floor, b),
      ];
      return result(a, b) > Math.max(head.floor, ...alone) && !(isQuiet && result(a, b) > highest);
    };
    return firsts.some((a) => seconds.some((b) => adds(a, b))) ? splitOnLevels(result, firsts, seconds) : undefined;
  }

  /** The level of the row that a table gets for a bound; 0 for no row. */
  private stored({ levels, floor, isUpperBound }: Table, bound: number): Level {
    if (bound <= 0 || (isUpperBound && bound < TOLERANCE)) return 0;
    const level = levelFrom(levels, bound) ?? lastOf(levels);
    return exceeds(level, floor) ? level : 0;
  }

  private idOf(levels: readonly Level[]): number {
    return memoised(this.levelSets, levels, () => this.levelSets.size);
  }

  private keyOf({ levels, floor, isUpperBound }: Table): string {
    return `${levels.length > 3 ? this.idOf(levels) : `[${levels}]`} ${floor} ${isUpperBound}`;
  }
}
