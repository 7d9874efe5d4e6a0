/** Lemmas between the concepts on one data property, from the regions into which their ranges cut its values. */
import { groupBy, lastOf } from '../../base/collections.js';
import type { Implication } from '../../core/bounds.js';
import type { Concept, DataQuantifier, GradedAxiom } from '../../core/language.js';
import type { Polarity } from '../../core/polarity.js';
import { isInRange, levelInCuts } from '../../datatypes/ranges.js';
import { samplesOf } from '../../datatypes/regions/regions.js';
import type { DataRange } from '../../datatypes/syntax.js';
import type { Level } from '../../logic/chain.js';
import { HIGH, LOW, type Side } from '../../logic/sides.js';

/** A property with more concepts or more distinct cuts than this gets no lemmas. */
const MOST = { concepts: 100, cuts: 4000 };

/** For each level, the least or the greatest level of the head among the values that give the body that level. */
function implication(
  body: DataQuantifier,
  head: DataQuantifier,
  side: Side,
  levels: Map<Concept, Level[]>,
): Implication[] {
  const [least, most] = [head.levels[0], lastOf(head.levels)];
  const [pick, tightest, loosest] = side === LOW ? [Math.min, most, least] : [Math.max, least, most];
  const results: Level[] = body.range.cuts.map(() => tightest);
  levels.get(body)!.forEach((level, value) => (results[level] = pick(results[level], levels.get(head)![value])));
  for (let level = results.length - 2; level > 0; level--) results[level] = pick(results[level], results[level + 1]);
  results[0] = loosest;
  return results.every((result) => result === loosest) ? [] : [{ body, head, side, results }];
}

/** The last table that a concept was the first of. Each engine asks for the same one, and so does each question. */
const tables = new WeakMap<Concept, { readonly key: string; readonly levels: Map<Concept, Level[]> }>();

/** For each concept that can tell, the levels of one value from each region that the property's ranges allow. */
function levelsOfSamples(concepts: readonly DataQuantifier[], ranges: readonly DataRange[]): Map<Concept, Level[]> {
  const [key, known] = [JSON.stringify([concepts.map(({ id }) => id), ranges]), tables.get(concepts[0])];
  if (known?.key === key) return known.levels;
  const levels = new Map<Concept, Level[]>();
  const cuts = new Set([...ranges, ...concepts.flatMap(({ range }) => range.cuts)]);
  const samples = cuts.size > MOST.cuts ? undefined : samplesOf([...cuts]);
  const values = samples?.values.filter((value) => ranges.every((range) => isInRange(value, range) !== false)) ?? [];
  for (const concept of samples?.areComplete ? concepts : []) {
    const found = values.map((value) => levelInCuts(value, concept.range.cuts));
    if (!found.includes(undefined)) levels.set(concept, found as Level[]);
  }
  tables.set(concepts[0], { key, levels });
  return levels;
}

/**
 * (∃p.D)(x) ≥ a ⟹ (∃p.E)(x) ≥ the least E(v) with D(v) ≥ a, and likewise from ∀p.D to ∀p.E.
 * (∀p.D)(x) ≥ a, or (∃p.D)(x) ≥ a with p functional ⟹ (∃p.E)(x) ≤ the greatest such E(v).
 */
export function valueLemmas(
  { positive, negative }: Record<Polarity, ReadonlySet<Concept>>,
  axioms: readonly GradedAxiom[],
): Implication[] {
  const all = [...new Set([...positive, ...negative])]
    .filter((concept): concept is DataQuantifier => 'range' in concept)
    .sort((a, b) => a.id - b.id);
  const stated = groupBy(
    axioms.filter((axiom) => axiom.kind === 'functionalData' || axiom.kind === 'dataRange'),
    ({ property }) => property,
  );
  return [...groupBy(all, ({ property }) => property)].flatMap(([property, concepts]) => {
    const bodies = concepts.filter((concept) => positive.has(concept));
    if (bodies.length === 0 || concepts.length < 2 || concepts.length > MOST.concepts) return [];
    const isFunctional = stated.get(property)?.some(({ kind }) => kind === 'functionalData') === true;
    const ranges = (stated.get(property) ?? []).flatMap((axiom) => (axiom.kind === 'dataRange' ? [axiom.range] : []));
    const levels = levelsOfSamples(concepts, ranges);
    return bodies.flatMap((body) =>
      concepts.flatMap((head) => {
        if (head === body || !levels.has(body) || !levels.has(head)) return [];
        const isOnlyValue = isFunctional && body.kind === 'dataAtLeast';
        const follows =
          head.kind === 'dataAll'
            ? body.kind === 'dataAll' || isOnlyValue
            : body.kind === 'dataAtLeast' && head.count <= body.count;
        const bars = head.kind === 'dataAtLeast' && (body.kind === 'dataAll' || isOnlyValue);
        return [
          ...(follows && negative.has(head) ? implication(body, head, LOW, levels) : []),
          ...(bars && positive.has(head) ? implication(body, head, HIGH, levels) : []),
        ];
      }),
    );
  });
}
