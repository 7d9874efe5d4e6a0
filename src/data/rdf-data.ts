/** The facts and axioms of RDF input, in flat memory. */
import { setImmediate } from 'node:timers/promises';
import type { Context } from '../model/context.js';
import { detached, type Fact } from '../model/facts.js';
import type { FuzzyAxiom } from '../model/fuzzy.js';
import { SignatureBuilder } from '../model/signature.js';
import type { Signature } from '../model/vocabulary.js';
import { looksLikeTerm } from '../read/fuzzy/terms.js';
import { withoutSource } from '../read/rdf/annotations.js';
import { BlankScope } from '../read/rdf/blank-scope.js';
import type { Graph } from '../read/rdf/graph.js';
import { Leftovers } from '../read/rdf/leftovers.js';
import { factOf, type Sink } from '../read/rdf/mapping.js';
import { OwlGraph } from '../read/rdf/owl-graph.js';
import { BlankNodes, isBlank, isIri, keywordOf, literalText, type Term, type TripleSink } from '../read/rdf/terms.js';
import { fileOf, type RdfInput, readTriples } from '../read/rdf/triples.js';
import { DECLARATIONS, RDF_TYPE, verbOf } from '../read/rdf/verbs.js';
import type { Batch, HeaderSink } from './batch.js';
import { HeldTriples } from './held-triples.js';

class RdfData {
  private readonly batch: (Fact | FuzzyAxiom)[] = [];
  private readonly blanks = new BlankScope();
  private readonly leftovers = new Leftovers();
  /** The manifest's names, and those that the file declares. Individuals need no kind, and are too many. */
  private readonly declared = new SignatureBuilder();
  private readonly factNames = new Map<Term, boolean>();

  constructor(
    private readonly file: string,
    signature: Signature,
    private readonly held: HeldTriples,
    private readonly header: HeaderSink,
    private readonly context: Context,
  ) {
    this.declared.addSignature({ ...signature, NamedIndividual: [] });
  }

  /** A fact that comes with its degree is ready at once. Any other triple waits for the end of the file. */
  readonly add: TripleSink = (subject, predicate, object, line, degree) => {
    if (degree !== undefined && isIri(subject) && isIri(object) && this.isFactName(predicate === RDF_TYPE ? object : predicate)) {
      this.held.markCompiled(subject, predicate, object, degree);
      this.batch.push(factOf(subject, predicate, object, literalText(degree), { file: this.file, line }));
      return;
    }
    if (isBlank(subject) || isBlank(object)) this.blanks.add(subject, predicate, object, degree);
    const kind = predicate === RDF_TYPE ? DECLARATIONS.get(verbOf(predicate, object)) : undefined;
    if (kind && kind !== 'NamedIndividual') this.declared.addName(kind, detached(subject));
    this.held.hold(degree === undefined ? [subject, predicate, object, line] : [subject, predicate, object, line, degree]);
  };

  map(graph: Graph): void {
    const owl = new OwlGraph(graph, this.file);
    const sink: Sink = { fact: (fact) => this.batch.push(fact), axiom: (axiom) => this.batch.push(axiom) };
    const annotations = owl.map(this.declared.names, (term) => this.blanks.individual(term), sink, this.leftovers, this.context);
    for (const { iri, source } of owl.header.imports) this.header.import(iri, source);
    for (const annotation of annotations) this.header.annotate(withoutSource(annotation), annotation.source);
  }

  take(): Batch {
    return this.batch.splice(0);
  }

  finish(): void {
    this.leftovers.report(this.context);
  }

  private isFactName(name: Term): boolean {
    let isFact = this.factNames.get(name);
    if (isFact === undefined) {
      isFact = keywordOf(name) === undefined && !looksLikeTerm(name) && !this.declared.names.AnnotationProperty.has(name);
      this.factNames.set(detached(name), isFact);
    }
    return isFact;
  }
}

/** `partBytes` bounds what is in memory at once. */
export async function* streamRdf(
  input: RdfInput,
  signature: Signature,
  header: HeaderSink,
  context: Context,
  partBytes?: number,
): AsyncGenerator<Batch> {
  const held = new HeldTriples(partBytes);
  const data = new RdfData(fileOf(input), signature, held, header, context);
  try {
    const steps = readTriples(input, { add: data.add, blanks: new BlankNodes(), prefixes: new Map() }, context);
    for await (const _ of steps) yield data.take();
    for (const graph of held.graphs()) {
      if (graph) data.map(graph);
      yield data.take();
      // The disk is read synchronously, so Ctrl-C is seen only here.
      await setImmediate();
      context.signal?.throwIfAborted();
    }
    data.finish();
  } finally {
    held.close();
  }
}
