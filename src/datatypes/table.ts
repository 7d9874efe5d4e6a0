/** The built-in datatypes, after XML Schema 1.1 part 2, and section 4 of OWL 2's structural specification. */
import type { IRI } from '../base/iri.js';
import { OWL, RDF, RDFS_LITERAL, XSD } from '../base/namespaces.js';
import { readDecimal, readDouble, readFloat, readFraction, readInteger } from './numbers.js';
import { Automaton } from './patterns/automaton.js';
import type { Literal } from './syntax.js';
import { orderOfDurations, orderOfTimes, readDuration, readTime } from './times.js';
import {
  type BinarySpace,
  binaryValue,
  booleanValue,
  type DataValue,
  type FloatSpace,
  foreignValue,
  IrrationalValue,
  RealValue,
  type Space,
  textValue,
  type TimeSpace,
  uriValue,
  xmlValue,
} from './values.js';

/** Undefined where we cannot tell. */
export type Truth = boolean | undefined;

/** DL stands for the whole of OWL 2's datatype map. */
type Profile = 'DL' | 'EL' | 'QL' | 'RL';

interface Datatype<In extends Space = Space> {
  readonly space: In;
  readonly profiles: readonly Profile[];
  /** Undefined for a text that is no spelling of a value. */
  read(text: string, language?: string): DataValue<In> | undefined;
  /** Which values of the space it holds, if not all. */
  holds?(value: DataValue<In>): Truth;
  /** What the texts of a type of strings must match. */
  readonly pattern?: Automaton;
  /** The least and the greatest value of a type of integers; an absent one is infinite. */
  readonly bounds?: readonly [least?: RealValue, greatest?: RealValue];
}

const ALL: readonly Profile[] = ['DL', 'EL', 'QL', 'RL'];
const RL: readonly Profile[] = ['DL', 'RL'];
const EL_QL: readonly Profile[] = ['DL', 'EL', 'QL'];

function integers(profiles: readonly Profile[], ...ends: (bigint | undefined)[]): Datatype<'real'> {
  const [least, greatest] = ends.map((end) => (end === undefined ? end : new RealValue(`${end}`)));
  const holds = (value: RealValue): boolean =>
    value.isInteger && (!least || least.compare(value) <= 0) && (!greatest || value.compare(greatest) <= 0);
  return { space: 'real', profiles, read: readInteger, holds, bounds: [least, greatest] };
}

const signed = (bits: bigint): Datatype<'real'> => integers(RL, -(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint): Datatype<'real'> => integers(RL, 0n, 2n ** bits - 1n);

function strings(profiles: readonly Profile[], source?: string): Datatype<'text'> {
  const pattern = source === undefined ? source : new Automaton(source);
  const holds = ({ text, language }: DataValue<'text'>): Truth => !language && (!pattern || pattern.matches(text));
  return { space: 'text', profiles, read: textValue, holds, pattern };
}

const NC_NAME = '[\\i-[:]][\\c-[:]]*';

function times<In extends TimeSpace>(space: In, profiles: readonly Profile[] = []): Datatype<In> {
  return { space, profiles, read: (text) => readTime(space, text) };
}

/** The spelling has none of the forbidden fields, and so the value has only months, or only seconds. */
function durations(forbidden: RegExp, holds: (value: DataValue<'duration'>) => boolean): Datatype<'duration'> {
  return {
    space: 'duration',
    profiles: [],
    read: (text) => (forbidden.test(text) ? undefined : readDuration(text)),
    holds,
  };
}

/** Node's decoder skips what it cannot read, so a text is valid if it is written back the same. */
function binary<In extends BinarySpace>(space: In, encoding: 'hex' | 'base64'): Datatype<In> {
  const read = (text: string): DataValue<In> | undefined => {
    const plain = encoding === 'hex' ? text.toLowerCase() : text.replace(/[ \t\n\r]/g, '');
    const bytes = Buffer.from(plain, encoding);
    return bytes.toString(encoding) === plain ? binaryValue(space, bytes) : undefined;
  };
  return { space, profiles: ALL, read };
}

const readBoolean = (text: string): DataValue<'boolean'> | undefined =>
  /^(true|false|1|0)$/.test(text) ? booleanValue(text === 'true' || text === '1') : undefined;
const unread = (): undefined => undefined;

function inNamespace(
  namespace: string,
  types: Record<string, { [In in Space]: Datatype<In> }[Space]>,
): [IRI, Datatype][] {
  return Object.entries(types).map(([name, type]) => [namespace + name, type]);
}

export const DATATYPES: ReadonlyMap<IRI, Datatype> = new Map([
  ...inNamespace(OWL, {
    real: { space: 'real', profiles: EL_QL, read: unread },
    rational: {
      space: 'real',
      profiles: EL_QL,
      read: readFraction,
      holds: (value) => !(value instanceof IrrationalValue),
    },
  }),
  ...inNamespace(XSD, {
    decimal: { space: 'real', profiles: ALL, read: readDecimal, holds: (value) => value.isDecimal },
    integer: integers(ALL),
    nonNegativeInteger: integers(ALL, 0n),
    positiveInteger: integers(RL, 1n),
    nonPositiveInteger: integers(RL, undefined, 0n),
    negativeInteger: integers(RL, undefined, -1n),
    long: signed(64n),
    int: signed(32n),
    short: signed(16n),
    byte: signed(8n),
    unsignedLong: unsigned(64n),
    unsignedInt: unsigned(32n),
    unsignedShort: unsigned(16n),
    unsignedByte: unsigned(8n),
    double: { space: 'double', profiles: RL, read: readDouble },
    float: { space: 'float', profiles: RL, read: readFloat },
    string: strings(ALL),
    normalizedString: strings(ALL, '[^\\t\\n\\r]*'),
    token: strings(ALL, '(\\S+( \\S+)*)?'),
    language: strings(RL, '[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*'),
    NMTOKEN: strings(ALL, '\\c+'),
    Name: strings(ALL, '\\i\\c*'),
    NCName: strings(ALL, NC_NAME),
    ID: strings([], NC_NAME),
    IDREF: strings([], NC_NAME),
    ENTITY: strings([], NC_NAME),
    anyURI: { space: 'uri', profiles: ALL, read: uriValue },
    boolean: { space: 'boolean', profiles: RL, read: readBoolean },
    hexBinary: binary('hexBinary', 'hex'),
    base64Binary: binary('base64Binary', 'base64'),
    dateTime: times('dateTime', ALL),
    dateTimeStamp: { ...times('dateTime', ALL), holds: (value: DataValue<'dateTime'>) => value.offset !== undefined },
    date: times('date'),
    time: times('time'),
    gYear: times('gYear'),
    gYearMonth: times('gYearMonth'),
    gMonth: times('gMonth'),
    gMonthDay: times('gMonthDay'),
    gDay: times('gDay'),
    duration: { space: 'duration', profiles: [], read: readDuration },
    yearMonthDuration: durations(/[DT]/, ({ seconds }) => seconds.numerator === 0n),
    dayTimeDuration: durations(/^[^T]*[YM]/, ({ months }) => months === 0n),
  }),
  ...inNamespace(RDF, {
    PlainLiteral: { space: 'text', profiles: ALL, read: unread },
    // Text with a language is an rdf:PlainLiteral to OWL 2.
    langString: { space: 'text', profiles: ALL, read: textValue, holds: (value) => Boolean(value.language) },
    XMLLiteral: { space: 'xml', profiles: ALL, read: xmlValue },
  }),
]);

/** What the facets and comparisons of a space measure. */
interface Measures<In extends Space> {
  /** The sign of a − b, or NaN if neither comes first. */
  order?(this: void, a: DataValue<In>, b: DataValue<In>): number;
  length?(this: void, value: DataValue<In>): number;
}

const FLOATING: Measures<FloatSpace> = { order: (a, b) => (a.number === b.number ? 0 : a.number - b.number) };
const TEXTUAL: Measures<'text' | 'uri'> = { length: ({ text }) => [...text].length };
const BINARY: Measures<BinarySpace> = { length: ({ length }) => length };
const TIMES: Measures<TimeSpace> = { order: orderOfTimes };

const SPACES: { readonly [In in Space]: Measures<In> } = {
  real: { order: (a, b) => a.compare(b) },
  double: FLOATING,
  float: FLOATING,
  text: TEXTUAL,
  uri: TEXTUAL,
  boolean: {},
  hexBinary: BINARY,
  base64Binary: BINARY,
  dateTime: TIMES,
  date: TIMES,
  time: TIMES,
  gYear: TIMES,
  gYearMonth: TIMES,
  gMonth: TIMES,
  gMonthDay: TIMES,
  gDay: TIMES,
  duration: { order: orderOfDurations },
  other: {},
  xml: {},
  foreign: {},
};

export const measuresOf = (space: Space): Measures<Space> => SPACES[space];

export const spaceOf = (datatype: IRI): Space | undefined => DATATYPES.get(datatype)?.space;

export const NUMERIC_SPACES: readonly (Space | undefined)[] = ['real', 'double', 'float'];

export function isNumeric(datatype: IRI): boolean {
  return NUMERIC_SPACES.includes(spaceOf(datatype));
}

export function datatypesOf(profile: Profile): ReadonlySet<IRI> {
  return new Set([
    RDFS_LITERAL,
    ...[...DATATYPES].flatMap(([iri, type]) => (type.profiles.includes(profile) ? iri : [])),
  ]);
}

/** In the other spaces, blanks around a spelling are passed over. */
const VERBATIM: ReadonlySet<Space> = new Set(['text', 'uri', 'xml']);

/** Undefined for a literal that is ill-typed. */
export function dataValueOf(literal: Literal): DataValue | undefined {
  const { text, datatype, language } = literal;
  const type = DATATYPES.get(datatype);
  if (!type) return datatype === RDFS_LITERAL ? undefined : foreignValue(literal);
  const value = type.read(VERBATIM.has(type.space) ? text : text.trim(), language);
  return value && (!type.holds || type.holds(value)) ? value : undefined;
}
