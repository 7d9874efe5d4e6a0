import { expect, it } from 'vitest';
import { crashesOf, PARSERS } from '../support/mutate.js';

it.each(Object.keys(PARSERS))('damaged input gives a result or a diagnostic: %s', async (parser) => {
  expect(await crashesOf(parser, parser === 'SPARQL' ? 500 : 3000)).toEqual([]);
});
