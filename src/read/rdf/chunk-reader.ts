import type { BlankNodes, TripleSink } from './terms.js';

/** Where the reader of an RDF syntax puts what it finds. */
export interface TripleTarget {
  readonly add: TripleSink;
  readonly blanks: BlankNodes;
  readonly prefixes: Map<string, string>;
}

/** Parses text as it comes, and has passed on every whole triple by the time each call returns. */
export interface ChunkReader {
  write(chunk: string): unknown;
  /** Only this notices that a file is cut short. */
  close(): unknown;
}
