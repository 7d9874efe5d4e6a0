/**
 * Adds facts to a store until a concept meets a bound at an element. It only guesses: the verifier has the last word.
 */
import { type Budget, BudgetExhausted } from '../../base/budget.js';
import { firstIndex, lastOf, memoised, orderedPairs } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import { TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import type { Inclusion } from '../../core/inclusions.js';
import type { Concept, DataQuantifier, Pointwise, Quantifier } from '../../core/language.js';
import { isUniversal } from '../../core/polarity.js';
import { countOf, propertiesIn } from '../../core/walk.js';
import { samplesOf } from '../../datatypes/regions/regions.js';
import type { Level } from '../../logic/chain.js';
import { HIGH, LOW, meets, neededBound, type Side, sideOfArgument, snapped } from '../../logic/sides.js';
import type { Role } from '../../owl/syntax.js';
import type { Evaluator } from '../evaluator.js';
import { type Link, recoded, type Symbols } from '../program.js';
import type { Store } from '../store.js';
import { elementOf } from '../triggers.js';
import { Choices, type Focus, type Option } from './choices.js';
import { Witnesses } from './witnesses.js';

type Pair = readonly [first: Level, second: Level];

/** Of the successors, the members of a set or the data values that might serve, only so many are tried. */
const MOST_TRIED = 4;
const MOST_VALUES = 12;
const MOST_WITNESSES = 1000;
const MOST_DEPTH = 300;

/** A number for the type of a case. Two types that share one only share a first guess. */
const typeOf = (a: number, b: number, c: number, d: number): number =>
  ((((a * 1021 + b) * 1021 + c) % 2 ** 26) << 3) + d;

export class Repairer {
  readonly witnesses: Witnesses;
  readonly choices: Choices;
  private readonly symbols: Symbols;
  private readonly links = new Map<Concept, Link>();
  private readonly pairs = new Map<Concept, Map<Level | string, Pair[]>>();
  private readonly samples = new Map<Concept, number[]>();
  private depth = 0;

  constructor(
    private readonly store: Store,
    private readonly evaluator: Evaluator,
    private readonly focus: Focus,
    private readonly budget: Budget,
  ) {
    this.symbols = evaluator.program.symbols;
    this.witnesses = new Witnesses(store, evaluator);
    this.choices = new Choices(store, this.symbols, focus);
  }

  /** Raises the right side of an inclusion, or holds the left side down. */
  include(axiom: Inclusion, element: number): boolean {
    const { sub, sup } = axiom;
    const have = this.levelOf(sub, element);
    const allowed = have > sup.levels[0] ? this.levelOf(sup, element) : have;
    if (have <= allowed) return true;
    const raise: Option = () => this.force(sup, element, LOW, have);
    if (this.evaluator.program.isComputed(sub)) return raise();
    return this.choices.choose(axiom, typeOf(have, allowed, 0, 0), [
      () => this.force(sub, element, HIGH, allowed),
      raise,
    ]);
  }

  /** The level of a concept in the store as it is now. */
  levelOf(concept: Concept, x: number, depth = 0): Level {
    const { store, symbols, budget } = this;
    if (depth > MOST_DEPTH) throw new BudgetExhausted();
    budget.spend(1);
    switch (concept.kind) {
      case 'constant':
        return concept.levels[0];
      case 'name':
        return store.valueOf(symbols.predicate(concept, LOW), x);
      case 'oneOf':
        return concept.individuals.some((individual) => elementOf(store, individual) === x) ? concept.levels[1] : 0;
      case 'self':
        return store.edges(this.linkOf(concept).relation).levelOf(x, x);
      case 'pointwise': {
        const { operator, operands } = concept;
        const first = this.levelOf(operands[0], x, depth + 1);
        return operator.apply(first, operands.length > 1 ? this.levelOf(operands[1], x, depth + 1) : 0);
      }
      default: {
        const isAll = isUniversal(concept);
        const levels: Level[] = [];
        let best = isAll ? lastOf(concept.levels) : 0;
        const count = countOf(concept);
        store.forEachEdge(this.linkOf(concept), x, (y, edge) => {
          const level = this.shownBy(concept, y, edge, depth + 1);
          if (count > 1) levels.push(level);
          else best = isAll ? Math.min(best, level) : Math.max(best, level);
        });
        return count === 1 ? best : (levels.sort((a, b) => b - a)[count - 1] ?? 0);
      }
    }
  }

  /** Says whether it found a way that leads to no clash. */
  force(concept: Concept, element: number, side: Side, bound: Level): boolean {
    const { store } = this;
    if (meets(side, this.levelOf(concept, store.find(element)), bound)) return this.hold(concept, element, side, bound);
    if (!Number.isFinite(snapped(concept.levels, side, bound))) return false;
    if (++this.depth > MOST_DEPTH) throw new BudgetExhausted();
    const isMet = this.impose(concept, element, side, bound) && this.expand(concept, store.find(element), side, bound);
    this.depth--;
    return isMet;
  }

  /** An upper bound that is met must stay so, and the rules can watch it. */
  private hold(concept: Concept, element: number, side: Side, bound: Level): boolean {
    return (side === LOW && this.evaluator.program.isComputed(concept)) || this.impose(concept, element, side, bound);
  }

  /** Lets the rules do what they can for a bound, now and as more facts come. */
  private impose(concept: Concept, element: number, side: Side, bound: Level): boolean {
    const predicate = this.symbols.find(concept, side);
    if (predicate) this.store.raise(predicate, this.store.find(element), recoded(predicate, bound));
    return this.propagate();
  }

  private propagate(): boolean {
    return this.evaluator.propagate(this.store, this.budget);
  }

  private expand(concept: Concept, x: number, side: Side, bound: Level): boolean {
    const { store } = this;
    if (meets(side, this.levelOf(concept, x), bound)) return true;
    const asksForMore = side === (isUniversal(concept) ? HIGH : LOW);
    switch (concept.kind) {
      case 'pointwise':
        return this.split(concept, x, side, bound);
      case 'some':
      case 'all':
      case 'atLeast':
        return asksForMore ? this.addSuccessors(concept, x, side, bound) : this.restrict(concept, x, side, bound);
      case 'dataAtLeast':
      case 'dataAll':
        return asksForMore && this.addValues(concept, x, side, bound);
      case 'oneOf': {
        const members = asksForMore ? concept.individuals.slice(0, MOST_VALUES) : [];
        return this.choices.choose(
          concept,
          0,
          members.map((member) => () => (store.equate(x, elementOf(store, member)), this.propagate())),
        );
      }
      default:
        // The rules have done all that can be done for a name or a loop.
        return false;
    }
  }

  /** Moves one operand, or the other, or both. */
  private split(concept: Pointwise, x: number, side: Side, bound: Level): boolean {
    const { operator, operands } = concept;
    const sides = operands.map((_, position) => sideOfArgument(operator, position, side));
    const needed = (position: number, other: Level): Level =>
      neededBound(operator, position, operands[position].levels, other, side, bound);
    if (operands.length === 1) return this.force(operands[0], x, sides[0], needed(0, 0));
    const [a, b] = operands.map((operand) => this.levelOf(operand, x));
    const type = typeOf(a, b, bound, side);
    const pairs = memoised(
      memoised(this.pairs, concept, () => new Map()),
      `${a} ${b} ${bound} ${side}`,
      () => {
        const ends = operands.map(({ levels }, position) => levels[sides[position] === LOW ? levels.length - 1 : 0]);
        const [nearest, furthest] = [needed(0, ends[1]), Number.isFinite(needed(0, b)) ? needed(0, b) : ends[0]];
        const first = meets(sides[0], a, nearest) ? a : nearest;
        const firsts = new Set([first, furthest, snapped(operands[0].levels, sides[0], (first + furthest) >> 1)]);
        return [...firsts]
          .map((level): Pair => [level, needed(1, level)])
          .filter((pair) => pair.every(Number.isFinite));
      },
    );
    const options = pairs.map(
      ([first, second]: Pair): Option =>
        () =>
          this.force(operands[0], x, sides[0], first) &&
          this.force(operands[1], x, sides[1], second) &&
          meets(side, this.levelOf(concept, this.store.find(x)), bound),
    );
    return this.choices.choose(concept, type, options);
  }

  /** A few of the least pairs of an edge and a bound on the filler that show a bound, the lowest edge first. */
  private leastPairs(concept: Quantifier, side: Side, bound: Level): Pair[] {
    return memoised(
      memoised(this.pairs, concept, () => new Map()),
      bound,
      () => {
        const { operator, filler } = concept;
        const edges = this.linkOf(concept).relation.values;
        const fillerAt = (edge: Level): Level => neededBound(operator, 1, filler.levels, edge, side, bound);
        const lowest = firstIndex(edges.length, (index) => Number.isFinite(fillerAt(edges[index])));
        if (lowest === edges.length) return [];
        const highest = firstIndex(edges.length, (index) => fillerAt(edges[index]) === fillerAt(lastOf(edges)));
        return Array.from(new Set([lowest, highest, (lowest + highest) >> 1]), (index): Pair => [
          edges[index],
          fillerAt(edges[index]),
        ]);
      },
    );
  }

  /** A shared witness, or else a successor that is there, or else a witness of the element's own. */
  private addSuccessors(concept: Quantifier, x: number, side: Side, bound: Level): boolean {
    const { store, witnesses } = this;
    const [entry, count, pairs] = [
      this.symbols.entry(concept.role),
      countOf(concept),
      this.leastPairs(concept, side, bound),
    ];
    if (count > MOST_WITNESSES) throw new BudgetExhausted();
    const link = (y: number, [edge, level]: Pair): boolean => {
      store.raiseEdge(entry, store.find(x), y, edge);
      return this.propagate() && this.force(concept.filler, y, side, level);
    };
    const linkAll =
      (pair: Pair, isShared: boolean): Option =>
      () => {
        for (let index = 0; index < count; index++) {
          if (!link(witnesses.for(x, isShared ? `${concept.id} ${pair} ${index}` : undefined), pair)) return false;
        }
        return count === 1 || meets(side, this.levelOf(concept, store.find(x)), bound);
      };
    const mayShare = !this.focus.seesWitnesses || witnesses.depthOf(x) > 0;
    const options = pairs.map((pair): Option => (mayShare ? linkAll(pair, true) : () => false));
    for (const pair of witnesses.mayOwn(x) ? pairs : []) options.push(linkAll(pair, false));
    const successors: number[] = [];
    if (count === 1)
      store.forEachEdge(this.linkOf(concept), x, (y) => successors.length < MOST_TRIED && successors.push(y));
    for (const y of successors) for (const pair of pairs) options.push(() => link(y, pair));
    return this.choices.choose(concept, typeOf(bound, witnesses.depthOf(x), 0, Math.sign(successors.length)), options);
  }

  /** Keeps successors from counting against a bound: by their filler, or by making two of them one. */
  private restrict(concept: Quantifier, element: number, side: Side, bound: Level): boolean {
    const { store } = this;
    const [count, { operator, filler }] = [countOf(concept), concept];
    for (let before = Infinity; ;) {
      const counted: Pair[] = [];
      this.budget.spend(
        store.forEachEdge(
          this.linkOf(concept),
          store.find(element),
          (y, edge) => meets(side, this.shownBy(concept, y, edge), bound) || counted.push([y, edge]),
        ),
      );
      if (counted.length < count || counted.length >= before) return counted.length < count;
      before = counted.length;
      const exempt = ([y, edge]: Pair): boolean =>
        this.force(filler, y, side, neededBound(operator, 1, filler.levels, edge, side, bound));
      if (count === 1) return counted.every(exempt);
      const few = counted.slice(0, MOST_TRIED);
      const merges = orderedPairs(few)
        .filter(([[y], [z]]) => y < z)
        .map(
          ([[y], [z]]): Option =>
            () => (store.equate(y, z), this.propagate()),
        );
      if (
        !this.choices.choose(concept, typeOf(bound, few.length, 1, 2), [
          ...few.map((one) => () => exempt(one)),
          ...merges,
        ])
      )
        return false;
    }
  }

  /** Adds one value at a time, until enough show the bound. */
  private addValues(concept: DataQuantifier, x: number, side: Side, bound: Level): boolean {
    const { store } = this;
    const link = this.linkOf(concept);
    const showing = this.samplesFor(concept).filter((number) => meets(side, this.shownBy(concept, number, 1), bound));
    for (let added = 0; !meets(side, this.levelOf(concept, store.find(x)), bound); added++) {
      const unused = showing
        .filter((number) => store.edges(link.relation).find(store.find(x), number) < 0)
        .slice(0, MOST_VALUES);
      const options = unused.map(
        (number): Option =>
          () => (store.raiseEdge(link, store.find(x), number, 1), this.propagate()),
      );
      if (added >= countOf(concept) || !this.choices.choose(concept, typeOf(bound, added, 0, 0), options)) return false;
    }
    return true;
  }

  /**
   * A few values from each region of the ranges on its property. Those that the property's own ranges bar are left out.
   */
  private samplesFor(concept: DataQuantifier): number[] {
    return memoised(this.samples, concept, () => {
      const { program, values } = this.evaluator;
      const { relation } = this.linkOf(concept);
      const rules = program.rules.filter((rule) => rule.kind === 'values').filter((rule) => rule.relation === relation);
      const ranges = [...new Set([concept, ...rules].flatMap(({ range }) => range.cuts))];
      const bars = rules.filter(({ head }) => head.concept.kind === 'constant');
      this.budget.spend(ranges.length * 100);
      return samplesOf(ranges, [], Math.min(countOf(concept), MOST_VALUES))
        .values.map((value) => values.numberOf(value))
        .filter((number) => bars.every(({ range }) => values.levelIn(range, number) === 1));
    });
  }

  /** What one successor or value gives a quantifier. */
  private shownBy(concept: Quantifier | DataQuantifier, y: number, edge: Level, depth = 0): Level {
    if ('filler' in concept) return concept.operator.apply(edge, this.levelOf(concept.filler, y, depth));
    return this.evaluator.values.levelIn(concept.range, y) ?? 0;
  }

  private linkOf(concept: Concept & ({ role: Role } | { property: IRI })): Link {
    let link = this.links.get(concept);
    if (!link) {
      // These have all pairs, which no store lists.
      if ([TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY].includes(propertiesIn(concept)[0])) throw new BudgetExhausted();
      link =
        'role' in concept
          ? this.symbols.link(concept.role)
          : { relation: this.symbols.property(concept.property), inverse: false };
      this.links.set(concept, link);
    }
    return link;
  }
}
