/** Turns the rows of a long table into facts and axioms. */
import { memoised } from '../../base/collections.js';
import { detached } from '../../base/columns.js';
import type { Context } from '../../base/context.js';
import { type Diagnostic, inputError, note, type Source, warning } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { isReserved, OWL, OWL_NOTHING, OWL_THING, RDF, RDFS, XSD_STRING } from '../../base/namespaces.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { Fact } from '../../fuzzy/facts.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { Rational } from '../../logic/rational.js';
import { assertion, NOTHING, THING } from '../../owl/factory.js';
import type { KnownNames } from '../document.js';
import { looksLikeFuzzyProperty } from '../fuzzy/properties.js';
import { isNumber, refuseSpreadsheetError, valueInCell } from './cells.js';
import type { LongHeader } from './header.js';
import { type CellNames, INDIVIDUAL, PROPERTY_KINDS, type PropertyKind } from './names.js';
import { emptyRoom, type Parser, remembering } from './remembering.js';
import { rowOf, type TableRow } from './row.js';
import type { Mappings } from './sssom.js';
import { AXIOM_PREDICATES, TerminologyReader } from './terminology.js';

type Reading = PropertyKind | 'axiom' | 'type' | 'SameIndividual' | 'DifferentIndividuals';

/** `id` is its number in the table of values, once it has one. */
type KnownValue = { readonly literal: Literal; id?: number };

const BUILT_IN = new Map<IRI, Reading>([
  [`${RDF}type`, 'type'],
  [`${OWL}sameAs`, 'SameIndividual'],
  [`${OWL}differentFrom`, 'DifferentIndividuals'],
  [`${RDFS}label`, 'AnnotationProperty'],
  [`${RDFS}comment`, 'AnnotationProperty'],
  ...Array.from(AXIOM_PREDICATES.keys(), (iri) => [iri, 'axiom'] as const),
]);

const MOST_SKIPPED_SHOWN = 5;

/** The statement that an individual is in the class that a cell names. */
export function membership(
  iri: IRI,
  { subject, object, degree, source }: Omit<TableRow, 'predicate'>,
): Fact | FuzzyAxiom {
  if (!isReserved(iri)) return { subject, predicate: iri, degree, source };
  if (iri !== OWL_THING && iri !== OWL_NOTHING && iri !== `${OWL}NamedIndividual`) {
    throw inputError(
      source,
      `a table holds only facts, and ${object} is no class of individuals`,
      'state this in an ontology file',
    );
  }
  return { ...assertion(iri === OWL_NOTHING ? NOTHING : THING, subject), degree, source };
}

export function emptyDegreeWarning(source: Source): Diagnostic {
  return warning(
    source,
    'a fact whose degree is left empty, here or below, holds to degree 1',
    'write 1 where that is meant',
  );
}

export class LongReader {
  private readonly predicates = new Map<string, IRI>();
  private readonly classes = new Map<string, IRI>();
  /** How each property is read, but for puns, which go by their row. */
  private readonly readings = new Map(BUILT_IN);
  /** For each data property, what reads its cells. */
  private readonly values = new Map<IRI, Parser<KnownValue>>();
  /** A long table may have any number of properties, and its memory must not grow with them. */
  private readonly room = emptyRoom();
  /** The rows of one subject mostly follow each other. */
  private lastSubject = { cell: '', iri: '' };
  private hasWarnedOfEmptyDegree = false;
  private readonly terminology: TerminologyReader;
  /** For each reason, how many rows were skipped, and the first that had no warning of its own. */
  private readonly skipped = new Map<string, { count: number; source: Source }>();

  constructor(
    private readonly header: LongHeader,
    private readonly mappings: Mappings | undefined,
    private readonly names: CellNames,
    private readonly known: Pick<KnownNames, 'valueTypes' | 'values'>,
    private readonly batch: (Fact | FuzzyAxiom)[],
    private readonly context: Context,
  ) {
    this.terminology = new TerminologyReader(names);
  }

  read(cells: readonly string[], source: Source): void {
    const row = rowOf(cells, this.header, source);
    if (!row) return;
    const fault = row.object === '' ? 'has no object' : this.mappings?.faultOf(cells, source);
    if (fault !== undefined) return this.skip(fault, source);
    if (this.header.separator === undefined) {
      for (const cell of [row.subject, row.predicate, row.object]) refuseSpreadsheetError(cell, source);
    }
    const property = this.predicateOf(row);
    const isAxiom = this.readings.get(property) === 'axiom';
    const statement = isAxiom ? this.terminology.read(property, row) : this.statementOf(property, row);
    if (statement) this.batch.push(statement);
    else if (!isAxiom) return;
    if (row.degree || this.hasWarnedOfEmptyDegree || this.header.positions[3] < 0) return;
    this.hasWarnedOfEmptyDegree = isAxiom || !('kind' in statement!);
    if (this.hasWarnedOfEmptyDegree) this.context.report(emptyDegreeWarning(source));
  }

  finish(): void {
    const { signature } = this.names.index;
    const kindOf = (iri: IRI): PropertyKind | undefined =>
      PROPERTY_KINDS.find((kind) => signature[kind].has(iri) || this.readings.get(iri) === kind);
    for (const axiom of this.terminology.finish(kindOf)) this.batch.push(axiom);
    for (const [fault, { count, source }] of this.skipped) {
      const cause = `from here on, each row that ${fault} is left out too, ${count - MOST_SKIPPED_SHOWN} in all`;
      if (count > MOST_SKIPPED_SHOWN) this.context.report(warning(source, cause));
    }
  }

  private skip(fault: string, source: Source): void {
    const skipped = memoised(this.skipped, fault, () => ({ count: 0, source }));
    if (++skipped.count <= MOST_SKIPPED_SHOWN + 1) skipped.source = source;
    if (skipped.count > MOST_SKIPPED_SHOWN) return;
    this.context.report(warning(source, `the row ${fault}, so it is left out`, 'correct or remove it'));
  }

  /** Undefined for a value that it has put in the table of values. */
  private statementOf(property: IRI, row: TableRow): Fact | FuzzyAxiom | undefined {
    const { degree, source } = row;
    if (row.subject !== this.lastSubject.cell) {
      this.lastSubject = { cell: row.subject, iri: this.individual(row.subject, source) };
    }
    const subject = this.lastSubject.iri;
    const reading = this.readings.get(property) ?? this.readingOf(property, row);
    switch (reading) {
      case 'type':
        return membership(this.classOf(row), { subject, object: row.object, degree, source });
      case 'ObjectProperty':
        return {
          subject,
          predicate: property,
          object: this.names.individualIn(row.object, row.predicate, source),
          degree,
          source,
        };
      case 'DataProperty': {
        const [value, { values }] = [this.valueOf(property, row), this.known];
        // A value must not overtake the statements that wait in the batch.
        if (degree || !values || this.batch.length > 0)
          return { kind: 'DataPropertyAssertion', property, subject, value: value.literal, degree, source };
        return void values.addRow(property, subject, (value.id ??= values.literals.add(value.literal)), source);
      }
      case 'AnnotationProperty':
        return {
          kind: 'AnnotationAssertion',
          property,
          subject,
          value: this.tagged(row) ?? { text: row.object, datatype: XSD_STRING },
          degree,
          source,
        };
      default:
        return {
          kind: reading as 'SameIndividual' | 'DifferentIndividuals',
          individuals: [subject, this.individual(row.object, source)],
          degree,
          source,
        };
    }
  }

  private individual(cell: string, source: Source): IRI {
    return this.names.iriOf(cell, INDIVIDUAL, source);
  }

  private valueOf(property: IRI, { object, source }: TableRow): KnownValue {
    return memoised(this.values, property, () => this.valueParser(property))(object, source);
  }

  private valueParser(property: IRI): Parser<KnownValue> {
    const { names, known, header } = this;
    const parse: Parser<KnownValue> = (cell, source) => ({
      literal:
        names.literalIn(cell, source) ?? valueInCell(cell, known.valueTypes.get(property), header.separator, source),
    });
    return remembering(parse, this.room);
  }

  private classOf({ object, source }: TableRow): IRI {
    let iri = this.classes.get(object);
    if (iri === undefined)
      this.classes.set(detached(object), (iri = detached(this.names.predicateOf(object, ['Class'], source))));
    return iri;
  }

  private predicateOf({ predicate, source }: TableRow): IRI {
    const known = this.predicates.get(predicate);
    if (known !== undefined) return known;
    const isType =
      predicate === 'a' || (predicate === 'A' && this.names.index.withLocalName('A', PROPERTY_KINDS).length === 0);
    const iri = isType ? `${RDF}type` : detached(this.names.predicateOf(predicate, PROPERTY_KINDS, source));
    if (looksLikeFuzzyProperty(iri) || (isReserved(iri) && !BUILT_IN.has(iri))) {
      throw inputError(
        source,
        `a table holds only facts, inclusions and equivalences, and ${predicate} states none`,
        'state this in an ontology file',
      );
    }
    this.predicates.set(detached(predicate), iri);
    return iri;
  }

  /** A property that the ontology lacks is typed by its first row. */
  private readingOf(property: IRI, row: TableRow): Reading {
    const kinds = PROPERTY_KINDS.filter((kind) => this.names.index.signature[kind].has(property));
    if (kinds.length === 1) {
      this.readings.set(property, kinds[0]);
      return kinds[0];
    }
    const isGraded = row.degree && !row.degree.value.equals(Rational.ONE);
    const hasValue = this.tagged(row) || (isNumber(row.object) && !isNumber(row.subject) && !isGraded);
    const guess = hasValue ? 'DataProperty' : 'ObjectProperty';
    // A pun is read by its row: a value goes to the data property, else to the annotation property.
    if (kinds.length > 0) return hasValue && kinds[0] === 'ObjectProperty' ? kinds[1] : kinds[0];
    if (hasValue) {
      this.context.report(
        note(row.source, `${row.predicate} is read as a data property, as its first object is a value`),
      );
    }
    if (!hasValue && this.names.index.withLocalName(row.object.replace(/^.*[#/:]|>$/g, ''), ['Class']).length > 0) {
      const cause = `${row.predicate} is read as a new object property, but its object ${row.object} names a class`;
      const remedy =
        'for membership in a class, write the predicate a; between classes, rdfs:subClassOf or owl:equivalentClass';
      this.context.report(warning(row.source, cause, remedy));
    }
    this.readings.set(property, guess);
    return guess;
  }

  private tagged({ object, source }: TableRow): Literal | undefined {
    return this.names.literalIn(object, source);
  }
}
