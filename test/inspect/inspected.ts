import { readFileSync } from 'node:fs';
import { grade } from '../../src/grade/grade.js';
import { inspect } from '../../src/inspect/inspect.js';
import { fuzzy } from '../support/build.js';
import { testContext } from '../support/context.js';
import { fixture } from '../support/outside.js';

export const example = (name) => readFileSync(fixture('examples', name), 'utf8');

export async function inspected(text, options = {}) {
  const [ontology, context] = [await fuzzy(text), testContext()];
  return inspect(ontology, grade(ontology, options, context), options, context);
}
