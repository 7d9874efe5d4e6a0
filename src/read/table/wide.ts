/** Turns the rows of a wide table, one for each individual, into facts and values. */
import { detached } from '../../base/columns.js';
import type { Context } from '../../base/context.js';
import { CrispifyError, inputError, note, type Source, warning } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { XSD, XSD_STRING } from '../../base/namespaces.js';
import type { Literal } from '../../datatypes/syntax.js';
import { isNumeric } from '../../datatypes/table.js';
import { booleanLiteral } from '../../datatypes/untyped-values.js';
import type { Fact } from '../../fuzzy/facts.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import type { StatedDegree } from '../../logic/degree.js';
import { declaration } from '../../owl/factory.js';
import type { KnownNames } from '../document.js';
import { degreeInCell, isNumber, refuseSpreadsheetError, THOUSANDS, valueInCell, ZERO_PADDED } from './cells.js';
import { headerKey } from './column-map.js';
import { emptyDegreeWarning, membership } from './long.js';
import { type CellNames, INDIVIDUAL } from './names.js';
import { decimalSignsIn, looksLikeNumber, NumberReader } from './numbers.js';
import { type Parser, remembering } from './remembering.js';
import { lackingCell, refuseStrayCells } from './row.js';
import { type Header, isBlankOrComment } from './sheet.js';
import { ColumnFinder, isFigure, namesEntity, type WideColumn, type WideLayout } from './wide-columns.js';

/** So many rows are seen before any is read, as they show how the numbers are written. */
const SAMPLE_ROWS = 1000;
const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|average|mean):?$/i;
const NO_NAME = /^([([]?(units?|einheit(en)?|unités?)[)\]]?:?|[-–—]*)$/i;
const NO_VALUE = /^(#.*|n\/?a|nan|null|none|[-–—?]+)$/i;
const UNIT =
  /^([([].*[)\]]|(in )?(\p{Sc}|%|°[CF]?|eur|usd|gbp|chf|[kcm]?m[²³23]?|[km]?g|m?[ls]|h|min|kwh?)(\/\p{L}+)?)$/iu;
const YES = /^(yes|true)$/i;
const NO = /^(no|false)$/i;

/** `degree` is that of the row. It gives nothing for a value that it has put in the table of values. */
type CellReader = (cell: string, subject: IRI, source: Source, degree?: StatedDegree) => Fact | FuzzyAxiom | void;

export class WideReader {
  private readonly sample: { readonly cells: readonly string[]; readonly source: Source }[] = [];
  private layout?: WideLayout;
  private readers: CellReader[] = [];
  private hasWarnedOfEmptyDegree = false;
  private hasNotedLoneName = false;
  private hasNotedComment = false;

  constructor(
    private readonly header: Header,
    private readonly file: string,
    private readonly known: Pick<KnownNames, 'columns' | 'valueTypes' | 'values'>,
    private readonly names: CellNames,
    private readonly batch: (Fact | FuzzyAxiom)[],
    private readonly context: Context,
  ) {}

  read(cells: readonly string[], source: Source): void {
    if (isBlankOrComment(cells)) return this.noteCommentWithFigures(cells, source);
    if (this.isHeaderAgain(cells)) return;
    if (this.layout) return this.readRow(cells, this.layout, source);
    if (this.sample.push({ cells, source }) === SAMPLE_ROWS) this.finish();
  }

  /** Settles the columns, and reads the rows that waited for that. */
  finish(): void {
    if (this.layout) return;
    const { header, file, known, names, context } = this;
    const sampleAt = (position: number): string[] => this.sample.flatMap(({ cells }) => cells[position] || []);
    const layout = new ColumnFinder(
      header,
      { file, line: header.line },
      sampleAt,
      known.columns,
      names,
      context,
    ).layout();
    const numeric = layout.columns.filter(
      (column) => column.kind === 'Class' || this.holdsNumbers(column, sampleAt(column.position)),
    );
    const signs = decimalSignsIn([layout.degree, ...numeric.map(({ position }) => position)].flatMap(sampleAt));
    this.readers = layout.columns.map((column) => {
      const own = decimalSignsIn(sampleAt(column.position));
      const numbers = new NumberReader(own.size > 0 ? own : signs, header.separator, context);
      return this.readerOf(column, numeric.includes(column) ? numbers : undefined);
    });
    this.layout = layout;
    this.refuseUnits(layout, numeric);
    for (const { cells, source } of this.sample.splice(0)) this.readRow(cells, layout, source);
  }

  /** A row of units has words wherever numbers belong, and no name of its own or a well-known unit. */
  private refuseUnits({ subject, columns }: WideLayout, numeric: readonly WideColumn[]): void {
    if (this.sample.length === 0) return;
    const { cells, source } = this.sample[0];
    const filled = numeric.filter(({ position }) => cells[position]);
    const isWord = (cell: string): boolean => !isFigure(cell) && !NO_VALUE.test(cell);
    const hasNoName = NO_NAME.test(cells[subject] ?? '');
    const shown =
      filled[0] ?? (hasNoName ? columns.find(({ position }) => UNIT.test(cells[position] ?? '')) : undefined);
    if (!shown || !filled.every(({ position }) => isWord(cells[position]))) return;
    if (!hasNoName && !filled.some(({ position }) => UNIT.test(cells[position]))) return;
    const cause = `the row below the header seems to hold units, such as "${cells[shown.position]}" under "${shown.header}"`;
    throw inputError(source, cause, 'remove the row, or make it a comment: start its first cell with "# "');
  }

  /** A name may start as a comment does, as in "# 1 Hotel". */
  private noteCommentWithFigures(cells: readonly string[], source: Source): void {
    if (this.hasNotedComment || cells.length !== this.header.cells.length) return;
    this.hasNotedComment = cells.slice(1).some(looksLikeNumber);
    const cause = `a row that starts with "# " is a comment, so this one is not read; if it is a name, write <${cells[0]}>`;
    if (this.hasNotedComment) this.context.report(note(source, cause));
  }

  private isHeaderAgain(cells: readonly string[]): boolean {
    const names = this.header.cells;
    if (cells[0].length !== names[0].length || cells[1]?.length !== names[1].length) return false;
    return names.every((name, at) => headerKey(cells[at] ?? '') === headerKey(name));
  }

  private readRow(cells: readonly string[], layout: WideLayout, source: Source): void {
    const { batch, header, readers } = this;
    const name = cells[layout.subject];
    if (!name) throw lackingCell(`name in column ${layout.subject + 1}`, header, source);
    refuseStrayCells(
      layout.subject > 0 && !header.cells[layout.subject] ? cells.with(layout.subject, '') : cells,
      header,
      source,
    );
    refuseSpreadsheetError(name, source);
    // A row with another separator would pass for a name.
    if (cells.length === 1 && name.split(/[,;\t|]/).length >= header.cells.length)
      throw lackingCell('second cell', header, source);
    const subject = this.names.iriOf(name, INDIVIDUAL, source);
    const degree = layout.degree >= 0 && cells[layout.degree] ? degreeInCell(cells[layout.degree], source) : undefined;
    const size = batch.length;
    let isLone = true;
    if (name.length < 13 && TOTAL.test(name) && !this.names.index.signature.NamedIndividual.has(subject)) {
      const cause = `the row "${name}" may sum up the others, but is read as an individual`;
      this.context.report(warning(source, cause, `remove it, or write <${name}> if it is one`));
    }
    for (let index = 0; index < readers.length; index++) {
      const column = layout.columns[index];
      const cell = cells[column.position];
      if (!cell) continue;
      isLone = false;
      try {
        refuseSpreadsheetError(cell, source);
        const statement = readers[index](cell, subject, source, degree);
        if (statement) batch.push(statement);
      } catch (error) {
        if (!(error instanceof CrispifyError)) throw error;
        if (layout.columns.every(({ position }) => !cells[position] || namesEntity(cells[position], this.names))) {
          const cause = `this row seems to be a header, as "${cell}" names an entity, but row ${header.line} is the header`;
          const remedy = 'keep one header: remove a title above it, or put a second table in a file of its own';
          if (column.kind === 'Class' || column.kind === 'DataProperty') throw inputError(source, cause, remedy);
        }
        throw new CrispifyError(2, {
          ...error.diagnostic,
          cause: `under "${column.header}", ${error.diagnostic.cause}`,
        });
      }
    }
    if (isLone) {
      batch.push({ ...declaration('NamedIndividual', subject), source });
      if (!this.hasNotedLoneName)
        this.context.report(note(source, `the row says nothing but that "${name}" is an individual`));
      this.hasNotedLoneName = true;
    }
    if (layout.degree < 0 || degree || this.hasWarnedOfEmptyDegree) return;
    this.hasWarnedOfEmptyDegree = batch.slice(size).some((statement) => !('kind' in statement) && !statement.degree);
    if (this.hasWarnedOfEmptyDegree) this.context.report(emptyDegreeWarning(source));
  }

  /** Without a type, a column holds numbers if half of its first cells do, and none is a code such as 007. */
  private holdsNumbers({ kind, iri, header }: WideColumn, sample: readonly string[]): boolean {
    if (kind !== 'DataProperty') return false;
    const type = this.known.valueTypes.get(iri);
    if (type !== undefined) return isNumeric(type);
    const count = sample.filter(looksLikeNumber).length;
    if (count > 0 && count * 2 >= sample.length && !sample.some((cell) => ZERO_PADDED.test(cell))) return true;
    const [number, text] = [sample.find(isNumber), sample.find((cell) => !isNumber(cell) && cell[0] !== '"')];
    if (number !== undefined && text !== undefined) {
      const cause = `under "${header}", ${number} is read as a number and "${text}" as text; a range for the property makes all cells one type`;
      this.context.report(note({ file: this.file, line: this.header.line }, cause));
    }
    return false;
  }

  private readerOf({ kind, iri, header }: WideColumn, numbers: NumberReader | undefined): CellReader {
    const { names } = this;
    switch (kind) {
      case 'Class':
        return (cell, subject, source, ofRow) => {
          const degree = YES.test(cell) ? ofRow : degreeInCell(NO.test(cell) ? '0' : cell, source);
          return { subject, predicate: iri, degree, source };
        };
      case 'type': {
        const classOf = remembering((cell, source) => this.classOf(cell, source));
        return (object, subject, source, degree) =>
          membership(classOf(object, source), { subject, object, degree, source });
      }
      case 'ObjectProperty':
        return (cell, subject, source, degree) => ({
          subject,
          predicate: iri,
          object: names.individualIn(cell, header, source),
          degree,
          source,
        });
      case 'DataProperty': {
        const parse: Parser<Literal> = (cell, source) =>
          names.literalIn(cell, source) ?? this.valueOf(cell, iri, numbers, source);
        const { values } = this.known;
        if (values) {
          const literalOf = remembering((cell, source) => values.literals.add(parse(cell, source)));
          return (cell, subject, source) => values.addRow(iri, subject, literalOf(cell, source), source);
        }
        const valueOf = remembering(parse);
        return (cell, subject, source) => ({
          kind: 'DataPropertyAssertion',
          property: iri,
          subject,
          value: valueOf(cell, source),
          source,
        });
      }
      case 'AnnotationProperty':
        return (cell, subject, source) => {
          const value = names.literalIn(cell, source) ?? { text: detached(cell), datatype: XSD_STRING };
          return { kind: 'AnnotationAssertion', property: iri, subject, value, source };
        };
      default:
        return (cell, subject, source) => ({
          kind,
          individuals: [subject, names.individualIn(cell, header, source)],
          source,
        });
    }
  }

  private classOf(cell: string, source: Source): IRI {
    const found = this.names.entitiesOf(cell, ['Class']);
    const parts = found.length === 0 ? cell.split(/\s*[,;|]\s*/) : [];
    if (parts.length > 1 && parts.some((part) => this.names.entitiesOf(part, ['Class']).length > 0)) {
      const remedy = `give each class a row or a column of its own; for one new class, write <${cell}>`;
      if (cell[0] !== '<') throw inputError(source, `"${cell}" seems to list several classes`, remedy);
    }
    if (found.length < 2) return found[0] ?? this.names.predicateOf(cell, ['Class'], source);
    throw inputError(source, `${cell} could be <${found.join('> or <')}>`, 'write the one that you mean in full');
  }

  private valueOf(cell: string, property: IRI, numbers: NumberReader | undefined, source: Source): Literal {
    const type = this.known.valueTypes.get(property);
    if (numbers) {
      const plain = numbers.plain(cell, source);
      if (plain !== undefined) return valueInCell(plain, type, undefined, source);
      const remedy = 'write a number such as 1234.5, or leave the cell empty; --column "HEADER=" skips a whole column';
      throw inputError(source, `the value "${cell}" is not a plain number, in a column of numbers`, remedy);
    }
    const isTruth = type === `${XSD}boolean` && (YES.test(cell) || NO.test(cell));
    if (isTruth) return booleanLiteral(String(YES.test(cell)))!;
    if (type !== undefined || (isNumber(cell) && !THOUSANDS.test(cell)))
      return valueInCell(cell, type, undefined, source);
    return booleanLiteral(cell) ?? { text: cell, datatype: XSD_STRING };
  }
}
