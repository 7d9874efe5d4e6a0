import { lastOf } from '../../base/collections.js';
import { Dictionary } from '../../base/columns.js';
import type { IRI } from '../../base/iri.js';
import { BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY } from '../../base/namespaces.js';
import type { Concept } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { ValueNumbers } from '../../core/value-numbers.js';
import { childrenOf, countOf, partsFirst } from '../../core/walk.js';
import type { Level } from '../../logic/chain.js';
import type { Individual, Role } from '../../owl/syntax.js';
import type { Name } from '../../query/match/interpretation.js';
import { individualsOf, type Pattern } from '../../query/match/pattern.js';
import type { IndexedConcept, Link, Mark, Predicate, Relation } from './predicates.js';

const MOST_MARKED = 2 ** 30;

function isHorn(concept: Concept, operands: readonly IndexedConcept[]): boolean {
  if (concept.kind === 'all' || concept.kind === 'dataAll') return false;
  if (concept.kind === 'pointwise' && concept.operator.rising.includes(false)) return false;
  // Names are not unique, so successors cannot be counted by looking at them.
  if (concept.kind === 'atLeast' && countOf(concept) > 1) return false;
  return operands.every((operand) => operand.isHorn);
}

/** Numbers predicates, individuals and data values, each on first sight. */
export class Symbols {
  readonly predicates: Predicate[] = [];
  readonly indexedConcepts = new Map<Concept, IndexedConcept>();
  readonly roles = new Map<IRI, Relation>();
  readonly properties = new Map<IRI, Relation>();
  private readonly marks = new Map<string, Mark>();
  /** The individuals of the fact table keep their numbers, and the others follow. */
  private readonly tabled: Dictionary;
  private readonly others = new Dictionary();
  readonly values = new ValueNumbers();

  constructor(private readonly graded: GradedOntology) {
    this.tabled = graded.facts.table.individuals;
  }

  get individualCount(): number {
    return this.tabled.texts.length + this.others.texts.length;
  }

  nodeOf(individual: Individual): number {
    return this.tabled.find(individual) ?? this.tabled.texts.length + this.others.idOf(individual);
  }

  individualAt(node: number): Individual {
    return this.tabled.texts[node] ?? this.others.texts[node - this.tabled.texts.length];
  }

  index(concept: Concept): IndexedConcept {
    return (
      this.indexedConcepts.get(concept) ??
      partsFirst(concept, this.indexedConcepts)
        .map((part) => this.addConcept(part))
        .reverse()[0]
    );
  }

  private addConcept(concept: Concept): IndexedConcept {
    const operands = childrenOf(concept).map((child) => this.index(child));
    const link =
      'role' in concept ? this.link(concept.role) : 'property' in concept ? this.property(concept.property) : undefined;
    const indexed = this.register<IndexedConcept>({
      kind: 'indexed',
      ...this.numbered(concept.levels),
      concept,
      operands,
      link,
      isHorn: isHorn(concept, operands),
      isPositive: false,
      lemmas: [],
      parents: [],
      above: [],
      below: [],
    });
    this.indexedConcepts.set(concept, indexed);
    for (const operand of new Set(operands)) operand.parents.push(indexed);
    link?.relation.restrictions.push(indexed);
    if (concept.kind === 'oneOf') concept.individuals.forEach((individual) => this.nodeOf(individual));
    return indexed;
  }

  predicate({ kind, iri }: Name): IndexedConcept | Relation {
    if (kind === 'class') return this.index(this.graded.concepts.name(iri));
    return (kind === 'role' ? this.link({ iri, inverse: false }) : this.property(iri)).relation;
  }

  /** Numbers all that a pattern names. That must be done before there are any nodes. */
  declare(pattern: Pattern): void {
    pattern.atoms.forEach((atom) => this.predicate(atom));
    individualsOf(pattern).forEach((individual) => this.nodeOf(individual));
  }

  link({ iri, inverse }: Role): Link {
    const levels = iri === BOTTOM_OBJECT_PROPERTY ? [0] : this.graded.concepts.levelsOfName(iri);
    return { relation: this.named(this.roles, iri, levels), inverse };
  }

  property(iri: IRI): Link {
    const levels = iri === BOTTOM_DATA_PROPERTY ? [0] : [0, this.graded.vocabulary.logic.chain.top];
    return { relation: this.named(this.properties, iri, levels), inverse: false };
  }

  relation(levels: readonly Level[]): Relation {
    return this.register<Relation>({
      kind: 'relation',
      ...this.numbered(levels),
      above: [],
      chains: [],
      excluded: [],
      restrictions: [],
      ranges: [],
    });
  }

  mark(group: string): Mark {
    const mark = this.marks.get(group) ?? this.register<Mark>({ kind: 'mark', ...this.numbered([0, MOST_MARKED]) });
    this.marks.set(group, mark);
    return mark;
  }

  private named(relations: Map<IRI, Relation>, iri: IRI, levels: readonly Level[]): Relation {
    const relation = relations.get(iri) ?? this.relation(levels);
    relations.set(iri, relation);
    return relation;
  }

  private numbered(levels: readonly Level[]): Pick<Predicate, 'id' | 'limits' | 'levels'> {
    return { id: this.predicates.length, limits: [levels[0], lastOf(levels)], levels };
  }

  private register<Kind extends Predicate>(predicate: Kind): Kind {
    this.predicates.push(predicate);
    return predicate;
  }
}
