/** A part of an axiom is positive if raising it keeps the axiom true, and negative if lowering it does. */
import type { IRI } from '../base/iri.js';
import type { Concept, GradedStatement } from './language.js';
import { childrenOf, mapStatement, propertiesIn } from './walk.js';

export type Polarity = 'positive' | 'negative';

export function flipped(polarity: Polarity): Polarity {
  return polarity === 'positive' ? 'negative' : 'positive';
}

export type Occurrence = readonly [concept: Concept, polarity: Polarity];

const BOTH = ['positive', 'negative'] as const;

export function signedChildren([concept, polarity]: Occurrence): Occurrence[] {
  if (concept.kind !== 'pointwise') return childrenOf(concept).map((child) => [child, polarity]);
  return concept.operands.map((operand, position) => [
    operand,
    concept.operator.rising[position] ? polarity : flipped(polarity),
  ]);
}

/** The concepts that stand directly in a statement. */
export function signedConcepts(statement: GradedStatement): Occurrence[] {
  if (statement.kind === 'assertion') return [[statement.concept, 'positive']];
  if (statement.kind === 'inclusion')
    return [
      [statement.sub, 'negative'],
      [statement.sup, 'positive'],
    ];
  const found: Occurrence[] = [];
  mapStatement(statement, (concept, isHead) => {
    const polarities = statement.kind === 'equivalence' ? BOTH : [isHead ? BOTH[0] : BOTH[1]];
    for (const polarity of polarities) found.push([concept, polarity]);
    return concept;
  });
  return found;
}

/** By polarity, these concepts and all that lie inside them. */
export function occurrencesIn(roots: Iterable<Occurrence>): Record<Polarity, Set<Concept>> {
  const found = { positive: new Set<Concept>(), negative: new Set<Concept>() };
  const pending = [...roots];
  for (let next; (next = pending.pop());) {
    const known = found[next[1]];
    if (known.size < known.add(next[0]).size) pending.push(...signedChildren(next));
  }
  return found;
}

/** Whether a concept falls as its property rises. */
export const isUniversal = ({ kind }: Concept): boolean => kind === 'all' || kind === 'dataAll';

/** The properties of this polarity that stand directly in a statement. */
export function signedProperties(statement: GradedStatement, polarity: Polarity): IRI[] {
  const pick = (negative: readonly IRI[], positive: readonly IRI[]): IRI[] => [
    ...(polarity === 'negative' ? negative : positive),
  ];
  switch (statement.kind) {
    case 'roleInclusion':
      return pick(
        statement.chain.map(({ iri }) => iri),
        [statement.sup.iri],
      );
    case 'dataInclusion':
      return pick([statement.sub], [statement.sup]);
    case 'rule':
      return pick(statement.body.flatMap(propertiesIn), statement.head.flatMap(propertiesIn));
    case 'roleEquivalence':
    case 'dataEquivalence':
      return propertiesIn(statement);
    case 'reflexive':
    case 'roleAtLeast':
    case 'untabledValue':
      return pick([], propertiesIn(statement));
    case 'disjointRoles':
    case 'functional':
    case 'irreflexive':
    case 'asymmetric':
    case 'roleAtMost':
    case 'disjointData':
    case 'functionalData':
    case 'dataRange':
    case 'noValue':
    case 'key':
      return pick(propertiesIn(statement), []);
    case 'inclusion':
    case 'equivalence':
    case 'disjoint':
    case 'assertion':
    case 'same':
    case 'different':
      return [];
  }
}

/** The classes and properties that occur in a statement with this polarity, at any depth. */
export function signedNames(statement: GradedStatement, polarity: Polarity): IRI[] {
  const names = signedProperties(statement, polarity);
  const occurrences = occurrencesIn(signedConcepts(statement));
  for (const own of BOTH) {
    for (const concept of occurrences[own]) {
      if ((isUniversal(concept) ? flipped(own) : own) !== polarity) continue;
      names.push(...(concept.kind === 'name' ? [concept.iri] : propertiesIn(concept)));
    }
  }
  return names;
}
