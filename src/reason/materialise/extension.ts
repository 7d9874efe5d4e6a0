/** The facts of one class or property about named individuals, with what is still open about them. */
import type { IRI } from '../../base/iri.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { DataValue } from '../../datatypes/values.js';
import { NO_OBJECT } from '../../fuzzy/facts.js';
import { exceeds, type Level } from '../../logic/chain.js';
import type { Interpretation, Name } from '../../query/match/interpretation.js';

/** A class has no object, and a data property has a literal. */
export interface ExtensionRow {
  readonly subject: IRI;
  readonly object?: IRI | Literal;
  readonly level: Level;
}

/** A row that every model so far has at this level or above, though less is known to be entailed. */
interface OpenRow extends ExtensionRow {
  readonly number: number;
}

const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The objects of one name are all IRIs, all literals or all absent. */
export function byEnds(
  { subject, object: a = '' }: ExtensionRow,
  { subject: other, object: b = '' }: ExtensionRow,
): number {
  if (subject !== other) return subject < other ? -1 : 1;
  if (typeof a === 'string' || typeof b === 'string') return order(a as IRI, b as IRI);
  return order(a.text, b.text) || order(a.datatype, b.datatype) || order(a.language ?? '', b.language ?? '');
}

function levelIn(interpretation: Interpretation, name: Name): (row: OpenRow) => Level {
  const table = interpretation.table(name);
  return ({ subject, object, number }) =>
    table.level(
      interpretation.elementOf(subject),
      typeof object === 'string' ? interpretation.elementOf(object) : number,
    );
}

export class Extension {
  /** Lower bounds. */
  rows: ExtensionRow[] = [];
  /** Undefined until there is an upper bound: any row may then be missing. */
  open?: OpenRow[];

  /** Rows below the `least` level are of no interest. `spell` finds a literal for a value that no assertion has. */
  constructor(
    readonly name: Name,
    private readonly least: Level,
    private readonly spell?: (value: DataValue) => Literal | undefined,
  ) {}

  get isSettled(): boolean {
    return this.open?.length === 0;
  }

  seeLowerBound(lowerBound: Interpretation): void {
    const rows: ExtensionRow[] = [];
    this.forEachRow(lowerBound, (subject, object, level) => rows.push({ subject, object, level }));
    this.rows = rows;
    this.dropReached(lowerBound);
  }

  /** The lower bound must have been seen. */
  seeModel(model: Interpretation, lowerBound: Interpretation): void {
    if (model === lowerBound) this.open = [];
    else if (this.open) {
      const levelOf = levelIn(model, this.name);
      this.open = this.open.map((row) => ({ ...row, level: Math.min(row.level, levelOf(row)) }));
      this.dropReached(lowerBound);
    } else {
      const [open, levelOf] = [[] as OpenRow[], levelIn(lowerBound, this.name)];
      this.forEachRow(model, (subject, object, level, number) => {
        const row = { subject, object, level, number };
        if (exceeds(level, levelOf(row))) open.push(row);
      });
      this.open = open;
    }
  }

  /** Takes in further lower bounds. If they are `exact`, nothing stays open. */
  raise(rows: Iterable<ExtensionRow>, exact: boolean): void {
    // Sorting finds the repeats. A key for each row would take several times the memory of the rows.
    const all = [...this.rows, ...rows].sort((a, b) => byEnds(a, b) || b.level - a.level);
    this.rows = all.filter(
      (row, place) => row.level >= this.least && (place === 0 || byEnds(all[place - 1], row) !== 0),
    );
    if (exact) this.open = [];
  }

  /** The highest level first, and ties by subject and object. */
  ranked(): readonly ExtensionRow[] {
    return this.rows.sort((a, b) => Math.round(b.level) - Math.round(a.level) || byEnds(a, b));
  }

  private dropReached(lowerBound: Interpretation): void {
    if (!this.open?.length) return;
    const levelOf = levelIn(lowerBound, this.name);
    this.open = this.open.filter((row) => row.level >= this.least && exceeds(row.level, levelOf(row)));
  }

  /** An element may have several names, and each makes a row. */
  private forEachRow(
    interpretation: Interpretation,
    visit: (subject: IRI, object: ExtensionRow['object'], level: Level, number: number) => void,
  ): void {
    const objectsAt = (number: number): readonly ExtensionRow['object'][] => {
      if (number === NO_OBJECT) return [undefined];
      if (this.name.kind === 'role') return interpretation.namesOf(number);
      const literal = interpretation.literalAt(number) ?? this.spell?.(interpretation.valueAt(number));
      return literal ? [literal] : [];
    };
    interpretation.table(this.name).forEach((element, number, level) => {
      if (level < this.least) return;
      for (const subject of interpretation.namesOf(element))
        for (const object of objectsAt(number)) visit(subject, object, level, number);
    });
  }
}
