/**
 * OWL keeps the operands of an axiom as a set, so a repeat would be lost. But what is disjoint from itself is empty,
 * so the repeated operands need an axiom of their own.
 */
export function splitRepeated<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => unknown,
): { distinct: Item[]; repeated: Item[] } {
  const [distinct, repeated] = [new Map<unknown, Item>(), new Map<unknown, Item>()];
  for (const item of items) (distinct.has(keyOf(item)) ? repeated : distinct).set(keyOf(item), item);
  return { distinct: [...distinct.values()], repeated: [...repeated.values()] };
}
