/** The statements that apply the rules: a table for each stage, and a semi-naive loop where a stage feeds itself. */
import { groupBy } from '../../base/collections.js';
import { type Join, type Match, type Node, premisesOf, SORTS, type Step, X, Y } from '../plan/network.js';
import type { Plan } from '../plan/plan.js';
import { LEAST_REAL } from '../plan/ramps.js';
import { Connectives, NOISE } from './formulas.js';
import { type Directed, fromRarerPremise, Joins, type Source } from './joins.js';
import { levelType } from './levels.js';
import type { Loaded } from './load.js';
import { PatternJoin } from './patterns.js';
import { double, unionOf, type Writer } from './writer.js';

/** A filter on more nodes is left to the join with the rules. */
const MOST_LISTED = 100;

/** The joins of a stage are two passes, before its loop and in it. The pass for equality follows the last stage. */
const passOf = (stage: number, isInLoop = false): number => 2 * stage + Number(isInLoop);

const joinsIn = (steps: readonly Step[]): Join[] => steps.filter((step) => 'first' in step);
const matchesIn = (steps: readonly Step[]): Match[] => steps.filter((step) => 'atoms' in step);

function restricted(table: string, nodes?: readonly Node[]): string {
  const distinct = [...new Set(nodes)];
  return `SELECT p, x, y, v FROM ${table} r${nodes && distinct.length <= MOST_LISTED ? ` WHERE p IN (${distinct.join(', ')})` : ''}`;
}

/** A join for each premise that a round may raise. */
function fromEachRising(joins: readonly Join[], isRising: (node: Node) => boolean): Directed[] {
  return joins.flatMap((join) =>
    [join.first, join.second].flatMap(({ node }, position) =>
      isRising(node) ? { join, isFromSecond: position === 1 } : [],
    ),
  );
}

/**
 * A loop keeps only the rows that rise above its start, so a fact may have several rows. Every rule and every result
 * takes the highest.
 */
export class Derivation {
  /** For each stage, the tables with its rows. */
  private readonly tables: string[][] = [];
  /** What equal individuals add to every stage. */
  private readonly shared: string[] = [];
  private readonly copies: string;
  private readonly joins: Joins;
  private readonly connectives: Connectives;

  constructor(
    private readonly plan: Plan,
    private readonly loaded: Loaded,
    private readonly writer: Writer,
  ) {
    const { stages, stageOf, closed, graded } = plan;
    const { logic } = graded.vocabulary;
    const canEquate = stageOf.has(plan.tables.network.same);
    const type = levelType(logic.chain);
    this.connectives = new Connectives(logic, writer);
    writer.comment('The rules. A copy gives `target` the level min(cap, slope * v + shift), if v is `lowest` or more.');
    this.copies = writer.rows(
      'copies',
      {
        source: 'INTEGER',
        target: 'INTEGER',
        stage: 'INTEGER',
        x_end: 'BIGINT',
        y_end: 'BIGINT',
        lowest: type,
        slope: type,
        shift: type,
        cap: type,
      },
      closed.copies.flatMap(({ source, target, ends, transfer }) =>
        transfer.ramps.map(({ from, slope, shift, cap }) => [
          source,
          target,
          stageOf.get(target),
          ...ends,
          from,
          slope,
          shift,
          cap,
        ]),
      ),
    );
    const passes = stages.flatMap(({ once, recursive }, stage) => [
      fromRarerPremise(joinsIn(once)),
      fromEachRising(joinsIn(recursive), (node) => stageOf.get(node) === stage),
    ]);
    this.joins = new Joins(
      [...passes, canEquate ? fromEachRising(joinsIn(closed.steps), () => true) : []],
      logic.chain,
      writer,
    );
    stages.forEach((_, stage) => this.addStage(stage));
    if (canEquate) this.addEquality();
  }

  /** Whether a fact may have several rows. */
  get hasRepeats(): boolean {
    return this.shared.length > 0 || this.tables.some(({ length }) => length > 1);
  }

  /** The last table that was made, which no earlier fault lets be. */
  get lastTable(): string {
    return [...this.tables.flat(), ...this.shared].at(-1)!;
  }

  /** The rows of these nodes, each of which has a stage, or of all. `more` are those that a loop has found so far. */
  rowsOf(nodes?: readonly Node[], more: readonly string[] = []): string {
    const byStage = nodes
      ? groupBy(nodes, (node) => this.plan.stageOf.get(node)!)
      : this.tables.map(() => undefined).entries();
    const selects = [...byStage].flatMap(([stage, own]) => this.tables[stage].map((table) => restricted(table, own)));
    return `(${[...selects, ...[...this.shared, ...more].map((table) => restricted(table, nodes))].join(' UNION ALL ')})`;
  }

  private addStage(stage: number): void {
    const { plan, loaded, writer } = this;
    const { copies, readsLoaded, once, recursive } = plan.stages[stage];
    const known: Source = (nodes) => this.rowsOf(nodes);
    const sources = [
      ...(readsLoaded
        ? [restricted(loaded.rows, copies.length > 0 ? copies.map(({ source }) => source) : undefined)]
        : []),
      ...this.joins.selects(passOf(stage), known, known),
      ...matchesIn(once).map((match) => this.matched(match, known)),
    ];
    const passed =
      stage === 0 && !plan.query
        ? [`SELECT p, x, y, v FROM ${loaded.rows} r WHERE p >= ${loaded.firstNew} AND v > 0`]
        : [];
    writer.comment(`Stage ${stage + 1} of ${plan.stages.length}.`);
    const start = writer.table(
      `stage_${stage + 1}`,
      this.highest(sources.length > 0 ? sources : [`${restricted(loaded.rows)} WHERE FALSE`], stage, passed),
    );
    this.tables[stage] = [start];
    if (recursive.length === 0) return;
    const isRising = (node: Node): boolean => plan.stageOf.get(node) === stage;
    const results = new Set(recursive.map(({ result }) => result));
    const targets = copies.flatMap(({ source, target }) => (results.has(source) ? target : []));
    const round = (latest: string, found: readonly string[]): string => {
      const rows = this.consequences(passOf(stage, true), recursive, isRising, latest, found);
      return this.risen(this.highest(rows, stage), [...found, this.rowsOf(targets)]);
    };
    const first = round(start, []);
    this.tables[stage].push(writer.fixpoint(`loop_${stage + 1}`, first, (latest, found) => round(latest, [found])));
  }

  /**
   * f(x, y) ≥ a, x = z ⟹ f(z, y) ≥ a, and likewise for y. All rules go on from what that adds, which is nothing unless
   * two individuals are equal.
   */
  private addEquality(): void {
    const { plan, writer } = this;
    const { same } = plan.tables.network;
    const sortIs = (sort: (typeof SORTS)[number]): string => `f.p % ${SORTS.length} = ${SORTS.indexOf(sort)}`;
    const shared = (facts: string, pairs: string): string[] => [
      `SELECT f.p, e.y AS x, CASE WHEN ${sortIs('class')} THEN e.y ELSE f.y END AS y, f.v FROM ${facts} f JOIN ${pairs} e ON e.x = f.x WHERE NOT ${sortIs('fixed')}`,
      `SELECT f.p, f.x, e.y, f.v FROM ${facts} f JOIN ${pairs} e ON e.x = f.y WHERE ${sortIs('relation')}`,
    ];
    const all = this.rowsOf();
    const first = this.risen(this.highest([], undefined, shared(all, this.rowsOf([same]))), [all]);
    writer.comment('Equal individuals share their facts.');
    const table = writer.fixpoint('equalities', first, (latest, found) => {
      const known = this.rowsOf(undefined, [found]);
      const rows = this.consequences(passOf(plan.stages.length), plan.closed.steps, () => true, latest, [found]);
      const copied = [
        ...shared(latest, this.rowsOf([same], [found])),
        ...shared(known, `(${restricted(latest, [same])})`),
      ];
      return this.risen(this.highest(rows, undefined, copied), [found, all]);
    });
    this.shared.push(table);
  }

  /** The results of steps in which one premise is among the latest rows. */
  private consequences(
    pass: number,
    steps: readonly Step[],
    isRising: (node: Node) => boolean,
    latest: string,
    found: readonly string[],
  ): string[] {
    const drivers: Source = (nodes) => `(${restricted(latest, nodes)})`;
    const known: Source = (nodes) => this.rowsOf(nodes, nodes.some(isRising) ? found : []);
    return [
      ...this.joins.selects(pass, drivers, known),
      ...matchesIn(steps).flatMap((match) =>
        premisesOf(match).flatMap((node, position) =>
          isRising(node) ? this.matched(match, known, { position, drivers }) : [],
        ),
      ),
    ];
  }

  private matched(match: Match, known: Source, start?: { position: number; drivers: Source }): string {
    const first = start && match.atoms[start.position];
    const join = new PatternJoin(
      match,
      (atom) => (atom === first ? start!.drivers : known)([atom.node]),
      this.loaded.values,
      this.writer,
      first,
    );
    const levels = match.atoms.map((atom) => join.levelOf(atom));
    const level =
      match.isMinimum && levels.length > 1 ? `least(${levels.join(', ')})` : this.connectives.ofLevels(levels);
    const type = levelType(this.plan.graded.vocabulary.logic.chain);
    return join.select([
      `${match.result} AS p`,
      `${join.at(match.ends[0])} AS x`,
      `${join.at(match.ends[1])} AS y`,
      `${this.writer.cast(level, type)} AS v`,
    ]);
  }

  /** The best row of each fact, among the copies of `sources` into a stage or into all, and the `direct` rows. */
  private highest(sources: readonly string[], stage: number | undefined, direct: readonly string[] = []): string {
    const end = (column: string): string =>
      `CASE c.${column} WHEN ${X} THEN s.x WHEN ${Y} THEN s.y ELSE c.${column} END`;
    const exact = 'least(c.cap, c.slope * s.v + c.shift)';
    const level = this.plan.graded.concepts.isReal ? `greatest(${exact}, ${double(LEAST_REAL)})` : exact;
    const copied = `SELECT c.target AS p, ${end('x_end')} AS x, ${end('y_end')} AS y, ${level} AS v FROM (\n${unionOf(sources)}\n) s
JOIN ${this.copies} c ON c.source = s.p AND s.v >= c.lowest${stage === undefined ? '' : ` AND c.stage = ${stage}`}`;
    return `SELECT p, x, y, max(v) AS v FROM (\n${unionOf([...(sources.length > 0 ? [copied] : []), ...direct])}\n) c GROUP BY p, x, y`;
  }

  /** The rows that are higher than all in these tables. */
  private risen(select: string, known: readonly string[]): string {
    const margin = this.plan.graded.concepts.isReal ? ` * ${double(1 + NOISE)}` : '';
    const joins = known.map(
      (table, at) =>
        `LEFT JOIN ${table} o${at} ON o${at}.p = n.p AND o${at}.x = n.x AND o${at}.y = n.y AND o${at}.v${margin} >= n.v`,
    );
    return `SELECT n.p, n.x, n.y, n.v FROM (\n${select}\n) n\n${joins.join('\n')}
WHERE ${known.map((_, at) => `o${at}.p IS NULL`).join(' AND ')}`;
  }
}
