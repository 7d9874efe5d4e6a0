/** Graded questions, as `degree` and `run` ask them. */
import type { Context } from '../base/context.js';
import type { Concept } from '../core/language.js';
import type { Question } from '../fuzzy/ontology.js';
import type { Whole } from '../grade/later.js';
import { answerQuestions } from '../reason/degree.js';
import type { ReasonerOptions } from '../reason/options.js';
import { needsSearch } from '../reason/real-goals.js';
import { type Ontology, wholeOf } from './ontology.js';
import { type AskAgain, noteRounding, type KeyedDegree } from './rounding.js';

type Found = Awaited<ReturnType<typeof answerQuestions>>;

/** The entailed degrees of individuals. The others would take a search each, just for a note. */
function rowsOf({ graded }: Whole, questions: readonly Question<Concept>[], { answers }: Found): KeyedDegree[] {
  const { chain } = graded.vocabulary.logic;
  const plain = questions.flatMap((question, index) =>
    needsSearch(question) ? [] : { question, found: answers[index] },
  );
  return plain.flatMap(({ question, found }, index): KeyedDegree[] => {
    if ('individuals' in found)
      return found.individuals.map(({ individual, lower }) => ({
        tuple: [index, individual],
        lower: chain.valueAt(lower),
      }));
    return 'individual' in question ? [{ tuple: [index, question.individual], lower: chain.valueAt(found.lower) }] : [];
  });
}

/** `questionsOn` gives the questions on the chain of an ontology. */
export async function askQuestions(
  ontology: Ontology,
  questionsOn: (whole: Whole, context: Context) => readonly Question<Concept>[],
  options: ReasonerOptions,
  context: Context,
): Promise<Found> {
  const whole = wholeOf(ontology);
  const questions = questionsOn(whole, context);
  const found = await answerQuestions(whole.graded, questions, options, context);
  if (found.verdict === 'inconsistent') return found;
  const askAgain: AskAgain = async (real, settings, silent) => {
    const again = wholeOf(real);
    const plain = questionsOn(again, silent).filter((question) => !needsSearch(question));
    const outcome = await answerQuestions(again.graded, plain, settings, silent);
    return { ...outcome, rows: outcome.verdict === 'inconsistent' ? [] : rowsOf(again, plain, outcome) };
  };
  await noteRounding(ontology, rowsOf(whole, questions, found), [], askAgain, options, context);
  return found;
}
