/** Lines of TSV and CSV in which every cell stays text. */

/** A spreadsheet would run a cell that starts as a formula does, unless an apostrophe comes first. */
function inert(cell: string): string {
  return /^[=+\-@\t\r]/.test(cell) && !/^[+-][\d.]+(e[+-]?\d+)?$/i.test(cell) ? `'${cell}` : cell;
}

const TSV_ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function tsvEscaped(cell: string): string {
  return cell.replace(/[\\\t\n\r]/g, (character) => TSV_ESCAPES[character]);
}

export function tsvLine(cells: readonly string[]): string {
  // A leading quote would open a quoted cell in a spreadsheet.
  return cells.map((cell) => tsvEscaped(cell.startsWith('"') ? `'${cell}` : inert(cell))).join('\t');
}

/** With a tab as the separator, it is a line of TSV as spreadsheets write it, and as tables are read. */
export function quotedLine(cells: readonly string[], separator: string): string {
  return cells
    .map(inert)
    .map((cell) => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(separator);
}

export const csvLine = (cells: readonly string[]): string => quotedLine(cells, ',');

/** The line that stands above one of several queries, and above its result. */
export const nameLine = (name: string): string => `^[${name}]\n`;

/** A control character in a user's text must not steer the terminal, nor turn the direction of writing. */
export function printable(text: string): string {
  const escaped = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[^\P{Cc}\n\t]|[\u202A-\u202E\u2066-\u2069]/gu, escaped);
}

export function oneLine(text: string): string {
  return printable(tsvEscaped(text));
}

/** As `oneLine`, for text that has escaped its own backslashes, as a quoted label or a literal has. */
export function withoutBreaks(text: string): string {
  return printable(text.replace(/[\t\n\r]/g, (character) => TSV_ESCAPES[character]));
}

/** A degree, to at most six places. */
export function decimal(degree: number): string {
  return degree.toFixed(6).replace(/\.?0+$/, '');
}
