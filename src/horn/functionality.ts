/** Lemmas on functional roles, whose one successor is the witness of every existential below them. */
import { Graph } from '../base/graph.js';
import { type Inclusion, isFunctionality } from '../core/inclusions.js';
import { LOW } from '../logic/sides.js';
import type { ConceptRules } from './concept-rules.js';
import { type HornRule, keyOf, type Link, reversed, type Symbols } from './program.js';

/** (∃s.C)(x) ≥ a, s ≤ f, f functional, f(x, y) > 0 ⟹ y is the witness. */
export function functionalityLemmas(
  inclusions: readonly Inclusion[],
  roleRules: readonly HornRule[],
  conceptRules: ConceptRules,
  symbols: Symbols,
): HornRule[] {
  const functional = new Map<string, Inclusion & { link: Link }>();
  for (const inclusion of inclusions) {
    if (!isFunctionality(inclusion.sub, inclusion.sup)) continue;
    const link = symbols.link(inclusion.sub.role);
    functional.set(`${keyOf(link)}`, { ...inclusion, link });
  }
  if (functional.size === 0) return [];
  // Only an inclusion that keeps the lowest edge above 0 counts.
  const supers = new Graph();
  for (const rule of roleRules) {
    if (rule.kind !== 'subrole' || !rule.operator.apply(rule.body.values[1] ?? 0, 0)) continue;
    for (const turn of [0, 1]) supers.add(`${2 * rule.body.id + turn}`, `${keyOf(rule.head) ^ turn}`);
  }
  return [...conceptRules.occurrences.positive].flatMap((concept) => {
    if (concept.kind !== 'some' && concept.kind !== 'atLeast') return [];
    const head = symbols.entry(concept.role);
    return [...supers.reachedFrom([`${keyOf(head)}`]).keys()].flatMap((key): HornRule[] => {
      const { link, origin } = functional.get(key) ?? {};
      if (!link) return [];
      const [body, filler] = [concept, concept.filler].map((part) => symbols.predicate(part, LOW));
      const least = conceptRules.leastOf(concept, 1);
      const operator = { ...least, key: `second ${least.key}`, apply: (_: number, b: number) => least.apply(b, 0) };
      return [
        { kind: 'along', body, link, head, operator: conceptRules.leastOf(concept, 0), origin },
        { kind: 'across', link: reversed(link), body, head: filler, operator, origin },
      ];
    });
  });
}
