import { expect, it } from 'vitest';
import { crashesOf, PARSERS } from '../support/mutate.js';

it.each(Object.keys(PARSERS))('damaged input gives a result or a diagnostic: %s', async (parser) => {
  expect(await crashesOf(parser, PARSERS[parser][0].length > 10_000 ? 3000 : 10_000)).toEqual([]);
});
