/** Finds a table's header, and with it the separator and the form of the table. */
import type { Context } from '../../base/context.js';
import { type CrispifyError, inputError, note, type Source, warning } from '../../base/diagnostics.js';
import { type ColumnMap, headerKey } from './column-map.js';
import type { Header, Row, Sheet, Top } from './sheet.js';

/** The columns of the long form, each with the names that stand for it where it is lacking. */
const LONG_COLUMNS = [
  ['subject', 'subject_id', 'head', 'source'],
  ['predicate', 'predicate_id', 'relation'],
  ['object', 'object_id', 'tail', 'target'],
  ['degree', 'confidence', 'score', 'weight', 'probability'],
] as const;
export const ROLES: readonly string[] = LONG_COLUMNS.map(([role]) => role);
export const DEGREE_NAMES: readonly string[] = LONG_COLUMNS[3];
const REMEDY = `name the columns ${ROLES.join(',')}`;
const MOST_TITLE_ROWS = 10;

export interface LongHeader extends Header {
  /** Where the subject, the predicate, the object and the degree stand; −1 for one that is absent. */
  readonly positions: readonly number[];
}

/** Tells whether a cell names a class or a property. */
type Namer = (cell: string) => boolean;

/** The headers in lower case, with what `--column` maps them to in their place. */
function namesOf({ cells }: Row, columns: ColumnMap): string[] {
  return cells.map((cell) => {
    const name = columns.nameOf(cell);
    return name === undefined ? headerKey(cell) : name === '' || ROLES.includes(name) ? name : `=${name}`;
  });
}

/** A column that is mapped to a role wins over one that only has its name. */
function positionsIn(row: Row, columns: ColumnMap): number[] {
  const names = namesOf(row, columns);
  return LONG_COLUMNS.map((choices) => {
    const mapped = row.cells.findIndex((cell) => columns.nameOf(cell) === choices[0]);
    return mapped >= 0 ? mapped : (choices.map((name) => names.indexOf(name)).find((at) => at >= 0) ?? -1);
  });
}

const hasTriple = (positions: readonly number[]): boolean => !positions.slice(0, 3).includes(-1);

export function isLongHeader(row: Row, columns: ColumnMap): boolean {
  return hasTriple(positionsIn(row, columns));
}

function filled({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

function warnOfRowAbove({ rows }: Top, header: Row, file: string, context: Context): void {
  const above = rows.find((row) => row.line < header.line && !row.cells[0]?.startsWith('#') && filled(row) > 2);
  if (!above) return;
  const cause = 'this row is above the header, so it is not read';
  context.report(warning({ file, line: above.line }, cause, 'move it below, if it is a fact'));
}

/** `isSssom` says that further columns belong to the format. */
export function checkLongHeader(
  header: LongHeader,
  { file, tops }: Sheet,
  columns: ColumnMap,
  isSssom: boolean,
  context: Context,
): void {
  const { positions, cells, line } = header;
  const [names, source] = [namesOf(header, columns), { file, line }];
  const isMapped = (at: number): boolean => columns.nameOf(cells[at]) !== undefined;
  const repeated = positions.find(
    (at) =>
      at >= 0 && names.some((name, other) => other !== at && name === names[at] && isMapped(other) === isMapped(at)),
  );
  if (repeated !== undefined) throw inputError(source, `the header has the column ${names[repeated]} twice`, REMEDY);
  const others = cells.filter((_, at) => names[at] !== '' && !positions.includes(at));
  const rival = others.find((cell) => DEGREE_NAMES.includes(headerKey(cell)) && columns.nameOf(cell) === undefined);
  if (rival !== undefined && names[positions[3]] !== 'degree' && !isSssom) {
    const cause = `both "${cells[positions[3]]}" and "${rival}" could hold the degrees`;
    throw inputError(source, cause, `choose one, as with --column "${rival}=degree"`);
  }
  const list = others.map((cell) => `"${cell}"`).join(', ');
  if (others.length > 0 && isSssom) context.report(note(source, `the columns ${list} state no mapping`));
  else if (others.length > 0) {
    const skip = `--column "${others[0]}="`;
    if (positions[3] < 0) {
      const remedy = `say which holds the degrees, as with --column "${others[0]}=degree", or skip it with ${skip}`;
      throw inputError(source, `the header has no column degree, but has ${list}`, remedy);
    }
    context.report(warning(source, `the table has columns that are not read: ${list}`, `skip each, as with ${skip}`));
  }
  warnOfRowAbove(
    tops.find(({ separator }) => separator === header.separator)!,
    header,
    file,
    context,
  );
}

function lacksColumn(positions: readonly number[], source: Source): CrispifyError {
  const remedy = `${REMEDY}; for a wide table, map the others with --column "HEADER=NAME"`;
  return inputError(source, `the header has no column ${ROLES[positions.indexOf(-1)]}`, remedy);
}

/** A title, notes or Excel's `sep=` line may stand above the header. */
export function findLongHeader({ file, tops }: Sheet, columns: ColumnMap): LongHeader | undefined {
  const rows = tops.flatMap(({ separator, rows }) => rows.map((row) => ({ ...row, separator })));
  for (const row of rows.sort((a, b) => a.line - b.line)) {
    if (row.cells.length < 2) continue;
    const [positions, names] = [positionsIn(row, columns), namesOf(row, columns)];
    const isComment = row.cells[0].startsWith('# ') && !names.includes('predicate');
    if (hasTriple(positions) && !isComment) return { ...row, positions };
    if (names.includes('subject') && names.includes('predicate') && !row.cells[0].startsWith('#')) {
      throw lacksColumn(positions, { file, line: row.line });
    }
  }
  return undefined;
}

function widthOf({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/**
 * The first row with two cells or more. A title may have the separator in it, so a row that names nothing is passed
 * over for one that does, and that is wider or follows an empty row.
 */
function wideHeaderIn({ rows }: Top, isName: Namer): { row?: Row; title?: Row; names: number; size: number } {
  const namesIn = ({ cells }: Row): number => cells.filter((cell) => cell !== '' && isName(cell)).length;
  const isComment = (row: Row): boolean =>
    /^#( |$)/.test(row.cells[0]) ? row.cells[0] !== '#' : row.cells[0][0] === '#' && namesIn(row) === 0;
  // The corner of a table with one column of values may be empty.
  const split = rows.filter(
    (row) => (filled(row) > 1 || (row.cells.length === 2 && widthOf(row) === 2)) && !isComment(row),
  );
  const [first] = split;
  const standsOut = (row: Row): boolean =>
    widthOf(row) > widthOf(first) || !rows.some((above) => above.line === row.line - 1 && filled(above) > 0);
  const better =
    first && namesIn({ ...first, cells: first.cells.slice(1) }) === 0
      ? split.slice(1, MOST_TITLE_ROWS).find((row) => standsOut(row) && namesIn(row) > 0)
      : undefined;
  const row = better ?? first;
  return { row, title: better && first, names: row ? namesIn(row) : -1, size: split.length };
}

/** Whether the first row holds data: a decimal, only numbers that are no years, or a fact of the long form. */
function isData({ cells }: Row, next: Row | undefined, isName: Namer): boolean {
  const isPredicate = (cell = ''): boolean => cell === 'a' || (cell !== '' && isName(cell));
  if (cells.slice(1).some((cell) => /^-?\d*[.,]\d+$/.test(cell) && !isName(cell))) return true;
  if (cells.slice(1).every((cell) => /^-?\d*$/.test(cell) && !/^[12]\d{3}$/.test(cell) && !isName(cell))) return true;
  if (!next) return !cells.some(isName);
  const isFact = cells.length >= 3 && cells.length <= 4 && (cells[1] === 'a' || !isName(cells[2]));
  return isFact && isPredicate(cells[1]) && isPredicate(next.cells[1]) && !/^type$/i.test(cells[1]);
}

/** The separator is that under which the header names most, else that which splits most rows. */
export function findWideHeader(sheet: Sheet, columns: ColumnMap, isEntity: Namer, context: Context): Header {
  const { file, tops } = sheet;
  const isName = (cell: string): boolean => columns.nameOf(cell) !== undefined || isEntity(cell);
  const [best] = tops
    .map((top) => ({ top, ...wideHeaderIn(top, isName) }))
    .sort((a, b) => Number(b.size > 1) - Number(a.size > 1) || b.names - a.names || b.size - a.size);
  const { row, title, top } = best ?? {};
  if (
    !row ||
    isData(
      row,
      top.rows.find((other) => other.line > row.line && filled(other) > 1),
      isName,
    )
  ) {
    const remedy = `start it with a row such as id,price,stars or ${ROLES.join(',')}`;
    const what = tops.some(({ separator }) => separator === undefined) ? "the workbook's first sheet" : 'the table';
    throw inputError({ file, line: row?.line ?? 1 }, `${what} has no header that names its columns`, remedy);
  }
  // `source` and `target` may well be properties, where a long table that lacks a column would be misread.
  const positions = positionsIn(row, columns);
  const roles = positions.slice(0, 3).flatMap((at) => row.cells[at] ?? []);
  const isOwn = (cell: string): boolean => ROLES.includes(columns.nameOf(cell) ?? headerKey(cell));
  const isSuspect = roles.every(isOwn) || (positions.includes(0) && !roles.slice(1).every(isEntity));
  if (roles.length === 2 && isSuspect) throw lacksColumn(positions, { file, line: row.line });
  if (title)
    context.report(
      note({ file, line: title.line }, `this row is taken for a title, and row ${row.line} for the header`),
    );
  return { ...row, separator: top.separator };
}
