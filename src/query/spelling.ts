import type { IRI } from '../base/iri.js';
import { type Prefixes, SWRLB, XSD_STRING } from '../base/namespaces.js';
import { abbreviator, iriRef, quoted, writablePrefixes } from '../write/escape.js';
import { SAME_AS } from './names.js';
import type { Comparison } from './query.js';
import type { ClassicalAtom } from './rewrite.js';
import type { AnyTerm } from './terms.js';

const BUILT_INS: Record<Comparison, string> = {
  '<': 'lessThan',
  '<=': 'lessThanOrEqual',
  '=': 'equal',
  '!=': 'notEqual',
  '>=': 'greaterThanOrEqual',
  '>': 'greaterThan',
};

export function predicateOf(atom: ClassicalAtom): string {
  if (atom.kind === 'atom') return atom.predicate;
  return atom.kind === 'data' ? atom.property : atom.kind === 'equal' ? SAME_AS : SWRLB + BUILT_INS[atom.comparison];
}

/** Writes names and terms as SPARQL and the rule language both do, and keeps account of the prefixes that it uses. */
export class Spelling {
  private readonly prefixes: Prefixes;
  private readonly abbreviate: (iri: IRI) => string;
  private readonly used = new Set<string>();

  constructor(prefixes: Prefixes) {
    this.prefixes = writablePrefixes(prefixes);
    this.abbreviate = abbreviator(this.prefixes);
  }

  name(iri: IRI): string {
    const name = this.abbreviate(iri);
    if (!name.startsWith('<')) this.used.add(name.slice(0, name.indexOf(':')));
    return name;
  }

  term(term: AnyTerm): string {
    if ('variable' in term) return `?${term.variable}`;
    if ('iri' in term) return this.name(term.iri);
    const { text, datatype, language } = term.literal;
    return quoted(text) + (language ? `@${language}` : datatype === XSD_STRING ? '' : `^^${this.name(datatype)}`);
  }

  /** The declarations for all that was written so far. */
  prefixLines(): string {
    return [...this.prefixes]
      .filter(([name]) => this.used.has(name))
      .map(([name, iri]) => `PREFIX ${name}: ${iriRef(iri)}\n`)
      .join('');
  }
}
