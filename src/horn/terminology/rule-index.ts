/** The rules of a Horn program, lifted to curves and indexed by their premises. */
import { append, lastOf, memoised } from '../../base/collections.js';
import { isFunctionality } from '../../core/inclusions.js';
import type { Operator } from '../../logic/operator.js';
import { type HornRule, keyOf, type Predicate, type Program } from '../program.js';
import type { Curve, CurveOperator, Curves } from './curves.js';

export interface Conclusion {
  readonly head: Predicate;
  readonly apply: CurveOperator;
}

/** A binary rule, as one of its premises sees it. */
export interface Join extends Conclusion {
  readonly other: Predicate;
  readonly isFirst: boolean;
}

/** link(x, y) = a > 0, body(y) = b ⟹ head(x) ≥ f(a, b) */
export interface Crossing extends Conclusion {
  readonly link: number;
  readonly body: Predicate;
  readonly operator: Operator;
  /** Whether the neighbour is a witness of the head, which then needs no other. */
  readonly isWitnessed: boolean;
}

/** The rules that have one predicate as a premise. */
export interface Uses {
  readonly unary: Conclusion[];
  /** Those that give something though the other premise is at its floor. */
  readonly loose: Join[];
  /** The others, also by the id of the other premise. */
  readonly strict: Join[];
  readonly byOther: Map<number, Join[]>;
  readonly crossings: Crossing[];
}

export class RuleIndex {
  /** By predicate. */
  readonly uses: (Uses | undefined)[] = [];
  readonly floors: Curve[];
  /** By link: the rules that need nothing of the other end, as those of domains and ranges. */
  readonly unconditional = new Map<number, Crossing[]>();
  /** The links that any rule crosses. */
  readonly crossed = new Set<number>();
  readonly functional = new Set<number>();
  /** By link: the links that include it, and those that exclude it. */
  readonly supers = new Map<number, { readonly link: number; readonly apply: CurveOperator }[]>();
  readonly excluded = new Map<number, number[]>();
  /** By their first link: the role chains, each read from both ends. */
  readonly chains = new Map<
    number,
    { readonly second: number; readonly head: number; readonly apply: CurveOperator }[]
  >();

  constructor(
    readonly program: Program,
    floors: readonly number[],
    private readonly curves: Curves,
  ) {
    this.floors = floors.map((floor) => curves.constant(floor));
    for (const rule of program.rules) this.add(rule, floors);
    for (const { sub, sup } of program.open) {
      if (isFunctionality(sub, sup)) this.functional.add(keyOf(program.symbols.link(sub.role)));
    }
  }

  private usesOf({ id }: Predicate): Uses {
    return (this.uses[id] ??= { unary: [], loose: [], strict: [], byOther: new Map(), crossings: [] });
  }

  /** The rules on individuals, loops and values are left out. A context that would need one is not complete. */
  private add(rule: HornRule, floors: readonly number[]): void {
    const { curves } = this;
    if (rule.kind === 'unary') {
      this.usesOf(rule.body).unary.push({ head: rule.head, apply: curves.lifted(rule.operator, rule.head.values) });
    } else if (rule.kind === 'binary') {
      const { first, second, head, operator } = rule;
      for (const isFirst of [true, false]) {
        const [own, other] = isFirst ? [first, second] : [second, first];
        const [uses, join] = [this.usesOf(own), { head, other, isFirst, apply: curves.lifted(operator, head.values) }];
        const [best, floor] = [lastOf(own.values), floors[other.id]];
        const isLoose = (isFirst ? operator.apply(best, floor) : operator.apply(floor, best)) > floors[head.id];
        (isLoose ? uses.loose : uses.strict).push(join);
        if (!isLoose) append(uses.byOther, other.id, join);
      }
    } else if (rule.kind === 'across') {
      const { body, head, operator } = rule;
      const guarded = { key: `along ${operator.key}`, apply: (a: number, b: number) => a && operator.apply(a, b) };
      const apply = curves.lifted(guarded, head.values);
      const crossing = {
        link: keyOf(rule.link),
        body,
        head,
        operator,
        apply,
        isWitnessed: head.concept.id > body.concept.id,
      };
      this.usesOf(body).crossings.push(crossing);
      this.crossed.add(crossing.link);
      if (operator.apply(lastOf(rule.link.relation.values), floors[body.id]) > floors[head.id])
        append(this.unconditional, crossing.link, crossing);
    } else if (rule.kind === 'subrole') {
      const apply = curves.lifted(rule.operator, rule.head.relation.values);
      for (const turn of [0, 1]) append(this.supers, 2 * rule.body.id + turn, { link: keyOf(rule.head) ^ turn, apply });
    } else if (rule.kind === 'disjoint') {
      for (const turn of [0, 1])
        memoised(this.excluded, keyOf(rule.first) ^ turn, () => []).push(keyOf(rule.second) ^ turn);
    } else if (rule.kind === 'chain') {
      const [first, second, head] = [rule.first, rule.second, rule.head].map(keyOf);
      // The t-norm is commutative.
      const apply = curves.lifted(rule.operator, curves.identity.at);
      append(this.chains, first, { second, head, apply });
      append(this.chains, second ^ 1, { second: first ^ 1, head: head ^ 1, apply });
    }
  }
}
