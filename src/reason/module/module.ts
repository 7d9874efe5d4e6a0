/**
 * The part of an ontology that matters to some names. Each model of it becomes a model of the whole by making the other
 * names empty or full. So it is consistent exactly if the whole is, and entails the same about those names.
 */
import type { GradedAxiom, GradedFacts, GradedOntology } from '../../model/graded.js';
import type { IRI } from '../../model/owl.js';
import { type Filling, Locality } from './locality.js';
import { namesIn } from './names.js';

interface Part {
  readonly names: readonly IRI[];
  /** Absent for a part that stands for all the facts of one predicate. */
  readonly axiom?: GradedAxiom;
}

/** A part that may fail is taken in, and its names with it, which may make others fail. */
function partsNeeded(parts: readonly Part[], seed: readonly IRI[], others: Filling, top: number): Part[] {
  const signature = new Set(seed);
  const locality = new Locality(signature, others, top);
  const users = new Map<IRI, Part[]>();
  for (const part of parts) for (const name of part.names) if (!users.get(name)?.push(part)) users.set(name, [part]);
  const [needed, pending] = [new Set<Part>(), new Set(parts)];
  for (const part of pending) {
    pending.delete(part);
    if (needed.has(part) || (part.axiom ? locality.holds(part.axiom) : locality.isFull(part.names[0]))) continue;
    needed.add(part);
    for (const name of part.names.filter((iri) => !signature.has(iri))) {
      signature.add(name);
      users.get(name)?.forEach((user) => pending.add(user));
    }
  }
  return parts.filter((part) => needed.has(part));
}

function predicatesOf({ table, levels }: GradedFacts): IRI[] {
  const used = new Set<number>();
  levels.forEach((level, row) => level > 0 && used.add(table.predicate.at(row)));
  return Array.from(used, (id) => table.predicates.texts[id]);
}

export function moduleOf(graded: GradedOntology, seed: readonly IRI[]): GradedOntology {
  const { table, levels } = graded.facts;
  const { top } = graded.vocabulary.logic.chain;
  let parts: Part[] = [
    ...graded.axioms.map((axiom) => ({ axiom, names: namesIn(axiom) })),
    ...predicatesOf(graded.facts).map((predicate) => ({ names: [predicate] })),
  ];
  for (let before = Infinity; parts.length < before;) {
    before = parts.length;
    parts = partsNeeded(partsNeeded(parts, seed, 'empty', top), seed, 'full', top);
  }
  const kept = new Set(parts.flatMap(({ axiom, names }) => (axiom ? [] : table.predicates.find(names[0]))));
  return {
    ...graded,
    axioms: parts.flatMap(({ axiom }) => axiom ?? []),
    facts: { table, levels: levels.map((level, row) => (kept.has(table.predicate.at(row)) ? level : 0)) },
  };
}
