/** Turns the user's rows, and the facts of the files, into rows of integers. */
import type { RangeTypes } from '../../fuzzy/value-types.js';
import type { Node } from '../plan/network.js';
import type { Plan } from '../plan/plan.js';
import { levelType } from './levels.js';
import { hasPrefix, KINDS, NO_NODE, termsOf } from './terms.js';
import { levelsOfValues, numberValues, valuesInFiles } from './values.js';
import { caseOf, joined, unionOf, type Writer } from './writer.js';

export interface Loaded {
  /** (is_class, name, kind, p, datatype) for each name in the user's rows. */
  readonly terms: string;
  /** (id, name) */
  readonly individuals: string;
  /** `id`, and the columns of cells.ts. Absent if no value is needed. */
  readonly values?: string;
  /** The rows of the loaded nodes. */
  readonly rows: string;
  /** The nodes from here on are those of names that only the tables have. */
  readonly firstNew: Node;
}

/** Makes the table (id, name) of the individuals in the files and in the rows that are needed. */
function numberIndividuals(rows: string, { tables: { network }, graded, sources }: Plan, writer: Writer): string {
  const isWanted = sources.has(network.thing) ? `kind <> ${KINDS.ignored}` : `p > ${NO_NODE}`;
  const names = `SELECT subject AS name FROM ${rows} u WHERE ${isWanted}\nUNION\nSELECT object FROM ${rows} u WHERE ${isWanted} AND kind = ${KINDS.role}`;
  writer.comment('Individuals become even integers, which are negative for blank nodes.');
  const known = writer.rows('known', { name: 'text', id: 'BIGINT' }, [...network.individuals]);
  const sign = caseOf([["substr(n.name, 1, 2) = '_:'", '-1']], '1');
  // A file would read such a name as another, whose facts would then be missed.
  const isMisspelled = joined('OR', [
    writer.startsWith('n.name', '"'),
    `(${writer.startsWith('n.name', '<')} AND ${writer.dialect.matches('n.name', '<[^<>]*:[^<>]*>')})`,
    hasPrefix('n.name', graded.vocabulary, writer),
  ]);
  const noIri = writer.message`the individual ${'n.name'} is no full IRI; write it in full, without brackets or quotes`;
  return writer.table(
    'individuals',
    `SELECT id, name FROM ${known}\nUNION ALL
SELECT ${sign} * (${network.lastNumber} + 2 * ${writer.dialect.rowNumber}), ${caseOf([[isMisspelled, writer.stop(noIri)]], 'n.name')} FROM (\n${names}\n) n
LEFT JOIN ${known} k ON k.name = n.name WHERE k.name IS NULL`,
  );
}

function withTerms(input: string, terms: string): string {
  return `(SELECT i.subject, i.object, i.level, t.kind, t.p, t.datatype FROM ${input} i JOIN ${terms} t ON t.name = i.name AND t.is_class = i.is_class)`;
}

/** The queries for the facts of classes and object properties. Some may have the level 0, which no copy takes. */
function factsOfIndividuals(input: string, terms: string, individuals: string, plan: Plan, writer: Writer): string[] {
  const { network, top } = plan.tables;
  // With a filter in the join, DuckDB would expect few facts, and hold those in memory instead of the individuals.
  const needed = writer.table('needed', `SELECT * FROM ${terms} WHERE p > ${NO_NODE} AND kind < ${KINDS.data}`);
  const inTables = `SELECT u.p, s.id AS x, o.id AS y, u.level AS v FROM ${withTerms(input, needed)} u
JOIN ${individuals} s ON s.name = u.subject
JOIN ${individuals} o ON o.name = ${caseOf([[`u.kind = ${KINDS.role}`, 'u.object']], 'u.subject')}`;
  const inFiles = writer.selectOf(
    { p: 'INTEGER', x: 'BIGINT', y: 'BIGINT', v: levelType(plan.graded.vocabulary.logic.chain) },
    network.given.filter(([node]) => plan.sources.has(node)),
  );
  const everyone = `SELECT ${network.thing}, id, id, ${top} FROM ${individuals}`;
  return [inTables, inFiles, ...(plan.sources.has(network.thing) ? [everyone] : [])];
}

/** `input` has the columns of input.ts, and `level`. `byValue` has the properties that give numbers their type. */
export function load(input: string, plan: Plan, byValue: RangeTypes, writer: Writer): Loaded {
  const { tables, sources } = plan;
  const firstNew = tables.network.size;
  const terms = termsOf(input, plan, byValue, firstNew, writer);
  const rows = withTerms(input, terms);
  // These come first, as they may add individuals.
  const given = valuesInFiles(plan);
  const individuals = numberIndividuals(rows, plan, writer);
  const needsValues = !plan.query || given.length > 0 || [...tables.stated.data.values()].some((p) => sources.has(p));
  const numbered = needsValues ? numberValues(rows, given, individuals, tables.top, writer) : undefined;
  writer.comment('From here on each fact is a row (p, x, y, v): a predicate, two integers and a level.');
  const facts = [...factsOfIndividuals(input, terms, individuals, plan, writer), ...(numbered ? [numbered.facts] : [])];
  const stated = writer.table('stated', unionOf(facts));
  const levels = numbered && levelsOfValues(stated, numbered.values, plan, writer);
  const all = levels ? `(SELECT p, x, y, v FROM ${stated} UNION ALL SELECT p, x, y, v FROM ${levels})` : stated;
  return { terms, individuals, values: numbered?.values, rows: all, firstNew };
}
