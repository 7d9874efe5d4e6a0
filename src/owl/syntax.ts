/** OWL 2 as data, named as in its specification. `X` lets the fuzzy ontology add class constructors. */
import type { IRI } from '../base/iri.js';
import type { Prefixes } from '../base/namespaces.js';
import type { DataRange, FacetRestriction, Literal } from '../datatypes/syntax.js';
import type { AXIOMS, CLASS_EXPRESSIONS, RULE_ATOMS, Slot } from './constructs.js';

/** An IRI, or `_:label` for an anonymous individual. Labels are distinct across the files of one run. */
export type Individual = string;

export function isAnonymous(individual: Individual): boolean {
  return individual.startsWith('_:');
}

/** An object property expression. */
export interface Role {
  readonly iri: IRI;
  readonly inverse: boolean;
}

export const ENTITY_KINDS = [
  'Class',
  'ObjectProperty',
  'DataProperty',
  'AnnotationProperty',
  'Datatype',
  'NamedIndividual',
] as const;
export type EntityKind = (typeof ENTITY_KINDS)[number];

/** A string is an IRI or an anonymous individual. */
export type AnnotationValue = string | Literal;

export interface Annotation {
  readonly property: IRI;
  readonly value: AnnotationValue;
  readonly annotations?: readonly Annotation[];
}

export type RuleArgument = { readonly variable: IRI } | Individual | Literal;

export function isLiteral(argument: RuleArgument): argument is Literal {
  return typeof argument === 'object' && 'text' in argument;
}

export function ruleVariablesIn(args: readonly RuleArgument[]): IRI[] {
  return args.flatMap((argument) => (typeof argument === 'object' && 'variable' in argument ? argument.variable : []));
}

/** The type of an argument of each sort. */
interface Arguments<X> extends Record<Exclude<EntityKind, 'NamedIndividual'> | 'IRI' | 'AnnotationSubject', IRI> {
  ClassExpression: ClassExpression<X>;
  DataRange: DataRange;
  Role: Role;
  /** One role makes a plain subproperty axiom. */
  Chain: readonly Role[];
  Individual: Individual;
  Literal: Literal;
  Count: number;
  Facet: FacetRestriction;
  AnnotationValue: AnnotationValue;
  Atom: RuleAtom<X>;
  IndividualArgument: RuleArgument;
  DataArgument: RuleArgument;
}

/** The fields that a row of the table of constructs describes. */
type Fields<Slots extends Slot, X> = {
  readonly [One in Slots as One['field']]: One extends { least: number } | { index: number }
    ? readonly Arguments<X>[One['sort']][]
    : Arguments<X>[One['sort']];
};

type Constructs<Table extends Record<string, readonly Slot[]>, X> = {
  [Kind in keyof Table]: { readonly kind: Kind } & Fields<Table[Kind][number], X>;
}[keyof Table];

/** An unqualified cardinality has the filler owl:Thing, or the range rdfs:Literal. */
export type ClassExpression<X = never> =
  X | { readonly kind: 'Class'; readonly iri: IRI } | Constructs<typeof CLASS_EXPRESSIONS, X>;

/** An atom of a SWRL rule. */
export type RuleAtom<X = never> = Constructs<typeof RULE_ATOMS, X>;

export type Axiom<X = never> = { readonly annotations?: readonly Annotation[] } & (
  { readonly kind: 'Declaration'; readonly entity: EntityKind; readonly iri: IRI } | Constructs<typeof AXIOMS, X>
);

/** Whether an axiom decides nothing once defined datatypes are written out. */
export function isInert({ kind }: { readonly kind: string }): boolean {
  return kind === 'Declaration' || kind === 'DatatypeDefinition' || kind.includes('Annotation');
}

/** Keys and rules apply to named individuals only, so with them it matters whether an individual has a name. */
export function isKeyOrRule({ kind }: Axiom): boolean {
  return kind === 'HasKey' || kind === 'DLSafeRule';
}

export interface OntologyHeader {
  readonly iri?: IRI;
  readonly versionIri?: IRI;
  readonly prefixes: Prefixes;
  readonly annotations: readonly Annotation[];
}

export interface ClassicalOntology extends OntologyHeader {
  /** May be made on the fly, and may be iterated more than once. */
  readonly axioms: Iterable<Axiom>;
}
