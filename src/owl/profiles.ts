/** Checks what OWL 2 EL, QL and RL ask beyond OWL 2 DL. Whether the axioms are in OWL 2 DL is not checked here. */
import { append, lastOf } from '../base/collections.js';
import { Graph } from '../base/graph.js';
import type { IRI } from '../base/iri.js';
import { isReserved } from '../base/namespaces.js';
import type { DataRange } from '../datatypes/syntax.js';
import { isThing } from './factory.js';
import type { AnyAxiom, FuzzyConcept } from './fuzzy-constructs.js';
import { type Grammar, GRAMMARS, type Position, type Production, type Profile } from './profile-grammars.js';
import { isChain } from './role-hierarchy.js';
import { isAnonymous } from './syntax.js';
import { conceptsIn, forEachName, rolesIn, structureKey } from './walk.js';

type Part = AnyAxiom | FuzzyConcept;

const NO_DATATYPES: ReadonlySet<IRI> = new Set();

/** The test whether one of these axioms is outside a profile, which may depend on the others. */
function violationTest(axioms: readonly AnyAxiom[], profile: Profile): (axiom: AnyAxiom) => boolean {
  const defined = new Set<IRI>();
  const ranges = new ImposedRanges();
  for (const axiom of axioms) {
    if (axiom.kind === 'DatatypeDefinition') defined.add(axiom.iri);
    ranges.add(axiom);
  }
  return (axiom) => !axiomFits(axiom, profile, defined) || (profile === 'EL' && ranges.forbid(axiom));
}

/** The axioms that are outside a profile, in their order. */
export function profileViolations<Axiom extends AnyAxiom>(axioms: readonly Axiom[], profile: Profile): Axiom[] {
  return axioms.filter(violationTest(axioms, profile));
}

/** It stops at the first axiom that is outside. */
export function isInProfile(axioms: readonly AnyAxiom[], profile: Profile): boolean {
  return !axioms.some(violationTest(axioms, profile));
}

/** Whether the profile's grammar has this axiom, where these datatypes have definitions. */
export function axiomFits(axiom: AnyAxiom, profile: Profile, defined = NO_DATATYPES): boolean {
  const grammar = GRAMMARS[profile];
  if (axiom.kind === 'Declaration' && !isReserved(axiom.iri) && !axiom.annotations?.length) return true;
  return (
    grammar.axioms.includes(axiom.kind) &&
    (grammar.roleChains || !isChain(axiom)) &&
    ownPartsFit(axiom, grammar) &&
    conceptsIn(axiom).every((concept, index) => shapeFits(concept, positionIn(axiom, index, grammar), grammar)) &&
    namesFit(axiom, grammar, defined)
  );
}

export function conceptFits(concept: FuzzyConcept, position: Position, profile: Profile): boolean {
  return shapeFits(concept, position, GRAMMARS[profile]) && namesFit(concept, GRAMMARS[profile], NO_DATATYPES);
}

function positionIn({ kind }: AnyAxiom, index: number, grammar: Grammar): Position {
  if (kind === 'SubClassOf') return index === 0 ? 'sub' : 'super';
  if (kind === 'EquivalentClasses') return 'equivalent';
  if (kind === 'ClassAssertion') return grammar.asserted;
  return kind === 'DisjointClasses' || kind === 'HasKey' ? 'sub' : 'super';
}

function shapeFits(concept: FuzzyConcept, position: Position, grammar: Grammar): boolean {
  if (position === 'name') return concept.kind === 'Class';
  if (position === 'subOrThing') return isThing(concept) || shapeFits(concept, 'sub', grammar);
  // The table pairs each kind with a function of that kind, which TypeScript cannot follow through an index.
  const production = grammar.concepts[position][concept.kind] as Production<FuzzyConcept> | undefined;
  if (!production || !ownPartsFit(concept, grammar)) return false;
  return production === true || production(concept, (inner, place) => shapeFits(inner, place, grammar));
}

/** The roles and the data range directly in a part. */
function ownPartsFit(part: Part, grammar: Grammar): boolean {
  return (
    (grammar.inverseRoles || !rolesIn(part).some(({ inverse }) => inverse)) &&
    (!('range' in part) || rangeFits(part.range, grammar))
  );
}

function rangeFits(range: DataRange, grammar: Grammar): boolean {
  if (!grammar.ranges.includes(range.kind)) return false;
  if (range.kind === 'DataOneOf') return range.values.length === 1;
  return !('operands' in range) || range.operands.every((operand) => rangeFits(operand, grammar));
}

function namesFit(part: Part, grammar: Grammar, defined: ReadonlySet<IRI>): boolean {
  let fit =
    grammar.anonymousIndividuals ||
    part.kind !== 'AnnotationAssertion' ||
    ![part.subject, part.value].some((end) => typeof end === 'string' && isAnonymous(end));
  forEachName(part, (kind, iri) => {
    if (kind === 'Datatype') fit &&= grammar.datatypes.has(iri) || defined.has(iri);
    else if (kind === 'NamedIndividual') fit &&= grammar.anonymousIndividuals || !isAnonymous(iri);
    else fit &&= !grammar.bannedProperties.includes(iri);
  });
  return fit;
}

/** EL's global restriction: a range imposed on the head of a chain must be imposed on the chain's last role too. */
class ImposedRanges {
  private readonly parents = new Graph();
  private readonly stated = new Map<IRI, string[]>();

  add(axiom: AnyAxiom): void {
    if (axiom.kind === 'ObjectPropertyRange') append(this.stated, axiom.role.iri, structureKey(axiom.concept));
    if (axiom.kind === 'SubObjectPropertyOf' && axiom.chain.length === 1) {
      this.parents.add(axiom.chain[0].iri, axiom.sup.iri);
    }
  }

  forbid(axiom: AnyAxiom): boolean {
    if (!isChain(axiom)) return false;
    const onLast = new Set(this.imposedOn(lastOf(axiom.chain).iri));
    return this.imposedOn(axiom.sup.iri).some((range) => !onLast.has(range));
  }

  private imposedOn(role: IRI): string[] {
    return [...this.parents.reachedFrom([role]).keys()].flatMap((known) => this.stated.get(known) ?? []);
  }
}
