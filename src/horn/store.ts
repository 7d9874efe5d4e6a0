/** The facts that hold so far, as columns. It knows no rule: it only queues what changed, for the evaluator. */
import { BudgetExhausted } from '../base/budget.js';
import { lastOf } from '../base/collections.js';
import { Column, IntMap, RealColumn } from '../base/columns.js';
import { Continuum, type Level, levelFrom, TOLERANCE } from '../logic/chain.js';
import { HIGH } from '../logic/sides.js';
import { Edges } from './edges.js';
import type { Individuals } from './individuals.js';
import type { Link, Predicate, Relation } from './program.js';
import { Queue, RealQueue } from './queue.js';
import { NOISE, Rises } from './real/rises.js';

const ABSENT = -1;
const [NO_VALUES, NO_EDGES] = [new IntMap(), new Edges()];
/** In the trail and the queue, a predicate goes by its id, and a relation by the complement of its id. */
export const MERGE = 2 ** 30;
/** Past so many rows in one relation, memory would run out before any result. */
const MOST_ROWS = 2 ** 26;

export interface Mark {
  readonly trail: number;
  readonly size: number;
}

export class Store {
  queue: Queue;
  /** Only on the real chain, where no change can be taken back. */
  rises?: Rises;
  /** Pairs of elements that are yet to be made one. */
  readonly merges: number[] = [];
  /** The element at which two facts contradict each other. */
  clash?: number;
  /** Triples of a code, an index and the old value, while changes can be taken back. */
  readonly trail = new Column();
  /** For each element, itself or the element that it was merged into; ABSENT for a number that is not in use. */
  private parents = new Column();
  mergeCount = 0;
  private marks = 0;
  private columns: IntMap[] = [];
  private relations: Edges[] = [];
  /** The columns that are this store's own. It shares the others with the store that it was forked from. */
  private readonly ownColumns: (IntMap | undefined)[] = [];
  private readonly ownRelations: (Edges | undefined)[] = [];

  /** `floors` are the values that hold everywhere, by predicate. */
  constructor(
    readonly individuals: Individuals,
    private readonly floors: readonly number[],
    private readonly isReal = false,
  ) {
    [this.queue, this.rises] = isReal ? [new RealQueue(), new Rises()] : [new Queue()];
  }

  /** One more than the last element. */
  get size(): number {
    return this.parents.length;
  }

  /** A store that starts with the same facts. This one must not change afterwards. */
  fork(individuals = this.individuals): Store {
    const fork = new Store(individuals, this.floors, this.isReal);
    [fork.columns, fork.relations] = [this.columns.slice(), this.relations.slice()];
    [fork.parents, fork.mergeCount] = [this.parents.copy(), this.mergeCount];
    return fork;
  }

  /** Frees what only changes need. */
  finish(): void {
    [this.queue, this.rises] = this.isReal ? [new RealQueue(), new Rises()] : [new Queue()];
  }

  addElement(element = this.size): number {
    while (this.size <= element) this.parents.push(ABSENT);
    this.parents.set(element, element);
    return element;
  }

  has(element: number): boolean {
    return element < this.size && this.parents.at(element) !== ABSENT;
  }

  isLive(element: number): boolean {
    return element < 0 || (element < this.size && this.parents.at(element) === element);
  }

  get hasMerges(): boolean {
    return this.mergeCount > 0;
  }

  /** The live element that one has become. A value, or a number that is not in use, stays as it is. */
  find(element: number): number {
    if (this.mergeCount === 0 || element < 0) return element;
    for (let parent; (parent = this.parents.at(element)) !== element && parent !== ABSENT;) element = parent;
    return element;
  }

  column({ id }: Predicate): IntMap {
    return this.columns[id] ?? NO_VALUES;
  }

  edges({ id }: Relation): Edges {
    return this.relations[id] ?? NO_EDGES;
  }

  floorOf({ id, values }: Predicate): number {
    return this.floors[id] ?? values[0];
  }

  valueOf(predicate: Predicate, element: number): number {
    return this.column(predicate).get(element) || this.floorOf(predicate);
  }

  /** Visits the live successors of an element, and gives the number of rows that it looked at. */
  forEachEdge({ relation, inverse }: Link, element: number, visit: (other: number, level: Level) => void): number {
    const edges = this.relations[relation.id];
    if (edges === undefined) return 0;
    return edges.forEachFrom(
      element,
      inverse,
      this.mergeCount === 0 ? visit : (other, level) => this.isLive(other) && visit(other, level),
    );
  }

  /** The element must be live. */
  raise(predicate: Predicate, element: number, wanted: number): void {
    if (wanted <= 0) return;
    const { id, values } = predicate;
    const old = this.column(predicate).get(element);
    if (wanted <= old || wanted <= this.floorOf(predicate)) return;
    const value = !this.isReal && values[wanted] === wanted ? wanted : levelFrom(values, wanted);
    if (this.isReal && predicate.side === HIGH && wanted < TOLERANCE) return;
    if (value === undefined) return this.fail(element);
    if (this.isReal && !this.isRealRise(id, element, old || this.floorOf(predicate), value)) return;
    (this.ownColumns[id] ??= this.columns[id] =
      this.columns[id]?.copy() ?? new IntMap(lastOf(values), this.isReal, this.size)).set(element, value);
    this.record(id, element, old);
    this.queue.push(value, id, element);
  }

  /** Both ends must be live. */
  raiseEdge({ relation, inverse }: Link, from: number, to: number, wanted: Level): void {
    if (wanted <= 0) return;
    const { id, values } = relation;
    const subject = inverse ? to : from;
    const object = inverse ? from : to;
    let row = this.edges(relation).find(subject, object);
    const old = row < 0 ? 0 : this.edges(relation).level.at(row);
    if (wanted <= old) return;
    const level = !this.isReal && values[wanted] === wanted ? wanted : levelFrom(values, wanted);
    if (level === undefined) return this.fail(subject);
    if (this.isReal && !this.isRealRise(~id, row, old, level)) return;
    const edges =
      (this.ownRelations[id] ??=
      this.relations[id] =
        this.relations[id]?.copy() ?? this.newEdges(relation));
    if (edges.size >= MOST_ROWS) throw new BudgetExhausted();
    if (row < 0) row = edges.add(subject, object, level);
    else edges.level.set(row, level);
    this.record(~id, row, old);
    this.queue.push(level, ~id, row);
  }

  equate(a: number, b: number): void {
    if (a !== b) this.merges.push(a, b);
  }

  /** Makes one live element stand for another. Its facts are not moved. */
  retire(gone: number, heir: number): void {
    this.parents.set(gone, heir);
    this.mergeCount++;
    this.record(MERGE, gone, heir);
  }

  fail(element: number): void {
    this.clash ??= element;
  }

  /** From here on, changes can be taken back. Nothing may be queued. Each mark ends in `keep` or `undo`. */
  mark(): Mark {
    this.marks++;
    return { trail: this.trail.length, size: this.size };
  }

  keep(): void {
    if (--this.marks === 0) this.trail.length = 0;
  }

  undo(mark: Mark): void {
    const { trail } = this;
    while (trail.length > mark.trail) {
      const [code, index, old] = [trail.at(trail.length - 3), trail.at(trail.length - 2), trail.at(trail.length - 1)];
      trail.length -= 3;
      if (code === MERGE) {
        this.parents.set(index, index);
        this.mergeCount--;
      } else if (code >= 0) this.columns[code].set(index, old);
      else if (old === 0) this.relations[~code].removeLast();
      else this.relations[~code].level.set(index, old);
    }
    while (this.queue.pop());
    this.parents.length = mark.size;
    this.merges.length = 0;
    this.clash = undefined;
    this.marks--;
  }

  /** The ids of the predicates and of the relations that have changed since the fork. */
  changed(): Record<'predicates' | 'relations', number[]> {
    return {
      predicates: Object.keys(this.ownColumns).map(Number),
      relations: Object.keys(this.ownRelations).map(Number),
    };
  }

  private newEdges({ values, isData }: Relation): Edges {
    const level = values instanceof Continuum ? new RealColumn() : new Column();
    return new Edges(level, isData ? new IntMap(Infinity, false, this.size) : undefined);
  }

  /** Its cause is the change that the queue gave last. */
  private isRealRise(code: number, index: number, old: number, value: number): boolean {
    const rises = this.rises!;
    if (value - old <= old * NOISE || rises.abandoned) return false;
    if (old === 0) return true;
    const queue = this.queue as RealQueue;
    rises.record(code, index, value - old, queue);
    queue.hasBands ||= rises.count > queue.done / 4 + 100;
    return true;
  }

  private record(code: number, index: number, old: number): void {
    if (this.marks === 0) return;
    this.trail.push(code);
    this.trail.push(index);
    this.trail.push(old);
  }
}
