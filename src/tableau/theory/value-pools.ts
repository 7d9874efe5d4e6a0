import type { Budget } from '../../base/budget.js';
import { countOf } from '../../core/walk.js';
import { isInRange, levelInCuts } from '../../datatypes/ranges.js';
import { samplesOf } from '../../datatypes/regions/regions.js';
import type { DataRange } from '../../datatypes/syntax.js';
import type { Level } from '../../logic/chain.js';
import { LOW, meets } from '../../logic/sides.js';
import { type DataQuantifier, isDataQuantifier, type Relation, witnessedSide } from './predicates.js';
import type { Theory } from './theory.js';

/** The numbers of values to try. If it is complete, any model can be changed to use these alone. */
export interface Pool {
  readonly numbers: readonly number[];
  readonly isComplete: boolean;
}

const MOST_OF_A_REGION = 20;
const STEPS_OF_A_TEST = 20;

/** The levels of data values in ranges, and the values that may serve where one must be made up. */
export class ValuePools {
  private readonly levels = new Map<DataQuantifier, Map<number, Level | undefined>>();
  private readonly families = new Map<Relation, Pool>();
  private readonly witnesses = new Map<string, Pool>();

  constructor(
    private readonly theory: Theory,
    private readonly budget: Budget,
  ) {}

  /** Undefined where we cannot tell. */
  levelOf(indexed: DataQuantifier, number: number): Level | undefined {
    const levels = this.levels.get(indexed) ?? new Map<number, Level | undefined>();
    this.levels.set(indexed, levels);
    if (!levels.has(number)) {
      this.budget.spend(STEPS_OF_A_TEST);
      levels.set(number, levelInCuts(this.theory.symbols.values.valueAt(number), indexed.concept.range.cuts));
    }
    return levels.get(number);
  }

  shows(indexed: DataQuantifier, number: number, bound: Level): boolean {
    const level = this.levelOf(indexed, number);
    return level !== undefined && meets(witnessedSide(indexed), level, bound);
  }

  /** The values that would show a bound of a concept. */
  witnessesOf(indexed: DataQuantifier, bound: Level): Pool {
    const key = `${indexed.id} ${bound}`;
    let pool = this.witnesses.get(key);
    if (!pool) {
      const { numbers, isComplete } = this.poolOf(indexed.link.relation);
      pool = {
        numbers: numbers.filter((number) => this.shows(indexed, number, bound)),
        isComplete: isComplete && countOf(indexed.concept) === 1,
      };
      this.witnesses.set(key, pool);
    }
    return pool;
  }

  /** The data properties that share values with one. */
  private familyOf(relation: Relation): Relation[] {
    const family = new Set([relation]);
    for (const member of family) {
      this.budget.spend(this.theory.symbols.properties.size);
      for (const { link } of member.above) family.add(link.relation);
      for (const other of this.theory.symbols.properties.values()) {
        if (other.above.some(({ link }) => link.relation === member)) family.add(other);
      }
    }
    return [...family];
  }

  private poolOf(relation: Relation): Pool {
    let pool = this.families.get(relation);
    if (!pool) {
      const family = this.familyOf(relation);
      pool = this.sample(family);
      for (const member of family) this.families.set(member, pool);
    }
    return pool;
  }

  /** Every value that the family's assertions state, and a few of each region. Those that raise least come first. */
  private sample(family: readonly Relation[]): Pool {
    const { symbols, assertions, rules } = this.theory;
    const indexedConcepts = family.flatMap(({ restrictions }) => restrictions).filter(isDataQuantifier);
    const ranges = family.flatMap((member) => member.ranges);
    const stated = new Set(
      assertions.flatMap(({ predicate, object }) => (family.some((member) => member === predicate) ? object : [])),
    );
    const count = Math.min(
      MOST_OF_A_REGION,
      indexedConcepts.reduce((most, { concept }) => Math.max(most, countOf(concept)), 2),
    );
    const cuts = new Set<DataRange>([...ranges, ...indexedConcepts.flatMap(({ concept }) => concept.range.cuts)]);
    this.budget.spend(assertions.length + (cuts.size + stated.size) * STEPS_OF_A_TEST);
    const samples = samplesOf(
      [...cuts],
      Array.from(stated, (number) => symbols.values.valueAt(number)),
      count,
    );

    // Putting one value for another of its region may break what asks for values to differ.
    let isComplete = samples.areComplete && rules.length === 0 && family.every(({ excluded }) => excluded.length === 0);
    const sizeOfRegion = new Map<string, number>();
    const kept: { number: number; raises: number }[] = [];
    for (const number of new Set(samples.values.map((value) => symbols.values.numberOf(value)))) {
      const levels = indexedConcepts.map((indexed) => this.levelOf(indexed, number));
      const region = [...levels, ...ranges.map((range) => isInRange(symbols.values.valueAt(number), range))];
      isComplete &&= !region.includes(undefined);
      const size = stated.has(number) ? 0 : (sizeOfRegion.get(region.join()) ?? 0) + 1;
      if (size > 0) sizeOfRegion.set(region.join(), size);
      const raises = indexedConcepts.reduce(
        (sum, indexed, index) => sum + (witnessedSide(indexed) === LOW ? 1 : -1) * (levels[index] ?? 0),
        0,
      );
      if (size <= count) kept.push({ number, raises });
    }
    return { numbers: kept.sort((a, b) => a.raises - b.raises).map(({ number }) => number), isComplete };
  }
}
