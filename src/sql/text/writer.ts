/** Collects the statements of a script, and spells the small parts that they share. */
import type { Dialect, Result, Round, Work } from './dialects.js';

export type ColumnType = 'INTEGER' | 'BIGINT' | 'text' | 'double';
export type Cell = string | number | undefined;

/** With an exponent, no engine takes a number for a decimal of limited size. */
export function double(number: number): string {
  return number < 0 ? `(${number.toExponential()})` : number.toExponential();
}

export function unionOf(selects: readonly string[]): string {
  return selects.join('\nUNION ALL\n');
}

export function joined(operator: 'AND' | 'OR', conditions: readonly string[]): string {
  if (conditions.length === 0) return operator === 'AND' ? 'TRUE' : 'FALSE';
  return conditions.length === 1 ? conditions[0] : `(${conditions.join(` ${operator} `)})`;
}

export function caseOf(branches: readonly (readonly [when: string, then: string])[], otherwise?: string): string {
  if (branches.length === 0) return otherwise ?? 'NULL';
  const rest = otherwise === undefined ? '' : ` ELSE ${otherwise}`;
  return `CASE ${branches.map(([when, then]) => `WHEN ${when} THEN ${then}`).join(' ')}${rest} END`;
}

/** The usual sign if no text has it, else one from Unicode's private area. */
function separatorFor(texts: string, usual: string): string {
  let [separator, code] = [usual, 0xe000];
  while (texts.includes(separator)) separator = String.fromCodePoint(code++);
  return separator;
}

export class Writer {
  private readonly statements: string[] = [];
  private readonly work: Work[] = [];
  private heading = '';

  constructor(
    readonly dialect: Dialect,
    private readonly prefix: string,
  ) {}

  /** No engine's text holds the character 0. */
  string(text: string): string {
    return this.dialect.string(text.replaceAll('\0', '\ufffd'));
  }

  cast(expression: string, type: ColumnType): string {
    return `CAST(${expression} AS ${type === 'text' || type === 'double' ? this.dialect.types[type] : type})`;
  }

  startsWith(expression: string, start: string): string {
    return `substr(${expression}, 1, ${[...start].length}) = ${this.string(start)}`;
  }

  /** A tag for a text with expressions of the type text in it. */
  readonly message = (parts: TemplateStringsArray, ...expressions: string[]): string =>
    parts
      .flatMap((part, index) => [...(part ? [this.string(part)] : []), ...expressions.slice(index, index + 1)])
      .join(' || ');

  /** An expression that stops the script. */
  stop(message: string, type: ColumnType = 'text'): string {
    const stop = this.dialect.stop(`'crispify: ' || ${message}`, this.prefix);
    return type === 'text' ? stop : this.cast(stop, type);
  }

  /** Each layer adds columns, and may use those of the layers before it. */
  layered(select: string, layers: readonly Readonly<Record<string, string>>[]): string {
    return layers.reduce((inner, layer) => {
      const columns = Object.entries(layer).map(([name, expression]) => `${expression} AS ${name}`);
      return `SELECT t.*,\n  ${columns.join(',\n  ')}\nFROM (${inner}${this.dialect.barrier}) t`;
    }, select);
  }

  /** Puts a comment above the next statement. It must hold no text of the user's. */
  comment(text: string): void {
    this.heading = `\n-- ${text}\n`;
  }

  /** Each of these four gives the full name of what it makes. */
  table(name: string, select: string): string {
    return this.make('TABLE', name, (full) => this.dialect.table(full, select));
  }

  view(name: string, selects: readonly string[], optional?: string): string {
    return this.make('VIEW', name, (full) => this.dialect.view(full, selects, optional));
  }

  fixpoint(name: string, first: string, round: Round): string {
    return this.make('TABLE', name, (full) => this.dialect.fixpoint(full, first, round));
  }

  rows(name: string, columns: Readonly<Record<string, ColumnType>>, rows: readonly (readonly Cell[])[]): string {
    return this.table(name, this.selectOf(columns, rows));
  }

  /** Constant rows are one literal, as every engine parses that far faster than VALUES. An empty cell is NULL. */
  selectOf(columns: Readonly<Record<string, ColumnType>>, rows: readonly (readonly Cell[])[]): string {
    const texts = rows.map((row) => row.filter((cell) => typeof cell === 'string').join('')).join('');
    const bar = separatorFor(texts, '|');
    const end = separatorFor(texts + bar, '\n');
    // The last bar keeps a carriage return out of the cells, should an editor add some.
    const text = rows.map((row) => `${end}${row.join(bar)}${bar}`).join('');
    const cells = Object.entries(columns).map(([column, type], index) => {
      const cell = `nullif(split_part(line, ${this.string(bar)}, ${index + 1}), '')`;
      return `${type === 'text' ? cell : this.cast(cell, type)} AS ${column}`;
    });
    const lines = this.dialect.lines(this.string(text), this.string(end));
    return `SELECT ${cells.join(',\n  ')}\nFROM (${lines}) packed WHERE position(${this.string(bar)} IN line) > 0`;
  }

  script(results: readonly Result[]): string[] {
    return this.dialect.script(this.prefix, this.work, this.statements, results);
  }

  private make(kind: Work['kind'], short: string, statementsFor: (name: string) => string[]): string {
    const name = this.prefix + short;
    const [first, ...rest] = statementsFor(name);
    this.work.push({ kind, name });
    this.statements.push(this.heading + first, ...rest);
    this.heading = '';
    return name;
  }
}
