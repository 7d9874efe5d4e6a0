/**
 * Syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler): whether an axiom holds anyway once all names outside
 * a signature are empty (⊥-locality), or all are full (⊤-locality).
 */
import { lastOf } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import { isReserved, OWL_THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY } from '../base/namespaces.js';
import type { Level } from '../logic/chain.js';
import type { Operator } from '../logic/operator.js';
import type { Role } from '../owl/syntax.js';
import type { Concept, GradedRuleAtom, GradedStatement } from './language.js';
import { isShallow, partsFirst } from './walk.js';

export type LocalityKind = 'bottom' | 'top';
type Span = readonly [least: Level, greatest: Level];

const ALWAYS_FULL = new Set([OWL_THING, TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY]);

function image({ apply, rising }: Operator, first: Span, second: Span = [0, 0]): Span {
  const [a, b] = [first, second].map((span, position) => (rising[position] ? span : [span[1], span[0]]));
  return [apply(a[0], b[0]), apply(a[1], b[1])];
}

export class Locality {
  private readonly spans = new Map<Concept, Span>();

  constructor(
    private readonly signature: ReadonlySet<IRI>,
    private readonly kind: LocalityKind,
    private readonly top: Level,
  ) {}

  isEmpty(iri: IRI): boolean {
    return this.kind === 'bottom' && this.isOutside(iri);
  }

  isFull(iri: IRI): boolean {
    return ALWAYS_FULL.has(iri) || (this.kind === 'top' && this.isOutside(iri));
  }

  holds(statement: GradedStatement): boolean {
    // The signature may have grown since the last call.
    if (this.spans.size > 0) this.spans.clear();
    const isAtMost = (sub: Concept, sup: Concept): boolean => this.spanOf(sub)[1] <= this.spanOf(sup)[0];
    switch (statement.kind) {
      case 'inclusion':
        return isAtMost(statement.sub, statement.sup);
      case 'equivalence':
        return isAtMost(statement.left, statement.right) && isAtMost(statement.right, statement.left);
      case 'disjoint':
        return statement.operands.filter((operand) => this.spanOf(operand)[1] > 0).length < 2;
      case 'assertion':
        return this.spanOf(statement.concept)[0] >= statement.level;
      case 'roleInclusion':
        return statement.chain.some(({ iri }) => this.isEmpty(iri)) || this.isFull(statement.sup.iri);
      case 'roleEquivalence':
        return this.isOutside(statement.left.iri) && this.isOutside(statement.right.iri);
      case 'disjointRoles':
        return statement.roles.filter(({ iri }) => !this.isEmpty(iri)).length < 2;
      case 'reflexive':
      case 'roleAtLeast':
        return this.isFull(statement.role.iri);
      case 'functional':
      case 'irreflexive':
      case 'asymmetric':
      case 'roleAtMost':
        return this.isEmpty(statement.role.iri);
      case 'untabledValue':
        return this.isFull(statement.property);
      case 'noValue':
      case 'dataRange':
      case 'functionalData':
        return this.isEmpty(statement.property);
      case 'dataInclusion':
        return this.isEmpty(statement.sub) || this.isFull(statement.sup);
      case 'dataEquivalence':
        return statement.properties.every((property) => this.isOutside(property));
      case 'disjointData':
        return statement.properties.filter((property) => !this.isEmpty(property)).length < 2;
      case 'key':
        return (
          this.spanOf(statement.concept)[1] === 0 ||
          [...statement.roles.map(({ iri }) => iri), ...statement.properties].some((iri) => this.isEmpty(iri))
        );
      case 'rule':
        return (
          statement.body.some((atom) => this.isZero(atom)) ||
          (statement.head.length > 0 && statement.head.every((atom) => this.isOne(atom)))
        );
      case 'same':
      case 'different':
        return false;
    }
  }

  private isZero(atom: GradedRuleAtom): boolean {
    if (atom.kind === 'concept') return this.spanOf(atom.concept)[1] === 0;
    return atom.kind === 'role' ? this.isEmpty(atom.role.iri) : atom.kind === 'data' && this.isEmpty(atom.property);
  }

  private isOne(atom: GradedRuleAtom): boolean {
    if (atom.kind === 'concept') return this.spanOf(atom.concept)[0] === this.top;
    return atom.kind === 'role' && this.isFull(atom.role.iri);
  }

  private isOutside(iri: IRI): boolean {
    return !this.signature.has(iri) && !isReserved(iri);
  }

  private spanOfName({ iri }: Pick<Role, 'iri'>): Span {
    return [this.isFull(iri) ? this.top : 0, this.isEmpty(iri) ? 0 : this.top];
  }

  private spanOf(concept: Concept): Span {
    const { spans } = this;
    if (isShallow(concept)) return this.measure(concept);
    if (!spans.has(concept)) for (const part of partsFirst(concept, spans)) spans.set(part, this.measure(part));
    return spans.get(concept)!;
  }

  private measure(concept: Concept): Span {
    const whole: Span = [concept.levels[0], lastOf(concept.levels)];
    switch (concept.kind) {
      case 'name':
        return this.spanOfName(concept);
      case 'self':
        return this.spanOfName(concept.role);
      case 'pointwise': {
        const [first, second] = concept.operands.map((operand) => this.spanOf(operand));
        return image(concept.operator, first, second);
      }
      case 'some':
      case 'all':
        return image(concept.operator, this.spanOfName(concept.role), this.spanOf(concept.filler));
      case 'atLeast':
        return [0, image(concept.operator, this.spanOfName(concept.role), this.spanOf(concept.filler))[1]];
      case 'dataAtLeast':
        return this.isEmpty(concept.property) ? [0, 0] : whole;
      case 'dataAll':
        return this.isEmpty(concept.property) ? [this.top, this.top] : whole;
      default:
        return whole;
    }
  }
}
