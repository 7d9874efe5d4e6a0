/** A pattern as the FROM and WHERE of a query. */
import { memoised } from '../../base/collections.js';
import type { Pattern, PatternAtom, Slot } from '../plan/network.js';
import { comparisonOf } from './comparisons.js';
import type { Writer } from './writer.js';

/**
 * Each next atom is the one with the fewest new variables among those that join, as Spark keeps the order it is given.
 */
function inJoinOrder(atoms: readonly PatternAtom[], first?: PatternAtom): PatternAtom[] {
  const [ordered, bound] = [[] as PatternAtom[], new Set<Slot>()];
  const rest = atoms.filter(({ isOptional }) => !isOptional);
  const costOf = (atom: PatternAtom): number => {
    const [slots, isBound] = [[...new Set(atom.slots)], (slot: Slot) => typeof slot === 'number' || bound.has(slot)];
    const joins = slots.some(ordered.length === 0 ? isBound : (slot) => typeof slot === 'string' && bound.has(slot));
    return atom === first ? -1 : (joins ? 0 : 4) + slots.filter((slot) => !isBound(slot)).length;
  };
  while (rest.length > 0) {
    const next = rest.reduce((best, atom) => (costOf(atom) < costOf(best) ? atom : best));
    ordered.push(...rest.splice(rest.indexOf(next), 1));
    for (const slot of next.slots) bound.add(slot);
  }
  return [...ordered, ...atoms.filter(({ isOptional }) => isOptional)];
}

export class PatternJoin {
  private readonly aliases = new Map<PatternAtom, string>();
  private readonly columns = new Map<string, string>();
  private readonly valueRows = new Map<string, string>();
  private readonly joins: string[] = [];
  private readonly conditions: string[];

  /** `rowsOf` gives a table with the rows of an atom's node, and perhaps others. The join starts at `first`. */
  constructor(
    pattern: Pattern,
    rowsOf: (atom: PatternAtom) => string,
    private readonly values: string | undefined,
    writer: Writer,
    first?: PatternAtom,
  ) {
    this.conditions = [];
    for (const atom of inJoinOrder(pattern.atoms, first)) {
      const alias = `a${this.aliases.size + 1}`;
      const tests = [`${alias}.p = ${atom.node}`, ...(atom.least ? [`${alias}.v >= ${atom.least}`] : [])];
      atom.slots.forEach((slot, end) => {
        const column = `${alias}.${'xy'[end]}`;
        if (typeof slot === 'string' && !this.columns.has(slot)) this.columns.set(slot, column);
        else if (end === 0 || slot !== atom.slots[0]) tests.push(`${column} = ${this.at(slot)}`);
        else tests.push(`${column} = ${alias}.x`);
      });
      const table = `${rowsOf(atom)} ${alias}`;
      if (this.aliases.size === 0) this.conditions.push(...tests);
      this.joins.push(
        this.aliases.size === 0
          ? `FROM ${table}`
          : `${atom.isOptional ? 'LEFT ' : ''}JOIN ${table} ON ${tests.join(' AND ')}`,
      );
      this.aliases.set(atom, alias);
    }
    for (const variable of pattern.named ?? []) this.conditions.push(`${this.at(variable)} > 0`);
    for (const [left, operator, right] of pattern.conditions ?? [])
      this.conditions.push(`${this.at(left)} ${operator} ${this.at(right)}`);
    for (const comparison of pattern.comparisons ?? [])
      this.conditions.push(comparisonOf(comparison, (variable) => this.valueRow(variable), writer));
  }

  at(slot: Slot): string {
    return typeof slot === 'number' ? `CAST(${slot} AS BIGINT)` : this.columns.get(slot)!;
  }

  /** 0 for an atom that is not in the pattern, or that is optional and has no row. */
  levelOf(atom: PatternAtom | undefined): string {
    const alias = atom && this.aliases.get(atom);
    return alias === undefined ? '0' : atom!.isOptional ? `coalesce(${alias}.v, 0)` : `${alias}.v`;
  }

  /** The row of the table of values that a variable stands for. */
  valueRow(variable: string): string {
    return memoised(this.valueRows, variable, () => {
      const alias = `d${this.valueRows.size + 1}`;
      this.joins.push(`JOIN ${this.values} ${alias} ON ${alias}.id = ${this.at(variable)}`);
      return alias;
    });
  }

  /** It comes last, when the columns have asked for their values. */
  select(columns: readonly string[], conditions: readonly string[] = []): string {
    return `SELECT ${columns.join(', ')}\n${this.joins.join('\n')}\nWHERE ${[...this.conditions, ...conditions].join(' AND ')}`;
  }
}
