import type { Context } from '../base/context.js';
import { warning } from '../base/diagnostics.js';
import type { GradedOntology } from '../core/ontology.js';
import type { FuzzyOntology } from '../fuzzy/ontology.js';
import { axiomsWithSampleValues } from '../fuzzy/statements.js';
import { isInProfile, profileViolations } from '../owl/profiles.js';
import type { Reduction } from './reduce.js';

/** Under Gödel logic, input in a profile is promised to stay in it. This names each axiom that does not. */
export function warnOfLostProfiles(
  fuzzy: FuzzyOntology,
  { vocabulary }: GradedOntology,
  reduction: Reduction,
  context: Context,
): void {
  if (vocabulary.logic.name !== 'godel' || fuzzy.datatypes.size > 0) return;
  const [input, output] = [axiomsWithSampleValues(fuzzy), reduction.terminology];
  for (const profile of ['EL', 'QL', 'RL'] as const) {
    // The output for a few queries is mostly the smaller, and if that fits, the input need not be looked at.
    if ((output.length < input.length && isInProfile(output, profile)) || !isInProfile(input, profile)) continue;
    for (const origin of new Set(profileViolations(output, profile).map(reduction.originOf))) {
      const cause = `the input is in OWL 2 ${profile}, but what this ${origin?.kind ?? 'ontology'} compiles to is not`;
      const remedy = 'if the profile matters, drop its upper bound or degree, or make its names all crisp or all fuzzy';
      context.report(warning(origin?.source, cause, remedy));
    }
  }
}
