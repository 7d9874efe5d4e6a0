/** The note that rounding to an inferred chain has lowered a result. It is found by asking again with real degrees. */
import { memoised } from '../base/collections.js';
import { type Context, interruptible } from '../base/context.js';
import { CrispifyError, note } from '../base/diagnostics.js';
import type { ConceptFactory } from '../core/concept-factory.js';
import { neighbourhoodOf } from '../core/neighbourhood.js';
import { grade } from '../grade/grade.js';
import { finerSize, hasFormulas } from '../grade/infer-chain.js';
import { hasInferredChain, type Whole } from '../grade/later.js';
import { Rational } from '../logic/rational.js';
import type { Individual } from '../owl/syntax.js';
import type { ReasonerOptions } from '../reason/options.js';
import type { Outcome } from '../reason/portfolio.js';
import { contentOf, type Ontology, ontologyOf, wholeOf } from './ontology.js';

/** A degree, with the individuals and values that tell it from the others of its result. */
export interface KeyedDegree {
  readonly tuple: readonly unknown[];
  readonly lower: Rational;
}

interface Result extends Outcome {
  readonly rows: readonly KeyedDegree[];
}

/** Asks the question of an ontology with real degrees. */
export type AskAgain = (ontology: Ontology, options: ReasonerOptions, context: Context) => Promise<Result>;

/** Of more statements than this, only those are read again that lie near some rows, spread over the result. */
const MOST_STATEMENTS = 20_000;
const SAMPLE = { rows: 100, radius: 1 };
const MARGIN = Rational.of(1, 10n ** 6n);

const rounding = new WeakMap<ConceptFactory, boolean>();
const unrounded = new WeakMap<Whole, Whole>();

function regraded({ fuzzy, gradeOptions }: Pick<Whole, 'fuzzy' | 'gradeOptions'>, context: Context): Whole {
  const options = { ...gradeOptions, chain: 'real' } as const;
  return { fuzzy, graded: grade(fuzzy, options, context), gradeOptions: options };
}

/** It keeps every class and property, so that the question can still name them. */
function regradedNear(whole: Whole, centres: readonly Individual[], context: Context): Whole {
  const { axioms, facts, vocabulary } = neighbourhoodOf(whole.graded, centres, SAMPLE.radius);
  const stated = [
    ...whole.fuzzy.axioms.filter((axiom) => axiom.kind === 'DatatypeDefinition'),
    ...new Set(axioms.flatMap(({ origin }) => origin ?? [])),
  ];
  const fuzzy = { ...whole.fuzzy, axioms: stated, facts: facts.table, crisp: vocabulary.crisp };
  const part = regraded({ fuzzy, gradeOptions: { ...whole.gradeOptions, crisp: [] } }, context);
  const { logic } = part.graded.vocabulary;
  return { ...part, graded: { ...part.graded, vocabulary: { ...vocabulary, logic } } };
}

function centresOf(rows: readonly KeyedDegree[]): Individual[] {
  const stride = Math.ceil(rows.length / SAMPLE.rows);
  return rows
    .filter((_, index) => index % stride === 0)
    .flatMap(({ tuple }) => tuple.filter((cell) => typeof cell === 'string'));
}

/** `named` are the individuals of the question. */
export async function noteRounding(
  ontology: Ontology,
  printed: readonly KeyedDegree[],
  named: Iterable<Individual>,
  askAgain: AskAgain,
  { endTime }: ReasonerOptions,
  outer: Context,
): Promise<void> {
  const whole = wholeOf(ontology);
  const { fuzzy, graded } = whole;
  if (!hasInferredChain(whole) || performance.now() >= (endTime ?? Infinity)) return;
  if (!memoised(rounding, graded.concepts, () => hasFormulas(fuzzy))) return;
  const context = { ...outer, report: () => {} };
  const isSmall = graded.axioms.length + fuzzy.facts.size + fuzzy.facts.values.size <= MOST_STATEMENTS;
  let real: Result;
  try {
    const again = interruptible(context, () =>
      isSmall
        ? memoised(unrounded, whole, () => regraded(whole, context))
        : regradedNear(whole, [...centresOf(printed), ...named], context),
    );
    const handle = ontologyOf(
      { ...contentOf(ontology), vocabulary: again.graded.vocabulary, whole: again },
      '',
      context,
    );
    real = await askAgain(handle, { reasoner: 'embedded', endTime, takesBounds: true }, context);
  } catch (error) {
    // What cannot even be stated with real degrees gives no evidence.
    if (error instanceof CrispifyError && error.exitCode === 2) return;
    throw error;
  }
  const keyOf = ({ tuple }: KeyedDegree): string => JSON.stringify(tuple);
  const degrees = new Map(real.rows.map((row) => [keyOf(row), row.lower]));
  const isLowered = (row: KeyedDegree): boolean =>
    (degrees.get(keyOf(row))?.compare(row.lower.plus(MARGIN)) ?? -1) >= 0;
  // A row that has left the best ones was overtaken by one that rounding had lowered.
  const last = (printed.at(-1)?.lower ?? Rational.ZERO).plus(MARGIN);
  const keys = new Set(printed.map(keyOf));
  const isOvertaken = real.rows.some((row) => !keys.has(keyOf(row)) && row.lower.compare(last) >= 0);
  const isLost = real.rows.filter(({ lower }) => lower.compare(MARGIN) >= 0).length > printed.length;
  if (!isLost && !isOvertaken && !printed.some(isLowered)) return;
  const { chain } = graded.vocabulary.logic;
  const size = finerSize(chain);
  const finer = `choose a finer chain${size <= outer.limits.maxChain ? `, as with --chain ${size}` : ' with --chain'}`;
  const cause = `rounding shapes and weights down to the inferred chain of ${chain.size} degrees has lowered a degree, so close rows may be in the wrong order${isLost ? ', and some rows are missing' : ''}`;
  const remedy = real.gap?.isRefusal ? finer : 'use --chain real, which rounds nothing';
  outer.report({ ...note(undefined, cause), remedy });
}
