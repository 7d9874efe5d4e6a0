import { expect, test } from 'vitest';
import { Chain } from '../../src/logic/chain.js';
import { EX } from '../support/build.js';
import { cutsOf, extendsToModel } from '../support/classical-models.js';
import { reduced } from '../support/compiled.js';
import { Propositions } from '../support/propositions.js';
import { Random } from '../support/random.js';
import { checkExactness } from './exactness.js';

test.each([
  ['one axiom of SROIQ', 0, 700, { axioms: [1, 1] }],
  ['one axiom with fuzzy operators and datatypes', 10_000, 400, { axioms: [1, 1], operators: true, data: true }],
  [
    'several deep axioms and facts',
    20_000,
    150,
    { axioms: [2, 4], facts: [0, 2], depth: 3, operators: true, data: true },
  ],
])('the models of the output are exactly those of the input: %s', (_, first, count, features) => {
  const counts = { models: 0, others: 0 };
  for (let seed = first; seed < first + count; seed++) checkExactness(seed, features, counts);
  expect(Math.min(counts.models, counts.others)).toBeGreaterThan(2 * count);
});

test.each([108_081, 116_089])('the same holds of nested number restrictions on a fine chain, from seed %i', (seed) => {
  const features = { axioms: [1, 3], facts: [0, 1], depth: 3, operators: true, data: true, most: 8 };
  const { models, others } = checkExactness(seed, features);
  expect(models + others).toBeGreaterThan(0);
});

test('the solver that judges the output agrees with truth tables', () => {
  const verdicts = { true: 0, false: 0 };
  for (let seed = 0; seed < 500; seed++) {
    const [random, formulas] = [new Random(seed), new Propositions()];
    const variables = random.list(10, 10, (key) => formulas.variable(key));
    const clauses = random.list(35, 55, () => random.list(3, 3, () => random.pick(variables) * random.pick([1, -1])));
    const holdsIn = (row) => (literal) => ((row >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    const expected = [...Array(2 ** 10).keys()].some((row) => clauses.every((clause) => clause.some(holdsIn(row))));
    const formula = formulas.and(clauses.map((clause) => formulas.or(clause)));
    expect(formulas.isSatisfiable(formula), `seed ${seed}`).toBe(expected);
    verdicts[expected]++;
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(100);
});

test('a model of the output has nested cuts, so it can be read as degrees', async () => {
  const { ontology } = await reduced('Declaration(Class(:A)) Declaration(ObjectProperty(:r))', { chain: 4 });
  const nested = cutsOf(
    { size: 1, individuals: {}, classes: { [`${EX}A`]: [3] }, roles: { [`${EX}r`]: [[3]] } },
    Chain.even(4).values,
    () => false,
  );
  const axioms = [...ontology.axioms];
  expect(extendsToModel(nested, axioms)).toBe(true);
  for (const cut of ['_ge_1of3', '_ge_2of3']) {
    expect(extendsToModel({ ...nested, classes: { ...nested.classes, [`${EX}A${cut}`]: [false] } }, axioms)).toBe(
      false,
    );
    expect(extendsToModel({ ...nested, roles: { ...nested.roles, [`${EX}r${cut}`]: [[false]] } }, axioms)).toBe(false);
  }
});
