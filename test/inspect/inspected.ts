import { grade } from '../../src/grade/grade.js';
import { inspect } from '../../src/inspect/inspect.js';
import { fuzzy } from '../support/build.js';
import { testContext } from '../support/context.js';

export async function inspected(text, options = {}) {
  const [ontology, context] = [await fuzzy(text), testContext()];
  return inspect(ontology, grade(ontology, options, context), options, context);
}
