import { expect, it } from 'vitest';
import { crashesOf, PARSERS } from '../support/mutate.js';

/** Fewer where each run is slow. */
const SEEDS = { owx: 60, owl: 60, ttl: 60, nt: 60, SPARQL: 20 };

it.each(Object.keys(PARSERS))('damaged input gives a result or a diagnostic: %s', async (parser) => {
  expect(await crashesOf(parser, SEEDS[parser] ?? 200)).toEqual([]);
});
