/**
 * The levels at which a saturated context is complete. There it unravels to a tree: each element takes the lower bounds
 * of its context for its names, and has a copy of each successor. That tree is a model of the terminology.
 */
import { append, lastOf } from '../../base/collections.js';
import { TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import { type Inclusion, isFunctionality } from '../../core/inclusions.js';
import type { Concept, ConceptOf } from '../../core/language.js';
import { LOW } from '../../logic/sides.js';
import type { Predicate } from '../program.js';
import { type Bounds, type Context, isExistential, type Saturation } from './contexts.js';
import type { Curve } from './curves.js';
import { turningLinks } from './paths.js';
import type { Shares } from './shares.js';
import type { Successor, Successors } from './successors.js';

const MOST_DEPTH = 200;

export class Completeness {
  /** For each context that was looked at: 1 at the levels where it is not complete, and else 0. */
  private readonly gaps = new Map<Context, Curve>();
  /** The inclusions whose left side may be higher than the rules find. Successors keep a functional role. */
  private readonly doubtful: readonly Inclusion[];
  private readonly turning: ReadonlySet<number>;
  /** The top properties tie the tree to all other elements. */
  private readonly isHopeless: boolean;
  /** By predicate: whether it is a bound that the rules may fail to give its concept. */
  private readonly needsCheck: readonly boolean[];

  constructor(
    private readonly saturation: Saturation,
    private readonly successors: Successors,
    shares: Shares,
  ) {
    const { open, isComputed, symbols, occurrences } = saturation.program;
    this.doubtful = open.filter(({ sub, sup }) => !isComputed(sub) && !isFunctionality(sub, sup));
    this.isHopeless = [...occurrences.positive, ...occurrences.negative].some(
      (concept) =>
        ('role' in concept && concept.role.iri === TOP_OBJECT_PROPERTY) ||
        ('property' in concept && concept.property === TOP_DATA_PROPERTY),
    );
    this.isHopeless ||= Boolean(
      symbols.findLink({ iri: TOP_OBJECT_PROPERTY, inverse: false }) ?? symbols.findProperty(TOP_DATA_PROPERTY),
    );
    const existentials = symbols.predicates.filter(
      (one) => isExistential(one) && occurrences.positive.has(one.concept),
    );
    this.turning = turningLinks(saturation, new Set(existentials.map((one) => shares.linkOf(one))));
    this.needsCheck = symbols.predicates.map(
      ({ concept, side }) =>
        side === LOW && occurrences.positive.has(concept) && !['name', 'all', 'dataAll'].includes(concept.kind),
    );
  }

  /** The saturation must be at its fixpoint. */
  gapOf(root: Context): Curve {
    const { curves } = this.saturation;
    if (this.isHopeless) return curves.constant(1);
    const found = new Set(this.gaps.has(root) ? [] : [root]);
    const uses = new Map<Context, [Context, Successor][]>();
    for (const context of found) {
      this.gaps.set(context, this.localGapOf(context));
      for (const successor of this.successors.of.get(context)?.successors ?? []) {
        append(uses, successor.context, [context, successor]);
        if (!this.gaps.has(successor.context)) found.add(successor.context);
      }
    }
    const pending = new Set(uses.keys());
    for (const far of pending) {
      pending.delete(far);
      if (this.gaps.get(far) === curves.zero) continue;
      for (const [context, successor] of uses.get(far) ?? []) {
        const known = this.gaps.get(context)!;
        const gap = curves.where(curves.after(this.gaps.get(far)!, successor.level), this.presenceOf(successor));
        this.gaps.set(context, curves.max(known, gap));
        if (this.gaps.get(context) !== known) pending.add(context);
      }
    }
    return this.gaps.get(root)!;
  }

  /** At least the level of a negative concept in the tree. */
  most(context: Context, concept: Concept, depth = 0): Curve {
    const { saturation } = this;
    const { curves, program, budget } = saturation;
    budget.spend(2);
    if (concept.kind === 'name') return saturation.lowerBound(context, concept);
    const predicate = program.occurrences.negative.has(concept) && program.symbols.find(concept, LOW);
    if (predicate && program.isComputed(concept)) return saturation.valueOf(context, predicate);
    if (concept.kind !== 'pointwise' || depth > MOST_DEPTH) return curves.constant(lastOf(concept.levels));
    return this.combined(concept, (operand, isRising) =>
      isRising ? this.most(context, operand, depth + 1) : saturation.lowerBound(context, operand),
    );
  }

  private combined(
    { operator, operands, levels }: ConceptOf<'pointwise'>,
    boundOf: (operand: Concept, isRising: boolean) => Curve,
  ): Curve {
    const { curves } = this.saturation;
    const [first, second = curves.zero] = operands.map((operand, at) => boundOf(operand, operator.rising[at]));
    return curves.lifted(operator, levels)(first, second);
  }

  /** Above 0 where there is such a successor. */
  private presenceOf({ edge }: Successor): Curve {
    return [...edge.links.values()].reduce((a, b) => this.saturation.curves.max(a, b), this.saturation.curves.zero);
  }

  /** Where the element fails an axiom or a derived bound, given that its neighbours fail none. */
  private localGapOf(context: Context): Curve {
    const { saturation } = this;
    const { curves, program } = saturation;
    let gap = context.clash;
    const require = (wanted: Curve, had: Curve): void => {
      if (wanted !== had) gap = curves.max(gap, curves.exceeds(wanted, had));
    };
    const shown = this.shownIn(context);
    const check = (predicate: Predicate): void => {
      if (!this.needsCheck[predicate.id]) return;
      const { concept } = predicate;
      const had =
        concept.kind === 'pointwise'
          ? this.combined(concept, (operand, isRising) =>
              isRising ? saturation.lowerBound(context, operand) : this.most(context, operand),
            )
          : (isExistential(predicate) && shown.get(predicate)) || curves.constant(concept.levels[0]);
      require(saturation.valueOf(context, predicate), had);
    };
    saturation.budget.spend(context.values.size);
    saturation.everywhere.forEach(check);
    for (const id of context.values.keys()) check(program.symbols.predicates[id]);
    for (const { sub, sup } of this.doubtful) require(this.most(context, sub), saturation.lowerBound(context, sup));
    const { successors = [], shortcuts = [] } = this.successors.of.get(context) ?? {};
    for (const { edge } of this.turning.size > 0 ? [...successors, ...shortcuts] : []) {
      for (const [link, curve] of edge.links) if (this.turning.has(link)) require(curve, curves.zero);
    }
    // The far end of a shortcut was given nothing along it, so it must have it all anyway.
    for (const { edge, context: far, level } of shortcuts) {
      saturation.forEachCrossing(saturation.edges.reversed(edge), context, ({ head, apply }, link, body) =>
        require(apply(link, body), curves.after(saturation.valueOf(far, head), level)),
      );
    }
    return gap;
  }

  /** The existentials that the neighbours of a context meet. */
  private shownIn(context: Context): Bounds {
    const { saturation } = this;
    const { curves } = saturation;
    const shown = new Map<Predicate, Curve>();
    const show = (curve: Curve, predicate: Predicate): unknown =>
      shown.set(predicate, curves.max(curve, shown.get(predicate) ?? curve));
    const { successors = [], shortcuts = [], delegated } = this.successors.of.get(context) ?? {};
    context.core.given?.forEach((curve, predicate) => show(saturation.rounded(predicate, curve), predicate));
    delegated?.demands.forEach(show);
    for (const { demands } of successors) demands.forEach(show);
    for (const { edge, context: far, level } of [...successors, ...shortcuts]) {
      saturation.forEachCrossing(
        edge,
        far,
        ({ head, apply, isWitnessed }, link, body) => isWitnessed && show(apply(link, curves.after(body, level)), head),
      );
    }
    return shown;
  }
}
