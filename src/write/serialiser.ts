import type { Axiom } from '../model/owl.js';

/** A document is its head, the text of each axiom, and its tail, so that it can be written as the axioms come. */
export interface Serialiser {
  readonly head: string;
  axiom(axiom: Axiom): string;
  readonly tail: string;
}
