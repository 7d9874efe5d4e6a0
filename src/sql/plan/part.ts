/** The part of an ontology that a script needs, for data that is not known yet, and whether rules are enough for it. */
import { type Context, interruptible } from '../../base/context.js';
import type { IRI } from '../../base/iri.js';
import { isReserved, XSD_STRING } from '../../base/namespaces.js';
import type { Concept, GradedAxiom } from '../../core/language.js';
import type { GradedOntology } from '../../core/ontology.js';
import { namesIn, namesInConcepts } from '../../core/walk.js';
import type { FuzzyAxiom } from '../../fuzzy/ontology.js';
import { deriveProgram } from '../../horn/derive.js';
import type { Program } from '../../horn/program.js';
import { evaluableDefinitions, realPart } from '../../horn/real/simplify.js';
import { judge, type Judgement } from './exactness.js';

export interface Question {
  /** The ontology, with the definitions that the question adds. */
  readonly graded: GradedOntology;
  readonly read: ReadonlySet<IRI>;
  /** Whether a match may use an element without a name. */
  readonly seesWitnesses: boolean;
  /** Defined classes that the tables may state all the same. */
  readonly stated: readonly IRI[];
}

export interface Part extends Judgement {
  readonly graded: GradedOntology;
  readonly program: Program;
  /** The classes that the tables must not state, each with its definition. */
  readonly evaluated: ReadonlyMap<IRI, FuzzyAxiom | undefined>;
}

/** The origin of the facts that stand for those in the tables. */
const ANY_DATA = { kind: 'ClassAssertion', source: { file: 'facts' } } as FuzzyAxiom;

/** Modules, definitions and keys are judged by which names have facts. So every name gets some. */
function anyFacts(
  { vocabulary: { signature, logic }, concepts }: GradedOntology,
  but: Part['evaluated'],
): GradedAxiom[] {
  const [level, origin, [subject, object]] = [logic.chain.top, ANY_DATA, ['_:any1', '_:any2']];
  const own = (names: ReadonlySet<IRI>): IRI[] => [...names].filter((iri) => !isReserved(iri));
  const value = { text: '', datatype: XSD_STRING };
  return [
    ...own(signature.Class)
      .filter((iri) => !but.has(iri))
      .map((iri) => ({ kind: 'assertion', concept: concepts.name(iri), individual: subject, level }) as const),
    ...own(signature.ObjectProperty).map(
      (iri) => ({ kind: 'roleAtLeast', role: { iri, inverse: false }, subject, object, level }) as const,
    ),
    ...own(signature.DataProperty).flatMap((property) =>
      [subject, object].map((owner) => ({ kind: 'untabledValue', property, subject: owner, value }) as const),
    ),
  ].map((statement) => ({ ...statement, origin }));
}

function partWith({ graded: whole, read, seesWitnesses }: Question, evaluated: Part['evaluated']): Part {
  const module = realPart(whole, anyFacts(whole, evaluated), read);
  const graded = { ...module, axioms: module.axioms.filter(({ origin }) => origin !== ANY_DATA) };
  const program = deriveProgram(graded);
  return { graded, program, evaluated, ...judge(graded, program, seesWitnesses) };
}

/** The definitions that are to blame, and those that would raise their names. */
function worthEvaluating({ graded, stated }: Question, { causes }: Part): Part['evaluated'] {
  const blamed = new Set(causes.map(({ origin }) => origin));
  const evaluable = evaluableDefinitions(
    graded,
    stated.map((iri) => graded.concepts.name(iri)),
  );
  const chosen = new Map<IRI, FuzzyAxiom | undefined>();
  const iriOf = (name: Concept): IRI => namesInConcepts([name])[0];
  for (let before = -1; chosen.size > before;) {
    before = chosen.size;
    for (const [name, [definition]] of evaluable) {
      if (blamed.has(definition.origin) || namesIn(definition).some((iri) => chosen.has(iri)))
        chosen.set(iriOf(name), definition.origin);
    }
  }
  return chosen;
}

/**
 * A defined class is evaluated, and its facts refused, only if that makes the script exact. Where the degrees are lower
 * bounds anyway, its facts are better used.
 */
export function partFor(question: Question, context: Context): Part {
  return interruptible(context, () => {
    const open = partWith(question, new Map());
    const evaluated = open.causes.length > 0 ? worthEvaluating(question, open) : open.evaluated;
    if (evaluated.size === 0) return open;
    const closed = partWith(question, evaluated);
    return closed.causes.length === 0 || closed.graded.concepts.isReal ? closed : open;
  });
}
