/**
 * The one table of OWL's constructs, each with its arguments in order. Their types in `syntax.ts`, the walk, and the
 * readers and writers of functional syntax and OWL/XML all follow from it.
 */
import { OWL_THING, RDFS_LITERAL } from '../base/namespaces.js';
import type { DataRange } from '../datatypes/syntax.js';

/** What may stand in the place of an argument. */
export type Sort =
  | 'Class'
  | 'ObjectProperty'
  | 'DataProperty'
  | 'AnnotationProperty'
  | 'Datatype'
  | 'ClassExpression'
  | 'DataRange'
  | 'Role'
  | 'Chain'
  | 'Individual'
  | 'Literal'
  | 'Count'
  | 'IRI'
  | 'Facet'
  | 'AnnotationSubject'
  | 'AnnotationValue'
  | 'Atom'
  | 'IndividualArgument'
  | 'DataArgument';

/** An argument, and the field of the model that holds it. */
export interface Slot<Field extends string = string, Of extends Sort = Sort> {
  readonly field: Field;
  readonly sort: Of;
  /** The argument is this one item of the field's list. */
  readonly index?: number;
  /** The argument is a list of at least this many items. */
  readonly least?: number;
  /** The list stands in brackets of this name, which may be empty. */
  readonly wrapper?: string;
  /** The argument may be left out, and is then this name. */
  readonly fallback?: { readonly kind: string; readonly iri: string };
  /** In OWL/XML the argument is this attribute. It is always the first. */
  readonly attribute?: string;
}

type List<Field extends string, Of extends Sort> = Slot<Field, Of> & { readonly least: number };

export function one<Field extends string, Of extends Sort>(
  field: Field,
  sort: Of,
  more?: Pick<Slot, 'fallback' | 'attribute'>,
): Slot<Field, Of> {
  return { field, sort, ...more };
}

export function many<Field extends string, Of extends Sort>(
  field: Field,
  sort: Of,
  least = 2,
  wrapper?: string,
): List<Field, Of> {
  return { field, sort, least, wrapper };
}

function items<Field extends string, Of extends Sort>(
  field: Field,
  ...sorts: Of[]
): (Slot<Field, Of> & { readonly index: number })[] {
  return sorts.map((sort, index) => ({ field, sort, index }));
}

export function alike<Kind extends string, const Row>(kinds: readonly Kind[], row: Row): Record<Kind, Row> {
  return Object.fromEntries(kinds.map((kind) => [kind, row])) as Record<Kind, Row>;
}

export const ROLE_CHARACTERISTICS = [
  'FunctionalObjectProperty',
  'InverseFunctionalObjectProperty',
  'ReflexiveObjectProperty',
  'IrreflexiveObjectProperty',
  'SymmetricObjectProperty',
  'AsymmetricObjectProperty',
  'TransitiveObjectProperty',
] as const;
export type RoleCharacteristic = (typeof ROLE_CHARACTERISTICS)[number];

const classes = many('operands', 'ClassExpression');
const concept = one('concept', 'ClassExpression');
const filler = one('filler', 'ClassExpression');
const role = one('role', 'Role');
const property = one('property', 'DataProperty');
const annotationProperty = one('property', 'AnnotationProperty');
const range = one('range', 'DataRange');
const individual = one('individual', 'Individual');
const subject = one('subject', 'Individual');
const object = one('object', 'Individual');
const value = one('value', 'Literal');
const twoIndividuals = items('args', 'IndividualArgument', 'IndividualArgument');
const count = one('count', 'Count', { attribute: 'cardinality' });

export const CLASS_EXPRESSIONS = {
  ...alike(['ObjectIntersectionOf', 'ObjectUnionOf'], [classes]),
  ObjectComplementOf: [one('operand', 'ClassExpression')],
  ObjectOneOf: [many('individuals', 'Individual', 1)],
  ...alike(['ObjectSomeValuesFrom', 'ObjectAllValuesFrom'], [role, filler]),
  ObjectHasValue: [role, individual],
  ObjectHasSelf: [role],
  ...alike(
    ['ObjectMinCardinality', 'ObjectMaxCardinality', 'ObjectExactCardinality'],
    [count, role, one('filler', 'ClassExpression', { fallback: { kind: 'Class', iri: OWL_THING } })],
  ),
  ...alike(['DataSomeValuesFrom', 'DataAllValuesFrom'], [property, range]),
  DataHasValue: [property, value],
  ...alike(
    ['DataMinCardinality', 'DataMaxCardinality', 'DataExactCardinality'],
    [count, property, one('range', 'DataRange', { fallback: { kind: 'Datatype', iri: RDFS_LITERAL } })],
  ),
};

export const DATA_RANGES: Record<Exclude<DataRange['kind'], 'Datatype'>, readonly Slot[]> = {
  ...alike(['DataIntersectionOf', 'DataUnionOf'], [many('operands', 'DataRange')]),
  DataComplementOf: [one('operand', 'DataRange')],
  DataOneOf: [many('values', 'Literal', 1)],
  DatatypeRestriction: [one('datatype', 'Datatype'), many('facets', 'Facet', 1)],
};

export const RULE_ATOMS = {
  ClassAtom: [concept, ...items('args', 'IndividualArgument')],
  DataRangeAtom: [range, ...items('args', 'DataArgument')],
  ObjectPropertyAtom: [role, ...twoIndividuals],
  DataPropertyAtom: [property, ...items('args', 'IndividualArgument', 'DataArgument')],
  BuiltInAtom: [one('builtIn', 'IRI', { attribute: 'IRI' }), many('args', 'DataArgument', 0)],
  ...alike(['SameIndividualAtom', 'DifferentIndividualsAtom'], twoIndividuals),
};

/** A declaration has a shape of its own. */
export const AXIOMS = {
  SubClassOf: [one('sub', 'ClassExpression'), one('sup', 'ClassExpression')],
  ...alike(['EquivalentClasses', 'DisjointClasses'], [classes]),
  DisjointUnion: [one('iri', 'Class'), classes],
  SubObjectPropertyOf: [one('chain', 'Chain'), one('sup', 'Role')],
  ...alike(['EquivalentObjectProperties', 'DisjointObjectProperties'], [many('roles', 'Role')]),
  InverseObjectProperties: items('roles', 'Role', 'Role'),
  ...alike(['ObjectPropertyDomain', 'ObjectPropertyRange'], [role, concept]),
  ...alike(ROLE_CHARACTERISTICS, [role]),
  SubDataPropertyOf: [one('sub', 'DataProperty'), one('sup', 'DataProperty')],
  ...alike(['EquivalentDataProperties', 'DisjointDataProperties'], [many('properties', 'DataProperty')]),
  DataPropertyDomain: [property, concept],
  DataPropertyRange: [property, range],
  FunctionalDataProperty: [property],
  DatatypeDefinition: [one('iri', 'Datatype'), range],
  HasKey: [concept, many('roles', 'Role', 0, ''), many('properties', 'DataProperty', 0, '')],
  ...alike(['SameIndividual', 'DifferentIndividuals'], [many('individuals', 'Individual')]),
  ClassAssertion: [concept, individual],
  ...alike(['ObjectPropertyAssertion', 'NegativeObjectPropertyAssertion'], [role, subject, object]),
  ...alike(['DataPropertyAssertion', 'NegativeDataPropertyAssertion'], [property, subject, value]),
  AnnotationAssertion: [annotationProperty, one('subject', 'AnnotationSubject'), one('value', 'AnnotationValue')],
  SubAnnotationPropertyOf: [one('sub', 'AnnotationProperty'), one('sup', 'AnnotationProperty')],
  ...alike(['AnnotationPropertyDomain', 'AnnotationPropertyRange'], [annotationProperty, one('iri', 'IRI')]),
  DLSafeRule: [many('body', 'Atom', 0, 'Body'), many('head', 'Atom', 0, 'Head')],
};

type Rows = typeof AXIOMS & typeof CLASS_EXPRESSIONS;

/**
 * The kinds of axiom and of class that have no argument of these sorts. A `default` that `satisfies` it stops
 * compiling when a new row needs a case.
 */
export type KindWithout<Sorts extends Sort> =
  | {
      [Kind in keyof Rows]: [Rows[Kind][number]['sort'] & Sorts] extends [never] ? Kind : never;
    }[keyof Rows]
  | 'Declaration'
  | 'Class';

/** Like an axiom, an annotation may have annotations before its arguments. */
export const ANNOTATION: readonly Slot[] = [annotationProperty, one('value', 'AnnotationValue')];

export const CONSTRUCTS: ReadonlyMap<string, readonly Slot[]> = new Map(
  Object.entries({ ...CLASS_EXPRESSIONS, ...DATA_RANGES, ...RULE_ATOMS, ...AXIOMS, Annotation: ANNOTATION }),
);
