/**
 * Drops the transitivity of roles whose pairs nothing reads, so that no closure is listed. Class axioms follow the
 * paths instead. Each model of the result becomes one of the original once those roles are closed, and no class
 * changes.
 */
import { append, memoised } from '../base/collections.js';
import { Graph } from '../base/graph.js';
import type { IRI } from '../base/iri.js';
import { DEFINED, isReserved } from '../base/namespaces.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import { IDENTITY, MAXIMUM, MINIMUM } from '../logic/operator.js';
import { inverseOf, roleKey } from '../owl/role-hierarchy.js';
import type { Role } from '../owl/syntax.js';
import type { ConceptFactory } from './concept-factory.js';
import { asInclusions } from './inclusions.js';
import type { Concept, ConceptOf, GradedAxiom, GradedStatement, StatementOf } from './language.js';
import type { GradedOntology } from './ontology.js';
import {
  isUniversal,
  type Occurrence,
  occurrencesIn,
  type Polarity,
  signedChildren,
  signedConcepts,
  signedProperties,
} from './polarity.js';
import { childrenOf, conceptsOf, mapStatement } from './walk.js';

type Quantifier = ConceptOf<'some' | 'all'>;

const isIdentity = ({ demand, realDemand }: StatementOf<'roleInclusion'>): boolean =>
  realDemand ? realDemand === IDENTITY : demand.every((level, index) => level === index);

/** The role that an axiom makes transitive, if it is one. */
export function transitiveRoleOf(axiom: GradedStatement): Role | undefined {
  if (axiom.kind !== 'roleInclusion' || axiom.chain.length !== 2 || !isIdentity(axiom)) return undefined;
  return axiom.chain.every((role) => roleKey(role) === roleKey(axiom.sup)) ? axiom.sup : undefined;
}

/** The pairs (sub, sup) that a statement relates level for level. */
function plainInclusionsOf(axiom: GradedStatement, concepts: ConceptFactory): [Role, Role][] {
  const pairs: [Role, Role][] =
    axiom.kind === 'roleEquivalence'
      ? [
          [axiom.left, axiom.right],
          [axiom.right, axiom.left],
        ]
      : axiom.kind === 'roleInclusion' && axiom.chain.length === 1 && isIdentity(axiom)
        ? [[axiom.chain[0], axiom.sup]]
        : [];
  return pairs.filter(
    ([sub, sup]) => !isReserved(sup.iri) && concepts.levelsOfName(sub.iri) === concepts.levelsOfName(sup.iri),
  );
}

/**
 * Whether a concept would see the edges that a closure adds. With a constant filler, the first edge of a path does as
 * well.
 */
function seesPaths([concept, polarity]: Occurrence): boolean {
  if (concept.kind !== (polarity === 'negative' ? 'some' : 'all')) return false;
  return (concept as Quantifier).filler.kind !== 'constant';
}

class PathEncoder {
  readonly definitions: GradedAxiom[] = [];
  private readonly done = { positive: new Map<Concept, Concept>(), negative: new Map<Concept, Concept>() };

  /** `below` gives, by role key, the roles inside it that lose their transitivity. `affected` hold such a role. */
  constructor(
    private readonly concepts: ConceptFactory,
    private readonly below: ReadonlyMap<string, readonly Role[]>,
    private readonly affected: ReadonlySet<Concept>,
  ) {}

  /** The parts go first, so that a deep concept takes no stack. */
  encode(whole: Occurrence, origin: FuzzyAxiom | undefined): Concept {
    const parts = Object.entries(occurrencesIn([whole])).flatMap(([polarity, concepts]) =>
      Array.from(concepts, (concept): Occurrence => [concept, polarity as Polarity]),
    );
    for (const part of parts.sort(([a], [b]) => a.id - b.id)) this.encodePart(part, origin);
    return this.encodePart(whole, origin);
  }

  private encodePart(occurrence: Occurrence, origin: FuzzyAxiom | undefined): Concept {
    const [concept, polarity] = occurrence;
    if (!this.affected.has(concept)) return concept;
    return memoised(this.done[polarity], concept, () => {
      const rebuilt = this.concepts.withChildren(
        concept,
        signedChildren(occurrence).map((child) => this.encodePart(child, origin)),
      );
      if (!seesPaths([rebuilt, polarity])) return rebuilt;
      const paths = (this.below.get(roleKey((rebuilt as Quantifier).role)) ?? []).map((role) =>
        this.along(role, rebuilt as Quantifier, origin),
      );
      return this.concepts.fold(polarity === 'negative' ? MAXIMUM : MINIMUM, [rebuilt, ...paths]);
    });
  }

  /** ∃s.C ⟶ ∃r.X, with C ≤ X and ∃r.X ≤ X.   ∀s.C ⟶ ∀r.X, with X ≤ C and X ≤ ∀r.X. */
  private along(role: Role, { kind, filler }: Quantifier, origin: FuzzyAxiom | undefined): Concept {
    const { concepts } = this;
    const name = concepts.name(`${DEFINED}${kind}${filler.id}/${encodeURIComponent(roleKey(role))}`);
    const step = concepts[kind](role, name);
    for (const other of [filler, step]) {
      this.definitions.push({
        kind: 'inclusion',
        sub: kind === 'some' ? other : name,
        sup: kind === 'some' ? name : other,
        origin,
      });
    }
    return step;
  }
}

/** Keys and rules must have only names in their class atoms. */
export function withoutUnreadTransitivity(graded: GradedOntology, asked: Iterable<IRI>): GradedOntology {
  const { axioms, concepts } = graded;
  if (!axioms.some(transitiveRoleOf)) return graded;
  const [hierarchy, read] = [new Graph(), new Set(asked)];
  const terminology = axioms.filter(({ kind }) => kind !== 'untabledValue');
  for (const axiom of terminology) {
    const pairs = plainInclusionsOf(axiom, concepts);
    for (const pair of [...pairs, ...pairs.map((roles) => roles.map(inverseOf))])
      hierarchy.add(roleKey(pair[0]), roleKey(pair[1]));
    if (pairs.length === 0 && !transitiveRoleOf(axiom))
      signedProperties(axiom, 'negative').forEach((iri) => read.add(iri));
  }
  const occurrences = occurrencesIn(terminology.flatMap(signedConcepts));
  // Only plain ∃ and ∀ are encoded. Any other concept that more pairs could make false, such as ≥1, reads them.
  const isPlain = (concept: Concept): boolean =>
    (concept.kind === 'some' || concept.kind === 'all') &&
    concept === concepts[concept.kind](concept.role, concept.filler);
  for (const concept of [...occurrences.positive, ...occurrences.negative]) {
    const isTested = occurrences[isUniversal(concept) ? 'positive' : 'negative'].has(concept);
    if ('role' in concept && isTested && !isPlain(concept)) read.add(concept.role.iri);
  }
  const [below, dropped] = [new Map<string, Role[]>(), new Set<GradedAxiom>()];
  const supersOf = (role: Role): string[] => [...hierarchy.reachedFrom([roleKey(role)]).keys()];
  for (const axiom of axioms) {
    const role = transitiveRoleOf(axiom);
    if (!role || supersOf(role).some((key) => read.has(key.replace(/^\^/, '')))) continue;
    dropped.add(axiom);
    for (const directed of [role, inverseOf(role)]) for (const key of supersOf(directed)) append(below, key, directed);
  }
  const affected = new Set<Concept>();
  for (const concept of [...occurrences.positive, ...occurrences.negative].sort((a, b) => a.id - b.id)) {
    const hasRole = 'role' in concept && below.has(roleKey(concept.role));
    if (hasRole || childrenOf(concept).some((child) => affected.has(child))) affected.add(concept);
  }
  const encoder = new PathEncoder(concepts, below, affected);
  const encoded = axioms.flatMap((stated) => {
    if (dropped.has(stated)) return [];
    if (affected.size === 0 || !conceptsOf(stated).some((concept) => affected.has(concept))) return stated;
    return asInclusions(stated, concepts).map((axiom) => {
      const signed = signedConcepts(axiom);
      let position = 0;
      return mapStatement(axiom, () => encoder.encode(signed[position++], axiom.origin));
    });
  });
  return { ...graded, axioms: [...encoded, ...encoder.definitions] };
}
