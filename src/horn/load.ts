/** Puts the facts and assertions of an ontology into a store. */
import type { Budget } from '../base/budget.js';
import type { GradedAxiom } from '../core/language.js';
import { subjectsOf } from '../core/neighbourhood.js';
import type { GradedFacts, GradedOntology, GradedValues } from '../core/ontology.js';
import { conceptsOf, subconceptsOf } from '../core/walk.js';
import type { Literal } from '../datatypes/syntax.js';
import { NO_OBJECT } from '../fuzzy/facts.js';
import { LOW } from '../logic/sides.js';
import type { Individual } from '../owl/syntax.js';
import { individualsInRule } from '../query/match/rules.js';
import { asAssertion } from './derive.js';
import type { Evaluator } from './evaluator.js';
import type { Link, Predicate, Relation } from './program.js';
import type { Store } from './store.js';

/** Stands in where there is no individual, as no domain is empty. */
export const SOME_ELEMENT = '_:crispify-some-element';

const ROWS_AT_A_TIME = 4096;

export class Loader {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly store: Store,
    private readonly budget: Budget,
  ) {}

  /** The live element of an individual, which is added if the store lacks it. */
  element(individual: Individual): number {
    const { store } = this;
    const number = store.individuals.find(individual) ?? store.individuals.add(individual);
    return store.has(number) ? store.find(number) : this.evaluator.addElement(store, number);
  }

  /** The individuals of the first table, and those that the terminology or a question names. */
  addStart(graded: GradedOntology, asked: readonly Individual[]): void {
    const { store, evaluator } = this;
    const { symbols, matchRules } = evaluator.program;
    for (let element = 0; element < store.individuals.tabledCount; element++) evaluator.addElement(store, element);
    this.addIndividuals(graded);
    for (const concept of subconceptsOf(
      graded.axioms.flatMap((axiom) => (axiom.kind === 'untabledValue' ? [] : conceptsOf(axiom))),
    )) {
      if (concept.kind === 'oneOf') concept.individuals.forEach((individual) => this.element(individual));
    }
    for (const individual of [...matchRules.flatMap(individualsInRule), ...asked]) this.element(individual);
    for (const predicate of symbols.predicates) {
      const { concept, side, values } = predicate;
      if (concept.kind !== 'oneOf' || side !== LOW) continue;
      for (const individual of concept.individuals) store.raise(predicate, this.element(individual), values[1]);
    }
    if (store.size === 0) this.element(SOME_ELEMENT);
  }

  addIndividuals({ vocabulary }: GradedOntology): void {
    for (const individual of vocabulary.signature.NamedIndividual) this.element(individual);
  }

  async addAxioms(axioms: readonly GradedAxiom[], graded: GradedOntology): Promise<void> {
    const { store, evaluator, budget } = this;
    const { symbols } = evaluator.program;
    for (const axiom of axioms) {
      const elements = subjectsOf(axiom).map((individual) => this.element(individual));
      const [subject, object] = elements;
      const assertion = asAssertion(axiom, graded);
      if (assertion) store.raise(symbols.predicate(assertion.concept, LOW), subject, assertion.level);
      else if (axiom.kind === 'roleAtLeast') store.raiseEdge(symbols.entry(axiom.role), subject, object, axiom.level);
      else if (axiom.kind === 'untabledValue') this.addValue(symbols.property(axiom.property), subject, axiom.value);
      else if (axiom.kind === 'same') elements.forEach((element) => store.equate(subject, element));
      else if (axiom.kind === 'different' && new Set(elements).size < elements.length) store.fail(subject);
      if (axiom.kind === 'different') evaluator.keepApart(axiom.individuals);
      budget.spend(4);
      if (budget.needPause) await budget.pause();
    }
  }

  async addFacts({ table, levels }: GradedFacts, from: number): Promise<void> {
    const { store, budget } = this;
    const { symbols } = this.evaluator.program;
    const { tabledCount } = store.individuals;
    const [classes, roles] = [[] as Predicate[], [] as Link[]];
    const elementAt = (id: number): number =>
      id < tabledCount ? store.find(id) : this.element(table.individuals.texts[id]);
    for (let row = from; row < levels.length; row++) {
      const [name, object] = [table.predicate.at(row), table.object.at(row)];
      const subject = elementAt(table.subject.at(row));
      const other = object === NO_OBJECT ? NO_OBJECT : elementAt(object);
      if (levels[row] === 0) continue;
      if (object === NO_OBJECT)
        store.raise(
          (classes[name] ??= symbols.predicate(symbols.concepts.name(table.predicates.texts[name]), LOW)),
          subject,
          levels[row],
        );
      else
        store.raiseEdge(
          (roles[name] ??= symbols.entry({ iri: table.predicates.texts[name], inverse: false })),
          subject,
          other,
          levels[row],
        );
      budget.spend(2);
      if (budget.needPause) await budget.pause();
    }
  }

  async addValues({ table, properties, literals, literal }: GradedValues): Promise<void> {
    if (properties.size === 0) return;
    const { store, evaluator, budget } = this;
    const { symbols } = evaluator.program;
    const links = table.properties.texts.map(
      (iri) => properties.has(iri) && { relation: symbols.property(iri), inverse: false },
    );
    // The numbers of values are negative, so 0 is none.
    const numbers = new Int32Array(literals.size);
    for (let row = 0; row < table.size; row++) {
      const link = links[table.property.at(row)];
      if (!link) continue;
      const id = literal.at(row);
      const value = numbers[id] === 0 && literals.dataValueAt(id);
      if (value) numbers[id] = evaluator.values.numberOf(value, literals.at(id));
      if (numbers[id] !== 0) store.raiseEdge(link, store.find(table.subject.at(row)), numbers[id], 1);
      budget.spend(2);
      // Real values have no order to wait for, and a few rows at a time stay in the processor's cache.
      if (store.rises && store.clash === undefined && store.queue.length >= ROWS_AT_A_TIME)
        await evaluator.settle(store, budget);
      if (budget.needPause) await budget.pause();
    }
  }

  /** An ill-typed literal is left to the verifier, which accepts no model with it. */
  private addValue(relation: Relation, subject: number, literal: Literal): void {
    const number = this.evaluator.values.numberOfLiteral(literal);
    if (number !== undefined) this.store.raiseEdge({ relation, inverse: false }, subject, number, 1);
  }
}
