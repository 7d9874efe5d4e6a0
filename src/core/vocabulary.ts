import type { IRI } from '../base/iri.js';
import { FRESH, isReserved, type Prefixes } from '../base/namespaces.js';
import type { Puns } from '../fuzzy/ontology.js';
import type { RangeTypes, ValueTypes } from '../fuzzy/value-types.js';
import type { Level } from '../logic/chain.js';
import type { Logic } from '../logic/logic.js';
import type { Rational } from '../logic/rational.js';
import type { Labels } from '../owl/labels.js';
import type { Signature } from '../owl/signature.js';

/** The logic and the names that data and queries for a compiled ontology need. A manifest stores exactly this. */
export interface Vocabulary {
  readonly logic: Logic;
  readonly cutInfix: string;
  readonly prefixes: Prefixes;
  readonly signature: Signature;
  /** Classes and object properties that take only 0 and 1, stated or inferred. */
  readonly crisp: ReadonlySet<IRI>;
  readonly fuzzyDatatypes: ReadonlySet<IRI>;
  /** For the values in tables, which have no datatype of their own. */
  readonly valueTypes: ValueTypes;
  /** For `--numbers-by-value`. */
  readonly rangeTypes: RangeTypes;
  /** Each role that is not simple, with the transitive or chained role that makes it so. */
  readonly nonSimple: ReadonlyMap<IRI, IRI>;
  readonly puns: Puns;
  readonly labels?: Labels;
}

export const DEFAULT_CUT_INFIX = '_ge_';

/** Reserved names are crisp, and so is a name that a question makes up under `FRESH`, such as a marker. */
export function isCrisp({ crisp, logic }: Pick<Vocabulary, 'crisp' | 'logic'>, iri: IRI): boolean {
  return logic.chain.top === 1 || crisp.has(iri) || isReserved(iri) || iri.startsWith(FRESH);
}

/** The levels that a class or an object property can take, ascending. */
export function levelsOf(vocabulary: Pick<Vocabulary, 'crisp' | 'logic'>, iri: IRI): readonly Level[] {
  const { chain } = vocabulary.logic;
  return isCrisp(vocabulary, iri) ? [0, chain.top] : chain.span;
}

/** 0.8 or 1of6: a decimal if six places suffice. */
function spell(degree: Rational): string {
  return degree.decimalPlaces() <= 6 ? degree.toDecimal() : `${degree.numerator}of${degree.denominator}`;
}

/** Names the cut of a class, object property or fuzzy datatype at a positive level. The cut at 1 is the name itself. */
export type CutNamer = (iri: IRI, level: Level) => IRI;

export function cutNamer(vocabulary: Vocabulary): CutNamer {
  const { chain } = vocabulary.logic;
  const suffixes = chain.values.map((degree) => vocabulary.cutInfix + spell(degree));
  return (iri, level) => (level === chain.top || isCrisp(vocabulary, iri) ? iri : iri + suffixes[level]);
}

/** The distinct names of the cuts of a name, from the lowest. */
export function cutNamesOf(vocabulary: Vocabulary, iri: IRI): IRI[] {
  const cutName = cutNamer(vocabulary);
  return [...new Set(vocabulary.logic.chain.levels.slice(1).map((level) => cutName(iri, level)))];
}

/** The cause for an error, if a user's name is also that of a cut of another name. */
export function cutNameClash(vocabulary: Vocabulary, iri: IRI, hasCuts: (owner: IRI) => boolean): string | undefined {
  const owner = iri.slice(0, Math.max(0, iri.lastIndexOf(vocabulary.cutInfix)));
  if (!hasCuts(owner) || !cutNamesOf(vocabulary, owner).includes(iri)) return undefined;
  return `the name <${iri}> is also the name of a cut of <${owner}>`;
}
