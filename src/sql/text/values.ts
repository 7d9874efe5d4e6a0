/** Turns the values of the files and the tables into integers, and finds their levels in ranges. */
import { memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import { XSD } from '../../base/namespaces.js';
import { includedProperties } from '../../core/traits.js';
import { valuesOf } from '../../core/values.js';
import { propertiesIn } from '../../core/walk.js';
import type { Literal } from '../../datatypes/syntax.js';
import { forEachEntityAnnotation } from '../../owl/labels.js';
import { isAnonymous } from '../../owl/syntax.js';
import type { Node, ValueTest } from '../plan/network.js';
import type { Plan } from '../plan/plan.js';
import { cellOf, hasOtherSpellings, parsedCells, typeCell } from './cells.js';
import { levelType } from './levels.js';
import { KINDS, NO_NODE, valueTypeOf } from './terms.js';
import { caseOf, type Cell, type Writer } from './writer.js';

/** (p, x, datatype, cell) for the values in the files. Their subjects get their numbers here, if they have none yet. */
export function valuesInFiles({ graded, tables, sources }: Plan): Cell[][] {
  const { vocabulary } = graded;
  const nodes = new Map([...tables.stated.data].filter(([, node]) => sources.has(node)));
  const rows: Cell[][] = [];
  const add = (node: Node, x: number, property: IRI, value: Literal): void => {
    const type = valueTypeOf(property, vocabulary);
    rows.push([node, x, typeCell(type, false), cellOf(value, type)]);
  };
  for (const { property, subject, value } of valuesOf(graded, new Set(nodes.keys())))
    add(nodes.get(property)!, tables.network.numberOf(subject), property, value);
  for (const { node, marker, property, value } of tables.demandedValues)
    if (sources.has(node)) add(node, marker, property, value);
  const { NamedIndividual, ...terminology } = vocabulary.signature;
  forEachEntityAnnotation(graded.inert, (subject, { property, value }) => {
    if (!nodes.has(property) || (typeof value === 'string' && isAnonymous(value))) return;
    if (!NamedIndividual.has(subject) && Object.values(terminology).some((names) => names.has(subject))) return;
    const literal = typeof value === 'string' ? { text: value, datatype: `${XSD}anyURI` } : value;
    add(nodes.get(property)!, tables.network.numberOf(subject), property, literal);
  });
  return rows;
}

/**
 * Makes the table of values, and gives a query for their facts at this level. `rows` are the user's, with their terms.
 */
export function numberValues(
  rows: string,
  given: readonly Cell[][],
  individuals: string,
  level: number,
  writer: Writer,
): { values: string; facts: string } {
  writer.comment('Values become odd integers.');
  const inFiles = writer.rows('given_values', { p: 'INTEGER', x: 'BIGINT', datatype: 'text', cell: 'text' }, given);
  const isValue = `u.p > ${NO_NODE} AND u.kind = ${KINDS.data} AND u.level > 0`;
  const distinct = `SELECT u.datatype, u.object AS cell FROM ${rows} u WHERE ${isValue}\nUNION\nSELECT coalesce(datatype, ''), cell FROM ${inFiles}`;
  const cells = writer.table('cells', parsedCells(distinct, writer));
  const kept = ['space', 'tag', 'lexical', 'amount', 'zone_minutes', 'query_key'].map(
    (column) => `min(${column}) AS ${column}`,
  );
  // A spelling that names its type is right under every property, so it is preferred.
  const spelling = `coalesce(min(${caseOf([["substr(spelling, 1, 1) = '\"'", 'spelling']])}), min(spelling)) AS spelling`;
  const grouped = `SELECT value_key, ${[...kept, spelling].join(', ')} FROM ${cells} GROUP BY value_key`;
  const values = writer.table('values', `SELECT 2 * ${writer.dialect.rowNumber} + 1 AS id, g.* FROM (${grouped}) g`);
  const stated = `SELECT u.p, s.id AS x, u.datatype, u.object AS cell FROM ${rows} u JOIN ${individuals} s ON s.name = u.subject WHERE ${isValue}
UNION ALL SELECT p, x, coalesce(datatype, ''), cell FROM ${inFiles}`;
  const facts = `SELECT w.p, w.x, d.id, ${level} FROM (${stated}) w
JOIN ${cells} c ON c.cell = w.cell AND c.datatype = w.datatype JOIN ${values} d ON d.value_key = c.value_key`;
  return { values, facts };
}

/** Two spellings of one value would pass for two values. So where values are compared, only the plainest may occur. */
function spellingChecks({ tables }: Plan, writer: Writer): ValueTest[] {
  const text = writer.message`the value ${'d.spelling'} is compared with others, and has other spellings; write it in the canonical form of XML Schema, without a time zone`;
  const expression = caseOf([[hasOtherSpellings('d', writer), writer.stop(text, 'INTEGER')]], '0');
  return Array.from(tables.comparedProperties, (property) => ({ node: NO_NODE, property, expression }));
}

/** (node of stated values, node of a test) wherever such a value can reach the property of the test. */
function pairsFor(tests: readonly ValueTest[], { graded, tables, sources }: Plan): Cell[][] {
  const concluded = graded.axioms.flatMap((axiom) => (axiom.kind === 'rule' ? axiom.head.flatMap(propertiesIn) : []));
  const stated = [
    ...Array.from(tables.stated.data, ([property, node]) => ({ property, node })),
    ...tables.demandedValues,
  ].filter(({ node }) => sources.has(node));
  const included = new Map<IRI, Set<IRI>>();
  return tests.flatMap(({ node, property }) => {
    const below = memoised(included, property, () => includedProperties(graded, property));
    // A rule may pass on the value of any property.
    const takesAll = concluded.some((iri) => below.has(iri));
    return stated.filter((source) => takesAll || below.has(source.property)).map((source) => [source.node, node]);
  });
}

/** Makes the table (p, x, y, v) of each distinct value in each range that may test it, if there is a test. */
export function levelsOfValues(stated: string, values: string, plan: Plan, writer: Writer): string | undefined {
  const tests = [...plan.tables.tests.filter(({ node }) => plan.sources.has(node)), ...spellingChecks(plan, writer)];
  if (tests.length === 0) return undefined;
  writer.comment('The level of each value in each range that may test it.');
  const pairs = writer.selectOf({ p: 'INTEGER', test: 'INTEGER' }, pairsFor(tests, plan));
  const tested = `SELECT DISTINCT t.test, s.y FROM ${stated} s JOIN (${pairs}) t ON t.p = s.p`;
  const branches = new Set(tests.map(({ node, expression }) => `WHEN ${node} THEN ${expression}`));
  const level = writer.cast(
    `CASE t.test\n${[...branches].join('\n')}\nEND`,
    levelType(plan.graded.vocabulary.logic.chain),
  );
  return writer.table(
    'levels',
    `SELECT t.test AS p, d.id AS x, d.id AS y, ${level} AS v\nFROM (${tested}) t JOIN ${values} d ON d.id = t.y`,
  );
}
