import { test } from 'vitest';
import { checkStaysInDl } from '../reduce/in-dl.js';
import { hasKoncludeExamples } from '../support/outside.js';
import { hasOwlApi } from '../support/owl-api.js';

test.skipIf(!hasOwlApi || !hasKoncludeExamples).each(['galen.owl.xml', 'roberts-family-full-D.owl.xml'])(
  '%s stays in OWL 2 DL at 11 degrees',
  (name) => checkStaysInDl(name),
);
