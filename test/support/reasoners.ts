/** Which classical reasoners the tests can use. */
import { findHermit } from '../../src/reason/classical/hermit/location.js';
import { findKonclude } from '../../src/reason/classical/konclude/location.js';
import { canUse } from './outside.js';

export const hasHermit = canUse(findHermit() !== undefined);
export const hasKonclude = canUse(findKonclude() !== undefined);

/** For `describe.each`: each reasoner, and whether it can be used. */
export const REASONERS = [
  ['hermit', hasHermit],
  ['konclude', hasKonclude],
];
