import type { GradeOptions } from '../grade/options.js';
import type { Context } from '../model/context.js';
import { inputError, note } from '../model/diagnostics.js';
import type { FuzzyOntology } from '../model/fuzzy.js';
import type { GradedOntology } from '../model/graded.js';
import type { Vocabulary } from '../model/vocabulary.js';
import { Handles } from './handles.js';

/** An ontology on its logic and chain. One that comes from a manifest has only its names. */
export interface Ontology {
  readonly logic: 'lukasiewicz' | 'godel' | 'zadeh' | 'classical' | 't-norm';
  /** The chain, ascending: each degree as an exact decimal, or as a fraction such as `1/3`. */
  readonly degrees: readonly string[];
}

export interface Whole {
  readonly fuzzy: FuzzyOntology;
  readonly graded: GradedOntology;
  readonly gradeOptions: GradeOptions;
}

interface Content {
  readonly vocabulary: Vocabulary;
  /** The files that it came from, which no output may replace. */
  readonly paths: readonly string[];
  readonly whole?: Whole;
}

const ontologies = new Handles<Ontology, Content>('read() or readManifest()');

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The chain is part of the meaning, so it is always reported, with any `details`. */
export function ontologyOf(content: Content, details: string, context: Context): Ontology {
  const { name, chain } = content.vocabulary.logic;
  context.report(note(undefined, `logic ${name}, chain of ${chain}${details}`));
  return ontologies.wrap({ logic: name, degrees: chain.values.map(String) }, content);
}

export function contentOf(ontology: Ontology): Content {
  return ontologies.open(ontology);
}

export function wholeOf(ontology: Ontology): Whole {
  const { whole } = ontologies.open(ontology);
  if (whole) return whole;
  throw inputError(undefined, 'a manifest holds no axioms, and this call needs them', 'read the ontology itself');
}
