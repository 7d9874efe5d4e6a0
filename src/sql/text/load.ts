/** Checks the user's rows, and turns their names and values into integers. */
import { memoised } from '../../base/collections.js';
import { formatSource } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { BUILT_IN_ANNOTATION_PROPERTIES, OWL, OWL_THING, RDF, RDFS, XSD, XSD_STRING } from '../../base/namespaces.js';
import { includedProperties } from '../../core/traits.js';
import { valuesOf } from '../../core/values.js';
import { propertiesIn } from '../../core/walk.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { RangeTypes } from '../../fuzzy/value-types.js';
import { forEachEntityAnnotation } from '../../owl/labels.js';
import { isAnonymous } from '../../owl/syntax.js';
import { type Node, SORTS } from '../plan/network.js';
import type { Plan } from '../plan/plan.js';
import { cellOf, looksLikeNumber, parsedCells, typeCell } from './cells.js';
import { levelType } from './levels.js';
import { caseOf, type Cell, joined, unionOf, type Writer } from './writer.js';

/** What the object of a row is. */
export const KINDS = { class: 0, role: 1, data: 2, ignored: 3 } as const;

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

const DECLARATIONS = ['Ontology', 'Class', 'ObjectProperty', 'DatatypeProperty', 'AnnotationProperty'].map(
  (name) => OWL + name,
);

class Loader {
  private readonly used: ReadonlySet<Node>;
  private readonly firstNew: Node;

  constructor(
    private readonly input: string,
    private readonly plan: Plan,
    private readonly byValue: RangeTypes,
    private readonly writer: Writer,
  ) {
    this.used = new Set(plan.closed.copies.map(({ source }) => source));
    this.firstNew = plan.tables.network.size;
  }

  load(): Loaded {
    const { input, plan, writer, used, firstNew } = this;
    const { network, top } = plan.tables;
    const type = levelType(plan.graded.vocabulary.logic.chain);
    const [terms, given] = [this.terms(), this.givenValues()];
    const needsAll = used.has(network.thing);
    const rows = `(SELECT i.subject, i.object, i.level, t.kind, t.p, t.datatype FROM ${input} i JOIN ${terms} t ON t.name = i.name AND t.is_class = i.is_class)`;
    const wanted = needsAll ? `kind <> ${KINDS.ignored}` : 'p > 0';
    const individuals = this.individuals(
      `SELECT subject AS name FROM ${rows} u WHERE ${wanted}\nUNION\nSELECT object FROM ${rows} u WHERE ${wanted} AND kind = ${KINDS.role}`,
    );
    const columns = { p: 'INTEGER', x: 'BIGINT', y: 'BIGINT', v: type } as const;
    const selects = [
      `SELECT u.p, s.id AS x, o.id AS y, u.level AS v FROM ${rows} u
JOIN ${individuals} s ON s.name = u.subject
JOIN ${individuals} o ON o.name = ${caseOf([[`u.kind = ${KINDS.role}`, 'u.object']], 'u.subject')}
WHERE u.p > 0 AND u.kind < ${KINDS.data} AND u.level > 0`,
      writer.selectOf(
        columns,
        network.given.filter(([node]) => used.has(node)),
      ),
      ...(needsAll ? [`SELECT ${network.thing}, id, id, ${top} FROM ${individuals}`] : []),
    ];
    const hasValues =
      !plan.query || given.length > 0 || [...plan.tables.stated.data.values()].some((node) => used.has(node));
    let values: string | undefined;
    if (hasValues) {
      writer.comment('Values become odd integers.');
      const inFiles = writer.rows('given_values', { p: 'INTEGER', x: 'BIGINT', datatype: 'text', cell: 'text' }, given);
      const inTables = `${rows} u`;
      const isValue = `u.p > 0 AND u.kind = ${KINDS.data} AND u.level > 0`;
      const distinct = `SELECT u.datatype, u.object AS cell FROM ${inTables} WHERE ${isValue}\nUNION\nSELECT coalesce(datatype, ''), cell FROM ${inFiles}`;
      const cells = writer.table('cells', parsedCells(distinct, writer));
      const kept = ['space', 'tag', 'lexical', 'amount', 'zone_minutes', 'query_key'].map(
        (column) => `min(${column}) AS ${column}`,
      );
      // A spelling that names its type is right under every property, and sorts first.
      const spelling = `coalesce(min(${caseOf([["substr(spelling, 1, 1) = '\"'", 'spelling']])}), min(spelling)) AS spelling`;
      const grouped = `SELECT value_key, ${[...kept, spelling].join(', ')} FROM ${cells} GROUP BY value_key`;
      values = writer.table('values', `SELECT 2 * ${writer.dialect.rowNumber} + 1 AS id, g.* FROM (${grouped}) g`);
      const stated = `SELECT u.p, s.id AS x, u.datatype, u.object AS cell FROM ${inTables} JOIN ${individuals} s ON s.name = u.subject WHERE ${isValue}
UNION ALL SELECT p, x, coalesce(datatype, ''), cell FROM ${inFiles}`;
      selects.push(`SELECT w.p, w.x, d.id, ${top} FROM (${stated}) w
JOIN ${cells} c ON c.cell = w.cell AND c.datatype = w.datatype JOIN ${values} d ON d.value_key = c.value_key`);
    }
    writer.comment('From here on each fact is a row (p, x, y, v): a predicate, two integers and a level.');
    const stated = writer.table('stated', unionOf(selects));
    const levels = values && this.levelsOfValues(stated, values);
    const all = levels ? `(SELECT p, x, y, v FROM ${stated} UNION ALL SELECT p, x, y, v FROM ${levels})` : stated;
    return { terms, individuals, values, rows: all, firstNew };
  }

  /** (is_class, name, kind, p, datatype, refusal) for the names of the files. */
  private names(): Cell[][] {
    const { plan, used } = this;
    const { signature, valueTypes, puns } = plan.graded.vocabulary;
    const rows = new Map<string, Cell[]>();
    const add = (
      kind: keyof typeof KINDS,
      iri: IRI,
      node?: Node,
      refusal?: string,
      isClass = kind === 'class',
    ): void => {
      const type = signature.DataProperty.has(iri) ? valueTypes.get(iri) : kind === 'data' ? XSD_STRING : undefined;
      const p = node !== undefined && used.has(node) ? node : 0;
      rows.set(`${isClass} ${iri}`, [
        Number(isClass),
        iri,
        KINDS[kind],
        p,
        typeCell(type, this.byValue.has(iri)),
        refusal,
      ]);
    };
    for (const iri of DECLARATIONS) add('ignored', iri, undefined, undefined, true);
    for (const iri of [`${OWL}imports`, ...BUILT_IN_ANNOTATION_PROPERTIES, ...signature.AnnotationProperty])
      add('ignored', iri);
    for (const iri of [OWL_THING, `${OWL}NamedIndividual`]) add('class', iri);
    for (const kind of ['class', 'role', 'data'] as const) {
      for (const [iri, node] of plan.tables.stated[kind])
        if (kind !== 'class' || !plan.query || used.has(node)) add(kind, iri, node);
    }
    add('role', `${OWL}differentFrom`, plan.differences);
    add(
      'role',
      `${OWL}sameAs`,
      undefined,
      'the tables state owl:sameAs; give equal individuals one name, or state it in an ontology file',
    );
    for (const iri of new Set(puns.values())) {
      const refusal = `<${iri}> names two kinds of property, and the tables state it; rename one of them`;
      add('role', iri, undefined, refusal);
    }
    for (const [iri, definition] of plan.evaluated) {
      const place = definition ? ` at ${formatSource(definition.source)}` : '';
      add(
        'class',
        iri,
        undefined,
        `the tables state <${iri}>, which the script evaluates from its definition${place}; remove those rows, or write the script with --stated`,
      );
    }
    return [...rows.values()];
  }

  private terms(): string {
    const { input, plan, writer, firstNew } = this;
    const { message } = writer;
    const { chain } = plan.graded.vocabulary.logic;
    const columns = {
      is_class: 'INTEGER',
      name: 'text',
      kind: 'INTEGER',
      p: 'INTEGER',
      datatype: 'text',
      refusal: 'text',
    } as const;
    writer.comment('Each class and property gets its number. A row that the script cannot take stops it here.');
    const names = writer.rows('names', columns, this.names());
    const [degree, place] = [writer.cast('degree', 'text'), message`of ${'name'} at ${'subject'}`];
    const fault = caseOf([
      [
        "subject IS NULL OR subject = '' OR name IS NULL",
        message`a row with the object ${'object'} has no subject or no predicate; fill it in, or remove it`,
      ],
      ['level IS NOT NULL', 'NULL'],
      ['NOT degree BETWEEN 0 AND 1', message`the degree ${degree} ${place} is not between 0 and 1; correct it`],
      [
        'TRUE',
        message`the degree ${degree} ${place} is not on the chain of ${writer.string(`${chain}`)}; write the script for a chain that holds it, or with --round down, up or nearest`,
      ],
    ]);
    const survey = `SELECT is_class, name, min(${fault}) AS fault, min(${writer.dialect.ordered('object')}) AS sample, min(level) AS lowest, max(level) AS highest
FROM ${input} i GROUP BY is_class, name`;
    const isReserved = joined(
      'OR',
      [OWL, RDF, RDFS, XSD].map((namespace) => writer.startsWith('s.name', namespace)),
    );
    const prefixes = [...plan.graded.vocabulary.prefixes.keys(), 'owl', 'rdf', 'rdfs'].filter(
      (prefix) => !/^(urn|https?|mailto|file|tag)$/.test(prefix),
    );
    const isShort = `NOT ${writer.dialect.matches('s.name', '[A-Za-z][A-Za-z0-9+.-]*:[^<>]*')} OR split_part(s.name, ':', 1) IN (${[...new Set(prefixes)].map((prefix) => writer.string(prefix)).join(', ')})`;
    const name = caseOf(
      [
        ['s.fault IS NOT NULL', writer.stop('s.fault')],
        ['n.refusal IS NOT NULL AND s.highest > 0', writer.stop('n.refusal')],
        ['n.kind IS NOT NULL', 's.name'],
        [
          isReserved,
          writer.stop(
            message`the tables hold only facts, and ${'s.name'} states none; put those rows in an ontology file`,
          ),
        ],
        [
          isShort,
          writer.stop(message`the class or property "${'s.name'}" is no full IRI; write it in full, without brackets`),
        ],
      ],
      's.name',
    );
    // As in a CSV file, a property that the files lack is typed by one of its rows.
    const hasValue = `substr(s.sample, 1, 1) = '"' OR (${looksLikeNumber('s.sample', writer)} AND s.lowest = ${chain.top})`;
    const kind = caseOf(
      [
        ['s.is_class = 1', `${KINDS.class}`],
        [hasValue, `${KINDS.data}`],
      ],
      `${KINDS.role}`,
    );
    const fresh = `${firstNew} + ${SORTS.length} * ${writer.cast('row_number() OVER (ORDER BY s.is_class, s.name)', 'INTEGER')} + 1 - s.is_class`;
    return writer.table(
      'terms',
      `SELECT s.is_class, ${name} AS name, coalesce(n.kind, ${kind}) AS kind, coalesce(n.p, ${plan.query ? 0 : fresh}) AS p, coalesce(n.datatype, '') AS datatype
FROM (${survey}) s\nLEFT JOIN ${names} n ON n.name = s.name AND n.is_class = s.is_class`,
    );
  }

  private individuals(names: string): string {
    const { writer } = this;
    const { individuals, lastNumber } = this.plan.tables.network;
    writer.comment('Individuals become even integers, which are negative for blank nodes.');
    const known = writer.rows('known', { name: 'text', id: 'BIGINT' }, [...individuals]);
    const sign = caseOf([["substr(n.name, 1, 2) = '_:'", '-1']], '1');
    return writer.table(
      'individuals',
      `SELECT id, name FROM ${known}\nUNION ALL
SELECT ${sign} * (${lastNumber} + 2 * ${writer.dialect.rowNumber}), n.name FROM (\n${names}\n) n
LEFT JOIN ${known} k ON k.name = n.name WHERE k.name IS NULL`,
    );
  }

  /**
   * (p, x, datatype, cell) for the values in the files. It comes before the individuals are listed, as it may add some.
   */
  private givenValues(): Cell[][] {
    const { plan, used } = this;
    const { graded, tables } = plan;
    const { valueTypes, signature } = graded.vocabulary;
    const nodes = new Map([...tables.stated.data].filter(([, node]) => used.has(node)));
    const rows: Cell[][] = [];
    const add = (node: Node, x: number, property: IRI, value: Literal): void => {
      const type = signature.DataProperty.has(property) ? valueTypes.get(property) : XSD_STRING;
      rows.push([node, x, typeCell(type, false), cellOf(value, type)]);
    };
    for (const { property, subject, value } of valuesOf(graded, new Set(nodes.keys())))
      add(nodes.get(property)!, tables.network.numberOf(subject), property, value);
    for (const { node, marker, property, value } of tables.demandedValues)
      if (used.has(node)) add(node, marker, property, value);
    const terminology = [
      signature.Class,
      signature.ObjectProperty,
      signature.DataProperty,
      signature.Datatype,
      signature.AnnotationProperty,
    ];
    forEachEntityAnnotation(graded.inert, (subject, { property, value }) => {
      const isIndividual = signature.NamedIndividual.has(subject) || !terminology.some((names) => names.has(subject));
      if (!nodes.has(property) || !isIndividual || (typeof value === 'string' && isAnonymous(value))) return;
      const literal = typeof value === 'string' ? { text: value, datatype: `${XSD}anyURI` } : value;
      add(nodes.get(property)!, tables.network.numberOf(subject), property, literal);
    });
    return rows;
  }

  /** Each range is worked out once for each distinct value that can reach its property. */
  private levelsOfValues(stated: string, values: string): string | undefined {
    const { plan, writer, used } = this;
    const { graded, tables } = plan;
    const tests = tables.tests.filter(({ node }) => used.has(node));
    if (tests.length === 0) return undefined;
    const concluded = graded.axioms.flatMap((axiom) => (axiom.kind === 'rule' ? axiom.head.flatMap(propertiesIn) : []));
    const sources = [
      ...Array.from(tables.stated.data, ([property, node]) => ({ property, node })),
      ...tables.demandedValues,
    ];
    const included = new Map<IRI, Set<IRI>>();
    const pairs = tests.flatMap(({ node, property }) => {
      const below = memoised(included, property, () => includedProperties(graded, property));
      // A rule may pass on the value of any property.
      const takesAll = concluded.some((iri) => below.has(iri));
      return sources
        .filter((source) => used.has(source.node) && (takesAll || below.has(source.property)))
        .map((source) => [source.node, node]);
    });
    writer.comment('The level of each value in each range that may test it.');
    const tested = `SELECT DISTINCT t.test, s.y FROM ${stated} s JOIN (${writer.selectOf({ p: 'INTEGER', test: 'INTEGER' }, pairs)}) t ON t.p = s.p`;
    const level = `CASE t.test\n${tests.map(({ node, expression }) => `WHEN ${node} THEN ${expression}`).join('\n')}\nEND`;
    const type = levelType(graded.vocabulary.logic.chain);
    const levels = `SELECT t.test AS p, d.id AS x, d.id AS y, ${writer.cast(level, type)} AS v\nFROM (${tested}) t JOIN ${values} d ON d.id = t.y`;
    return writer.table('levels', levels);
  }
}

/** `input` has the columns of input.ts, and `level`. `byValue` has the properties that give numbers their type. */
export function load(input: string, plan: Plan, byValue: RangeTypes, writer: Writer): Loaded {
  return new Loader(input, plan, byValue, writer).load();
}
