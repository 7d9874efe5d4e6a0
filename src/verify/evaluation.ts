/** The levels of concepts in an interpretation, straight from their definitions. */
import { type Budget, BudgetExhausted } from '../base/budget.js';
import { append } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import { TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY } from '../base/namespaces.js';
import type { Concept, ConceptOf } from '../core/language.js';
import { levelInRange } from '../core/levels.js';
import { partsFirst } from '../core/walk.js';
import { hasKnownIdentity } from '../datatypes/values.js';
import { NO_OBJECT } from '../fuzzy/facts.js';
import { exceeds, type Level } from '../logic/chain.js';
import { IDENTITY, type Operator } from '../logic/operator.js';
import { REAL_TOP } from '../logic/real-chain.js';
import type { Individual, Role } from '../owl/syntax.js';
import type { Interpretation, Name, RowVisitor, Table } from '../query/match/interpretation.js';

/** A level for each element. */
type Extension = Uint8Array | Int32Array | Float64Array;

/** Past so many levels in all, extensions are forgotten, and computed again if need be. */
const MOST_KEPT = 2 ** 27;

/** Below this depth, shared parts would be evaluated again and again. */
const MOST_POINTWISE_DEPTH = 3;

export class Evaluation {
  readonly elements: Int32Array;
  private readonly tables = new Map<Concept, Table>();
  private readonly included = new Map<Concept, Concept[]>();
  private readonly extensions = new Map<Concept, Extension>();

  constructor(
    readonly model: Interpretation,
    readonly top: Level,
    readonly budget: Budget,
  ) {
    this.elements = model.elements;
  }

  of(concept: Concept): Extension {
    const known = this.extensions.get(concept);
    if (known) return known;
    if (this.extensions.size * this.elements.length > MOST_KEPT) this.extensions.clear();
    return partsFirst(concept, this.extensions)
      .map((part) => this.evaluate(part))
      .reverse()[0];
  }

  /** The level at one element. A shallow concept is evaluated only there, as there may be thousands of them. */
  at(concept: Concept, x: number, depth = 0): Level {
    if (concept.kind === 'constant') return concept.levels[0];
    if (concept.kind === 'name') return this.tableOf(concept).level(x, NO_OBJECT);
    const known = this.extensions.get(concept);
    if (known || depth > MOST_POINTWISE_DEPTH) return (known ?? this.of(concept))[x];
    if (concept.kind === 'pointwise') {
      const { operator, operands } = concept;
      return operator.apply(
        this.at(operands[0], x, depth + 1),
        operands.length > 1 ? this.at(operands[1], x, depth + 1) : 0,
      );
    }
    if (concept.kind !== 'some' && concept.kind !== 'all') return this.of(concept)[x];
    const { operator, filler } = concept;
    const pick = concept.kind === 'all' ? Math.min : Math.max;
    let result = concept.kind === 'all' ? this.top : 0;
    this.tableOf(concept).forEach(
      (_, y, level) => (result = pick(result, operator.apply(level, this.at(filler, y, Infinity)))),
      x,
    );
    return result;
  }

  /** The elements where one concept is above another. Where that takes a class, only its members are looked at. */
  exceeding(sub: Concept, sup: Concept): number[] {
    if (sup.kind === 'name') return this.findExceeding(sub, sup);
    // Whoever builds a model asks about the same inclusions just before the verifier does.
    if (this.included.get(sub)?.includes(sup)) return [];
    const found = this.findExceeding(sub, sup);
    if (found.length === 0) append(this.included, sub, sup);
    return found;
  }

  private findExceeding(sub: Concept, sup: Concept): number[] {
    const found: number[] = [];
    const [name, apply] =
      sub.kind === 'pointwise' && sub.operands.length === 1
        ? [sub.operands[0], sub.operator.apply]
        : [sub, IDENTITY.apply];
    if (name.kind === 'name' && apply(0, 0) <= sup.levels[0]) {
      this.tableOf(name).forEach(
        (x, _, level) => exceeds(apply(level, 0), this.at(sup, x)) && found.push(x),
        undefined,
        NO_OBJECT,
      );
      return found;
    }
    const [levels, { elements }, least] = [this.of(sub), this, sup.levels[0]];
    this.budget.spend(elements.length >> 3);
    for (let index = 0; index < elements.length; index++) {
      const x = elements[index];
      if (levels[x] > least && exceeds(levels[x], this.at(sup, x))) found.push(x);
    }
    return found;
  }

  private tableOf(concept: ConceptOf<'name' | 'some' | 'all'>): Table {
    let table = this.tables.get(concept);
    if (!table) {
      if (concept.kind !== 'name')
        this.requireNeutralAtZero(concept.operator, concept.filler, concept.kind === 'all' ? this.top : 0);
      this.tables.set(
        concept,
        (table =
          concept.kind === 'name' ? this.model.table({ kind: 'class', iri: concept.iri }) : this.role(concept.role)),
      );
    }
    return table;
  }

  /** The level at an individual, or without one the lowest at any element. */
  lowest(concept: Concept, individual?: Individual): Level {
    const extension = this.of(concept);
    if (individual !== undefined) return extension[this.model.elementOf(individual)];
    this.budget.spend(this.elements.length >> 3);
    return this.elements.reduce((least, element) => Math.min(least, extension[element]), this.top);
  }

  /** The pairs of a role, in its direction. */
  role({ iri, inverse }: Role): Table {
    const table = iri === TOP_OBJECT_PROPERTY ? this.allPairs() : this.model.table({ kind: 'role', iri });
    if (!inverse) return table;
    return {
      level: (x, y) => table.level(y, x),
      forEach: (visit, x, y) => table.forEach((a, b, level) => visit(b, a, level), y, x),
    };
  }

  /** The model, in which the top role has all pairs whatever its own table says. */
  withTopRole(): Interpretation {
    const table = (name: Name): Table => (name.iri === TOP_OBJECT_PROPERTY ? this.allPairs() : this.model.table(name));
    return Object.assign(Object.create(this.model) as Interpretation, { table });
  }

  /** Gives up on the top property, which has every value. */
  property(iri: IRI): Table {
    if (iri === TOP_DATA_PROPERTY) throw new BudgetExhausted();
    return this.model.table({ kind: 'data', iri });
  }

  /** Values with different numbers differ, if their identity is known. Otherwise this gives up. */
  requireKnown(number: number): void {
    if (!hasKnownIdentity(this.model.valueAt(number))) throw new BudgetExhausted();
  }

  /** Its parts must be known. */
  private evaluate(concept: Concept): Extension {
    const { elements } = this;
    this.budget.spend(4 + (elements.length >> 3));
    const isSmall = concept.levels[concept.levels.length - 1] < 256;
    const extension = new (this.top === REAL_TOP ? Float64Array : isSmall ? Uint8Array : Int32Array)(
      elements[elements.length - 1] + 1,
    );
    this.fill(extension, concept);
    this.extensions.set(concept, extension);
    return extension;
  }

  private allPairs(): Table {
    const forEach = (visit: RowVisitor, subject?: number, object?: number): void => {
      const [subjects, objects] = [subject, object].map((given) => (given === undefined ? this.elements : [given]));
      this.budget.spend(subjects.length * objects.length);
      for (const x of subjects) for (const y of objects) visit(x, y, this.top);
    };
    return { level: () => this.top, forEach };
  }

  private fill(result: Extension, concept: Concept): void {
    switch (concept.kind) {
      case 'constant':
        return void result.fill(concept.levels[0]);
      case 'name':
        return this.model
          .table({ kind: 'class', iri: concept.iri })
          .forEach((x, _, level) => (result[x] = level), undefined, NO_OBJECT);
      case 'oneOf':
        return concept.individuals.forEach((individual) => (result[this.model.elementOf(individual)] = this.top));
      case 'self':
        return this.role(concept.role).forEach((x, y, level) => x === y && (result[x] = level));
      case 'pointwise': {
        const [first, second] = concept.operands.map((operand) => this.of(operand));
        const { apply } = concept.operator;
        return this.elements.forEach((x) => (result[x] = apply(first[x], second ? second[x] : 0)));
      }
      case 'some':
      case 'all':
      case 'atLeast': {
        const { operator, role } = concept;
        const filler = this.of(concept.filler);
        this.requireNeutralAtZero(operator, concept.filler, concept.kind === 'all' ? this.top : 0);
        return this.quantify(result, concept, this.role(role), (y, level) => operator.apply(level, filler[y]));
      }
      case 'dataAtLeast':
      case 'dataAll': {
        const levels = new Map<number, Level>();
        const levelOf = (number: number): Level => {
          this.budget.spend(10);
          const level = levelInRange(this.model.valueAt(number), concept.range);
          if (level === undefined) throw new BudgetExhausted();
          levels.set(number, level);
          return level;
        };
        return this.quantify(
          result,
          concept,
          this.property(concept.property),
          (number) => levels.get(number) ?? levelOf(number),
        );
      }
    }
  }

  /** Only the pairs above 0 are visited, so the others must not matter. */
  private requireNeutralAtZero(operator: Operator, filler: Concept, neutral: Level): void {
    if (filler.levels.some((level) => exceeds(Math.abs(operator.apply(0, level) - neutral), 0)))
      throw new BudgetExhausted();
  }

  /** The least, the greatest or the count-th greatest of what the rows of each element give. */
  private quantify(
    result: Extension,
    concept: Concept,
    table: Table,
    given: (object: number, level: Level) => Level,
  ): void {
    if (concept.kind === 'all' || concept.kind === 'dataAll') {
      result.fill(this.top);
      return table.forEach((x, y, level) => (result[x] = Math.min(result[x], given(y, level))));
    }
    const count = 'count' in concept ? concept.count : 1;
    if (count === 1) return table.forEach((x, y, level) => (result[x] = Math.max(result[x], given(y, level))));
    const rowsOf = new Map<number, { object: number; level: Level }[]>();
    table.forEach((x, object, level) => {
      const row = { object, level: given(object, level) };
      if (row.level > 0) append(rowsOf, x, row);
    });
    for (const [x, rows] of rowsOf) {
      if (rows.length < count) continue;
      if (concept.kind === 'dataAtLeast') rows.forEach(({ object }) => this.requireKnown(object));
      result[x] = rows.sort((a, b) => b.level - a.level)[count - 1].level;
    }
  }
}
