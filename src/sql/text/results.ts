/** The queries for the tables `entailed`, `answers` and `clashes`. */
import { formatSource, inputError } from '../../base/diagnostics.js';
import type { Rational } from '../../logic/rational.js';
import { isUnrounded } from '../../query/rule-degree.js';
import { formatFuzzyAxiom } from '../../write/fuzzy-axiom.js';
import type { Plan } from '../plan/plan.js';
import type { Branch } from '../plan/query.js';
import type { Derivation } from './derive.js';
import type { Result } from './dialects.js';
import { Connectives, NOISE } from './formulas.js';
import { settled } from './levels.js';
import type { Loaded } from './load.js';
import { PatternJoin } from './patterns.js';
import { Scores } from './scores.js';
import { KINDS } from './terms.js';
import { caseOf, double, unionOf, type Writer } from './writer.js';

export interface Selection {
  readonly minDegree?: Rational;
  /** Only so many of the best answers. */
  readonly top?: number;
}

export class Results {
  constructor(
    private readonly plan: Plan,
    private readonly loaded: Loaded,
    private readonly derivation: Derivation,
    private readonly selection: Selection,
    private readonly writer: Writer,
  ) {}

  all(): Result[] {
    const { query } = this.plan;
    const main = query
      ? { name: 'answers', select: this.answers(query) }
      : { name: 'entailed', select: this.entailed() };
    return [main, { name: 'clashes', select: this.clashes() }];
  }

  /** No rows, and no result unless every stage was made. */
  private nothing(columns: readonly string[]): string {
    return `SELECT ${columns.join(', ')} FROM ${this.derivation.lastTable} WHERE FALSE`;
  }

  private isListed(degree: string): string {
    const least = this.selection.minDegree?.toNumber() ?? 0;
    return `${degree} > ${double(Math.max(0, least - NOISE * Math.max(1, least)))}`;
  }

  private entailed(): string {
    const { plan, loaded, derivation, writer } = this;
    const { logic, puns } = plan.graded.vocabulary;
    const own = writer.selectOf(
      { p: 'INTEGER', name: 'text', kind: 'INTEGER', is_turned: 'INTEGER' },
      plan.names.map(({ iri, kind, atom }) => [
        atom.node,
        puns.get(iri) ?? iri,
        KINDS[kind],
        Number(atom.slots[0] === 'y'),
      ]),
    );
    writer.comment('The names whose facts are listed.');
    const names = writer.table(
      'listed',
      unionOf([own, `SELECT p, name, kind, 0 FROM ${loaded.terms} WHERE p >= ${loaded.firstNew}`]),
    );
    const all = derivation.rowsOf();
    const facts = derivation.hasRepeats ? `(SELECT p, x, y, max(v) AS v FROM ${all} f GROUP BY p, x, y)` : all;
    const exact = new Connectives(logic, writer).degreeOf('f.v');
    const rows = `SELECT n.name, n.kind, CASE n.is_turned WHEN 1 THEN f.y ELSE f.x END AS x, CASE n.is_turned WHEN 1 THEN f.x ELSE f.y END AS y, ${logic.chain.isReal ? settled(exact) : exact} AS degree
FROM ${facts} f JOIN ${names} n ON n.p = f.p WHERE f.x > 0 AND f.y > 0`;
    const isClass = `r.kind = ${KINDS.class}`;
    return `SELECT s.name AS subject, ${caseOf([[isClass, "'a'"]], 'r.name')} AS predicate, ${caseOf([[isClass, 'r.name']], 'o.name')} AS object, r.degree
FROM (\n${rows}\n) r
JOIN ${loaded.individuals} s ON s.id = r.x
JOIN (SELECT id, name FROM ${loaded.individuals} UNION ALL SELECT id, spelling FROM ${loaded.values}) o ON o.id = r.y
WHERE ${this.isListed('r.degree')}`;
  }

  private matches(branch: Branch, columns: readonly string[]): string[] {
    const { plan, loaded, derivation, writer } = this;
    const { logic } = plan.graded.vocabulary;
    const hasRows = ({ node }: Branch['atoms'][number]): boolean => plan.stageOf.has(node);
    if (!branch.atoms.every((atom) => atom.isOptional || hasRows(atom))) return [];
    const join = new PatternJoin(
      { ...branch, atoms: branch.atoms.filter(hasRows) },
      ({ node }) => derivation.rowsOf([node]),
      loaded.values,
      writer,
    );
    const { original, positions } = branch.rule;
    const levels = positions.map((position) => join.levelOf(branch.counted[position]));
    const rows = (original.values ?? []).map((variable) => join.valueRow(variable));
    const exact = new Scores(logic, levels, rows, writer).degreeOf(original);
    const degree = logic.chain.isReal
      ? settled(exact)
      : isUnrounded(original)
        ? `round(${exact} * 1e12) / 1e12`
        : exact;
    return [
      join.select([
        ...columns.map((column, index) => `${join.at(column)} AS c${index}`),
        `${writer.cast(degree, 'double')} AS degree`,
      ]),
    ];
  }

  private answers({ problem, branches }: NonNullable<Plan['query']>): string {
    const { loaded, selection, writer } = this;
    const { dialect } = writer;
    const { columns, valueColumns } = problem;
    const clashing = [...columns, 'degree'].find(
      (name, at, all) => all.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < at,
    );
    if (clashing !== undefined)
      throw inputError(undefined, `the table answers would have two columns named ${clashing}`, 'rename that variable');
    const keys = columns.map((_, index) => `c${index}`);
    const matches = unionOf([
      ...branches.flatMap((branch) => this.matches(branch, columns)),
      this.nothing([...keys.map((key) => `x AS ${key}`), `${writer.cast('v', 'double')} AS degree`]),
    ]);
    const groups = keys.length > 0 ? ` GROUP BY ${keys.join(', ')}` : '';
    writer.comment('The best match for each answer.');
    const best = writer.table(
      'matches',
      `SELECT ${[...keys, 'max(degree) AS degree'].join(', ')} FROM (\n${matches}\n) m${groups}`,
    );
    if (columns.length === 0) return `SELECT greatest(coalesce(degree, 0), 0) AS degree FROM ${best}`;
    const isValue = columns.map((column) => valueColumns.includes(column) && loaded.values !== undefined);
    const texts = columns.map((_, index) => `n${index}.${isValue[index] ? 'lexical' : 'name'}`);
    const joins = keys.map(
      (key, index) =>
        `JOIN ${isValue[index] ? loaded.values : loaded.individuals} n${index} ON n${index}.id = b.${key}`,
    );
    const ties = texts.flatMap((text, index) => [
      ...(isValue[index] ? [`n${index}.amount`] : []),
      dialect.ordered(text),
    ]);
    const order =
      selection.top === undefined ? '' : `\nORDER BY b.degree DESC, ${ties.join(', ')} LIMIT ${selection.top}`;
    return `SELECT ${texts.map((text, index) => `${text} AS ${dialect.identifier(columns[index])}`).join(', ')}, b.degree
FROM ${best} b\n${joins.join('\n')}\nWHERE ${this.isListed('b.degree')}${order}`;
  }

  private clashes(): string {
    const { plan, loaded, derivation, writer } = this;
    const { prefixes } = plan.graded.vocabulary;
    const constraints = [...plan.tables.conclusions.clashes].filter(([, node]) => plan.stageOf.has(node));
    const texts = writer.selectOf(
      { p: 'INTEGER', axiom: 'text' },
      constraints.map(([origin, node]) => [
        node,
        origin ? `${formatSource(origin.source)}: ${formatFuzzyAxiom(origin, prefixes)}` : 'a fact that cannot hold',
      ]),
    );
    const rows =
      constraints.length > 0 ? [`SELECT p, x FROM ${derivation.rowsOf(constraints.map(([, node]) => node))} f`] : [];
    return `SELECT DISTINCT c.axiom, s.name AS subject FROM (${unionOf([...rows, this.nothing(['p', 'x'])])}) f
JOIN (${texts}) c ON c.p = f.p\nJOIN ${loaded.individuals} s ON s.id = f.x`;
  }
}
