/** Makes one fuzzy ontology of all the files of a run. */
import type { TextSource } from '../../io/input.js';
import type { Context } from '../../model/context.js';
import type { FactTable } from '../../model/facts.js';
import type { FuzzyOntology } from '../../model/fuzzy.js';
import type { Prefixes } from '../../model/namespaces.js';
import type { Annotation, IRI } from '../../model/owl.js';
import type { Signature } from '../../model/vocabulary.js';
import type { OwlDocument } from '../document.js';
import { withDegrees } from './degrees.js';
import { Draft } from './draft.js';
import { applyMarks, type Mark, markOf, takeMarks } from './marks.js';

export interface OtherInput {
  readonly syntax: 'fuzzydl' | 'table';
  readonly source: TextSource;
}

export interface AssembleOptions {
  readonly prefixes?: Prefixes;
  readonly base?: IRI;
}

/** Where files give one prefix two meanings, the first file's stands. The user's own win over all. */
function mergedPrefixes(documents: readonly OwlDocument[], given: Prefixes = new Map()): Prefixes {
  const merged = new Map<string, string>();
  for (const [prefix, namespace] of documents.flatMap(({ prefixes }) => [...prefixes])) {
    if (!merged.has(prefix)) merged.set(prefix, namespace);
  }
  return new Map([...merged, ...given]);
}

function takeOntologyMarks(documents: readonly OwlDocument[], marks: Mark[]): Annotation[] {
  const others = new Map<string, Annotation>();
  for (const { source, ...annotation } of documents.flatMap(({ annotations }) => annotations)) {
    const mark = markOf(annotation, undefined, source);
    if (mark) marks.push(mark);
    else others.set(JSON.stringify(annotation), annotation);
  }
  return [...others.values()];
}

export async function assemble(
  documents: readonly OwlDocument[],
  facts: FactTable,
  others: readonly OtherInput[],
  options: AssembleOptions,
  context: Context,
): Promise<FuzzyOntology> {
  const draft = new Draft(facts);
  const marks: Mark[] = [];
  const annotations = takeOntologyMarks(documents, marks);
  const prefixes = mergedPrefixes(documents, options.prefixes);
  for (const stated of documents.flatMap(({ axioms }) => axioms)) {
    const axiom = takeMarks(stated, marks);
    if (axiom) draft.add(withDegrees(axiom, context));
  }
  let signature: Signature | undefined;
  for (const [, label] of applyMarks(marks, () => (signature ??= draft.signature()), draft)) {
    throw label.error(`defines a ${label.tag}, which is not read`, 'remove it');
  }
  const { iri, versionIri } = documents.find((document) => document.iri !== undefined) ?? {};
  const files = [...documents, ...others.map(({ source }) => source)].map(({ file }) => file);
  return { ...draft, iri, versionIri, prefixes, annotations, files, fromFuzzyDl: false };
}
