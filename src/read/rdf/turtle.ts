/** Turtle and N-Triples, RDF 1.2 included, as a stream of triples with their lines. */
import { EventEmitter } from 'node:events';
import { BlankNode, DataFactory, type ParseCallback, Parser, type Quad, type Token } from 'n3';
import type { TextSource } from '../../io/input.js';
import { type CrispifyError, inputError } from '../../model/diagnostics.js';
import type { ChunkReader, TripleTarget } from './chunk-reader.js';
import { type BlankNodes, isLiteral, type Term, type TripleSink, tripleTerm } from './terms.js';
import { FZ_DEGREE, isPlainAssertion, verbOf } from './verbs.js';

/** The form of `parse` with named callbacks, which @types/n3 lacks. */
interface StreamParser {
  parse(
    input: EventEmitter,
    callbacks: { onQuad: ParseCallback; onToken(token: Token): void; onPrefix(name: string, iri: { value: string }): void },
  ): void;
}

const NESTED_TRIPLE = tripleTerm('_:n', '_:n', '_:n');

function termOf(term: Quad['object'] | Quad): Term {
  if (term.termType !== 'Quad') return term.id;
  // A triple term inside another means nothing to OWL, and writing it out would double its escapes at each level.
  const { subject, predicate, object } = term;
  return tripleTerm(subject.id, predicate.id, (object as Quad['object'] | Quad).termType === 'Quad' ? NESTED_TRIPLE : object.id);
}

/**
 * Turns `s p o {| fz:degree d |}`, which n3 gives as three triples, into one. On `{|` n3 emits the annotated triple and
 * then its reifier. It emits just the latter if the reifier is named or is not the first, and such a block stays as it is.
 */
class DegreeFolder {
  private held: Quad[] = [];
  private heldLine = 0;
  private tokenType = '';
  private tokenLine = 0;
  /** A triple is emitted on the punctuation after it, so its own line is that of the token before. */
  private line = 0;

  constructor(private readonly sink: TripleSink) {}

  token({ type, line }: Token): void {
    if (type === '{|') this.release();
    this.line = this.tokenLine;
    this.tokenLine = line;
    this.tokenType = type;
  }

  quad(quad: Quad): void {
    if (this.tokenType === '{|') {
      this.heldLine = this.line;
      this.held.push(quad);
    } else if (!this.fold(quad)) {
      this.release();
      this.pass(quad, this.line);
    }
  }

  private fold({ predicate: property, object: degree }: Quad): boolean {
    if (this.tokenType !== '|}' || this.held.length !== 2 || property.id !== FZ_DEGREE) return false;
    const { subject, predicate } = this.held[0];
    const object = termOf(this.held[0].object);
    if (!isLiteral(termOf(degree)) || !isPlainAssertion(verbOf(predicate.id, object), object)) return false;
    this.held = [];
    this.sink(subject.id, predicate.id, object, this.heldLine, degree.id);
    return true;
  }

  private release(): void {
    if (this.held.length === 0) return;
    for (const quad of this.held) this.pass(quad, this.heldLine);
    this.held = [];
  }

  private pass({ subject, predicate, object }: Quad, line: number): void {
    this.sink(subject.id, predicate.id, termOf(object), line);
  }
}

function syntaxError(error: Error & { context?: { line: number; token?: Token } }, file: string): CrispifyError {
  const source = { file, line: error.context?.line };
  const message = error.message.replace(/ on line \d+\.$/, '');
  if (error.context?.token?.type === 'eof') {
    return inputError(source, 'the Turtle ends in the middle of a statement', 'check that the file is whole, and ends with a dot');
  }
  const prefix = /^Undefined prefix "(.*)"/.exec(message)?.[1];
  const remedy = prefix === undefined ? 'correct the Turtle at or just before this line' : `add the line @prefix ${prefix} <IRI> .`;
  return inputError(source, `the Turtle is not valid: ${message}`, remedy);
}

/** n3 puts this before each label that the file has, which tells those from the nodes that it makes up. */
const LABELLED = 'l';

function factoryWith(blanks: BlankNodes): typeof DataFactory {
  const label = (given?: string): Term => (given ? blanks.labelled(given.slice(LABELLED.length)) : blanks.fresh());
  return { ...DataFactory, blankNode: (given) => new BlankNode(label(given).slice('_:'.length)) };
}

export function turtleReader({ file, baseIri }: TextSource, { add, blanks, prefixes }: TripleTarget): ChunkReader {
  const folder = new DegreeFolder(add);
  const input = new EventEmitter();
  const options = { format: 'text/turtle', baseIRI: baseIri, blankNodePrefix: LABELLED, factory: factoryWith(blanks) };
  (new Parser(options) as unknown as StreamParser).parse(input, {
    onToken: (token) => folder.token(token),
    onPrefix: (name, iri) => prefixes.set(name, iri.value),
    onQuad(error, quad) {
      if (error) throw syntaxError(error, file);
      if (quad) folder.quad(quad);
    },
  });
  return { write: (chunk) => input.emit('data', chunk), close: () => input.emit('end') };
}
