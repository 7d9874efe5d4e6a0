/** Konclude's driver against HermiT's on random classical ontologies, in each of its set-ups. */
import { Graph } from '../../src/base/graph.js';
import { isReserved } from '../../src/base/namespaces.js';
import { isSmall } from '../../src/external/driver.js';
import { inputFor, Konclude } from '../../src/external/konclude/driver.js';
import { doubtAbout } from '../../src/external/konclude/fragment.js';
import { findKonclude } from '../../src/external/locations.js';
import { withDeclarations } from '../../src/external/prepare/prepare.js';
import {
  all,
  and,
  assertion,
  atMost,
  declaration,
  factAxiom,
  named,
  not,
  oneOf,
  or,
  some,
  subClassOf,
  subPropertyOf,
  THING,
} from '../../src/owl/factory.js';
import { nonSimpleRoles } from '../../src/owl/role-restrictions.js';
import { Simplifier } from '../../src/owl/simplify.js';
import { transform } from '../../src/owl/walk.js';
import { testContext } from '../support/context.js';
import { Random } from '../support/random.js';
import { randomClassical } from '../support/random-classical.js';

const isFact = ({ kind, entity }) => /Assertion|Individual/.test(entity ?? kind);
const copyOf = (individual, copy) => (copy === 0 ? individual : `${individual}-${copy}`);

function preparedCase({ axioms, denials, ...names }) {
  const simplifier = new Simplifier();
  const prepared = (list) => withDeclarations(list.flatMap((axiom) => simplifier.axiom(axiom)));
  const declared = Object.entries({
    Class: 'classes',
    ObjectProperty: 'roles',
    NamedIndividual: 'individuals',
  }).flatMap(([entity, field]) => names[field].map((iri) => declaration(entity, iri)));
  return { ...names, ontology: prepared([...axioms, ...declared]), extras: [[], ...denials].map(prepared), copies: 1 };
}

export const classicalCase = (seed, features) => preparedCase(randomClassical(seed, features));

/**
 * A ladder of inclusions, as the cuts of a name form, with a few axioms that may lead from its top back to a lower
 * rung. `feature` is `horn`, `functional`, `unions` or `nominals`.
 */
export function ladderCase(seed, feature) {
  const random = new Random(seed);
  const [classes, individuals] = [random.list(4, 9, (index) => `x:A${index}`), ['x:i0', 'x:i1']];
  const [name, nominal] = [() => named(random.pick(classes)), () => oneOf([random.pick(individuals)])];
  const role = () => ({ iri: 'x:r', inverse: random.chance(0.3) });
  const exists = () => some(role(), name());
  const more = {
    horn: [],
    functional: [() => atMost(1, role(), THING)],
    unions: [() => or([name(), name()]), () => or([name(), exists()])],
    nominals: [nominal, () => some(role(), nominal())],
  }[feature];
  const asserted = () => random.pick([exists, () => all(role(), name()), ...more])();
  const tested = () => random.pick([exists, exists, () => and([name(), name()])])();
  const top = named(classes.at(-1));
  const axioms = [
    ...classes
      .slice(1)
      .flatMap((iri, index) => (random.chance(0.9) ? subClassOf(named(classes[index]), named(iri)) : [])),
    subClassOf(top, feature === 'nominals' ? asserted() : exists()),
    ...random.list(1, 3, () => subClassOf(random.chance(0.6) ? top : name(), asserted())),
    ...random.list(0, 2, () => subClassOf(tested(), name())),
    ...individuals.map((individual) => assertion(name(), individual)),
  ];
  return preparedCase({ axioms, denials: [], classes, roles: ['x:r'], individuals });
}

/** A Horn case in which functional roles merge elements without a name, with each other and into individuals. */
export function mergingCase(seed) {
  const random = new Random(seed);
  const [classes, individuals] = [random.list(4, 6, (index) => `x:A${index}`), ['x:i0', 'x:i1', 'x:i2']];
  const [name, individual] = [() => named(random.pick(classes)), () => random.pick(individuals)];
  const role = () => ({ iri: random.chance(0.75) ? 'x:r' : 'x:s', inverse: random.chance(0.5) });
  const exists = () => some(role(), name());
  const limit = () =>
    random.chance(0.7)
      ? { kind: 'FunctionalObjectProperty', role: role() }
      : subClassOf(name(), atMost(1, role(), THING));
  const other = [
    () => subClassOf(name(), all(role(), name())),
    () => subClassOf(exists(), name()),
    () => subClassOf(and([name(), name()]), name()),
    () => subClassOf(name(), name()),
    () => subPropertyOf([{ iri: 'x:s', inverse: random.chance(0.5) }], { iri: 'x:r', inverse: false }),
  ];
  const axioms = [
    ...random.list(2, 5, () => subClassOf(name(), exists())),
    ...random.list(1, 2, limit),
    ...random.list(0, 3, () => random.pick(other)()),
    ...random.list(1, 3, () => assertion(name(), individual())),
    ...random.list(0, 3, () => factAxiom(role().iri, individual(), individual())),
  ];
  const denials = random.list(3, 3, () => [assertion(not(name()), individual())]);
  return preparedCase({ axioms, denials, classes, roles: ['x:r', 'x:s'], individuals });
}

/** Cases side by side, each under names of its own. One run of Konclude then does for them all. */
export function packed(cases) {
  const renamed = (iri, part) => (isReserved(iri) ? iri : `${iri}p${part}`);
  const names = (field) => cases.flatMap((one, part) => one[field].map((iri) => renamed(iri, part)));
  const ontology = cases.flatMap((one, part) =>
    one.ontology.map((axiom) => transform(axiom, { name: (_, iri) => renamed(iri, part) })),
  );
  // Composite roles take a class for each subject, which is too slow on large data.
  const roles = names('roles').filter((iri) => !nonSimpleRoles(ontology).has(iri));
  return { ontology, extras: [[]], classes: names('classes'), roles, copies: 1 };
}

/**
 * The case with so many copies of its facts that it counts as large. Without nominals and the top role, the same
 * follows of each copy as of the first.
 */
export function enlarged(small) {
  const [ontology, facts] = [[...small.ontology], small.ontology.filter(isFact)];
  let copies = 1;
  for (; isSmall(ontology); copies++) {
    const name = (kind, iri) => (kind === 'NamedIndividual' ? copyOf(iri, copies) : iri);
    ontology.push(...facts.map((fact) => transform(fact, { name })));
  }
  return { ...small, ontology, copies };
}

/** Each job gives its answers as lines, or undefined for an inconsistent ontology. */
const JOBS = {
  satisfiable: async (driver, { ontology, extras }) =>
    (await driver.satisfiable(ontology, extras)).map((verdict, index) => `${index} ${verdict}`),
  instances: async (driver, { ontology, classes }) =>
    (await driver.instances(ontology, classes))?.flatMap((members, index) =>
      members.map((one) => `${classes[index]} ${one}`),
    ),
  related: async (driver, { ontology, roles }) =>
    (await driver.related(ontology, roles))?.flatMap((pairs, index) =>
      pairs.map((pair) => `${roles[index]} ${pair.join(' ')}`),
    ),
  same: async (driver, { ontology }) => {
    const pairs = await driver.same(ontology);
    const links = new Graph();
    pairs?.forEach(([a, b]) => (links.add(a, b), links.add(b, a)));
    return pairs
      ?.flat()
      .flatMap((a) => [...links.reachedFrom([a]).keys()].filter((b) => a < b).map((b) => `${a} ${b}`));
  },
  subsumers: async (driver, { ontology, classes }) =>
    (await driver.subsumers(ontology, classes))?.flatMap((above, index) =>
      (above ?? ['nothing']).map((sup) => `${classes[index]} ${sup}`),
    ),
};

export const ALL_JOBS = Object.keys(JOBS);

const sorted = (lines) => (lines ? [...new Set(lines)].sort() : ['inconsistent']);

export function isInFragment(job, { ontology, extras }) {
  const purpose = job === 'subsumers' ? 'classification' : 'individuals';
  return !doubtAbout(inputFor(purpose, ontology, job === 'satisfiable' ? extras : []).features, purpose);
}

export async function answersOf(driver, job, testCase) {
  return sorted(await JOBS[job](driver, testCase));
}

/** What a new run of Konclude says that HermiT does not, and the reverse. `expected` is for one copy of the facts. */
export async function differences(job, testCase, expected, signal) {
  const found = new Set(await answersOf(new Konclude(findKonclude(), { ...testContext(), signal }), job, testCase));
  const copied = (_, copy) => expected.map((line) => line.replace(/x:i\w+/g, (individual) => copyOf(individual, copy)));
  const wanted = new Set(Array.from({ length: testCase.copies }, copied).flat());
  return [
    ...[...wanted].filter((line) => !found.has(line)).map((line) => `${job} misses ${line}`),
    ...[...found].filter((line) => !wanted.has(line)).map((line) => `${job} invents ${line}`),
  ];
}
