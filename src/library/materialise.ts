import type * as RDF from '@rdfjs/types';
import { groupBy } from '../base/collections.js';
import { type Context, interruptible } from '../base/context.js';
import { inputError, note } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import { isReserved, OWL_THING } from '../base/namespaces.js';
import type { GradedOntology } from '../core/ontology.js';
import { cutNamer, levelsOf, type Vocabulary } from '../core/vocabulary.js';
import { type GradedTriple, writeFacts } from '../data/fact-formats.js';
import { COMPILED, compiledPart } from '../grade/compiled-input.js';
import type { Level } from '../logic/chain.js';
import { forEachEntityAnnotation } from '../owl/labels.js';
import { NameIndex } from '../owl/name-index.js';
import { isAnonymous } from '../owl/syntax.js';
import type { Name } from '../query/match/interpretation.js';
import { SAME_AS } from '../query/names.js';
import { allOwnNames } from '../query/own-names.js';
import { refuseInconsistent } from '../reason/inconsistency.js';
import type { Extension } from '../reason/materialise/extension.js';
import { materialise as entailedFacts } from '../reason/materialise/materialise.js';
import { RDF_TYPE } from '../write/rdf/description.js';
import { call } from './call.js';
import { compilations, type Compiled } from './compiled.js';
import { contentOf, type Ontology, plural, requireFiniteChain, wholeOf } from './ontology.js';
import { minDegreeOf, type QueryOptions } from './query.js';
import { reasonerOptionsOf, REASONING_OPTIONS, type ReasoningOptions } from './reasoning.js';
import { termOf } from './terms.js';

export interface MaterialiseOptions extends QueryOptions, ReasoningOptions {
  /** Only the facts of these classes and properties. */
  readonly only?: string | readonly string[];
  /** A plain triple for every cut that holds, in place of degrees. */
  readonly cuts?: boolean;
}

/** Membership in a class has the predicate rdf:type. */
export interface Fact {
  readonly subject: RDF.NamedNode;
  readonly predicate: RDF.NamedNode;
  readonly object: RDF.NamedNode | RDF.Literal;
  readonly degree: number;
}

/** Entailed facts, ready for `write`. */
export interface Materialised extends Compiled {
  /** In the order in which they are written. Each is made as it is asked for. */
  readonly facts: Iterable<Fact>;
  /** Whether every degree is exact and no fact is missing. If not, the degrees are lower bounds. */
  readonly exact: boolean;
}

/** Below this, a real level is the degree 0. */
const LEAST_POSITIVE = 0.5;

function wantedNames(vocabulary: Vocabulary, { only, cuts }: MaterialiseOptions): Name[] {
  const { signature, prefixes, labels, puns } = vocabulary;
  const all = allOwnNames(vocabulary);
  // A rewritten query may ask for these two.
  const builtIn: Name[] = [
    { kind: 'class', iri: OWL_THING },
    { kind: 'role', iri: SAME_AS },
  ];
  if (only === undefined) return cuts ? [...all, ...builtIn] : all;
  const index = new NameIndex(signature, prefixes, labels);
  const wanted = new Set<IRI | undefined>();
  for (const written of [only].flat()) {
    const iri = index.resolve(String(written), ['Class', 'ObjectProperty', 'DataProperty']);
    if (isReserved(iri) && !builtIn.some((name) => name.iri === iri))
      throw inputError(
        undefined,
        `the facts of ${written} cannot be listed`,
        'name a class or property of the ontology',
      );
    wanted.add(iri);
  }
  return [...all, ...builtIn].filter(({ iri }) => wanted.has(iri) || (puns.has(iri) && wanted.has(puns.get(iri))));
}

function* withDegrees(extensions: readonly Extension[], { logic, puns }: Vocabulary): Generator<GradedTriple> {
  for (const extension of extensions) {
    const { kind, iri: own } = extension.name;
    const iri = puns.get(own) ?? own;
    for (const { subject, object, level } of extension.ranked()) {
      const degree = kind === 'data' || iri === SAME_AS ? undefined : logic.chain.valueAt(level);
      yield { subject, predicate: object === undefined ? RDF_TYPE : iri, object: object ?? iri, degree };
    }
  }
}

function* asCuts(extensions: readonly Extension[], vocabulary: Vocabulary, least: Level): Generator<GradedTriple> {
  const cutName = cutNamer(vocabulary);
  for (const extension of extensions) {
    const { kind, iri } = extension.name;
    const levels = kind === 'data' ? [vocabulary.logic.chain.top] : levelsOf(vocabulary, iri);
    const cuts = levels.flatMap((level) => (level >= least ? { level, cut: cutName(iri, level) } : [])).reverse();
    for (const { subject, object, level: best } of extension.ranked()) {
      for (const { level, cut } of cuts)
        if (level <= best) yield { subject, predicate: object === undefined ? RDF_TYPE : cut, object: object ?? cut };
    }
  }
}

/** A rewritten query may ask for these too. As in `answer`, all the names of an individual share them. */
function annotationsOfIndividuals({ inert }: GradedOntology, extensions: readonly Extension[]): GradedTriple[] {
  const aliases = groupBy(extensions.find(({ name }) => name.iri === SAME_AS)!.rows, ({ object }) => object);
  const triples: GradedTriple[] = [];
  forEachEntityAnnotation(inert, (subject, { property, value }) => {
    if (typeof value === 'string' && isAnonymous(value)) return;
    for (const alias of aliases.get(subject) ?? [])
      triples.push({ subject: alias.subject, predicate: property, object: value });
  });
  return triples;
}

function* counted(triples: Iterable<GradedTriple>, context: Context): Generator<GradedTriple> {
  let count = 0;
  for (const triple of triples) yield (count++, triple);
  context.report(note(undefined, `the output has ${plural(count, 'fact')}`));
}

function* factsOf(triples: Iterable<GradedTriple>): Generator<Fact> {
  for (const { subject, predicate, object, degree } of triples) {
    yield {
      subject: termOf(subject) as RDF.NamedNode,
      predicate: termOf(predicate) as RDF.NamedNode,
      object: termOf(object),
      degree: degree?.toNumber() ?? 1,
    };
  }
}

/** Each entailed fact about named individuals, with its best degree. An inconsistent ontology is an error. */
export function materialise(ontology: Ontology, options: MaterialiseOptions = {}): Promise<Materialised> {
  return call(options, ['only', 'minDegree', 'cuts', ...REASONING_OPTIONS], async (context) => {
    const { cuts, only } = options;
    if (cuts) requireFiniteChain(ontology, 'materialise --cuts');
    const { fuzzy, graded } = wholeOf(ontology);
    const { vocabulary } = graded;
    const { chain } = vocabulary.logic;
    const compiled = chain.top > 1 && compiledPart(fuzzy, vocabulary);
    if (compiled) context.report({ severity: 'note', file: compiled.file, ...COMPILED });
    if (cuts && graded.outputError) throw graded.outputError;
    const settings = reasonerOptionsOf(options, graded);
    const minDegree = minDegreeOf(options, { answerVariables: [], rules: [] });
    const least = Math.max(LEAST_POSITIVE, minDegree ? chain.threshold(minDegree) : 0);
    const names = interruptible(context, () => wantedNames(vocabulary, options));
    const found = await entailedFacts(graded, names, least, settings, context);
    await refuseInconsistent(graded, found, settings, context);

    function* triples(): Generator<GradedTriple> {
      yield* cuts ? asCuts(found.extensions, vocabulary, least) : withDegrees(found.extensions, vocabulary);
      if (cuts && only === undefined) yield* annotationsOfIndividuals(graded, found.extensions);
    }
    const result = { source: ontology, exact: found.exact, facts: { [Symbol.iterator]: () => factsOf(triples()) } };
    compilations.wrap(result, {
      factChunks: (format, writing) => writeFacts(counted(triples(), writing), format, vocabulary, !cuts),
      paths: contentOf(ontology).paths,
    });
    return result;
  });
}
