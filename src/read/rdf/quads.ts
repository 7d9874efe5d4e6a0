/** RDF/JS quads from a program, as triples. The graphs of a dataset are merged. */
import type { EventEmitter } from 'node:events';
import { on } from 'node:events';
import type { Quad, Term as RdfTerm } from '@rdfjs/types';
import { memoised } from '../../base/collections.js';
import type { Context } from '../../base/context.js';
import { type CrispifyError, inputError } from '../../base/diagnostics.js';
import { encodeIri, isAbsoluteIri } from '../../base/iri.js';
import { RDF } from '../../base/namespaces.js';
import { isIri, isLiteral, isTripleTerm, literalTerm, type TermText, type TripleTarget, tripleTerm } from './terms.js';

/** An iterable, a stream, or a store: anything with `match`, as an rdflib store has. */
export type QuadSource = Iterable<Quad> | AsyncIterable<Quad> | EventEmitter | { match(): unknown };

/** rdflib keeps an RDF list as one term. */
interface Collection {
  readonly termType: 'Collection';
  readonly elements: readonly (RdfTerm | Collection)[];
}

async function* eventsOf(stream: EventEmitter): AsyncGenerator<Quad> {
  const ended = new AbortController();
  stream.once('end', () => ended.abort());
  try {
    for await (const [quad] of on(stream, 'data', { signal: ended.signal })) yield quad;
  } catch (error) {
    if (!ended.signal.aborted) throw error;
  }
}

function iterableOf(source: QuadSource, name: string): Iterable<Quad> | AsyncIterable<Quad> {
  if (typeof source === 'object' && source !== null) {
    if (Symbol.iterator in source || Symbol.asyncIterator in source) return source;
    if ('match' in source) return iterableOf(source.match() as QuadSource, name);
    if ('on' in source) return eventsOf(source);
  }
  throw inputError({ file: name }, 'these are not RDF/JS quads', 'give an iterable, a stream or a store of quads');
}

class QuadReader {
  private readonly labels = new Map<string, TermText>();
  private readonly lists = new Map<Collection, TermText>();

  constructor(
    private readonly name: string,
    private readonly target: TripleTarget,
  ) {}

  add(quad: Quad): void {
    this.target.add(...this.termsOf(quad), 0);
  }

  private termsOf(quad: Quad): [TermText, TermText, TermText] {
    const [subject, predicate, object] = [quad?.subject, quad?.predicate, quad?.object].map((term) => this.term(term));
    if (isLiteral(subject) || isTripleTerm(subject)) throw this.error(`the subject ${subject} is not a node`);
    if (!isIri(predicate)) throw this.error(`the predicate ${predicate} is not an IRI`);
    return [subject, predicate, object];
  }

  private term(term: RdfTerm | Collection | undefined): TermText {
    switch (term?.termType) {
      case 'NamedNode':
        if (!isAbsoluteIri(term.value)) throw this.error(`<${term.value}> is not an absolute IRI`);
        return encodeIri(term.value);
      case 'BlankNode':
        return this.blank(term.value);
      case 'Literal':
        return literalTerm(term.value, term.datatype.value, term.language || '');
      case 'Quad':
        return tripleTerm(...this.termsOf(term as Quad));
      case 'Collection':
        return this.list(term);
      default:
        throw this.error(term?.termType ? `it holds a term of the type ${term.termType}` : 'a term is missing');
    }
  }

  /** A library's labels depend on what else the process has parsed, so they are numbered anew. */
  private blank(label: string): TermText {
    return memoised(this.labels, label, () => this.target.blanks.fresh());
  }

  private list(collection: Collection): TermText {
    const known = this.lists.get(collection);
    if (known !== undefined) return known;
    const cells = [...collection.elements.map(() => this.target.blanks.fresh()), `${RDF}nil`];
    this.lists.set(collection, cells[0]);
    collection.elements.forEach((element, index) => {
      this.target.add(cells[index], `${RDF}first`, this.term(element), 0);
      this.target.add(cells[index], `${RDF}rest`, cells[index + 1], 0);
    });
    return cells[0];
  }

  private error(cause: string): CrispifyError {
    return inputError({ file: this.name }, `a quad is not RDF: ${cause}`, 'correct the quad, or leave it out');
  }
}

const QUADS_A_STEP = 1000;

/** Pauses after every few quads, so that a caller can pass on what it has. */
export async function* readQuads(
  source: QuadSource,
  name: string,
  target: TripleTarget,
  { signal }: Context,
): AsyncGenerator<void> {
  const reader = new QuadReader(name, target);
  let count = 0;
  for await (const quad of iterableOf(source, name)) {
    signal?.throwIfAborted();
    reader.add(quad);
    if (++count % QUADS_A_STEP === 0) yield;
  }
}
