/** Lemmas that need cases. Each is proved once for a concept and a level, and then holds of every individual. */
import type { Lemma } from '../core/bounds.js';
import type { GradedOntology } from '../core/ontology.js';
import type { Level } from '../logic/chain.js';
import type { Operator } from '../logic/operator.js';
import { LOW } from '../logic/sides.js';
import type { Individual } from '../owl/syntax.js';
import type { HornRule, Predicate, Program, Symbols } from './program.js';
import type { Store } from './store.js';
import { elementOf } from './triggers.js';

export type Premise = Omit<Lemma, 'entailed'>;
export type Prover = (graded: GradedOntology, premises: readonly Premise[]) => Promise<Lemma[]>;

const MOST_PREMISES = 2000;

/** The lower bounds that the rules cannot take apart. */
function casesOf(program: Program): Predicate[] {
  const cases = new Set(program.open.map(({ sup }) => sup));
  return program.symbols.predicates.filter(
    ({ concept, side }) => side === LOW && cases.has(concept) && !program.isEnforced(concept),
  );
}

/** For data that is not known yet: every level of the concepts which the rules cannot take apart. */
export function allPremises(program: Program): Premise[] {
  return casesOf(program)
    .flatMap(({ concept }) => concept.levels.slice(1).map((level) => ({ concept, level })))
    .slice(0, MOST_PREMISES);
}

/** The levels that a store gives those concepts. Those at `first` come first. */
export function premisesIn(
  store: Store,
  program: Program,
  first: readonly Individual[],
  isTried: (premise: Premise) => boolean,
): Premise[] {
  const predicates = casesOf(program);
  const premises = new Map<string, Premise>();
  const add = ({ concept }: Predicate, level: Level): unknown =>
    level > concept.levels[0] && premises.set(`${concept.id} ${level}`, { concept, level });
  const elements = new Set(first.map((individual) => elementOf(store, individual)));
  for (const isFirst of [true, false]) {
    for (const predicate of predicates) {
      const levels = new Set([store.floorOf(predicate)]);
      store.column(predicate).forEach((element, level) => elements.has(element) === isFirst && levels.add(level));
      for (const level of levels) add(predicate, level);
    }
  }
  return [...premises.values()].filter((premise) => !isTried(premise)).slice(0, MOST_PREMISES);
}

/** K(x) ≥ a ⟹ C(x) ≥ b, for each C that the program knows. */
export function rulesOfLemma({ concept, level, entailed }: Lemma, symbols: Symbols): (HornRule & { kind: 'unary' })[] {
  const body = symbols.predicate(concept, LOW);
  return [...entailed].flatMap(([other, held]) => {
    const head = other !== concept && symbols.find(other, LOW);
    const operator: Operator = { key: `${level} gives ${held}`, rising: [true], apply: (a) => (a >= level ? held : 0) };
    return head ? { kind: 'unary', body, head, operator } : [];
  });
}
