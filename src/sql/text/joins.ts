/** All joins of one pass as one query. The rules are rows, so its text does not grow with them. */
import { groupBy } from '../../base/collections.js';
import { type Chain, TOLERANCE } from '../../logic/chain.js';
import type { Combination } from '../plan/combinations.js';
import { type Join, type Node, sortOf, X } from '../plan/network.js';
import { realProduct } from './formulas.js';
import { levelType } from './levels.js';
import { caseOf, type Cell, double, type Writer } from './writer.js';

/** A join, started from one of its premises. */
export interface Directed {
  readonly join: Join;
  readonly isFromSecond: boolean;
}

/** A table with the rows of these nodes, and perhaps others. */
export type Source = (nodes: readonly Node[]) => string;

const KINDS = ['minimum', 'sum', 'product', 'probabilisticSum', 'conflict', 'table'] as const;
const OTHERS = [undefined, 'apart', 'same'] as const;

const premisesIn = ({ join: { first, second }, isFromSecond }: Directed): Join['first'][] =>
  isFromSecond ? [second, first] : [first, second];

/** Each row of the first premise is tried with each of its rules, so a join starts from the premise that has fewer. */
export function fromRarerPremise(joins: readonly Join[]): Directed[] {
  const uses = groupBy(
    joins.flatMap(({ first, second }) => [first.node, second.node]),
    (node) => node,
  );
  return joins.map((join) => ({
    join,
    isFromSecond: uses.get(join.second.node)!.length < uses.get(join.first.node)!.length,
  }));
}

export class Joins {
  private readonly table: string;
  /** For each pass, the tables of its operators, which follow each other in one array. */
  private readonly lookUps: readonly (readonly number[])[][];

  /** `passes` has the joins of each query that will be asked for. */
  constructor(
    private readonly passes: readonly (readonly Directed[])[],
    private readonly chain: Chain,
    private readonly writer: Writer,
  ) {
    this.lookUps = passes.map((directed) => [
      ...new Set(
        directed.flatMap(({ join: { combination } }) => (combination.kind === 'table' ? [combination.cells] : [])),
      ),
    ]);
    let id = 0;
    const rows = passes.flatMap((directed, pass) =>
      directed.map((one): Cell[] => {
        const { join, isFromSecond } = one;
        const [driver, probe] = premisesIn(one);
        const ends = [driver.node, driver.key, probe.node, this.probeEndOf(one)];
        const flags = [Number(isFromSecond), OTHERS.indexOf(join.others), Number(join.isAtKey === true)];
        return [
          id++,
          pass,
          ...ends,
          ...flags,
          join.result,
          KINDS.indexOf(join.combination.kind),
          ...this.parametersOf(join.combination, pass),
        ];
      }),
    );
    const whole = [
      'id',
      'pass',
      'driver',
      'driver_end',
      'probe',
      'probe_end',
      'is_turned',
      'others',
      'is_at_key',
      'p',
      'combination',
    ];
    const type = levelType(chain);
    const columns = { ...Object.fromEntries(whole.map((name) => [name, 'INTEGER'] as const)), k1: type, k2: type };
    this.table = rows.length > 0 ? writer.rows('joins', columns, rows) : '';
  }

  /** Gives rows (p, x, y, v). */
  selects(pass: number, drivers: Source, probes: Source): string[] {
    const { table } = this;
    return Array.from(
      groupBy(this.passes[pass], (one) => this.probeEndOf(one)),
      ([end, directed]) => {
        const [from, to] = [0, 1].map((side) => directed.map((one) => premisesIn(one)[side].node));
        const [key, other] = end === X ? ['x', 'y'] : ['y', 'x'];
        const joins = directed.map(({ join }) => join);
        const started = `SELECT j.id, j.probe, CASE j.driver_end WHEN ${X} THEN f.x ELSE f.y END AS k, CASE j.driver_end WHEN ${X} THEN f.y ELSE f.x END AS u, f.v
  FROM ${drivers(from)} f JOIN ${table} j ON j.driver = f.p AND j.pass = ${pass} AND j.probe_end = ${end}`;
        const isTurned = (yes: string, no: string): string =>
          directed.some(({ isFromSecond }) => isFromSecond) ? `CASE j.is_turned WHEN 1 THEN ${yes} ELSE ${no} END` : no;
        const endOf = (yes: string, no: string): string =>
          joins.some(({ isAtKey }) => isAtKey)
            ? `CASE j.is_at_key WHEN 1 THEN m.k ELSE ${isTurned(yes, no)} END`
            : isTurned(yes, no);
        const level = this.combined(joins, pass, `(${isTurned('m.b', 'm.a')})`, `(${isTurned('m.a', 'm.b')})`);
        const test = joins.some(({ others }) => others) ? '\nWHERE j.others = 0 OR (j.others = 1) = (m.u <> m.w)' : '';
        return `SELECT j.p, ${endOf('m.w', 'm.u')} AS x, ${endOf('m.u', 'm.w')} AS y, ${level} AS v FROM (
SELECT s.id, s.k, s.u, g.${other} AS w, s.v AS a, g.v AS b FROM (\n  ${started}\n) s JOIN ${probes(to)} g ON g.p = s.probe AND g.${key} = s.k
) m JOIN ${table} j ON j.id = m.id${test}`;
      },
    );
  }

  private probeEndOf(directed: Directed): number {
    const { node, key } = premisesIn(directed)[1];
    return sortOf(node) === 'class' ? X : key;
  }

  private parametersOf(combination: Combination, pass: number): readonly number[] {
    if (combination.kind === 'sum') return combination.weights;
    if (combination.kind === 'conflict') return [combination.highest, 0];
    if (combination.kind !== 'table') return [0, 0];
    const before = this.lookUps[pass].slice(0, this.lookUps[pass].indexOf(combination.cells));
    const start = before.reduce((sum, { length }) => sum + length, 1);
    return [combination.width, start];
  }

  private combined(joins: readonly Join[], pass: number, a: string, b: string): string {
    const top = double(this.chain.top);
    const formulas: Record<Combination['kind'], () => string> = {
      minimum: () => `least(${a}, ${b})`,
      sum: () => `j.k1 * ${a} + j.k2 * ${b}`,
      product: () => realProduct(a, b, top),
      probabilisticSum: () => `${a} + ${b} * (1 - ${a} / ${top})`,
      conflict: () => caseOf([[`${a} + ${b} - j.k1 >= ${TOLERANCE} OR ${a} >= j.k1`, b]], '0'),
      table: () => this.writer.dialect.lookUp(this.lookUps[pass].flat(), `j.k1 * ${a} + ${b} + j.k2`),
    };
    const [last, ...others] = new Set(joins.map(({ combination }) => combination.kind));
    return caseOf(
      others.map((kind) => [`j.combination = ${KINDS.indexOf(kind)}`, formulas[kind]()]),
      formulas[last](),
    );
  }
}
