/** The short forms that Manchester syntax and Protégé have for numbers, facets and OWL's own names. */
import type { IRI } from '../../base/iri.js';
import {
  BOTTOM_DATA_PROPERTY,
  BOTTOM_OBJECT_PROPERTY,
  localName,
  OWL,
  OWL_NOTHING,
  OWL_THING,
  RDF,
  RDF_LANG_STRING,
  RDFS_LITERAL,
  TOP_DATA_PROPERTY,
  TOP_OBJECT_PROPERTY,
  XSD,
} from '../../base/namespaces.js';
import type { Literal } from '../../datatypes/syntax.js';
import type { EntityKind } from '../../owl/syntax.js';
import { PLAIN_LITERAL } from '../literals.js';
import type { Token } from './tokens.js';

/** The types that need no prefix. Others, as xsd:Name, would take the place of a class that is not declared. */
const XSD_TYPES = `integer decimal float double string boolean dateTime dateTimeStamp date int long short byte
  nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger unsignedLong unsignedInt unsignedShort
  unsignedByte normalizedString token language anyURI hexBinary base64Binary`.split(/\s+/);

const BUILT_IN: Partial<Record<EntityKind, readonly IRI[]>> = {
  Class: [OWL_THING, OWL_NOTHING],
  ObjectProperty: [TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY],
  DataProperty: [TOP_DATA_PROPERTY, BOTTOM_DATA_PROPERTY],
  Datatype: [
    ...XSD_TYPES.map((name) => XSD + name),
    RDFS_LITERAL,
    PLAIN_LITERAL,
    RDF_LANG_STRING,
    `${RDF}XMLLiteral`,
    `${OWL}real`,
    `${OWL}rational`,
  ],
};

const BY_LOCAL_NAME = new Map<string, IRI>(
  Object.entries(BUILT_IN).flatMap(([kind, iris]) => iris.map((iri) => [`${kind} ${localName(iri)}`, iri] as const)),
);

const COMPARISONS = {
  '<': 'maxExclusive',
  '<=': 'maxInclusive',
  '≤': 'maxInclusive',
  '>': 'minExclusive',
  '>=': 'minInclusive',
  '≥': 'minInclusive',
};
const FACET_NAMES = [
  'length',
  'minLength',
  'maxLength',
  'pattern',
  'totalDigits',
  'fractionDigits',
  ...Object.values(COMPARISONS),
];

/** By symbol, or by name in lower case. */
export const FACETS: ReadonlyMap<string, IRI> = new Map([
  ...Object.entries(COMPARISONS).map(([symbol, name]) => [symbol, XSD + name] as const),
  ...FACET_NAMES.map((name) => [name.toLowerCase(), XSD + name] as const),
  ['langrange', `${RDF}langRange`],
]);

const SHORT_LITERALS: readonly (readonly [RegExp, string])[] = [
  [/^([+-]?\d+)$/, 'integer'],
  [/^([+-]?\d*\.\d+)$/, 'decimal'],
  [/^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)f$/i, 'float'],
  [/^([+-]?(?:\d+(?:\.\d*)?|\.\d+)e[+-]?\d+)$/i, 'double'],
  [/^(true|false)$/i, 'boolean'],
];

export function isBuiltIn(kind: EntityKind, iri: IRI): boolean {
  return (kind === 'Datatype' && iri.startsWith(XSD)) || Boolean(BUILT_IN[kind]?.includes(iri));
}

/** Such as `Thing` or `integer`. */
export function builtInNamed(kind: EntityKind, { type, text }: Token): IRI | undefined {
  return type === 'word' ? BY_LOCAL_NAME.get(`${kind} ${text}`) : undefined;
}

/** A number or a truth value without quotes. */
export function shortLiteral({ type, text }: Token): Literal | undefined {
  const [pattern, datatype] = (type === 'word' && SHORT_LITERALS.find(([candidate]) => candidate.test(text))) || [];
  if (!pattern) return undefined;
  return { text: datatype === 'boolean' ? text.toLowerCase() : text.replace(pattern, '$1'), datatype: XSD + datatype };
}
