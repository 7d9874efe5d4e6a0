/** Gives each class and property in the user's rows its node, and stops at a row that the script cannot take. */
import { formatSource } from '../../base/diagnostics.js';
import { type IRI, OPAQUE_SCHEMES } from '../../base/iri.js';
import { BUILT_IN_ANNOTATION_PROPERTIES, OWL, OWL_THING, RDF, RDFS, XSD, XSD_STRING } from '../../base/namespaces.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import type { RangeTypes } from '../../fuzzy/value-types.js';
import type { Chain } from '../../logic/chain.js';
import { type Node, SORTS } from '../plan/network.js';
import type { Plan } from '../plan/plan.js';
import { looksLikeNumber, typeCell } from './cells.js';
import { caseOf, type Cell, joined, type Writer } from './writer.js';

/** What the object of a row is. */
export const KINDS = { class: 0, role: 1, data: 2, ignored: 3 } as const;

/** The node of the rows that no rule needs. */
export const NO_NODE: Node = 0;

const SCHEME = new RegExp(`^(https?|${OPAQUE_SCHEMES})$`);

const DECLARATIONS = ['Ontology', 'Class', 'ObjectProperty', 'DatatypeProperty', 'AnnotationProperty'].map(
  (name) => OWL + name,
);

interface Term {
  readonly kind: keyof typeof KINDS;
  readonly iri: IRI;
  readonly node?: Node;
  /** The message with which a fact of it stops the script. */
  readonly refusal?: string;
  /** Whether it stands as the object of `a`, though it is ignored. */
  readonly isDeclaration?: boolean;
}

/** The values of an annotation property are text. */
export function valueTypeOf(property: IRI, { signature, valueTypes }: Vocabulary): IRI | undefined {
  return signature.DataProperty.has(property) ? valueTypes.get(property) : XSD_STRING;
}

/** Whether a name starts with a prefix of the files, which only a wide table may use. */
export function hasPrefix(name: string, { prefixes }: Vocabulary, writer: Writer): string {
  const all = [...new Set([...prefixes.keys(), 'owl', 'rdf', 'rdfs'])];
  const short = all.filter((prefix) => !SCHEME.test(prefix));
  return `(position(':' IN ${name}) > 0 AND split_part(${name}, ':', 1) IN (${short.map((prefix) => writer.string(prefix)).join(', ')}))`;
}

function refusedTerms({ graded, evaluated }: Plan): Term[] {
  const equality = 'the tables state owl:sameAs; give equal individuals one name, or state it in an ontology file';
  return [
    { kind: 'role', iri: `${OWL}sameAs`, refusal: equality },
    ...Array.from(graded.vocabulary.puns.values(), (iri): Term => {
      const refusal = `<${iri}> names two kinds of property, and the tables state it; rename one of them`;
      return { kind: 'role', iri, refusal };
    }),
    ...Array.from(evaluated, ([iri, definition]): Term => {
      const place = definition ? ` at ${formatSource(definition.source)}` : '';
      const refusal = `the tables state <${iri}>, which the script evaluates from its definition${place}; remove those rows, or write the script with --stated`;
      return { kind: 'class', iri, refusal };
    }),
  ];
}

/** (is_class, name, kind, p, datatype, refusal) for the names of the files. Of two for a name, the later counts. */
function knownTerms(plan: Plan, byValue: RangeTypes): Cell[][] {
  const { vocabulary } = plan.graded;
  const ignored = [`${OWL}imports`, ...BUILT_IN_ANNOTATION_PROPERTIES, ...vocabulary.signature.AnnotationProperty];
  const stated = (['class', 'role', 'data'] as const).flatMap((kind) =>
    Array.from(plan.tables.stated[kind], ([iri, node]): Term => ({ kind, iri, node })),
  );
  const terms: Term[] = [
    ...DECLARATIONS.map((iri): Term => ({ kind: 'ignored', iri, isDeclaration: true })),
    ...ignored.map((iri): Term => ({ kind: 'ignored', iri })),
    ...[OWL_THING, `${OWL}NamedIndividual`].map((iri): Term => ({ kind: 'class', iri })),
    // With a query, a class that it does not need is skipped just as an unknown one is.
    ...stated.filter(({ kind, node }) => kind !== 'class' || !plan.query || plan.sources.has(node!)),
    { kind: 'role', iri: `${OWL}differentFrom`, node: plan.differences },
    ...refusedTerms(plan),
  ];
  const rows = terms.map(({ kind, iri, node = NO_NODE, refusal, isDeclaration }): Cell[] => [
    Number(isDeclaration ?? kind === 'class'),
    iri,
    KINDS[kind],
    plan.sources.has(node) ? node : NO_NODE,
    kind === 'data' ? typeCell(valueTypeOf(iri, vocabulary), byValue.has(iri)) : undefined,
    refusal,
  ]);
  return [...new Map(rows.map((row) => [`${row[0]} ${row[1]}`, row])).values()];
}

/** What is wrong with a row of the input, or NULL. */
function faultOfRow(chain: Chain, writer: Writer): string {
  const { message } = writer;
  const degree = message`the degree ${writer.cast('degree', 'text')} of ${'name'} at ${'subject'}`;
  return caseOf(
    [
      [
        "subject IS NULL OR subject = '' OR name IS NULL",
        message`a row with the object ${'object'} has no subject or no predicate; fill it in, or remove it`,
      ],
      ['level IS NOT NULL', 'NULL'],
      ['NOT degree BETWEEN 0 AND 1', message`${degree} is not between 0 and 1; correct it`],
    ],
    message`${degree} is not on the chain of ${writer.string(`${chain}`)}; write the script for a chain that holds it, or with --round down, up or nearest`,
  );
}

/** The name in the survey `s`, or a stop. `n` is its known term, if it has one. */
function checkedName(vocabulary: Vocabulary, writer: Writer): string {
  const { message, dialect } = writer;
  const isReserved = [OWL, RDF, RDFS, XSD].map((namespace) => writer.startsWith('s.name', namespace));
  const isShort = `NOT ${dialect.matches('s.name', '[A-Za-z][A-Za-z0-9+.-]*:[^<>]*')} OR ${hasPrefix('s.name', vocabulary, writer)}`;
  const noFact = message`the tables hold only facts, and ${'s.name'} states none; put those rows in an ontology file`;
  const noIri = message`the class or property "${'s.name'}" is no full IRI; write it in full, without brackets`;
  return caseOf(
    [
      ['s.fault IS NOT NULL', writer.stop('s.fault')],
      ['n.refusal IS NOT NULL AND s.highest > 0', writer.stop('n.refusal')],
      ['n.kind IS NOT NULL', 's.name'],
      [joined('OR', isReserved), writer.stop(noFact)],
      [isShort, writer.stop(noIri)],
    ],
    's.name',
  );
}

/** Makes the table (is_class, name, kind, p, datatype). Without a query, new names get nodes from `firstNew` on. */
export function termsOf(input: string, plan: Plan, byValue: RangeTypes, firstNew: Node, writer: Writer): string {
  const { vocabulary } = plan.graded;
  const { chain } = vocabulary.logic;
  writer.comment('Each class and property gets its number. A row that the script cannot take stops it here.');
  const names = writer.rows(
    'names',
    { is_class: 'INTEGER', name: 'text', kind: 'INTEGER', p: 'INTEGER', datatype: 'text', refusal: 'text' },
    knownTerms(plan, byValue),
  );
  const survey = `SELECT is_class, name, min(${faultOfRow(chain, writer)}) AS fault, min(${writer.dialect.ordered('object')}) AS sample, min(level) AS lowest, max(level) AS highest
FROM ${input} i GROUP BY is_class, name`;
  // As in a CSV file, a property that the files lack is typed by one of its rows.
  const hasValue = `substr(s.sample, 1, 1) = '"' OR (${looksLikeNumber('s.sample', writer)} AND s.lowest = ${chain.top})`;
  const newKind = caseOf(
    [
      ['s.is_class = 1', `${KINDS.class}`],
      [hasValue, `${KINDS.data}`],
    ],
    `${KINDS.role}`,
  );
  const rank = writer.cast('row_number() OVER (ORDER BY s.is_class, s.name)', 'INTEGER');
  // The sort of a class is 0, and that of a relation is 1.
  const newNode = plan.query ? NO_NODE : `${firstNew} + ${SORTS.length} * ${rank} + 1 - s.is_class`;
  return writer.table(
    'terms',
    `SELECT s.is_class, ${checkedName(vocabulary, writer)} AS name, coalesce(n.kind, ${newKind}) AS kind, coalesce(n.p, ${newNode}) AS p, coalesce(n.datatype, '') AS datatype
FROM (${survey}) s\nLEFT JOIN ${names} n ON n.name = s.name AND n.is_class = s.is_class`,
  );
}
