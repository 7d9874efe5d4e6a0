/** The axioms, indexed by the predicates that they concern. What is left out here only makes the theory weaker. */
import { TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import type { Implication } from '../../core/bounds.js';
import { asInclusions } from '../../core/inclusions.js';
import type { Concept, GradedStatement, StatementOf } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { occurrencesIn, signedConcepts } from '../../core/polarity.js';
import { withValuesAsAxioms } from '../../core/values.js';
import { conceptsOf } from '../../core/walk.js';
import { dataValueOf } from '../../datatypes/table.js';
import { NO_OBJECT } from '../../fuzzy/facts.js';
import type { Level } from '../../logic/chain.js';
import type { Logic } from '../../logic/logic.js';
import { HIGH, loosest, LOW, type Side, SIDES } from '../../logic/sides.js';
import type { Individual } from '../../owl/syntax.js';
import { individualsInRule, type MatchRule, matchRulesOf, withNamedAtoms } from '../../query/match/rules.js';
import { type IndexedConcept, isQuantifier, type Link, type Predicate, reversed, witnessedSide } from './predicates.js';
import { Symbols } from './symbols.js';

/** A bound on a concept at a node, which has NO_OBJECT, or on a relation between two. */
export interface Assertion {
  readonly side: Side;
  readonly predicate: Predicate;
  readonly subject: number;
  readonly object: number;
  readonly level: Level;
}

export class Theory {
  readonly symbols: Symbols;
  readonly logic: Logic;
  /** What holds at every node. */
  readonly everywhere: { readonly side: Side; readonly indexed: IndexedConcept; readonly level: Level }[] = [];
  /** Inclusions that forward chaining cannot keep, so that each node must be checked against them. */
  readonly openInclusions: { readonly sub: IndexedConcept; readonly sup: IndexedConcept }[] = [];
  readonly assertions: Assertion[] = [];
  readonly equalities: (readonly [number, number])[] = [];
  readonly rules: MatchRule[] = [];
  /** The predicate of each name in the fact table, as a class and as a role. */
  private readonly tabled: Record<'class' | 'role', Predicate[]> = { class: [], role: [] };

  readonly graded: GradedOntology;

  constructor(stated: GradedOntology) {
    const graded = (this.graded = withValuesAsAxioms({
      ...stated,
      axioms: withNamedAtoms(stated.axioms, stated.concepts),
    }));
    this.symbols = new Symbols(graded);
    this.logic = graded.vocabulary.logic;
    for (const axiom of graded.axioms) {
      for (const concept of conceptsOf(axiom)) this.symbols.index(concept);
      for (const plain of asInclusions(axiom, graded.concepts)) this.add(plain);
    }
    for (const concept of occurrencesIn(graded.axioms.flatMap(signedConcepts)).positive)
      this.symbols.index(concept).isPositive = true;
    for (const individual of graded.vocabulary.signature.NamedIndividual) this.symbols.nodeOf(individual);
    for (let row = 0; row < graded.facts.table.size; row++) this.predicateOfRow(row);
  }

  /** Takes the lemmas whose concepts it knows. That must be done before there are any nodes. */
  learn(lemmas: readonly Implication[]): void {
    const { indexedConcepts } = this.symbols;
    for (const { body, head: concept, side, results } of lemmas) {
      const head = indexedConcepts.get(concept) ?? (concept.kind === 'constant' && this.symbols.index(concept));
      if (head) indexedConcepts.get(body)?.lemmas.push({ head, side, gives: (level) => results[level] });
    }
  }

  predicateOfRow(row: number): Predicate {
    const { table } = this.graded.facts;
    const name = table.predicate.at(row);
    const kind = table.object.at(row) === NO_OBJECT ? 'class' : 'role';
    return (this.tabled[kind][name] ??= this.symbols.predicate({ kind, iri: table.predicates.texts[name] }));
  }

  private add(axiom: GradedStatement): void {
    const { symbols } = this;
    switch (axiom.kind) {
      case 'inclusion':
        return this.include(axiom.sub, axiom.sup);
      case 'roleInclusion':
        if (axiom.sup.iri === TOP_OBJECT_PROPERTY) return;
        return this.includeChain(
          axiom.chain.map((role) => symbols.link(role)),
          symbols.link(axiom.sup),
          axiom.demand,
        );
      case 'roleEquivalence':
        return this.equateLinks([symbols.link(axiom.left), symbols.link(axiom.right)]);
      case 'disjointRoles':
        return this.separateLinks(axiom.roles.map((role) => symbols.link(role)));
      case 'asymmetric':
        return this.separateLinks([symbols.link(axiom.role), reversed(symbols.link(axiom.role))]);
      case 'assertion':
        return this.assert(LOW, symbols.index(axiom.concept), axiom.individual, NO_OBJECT, axiom.level);
      case 'roleAtLeast':
      case 'roleAtMost': {
        const [from, to] = axiom.role.inverse ? [axiom.object, axiom.subject] : [axiom.subject, axiom.object];
        const side = axiom.kind === 'roleAtLeast' ? LOW : HIGH;
        return this.assert(side, symbols.link(axiom.role).relation, from, symbols.nodeOf(to), axiom.level);
      }
      case 'dataInclusion':
        if (axiom.sup === TOP_DATA_PROPERTY) return;
        return this.includeChain([symbols.property(axiom.sub)], symbols.property(axiom.sup));
      case 'dataEquivalence':
        return this.equateLinks(axiom.properties.map((iri) => symbols.property(iri)));
      case 'disjointData':
        return this.separateLinks(axiom.properties.map((iri) => symbols.property(iri)));
      case 'dataRange':
        return void symbols.property(axiom.property).relation.ranges.push(axiom.range);
      case 'untabledValue':
      case 'noValue':
        return this.assertValue(axiom);
      case 'same':
        return axiom.individuals
          .map((individual) => symbols.nodeOf(individual))
          .forEach((node, _, [first]) => this.equalities.push([first, node]));
      case 'different': {
        const mark = symbols.mark(`axiom ${this.assertions.length}`);
        return axiom.individuals.forEach((individual, index) =>
          SIDES.forEach((side) => this.assert(side, mark, individual, NO_OBJECT, index + 1)),
        );
      }
      case 'key':
      case 'rule':
        return matchRulesOf(axiom, this.logic).forEach((rule) => this.addRule(rule));
    }
  }

  private addRule(rule: MatchRule): void {
    for (const atom of [...rule.body.atoms, ...rule.head.atoms]) this.symbols.predicate(atom);
    for (const individual of individualsInRule(rule)) this.symbols.nodeOf(individual);
    if (!rule.isStronger) this.rules.push(rule);
  }

  private assert(side: Side, predicate: Predicate, individual: Individual, object: number, level: Level): void {
    this.assertions.push({ side, predicate, subject: this.symbols.nodeOf(individual), object, level });
  }

  private assertValue({ kind, property, subject, value: literal }: StatementOf<'untabledValue' | 'noValue'>): void {
    const value = dataValueOf(literal);
    const { relation } = this.symbols.property(property);
    this.symbols.nodeOf(subject);
    if (!value) return;
    const number = this.symbols.values.numberOf(value, literal);
    if (kind === 'noValue') return this.assert(HIGH, relation, subject, number, 0);
    this.assert(LOW, relation, subject, number, this.logic.chain.top);
  }

  private include(subConcept: Concept, supConcept: Concept): void {
    const [sub, sup] = [this.symbols.index(subConcept), this.symbols.index(supConcept)];
    sub.above.push(sup);
    if (sub.limits[LOW] > sup.limits[LOW]) this.everywhere.push({ side: LOW, indexed: sup, level: sub.limits[LOW] });
    if (sub.isHorn) return;
    const ceiling = supConcept.levels[0];
    if (supConcept.kind !== 'constant') {
      sup.below.push(sub);
      this.openInclusions.push({ sub, sup });
    } else if (isQuantifier(sub) && witnessedSide(sub) === LOW) {
      // It says nothing of a node without edges, and each edge consults it, so no node needs a copy.
      sub.limits[HIGH] = Math.min(
        sub.limits[HIGH],
        loosest(sub.levels, HIGH, (level) => level <= ceiling),
      );
    } else {
      this.everywhere.push({ side: HIGH, indexed: sub, level: ceiling });
    }
  }

  private includeChain([first, ...rest]: readonly Link[], sup: Link, demand = this.logic.chain.levels): void {
    const { levels } = this.logic.chain;
    if (rest.length === 0) first.relation.above.push({ link: first.inverse ? reversed(sup) : sup, demand });
    for (const [index, second] of rest.entries()) {
      const chain =
        index === rest.length - 1
          ? { first, second, demand, sup }
          : { first, second, demand: levels, sup: { relation: this.symbols.relation(levels), inverse: false } };
      for (const relation of new Set([first.relation, second.relation])) relation.chains.push(chain);
      first = chain.sup;
    }
  }

  private equateLinks([first, ...rest]: readonly Link[]): void {
    for (const link of rest) {
      this.includeChain([first], link);
      this.includeChain([link], first);
    }
  }

  private separateLinks(links: readonly Link[]): void {
    for (const [index, { relation, inverse }] of links.entries()) {
      for (const other of links.toSpliced(index, 1)) relation.excluded.push(inverse ? reversed(other) : other);
    }
  }
}
