/** The options that say what short names stand for. */
import { inputError } from '../model/diagnostics.js';
import { isAbsoluteIri } from '../model/iri.js';
import type { Prefixes } from '../model/namespaces.js';

export interface NameOptions {
  /** Prefixes for tables, queries and options, besides those that the files declare. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Where a bare name from a table or a fuzzyDL file lives; `urn:crispify:name#` by default. */
  readonly base?: string;
}

function namespace(written: string): string {
  const iri = written.trim().replace(/^<(.*)>$/, '$1');
  if (isAbsoluteIri(iri)) return iri;
  throw inputError(undefined, `"${written}" is not an absolute IRI`, 'give one such as http://example.org/ontology#');
}

export function nameOptionsOf({ prefixes = {}, base }: NameOptions): { prefixes: Prefixes; base?: string } {
  const entries = Object.entries(prefixes).map(([prefix, iri]) => [prefix.replace(/:$/, ''), namespace(iri)] as const);
  return { prefixes: new Map(entries), base: base === undefined ? undefined : namespace(base) };
}
