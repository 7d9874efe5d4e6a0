/** C ≤ D between complex concepts, from that between their parts. It looks at no single level, whatever the chain. */
import { append, groupBy, lastOf } from '../../base/collections.js';
import type { Concept } from '../../core/language.js';
import { childrenOf, countOf } from '../../core/walk.js';
import { MAXIMUM, MINIMUM } from '../../logic/operator.js';
import { LOW } from '../../logic/sides.js';
import type { Role } from '../../owl/syntax.js';
import { keyOf, type Predicate } from '../program.js';
import type { Context, Saturation, Task } from './contexts.js';
import type { Curve } from './curves.js';

/** The search for a matching of conjuncts gives up after so many tries, and unfolds only so many definitions. */
const MOST_TRIES = 2000;
const MOST_UNFOLDINGS = 6;
const MOST_DEPTH = 40;
/** Of a family with more members, no two are compared. */
const MOST_ALIKE = 2000;

const isJoinedBy = (concept: Concept, key: string): boolean =>
  concept.kind === 'pointwise' && concept.operator.key === key;

/** The operands of an associative operator, with repeats. */
function flattened(concept: Concept, key: string): Concept[] {
  return isJoinedBy(concept, key) ? childrenOf(concept).flatMap((operand) => flattened(operand, key)) : [concept];
}

const familyOf = (concept: Concept): string => (concept.kind === 'pointwise' ? concept.operator.key : concept.kind);

export class Monotonicity {
  private readonly applies: boolean[] = [];
  /** The negative concepts of each operator or quantifier. */
  private readonly tested: Map<string, Predicate[]>;
  /** For each name, the products that an axiom puts below it. */
  private readonly productsBelow = new Map<Concept, Concept[]>();
  private readonly and: string;
  private readonly or: string;
  /** The task that reads the contexts, and the tries that are left for its present pair. */
  private reader!: Task;
  private tries = 0;

  constructor(private readonly saturation: Saturation) {
    const { symbols, occurrences, logic, inclusions } = saturation.program;
    [this.and, this.or] = [logic.and.key, logic.or.key];
    const lower = symbols.predicates.filter(({ side }) => side === LOW);
    this.tested = groupBy(
      lower.filter(({ concept }) => concept.kind !== 'name' && occurrences.negative.has(concept)),
      ({ concept }) => familyOf(concept),
    );
    for (const { id, concept } of lower) this.applies[id] = occurrences.positive.has(concept) && this.needsIt(concept);
    for (const { sub, sup } of inclusions) if (this.isProduct(sub)) append(this.productsBelow, sup, sub);
  }

  appliesTo({ id }: Predicate): boolean {
    return this.applies[id] === true;
  }

  /** The negative concepts that are nowhere below a positive one. */
  widerThan(concept: Concept, reader: Task): Predicate[] {
    this.reader = reader;
    return this.candidatesFor(concept).filter((candidate) => {
      this.tries = MOST_TRIES;
      return candidate.concept !== concept && this.isBelowByParts(concept, candidate.concept, 0);
    });
  }

  /** The rules lose nothing on a minimum, a plain existential or a rising function of one operand. */
  private needsIt(concept: Concept): boolean {
    if (lastOf(concept.levels) > this.saturation.curves.top) return false;
    if (isJoinedBy(concept, MAXIMUM.key)) return true;
    if (!this.tested.has(familyOf(concept))) return false;
    if (concept.kind !== 'pointwise')
      return concept.kind === 'all' || (concept.kind === 'atLeast' && concept.count > 1);
    return concept.operator !== MINIMUM && (concept.operands.length > 1 || !concept.operator.rising[0]);
  }

  private isProduct(concept: Concept): boolean {
    return this.and !== MINIMUM.key && isJoinedBy(concept, this.and);
  }

  private read(concept: Concept): Context {
    const context = this.saturation.contextOf(concept);
    context.readers.add(this.reader);
    return context;
  }

  private heldIn(context: Context): Predicate[] {
    const { budget, program } = this.saturation;
    budget.spend(context.values.size);
    return Array.from(context.values.keys(), (id) => program.symbols.predicates[id]).filter(({ side }) => side === LOW);
  }

  private candidatesFor(concept: Concept): Predicate[] {
    const { saturation } = this;
    const alike = this.tested.get(familyOf(concept)) ?? [];
    // What is above a maximum is above its first operand.
    if (isJoinedBy(concept, MAXIMUM.key)) {
      const above = this.heldIn(this.read(flattened(concept, MAXIMUM.key)[0]));
      return [...new Set([...above, ...(alike.length > MOST_ALIKE ? [] : alike)])];
    }
    if (!this.isProduct(concept)) return alike.length > MOST_ALIKE ? [] : alike;
    // The rules lose nothing at the top of a product, so only what they find there can be above it.
    const context = this.read(concept);
    const highest = lastOf(concept.levels);
    return this.heldIn(context).filter(
      (held) =>
        this.isProduct(held.concept) &&
        saturation.program.occurrences.negative.has(held.concept) &&
        saturation.valueOf(context, held).at[highest] >= highest &&
        !this.covers(context, saturation.valueOf(context, held), concept),
    );
  }

  /** Whether a curve is at least the level of a context's concept, wherever that can be. */
  private covers(context: Context, curve: Curve, concept: Concept): boolean {
    const { curves } = this.saturation;
    const own = curves.min(curves.identity, curves.constant(lastOf(concept.levels)));
    return curves.exceeds(curves.exceeds(own, curve), context.clash) === curves.zero;
  }

  private isBelow(sub: Concept, sup: Concept, depth: number): boolean {
    const { saturation } = this;
    if (sub === sup || lastOf(sub.levels) <= sup.levels[0]) return true;
    saturation.budget.spend(4);
    if (--this.tries < 0 || depth > MOST_DEPTH) return false;
    if (lastOf(sub.levels) <= saturation.curves.top && sub.kind !== 'constant') {
      const context = this.read(sub);
      if (this.covers(context, saturation.lowerBound(context, sup), sub)) return true;
    }
    return this.isBelowByParts(sub, sup, depth + 1);
  }

  /** C₁ ≤ D₁, C₂ ≤ D₂ ⟹ f(C₁, C₂) ≤ f(D₁, D₂), the other way round where f falls. Likewise for quantifiers. */
  private isBelowByParts(sub: Concept, sup: Concept, depth: number): boolean {
    const below = (a: Concept, b: Concept): boolean => this.isBelow(a, b, depth);
    if (isJoinedBy(sub, MAXIMUM.key)) return childrenOf(sub).every((operand) => below(operand, sup));
    if (isJoinedBy(sup, MINIMUM.key)) return childrenOf(sup).every((operand) => below(sub, operand));
    if (isJoinedBy(sup, MAXIMUM.key)) return childrenOf(sup).some((operand) => below(sub, operand));
    if (this.isProduct(sup)) return this.supplies(flattened(sub, this.and), flattened(sup, this.and), depth, 0);
    if (isJoinedBy(sup, this.or)) return this.matches(flattened(sub, this.or), flattened(sup, this.or), below);
    if (sub.kind === 'pointwise' && isJoinedBy(sup, sub.operator.key)) {
      return sub.operands.every((operand, position) =>
        sub.operator.rising[position]
          ? below(operand, childrenOf(sup)[position])
          : below(childrenOf(sup)[position], operand),
      );
    }
    if (!('filler' in sub && 'filler' in sup) || sub.operator.key !== sup.operator.key) return false;
    const rolesFit = sub.kind === 'all' ? this.includes(sup.role, sub.role) : this.includes(sub.role, sup.role);
    return rolesFit && countOf(sub) >= countOf(sup) && below(sub.filler, sup.filler);
  }

  private includes(sub: Role, sup: Role): boolean {
    const { curves, edges, program } = this.saturation;
    const [from, to] = [program.symbols.findLink(sub), program.symbols.findLink(sup)];
    if (!from || !to) return sub.iri === sup.iri && sub.inverse === sup.inverse;
    const curve = edges.along(keyOf(from)).links.get(keyOf(to));
    return curve !== undefined && curves.exceeds(curves.identity, curve) === curves.zero;
  }

  /** Whether each of some concepts fits another one of its own. */
  private matches(some: Concept[], others: Concept[], fits: (one: Concept, other: Concept) => boolean): boolean {
    const owners = new Map<number, Concept>();
    const place = (one: Concept, seen: Set<number>): boolean =>
      others.some((other, at) => {
        if (seen.has(at) || !fits(one, other)) return false;
        seen.add(at);
        return (!owners.has(at) || place(owners.get(at)!, seen)) && Boolean(owners.set(at, one));
      });
    return some.length <= others.length && some.every((one) => place(one, new Set()));
  }

  /**
   * Whether a product is below another. As A ⊗ A may be below A, each factor serves once. A factor may give way to a
   * product above it, and a wanted name to a product below it.
   */
  private supplies(factors: Concept[], wanted: Concept[], depth: number, unfoldings: number): boolean {
    const serves = (want: Concept, factor: Concept): boolean => this.isBelow(factor, want, depth);
    if (this.matches(wanted, factors, serves)) return true;
    if (unfoldings === MOST_UNFOLDINGS || --this.tries < 0) return false;
    const goOn = (have: Concept[], want: Concept[]): boolean => this.supplies(have, want, depth, unfoldings + 1);
    const lacking = wanted.findIndex((want) => !factors.some((factor) => serves(want, factor)));
    if (lacking >= 0) {
      return (this.productsBelow.get(wanted[lacking]) ?? []).some((product) =>
        goOn(factors, wanted.toSpliced(lacking, 1, ...flattened(product, this.and))),
      );
    }
    return factors.some(
      (factor, at) =>
        wanted.filter((want) => serves(want, factor)).length > 1 &&
        this.productsAbove(factor).some((product) =>
          goOn(factors.toSpliced(at, 1, ...flattened(product, this.and)), wanted),
        ),
    );
  }

  private productsAbove(concept: Concept): Concept[] {
    const context = this.read(concept);
    return this.heldIn(context)
      .filter((held) => this.isProduct(held.concept))
      .filter((held) => this.covers(context, this.saturation.valueOf(context, held), concept))
      .map((held) => held.concept);
  }
}
