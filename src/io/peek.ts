export interface Peeked<Piece> {
  /** The first pieces, at least as long together as was asked, unless there are no more. */
  readonly first: readonly Piece[];
  /** Every piece, the first ones included. */
  readonly all: AsyncGenerator<Piece>;
}

/** Looks at the start of a stream without using it up. */
export async function peek<Piece extends { readonly length: number }>(
  pieces: AsyncIterable<Piece>,
  length: number,
): Promise<Peeked<Piece>> {
  const rest = pieces[Symbol.asyncIterator]();
  const first: Piece[] = [];
  for (let seen = 0; seen < length;) {
    const next = await rest.next();
    if (next.done) break;
    first.push(next.value);
    seen += next.value.length;
  }
  async function* replay(): AsyncGenerator<Piece> {
    try {
      yield* first;
      for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
    } finally {
      await rest.return?.();
    }
  }
  return { first, all: replay() };
}
