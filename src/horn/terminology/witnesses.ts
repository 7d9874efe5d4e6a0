/**
 * The existentials for which a lemma says all that their witness gives, whatever the data. That is so where the witness
 * learns nothing from its predecessor but the edge, is never one with another element, and has a complete context.
 */
import { Budget } from '../../base/budget.js';
import type { Concept } from '../../core/language.js';
import { tabulated } from '../../logic/operator.js';
import { LOW } from '../../logic/sides.js';
import { type HornRule, keyOf, type Predicate, type Program } from '../program.js';
import { Completeness } from './completeness.js';
import type { Curve } from './curves.js';
import { allowance, saturationOf } from './index.js';
import { Lemmas } from './lemmas.js';
import { Shares } from './shares.js';
import { Successors } from './successors.js';

export interface Witnesses {
  /** They hold whether or not their existential is independent. */
  readonly lemmas: readonly HornRule[];
  readonly independent: ReadonlySet<Concept>;
}

/** The links along which a witness would depend on more than its own edge. */
function dependentLinks({ rules }: Program): Set<number> {
  return new Set(
    rules.flatMap((rule) => {
      if (rule.kind === 'across')
        return rule.head.side === LOW && rule.body.concept.kind !== 'constant' ? keyOf(rule.link) ^ 1 : [];
      if (rule.kind === 'atMostOne') return [keyOf(rule.link), keyOf(rule.link) ^ 1];
      return rule.kind === 'chain' ? [rule.first, rule.second].flatMap((link) => [keyOf(link), keyOf(link) ^ 1]) : [];
    }),
  );
}

/** The existentials must be positive, and the chain finite. */
export function witnessesOf(program: Program, existentials: readonly Concept[]): Witnesses {
  const [lemmas, independent] = [[] as HornRule[], new Set<Concept>()];
  const saturation = existentials.length > 0 && saturationOf(program, new Budget());
  if (!saturation) return { lemmas, independent };
  const [{ curves }, { symbols }] = [saturation, program];
  const shares = new Shares(saturation);
  const successors = new Successors(saturation, shares);
  saturation.extensions.push(new Lemmas(saturation, shares, true), successors);
  const completeness = new Completeness(saturation, successors, shares);
  const contexts = existentials.map((concept) => saturation.contextOf(concept));
  const isFinished = saturation.work(allowance('classes', program));
  const [dependent, bottom] = [dependentLinks(program), symbols.predicate(symbols.concepts.bottom, LOW)];
  existentials.forEach((concept, index) => {
    const [context, body] = [contexts[index], symbols.predicate(concept, LOW)];
    const conclude = (head: Predicate, curve: Curve): unknown =>
      curve !== curves.zero &&
      head !== body &&
      lemmas.push({ kind: 'unary', body, head, operator: tabulated(curve.at) });
    const own = successors.of.get(context)?.successors.find(({ demands }) => demands.has(body));
    conclude(bottom, context.clash);
    if (!own) return;
    saturation.forEachCrossing(own.edge, own.context, ({ head, apply }, link, held) =>
      conclude(head, apply(link, curves.after(held, own.level))),
    );
    const isAlone = [...own.edge.links.keys()].every((link) => !dependent.has(link));
    if (isFinished && isAlone && curves.exceeds(completeness.gapOf(context), context.clash) === curves.zero)
      independent.add(concept);
  });
  return { lemmas, independent };
}
