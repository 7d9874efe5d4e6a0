/** The parts and the names of the core's concepts and statements. */
import type { IRI } from '../base/iri.js';
import { type DataRange, onlyValue } from '../datatypes/syntax.js';
import { isLiteral, type Role } from '../owl/syntax.js';
import type { Concept, GradedRuleAtom, GradedStatement } from './language.js';

/** The concepts directly inside one. */
export function childrenOf(concept: Concept): readonly Concept[] {
  switch (concept.kind) {
    case 'pointwise':
      return concept.operands;
    case 'some':
    case 'all':
    case 'atLeast':
      return [concept.filler];
    case 'name':
    case 'constant':
    case 'oneOf':
    case 'self':
    case 'dataAtLeast':
    case 'dataAll':
      return [];
  }
}

/** Whether only names are inside a concept. Most are like that, and to walk them again costs less than a cache. */
export function isShallow(concept: Concept): boolean {
  return childrenOf(concept).every(({ kind }) => kind === 'name');
}

/** A concept and the unknown ones inside it, each after its parts. It takes no stack, however deep they lie. */
export function partsFirst(concept: Concept, known: { has(part: Concept): boolean }): Concept[] {
  const parts = new Set([concept]);
  for (const part of parts) for (const child of childrenOf(part)) if (!known.has(child)) parts.add(child);
  return [...parts].sort((a, b) => a.id - b.id);
}

/** These concepts and all that lie inside them, each once. */
export function subconceptsOf(concepts: Iterable<Concept>): Set<Concept> {
  const parts = new Set(concepts);
  for (const part of parts) for (const child of childrenOf(part)) parts.add(child);
  return parts;
}

/** A copy of a statement in which each concept is replaced. `isHead` tells a rule's head from its body. */
export function mapStatement<Whole extends GradedStatement>(
  whole: Whole,
  replace: (concept: Concept, isHead?: boolean) => Concept,
): Whole {
  const statement: GradedStatement = whole;
  const mapAtoms = (atoms: readonly GradedRuleAtom[], isHead: boolean): GradedRuleAtom[] =>
    atoms.map((atom) => ('concept' in atom ? { ...atom, concept: replace(atom.concept, isHead) } : atom));
  switch (statement.kind) {
    case 'inclusion':
      return { ...whole, sub: replace(statement.sub), sup: replace(statement.sup) };
    case 'equivalence':
      return { ...whole, left: replace(statement.left), right: replace(statement.right) };
    case 'disjoint':
      return { ...whole, operands: statement.operands.map((operand) => replace(operand)) };
    case 'rule':
      return { ...whole, body: mapAtoms(statement.body, false), head: mapAtoms(statement.head, true) };
    case 'assertion':
    case 'key':
      return { ...whole, concept: replace(statement.concept) };
    case 'roleInclusion':
    case 'roleEquivalence':
    case 'disjointRoles':
    case 'functional':
    case 'reflexive':
    case 'irreflexive':
    case 'asymmetric':
    case 'roleAtLeast':
    case 'roleAtMost':
    case 'dataInclusion':
    case 'dataEquivalence':
    case 'disjointData':
    case 'functionalData':
    case 'dataRange':
    case 'untabledValue':
    case 'noValue':
    case 'same':
    case 'different':
      return whole;
  }
}

export function conceptsOf(statement: GradedStatement): readonly Concept[] {
  // These two come in hundreds of thousands, and a copy of each would take a second.
  if (statement.kind === 'assertion') return [statement.concept];
  if (statement.kind === 'inclusion') return [statement.sub, statement.sup];
  const concepts: Concept[] = [];
  mapStatement(statement, (concept) => (concepts.push(concept), concept));
  return concepts;
}

/** The object and data properties that stand directly in a statement, a rule's atoms or a concept. */
export function propertiesIn(part: GradedStatement | GradedRuleAtom | Concept): IRI[] {
  const iriOf = ({ iri }: Role): IRI => iri;
  if (part.kind === 'rule') return [...part.body, ...part.head].flatMap(propertiesIn);
  if (part.kind === 'roleInclusion') return [...part.chain, part.sup].map(iriOf);
  if (part.kind === 'roleEquivalence') return [part.left, part.right].map(iriOf);
  if (part.kind === 'dataInclusion') return [part.sub, part.sup];
  if ('role' in part) return [part.role.iri];
  if ('property' in part) return [part.property];
  return [...('roles' in part ? part.roles.map(iriOf) : []), ...('properties' in part ? part.properties : [])];
}

/** The data ranges that stand directly in a statement, a rule's atoms or a concept. A value is a range of one. */
export function rangesIn(part: GradedStatement | GradedRuleAtom | Concept): readonly DataRange[] {
  if (part.kind === 'rule') return [...part.body, ...part.head].flatMap(rangesIn);
  const values = 'value' in part ? [part.value] : 'args' in part ? part.args.filter(isLiteral) : [];
  const ranges = 'range' in part ? ('cuts' in part.range ? part.range.cuts : [part.range]) : [];
  return [...ranges, ...values.map(onlyValue)];
}

/** The classes and properties in these concepts, at any depth. */
export function namesInConcepts(concepts: readonly Concept[]): IRI[] {
  const names: IRI[] = [];
  for (const part of subconceptsOf(concepts)) {
    if (part.kind === 'name') names.push(part.iri);
    else if (part.kind !== 'pointwise') names.push(...propertiesIn(part));
  }
  return names;
}

export function namesIn(statement: GradedStatement): IRI[] {
  return namesInConcepts(conceptsOf(statement)).concat(propertiesIn(statement));
}

/** How many successors it takes to show a bound. */
export function countOf(concept: Concept): number {
  return concept.kind === 'atLeast' || concept.kind === 'dataAtLeast' ? concept.count : 1;
}
