/** Turtle and N-Triples. Each statement is a line of its own, so files can be joined, split and sorted. */
import { type Prefixes, XSD_STRING } from '../../model/namespaces.js';
import { type IRI, isAnonymous, type Literal } from '../../model/owl.js';
import { abbreviator, blankLabel, iriRef, quoted, writablePrefixes } from '../escape.js';
import { type Description, flatten, isDescription, isList, type Pair, RDF_TYPE, type Syntax, type Value } from './description.js';

function termText(term: string | Literal, name: (iri: IRI) => string): string {
  if (typeof term === 'string') return isAnonymous(term) ? `_:${blankLabel(term)}` : name(term);
  if (term.language) return `${quoted(term.text)}@${term.language}`;
  return term.datatype === XSD_STRING ? quoted(term.text) : `${quoted(term.text)}^^${name(term.datatype)}`;
}

export function turtle(given: Prefixes): Syntax {
  const prefixes = writablePrefixes(given);
  const name = abbreviator(prefixes);
  const pairText = ([predicate, object]: Pair): string => `${predicate === RDF_TYPE ? 'a' : name(predicate)} ${valueText(object)}`;
  const pairsText = (pairs: readonly Pair[]): string => (pairs.length === 1 ? pairText(pairs[0]) : pairs.map(pairText).join(' ; '));
  const valueText = (value: Value): string => {
    if (isList(value)) return `( ${value.map(valueText).join(' ')} )`;
    return isDescription(value) ? `[ ${pairsText(value.pairs)} ]` : termText(value, name);
  };
  const line = ({ subject, pairs }: Description): string => `${subject === undefined ? '[]' : termText(subject, name)} ${pairsText(pairs)} .\n`;
  return {
    head: `${[...prefixes].map(([prefix, namespace]) => `@prefix ${prefix}: ${iriRef(namespace)} .\n`).join('')}\n`,
    write: (descriptions) => descriptions.reduce((text, description) => text + line(description), ''),
    tail: '',
  };
}

export function nTriples(): Syntax {
  const write = (descriptions: readonly Description[]): string => {
    let text = '';
    for (const { subject, pairs } of flatten(descriptions)) {
      for (const [predicate, object] of pairs) text += `${termText(subject, iriRef)} ${iriRef(predicate)} ${termText(object, iriRef)} .\n`;
    }
    return text;
  };
  return { head: '', write, tail: '' };
}
