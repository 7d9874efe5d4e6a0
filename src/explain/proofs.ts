/**
 * Proofs for the facts of a fixpoint, found afterwards. The search goes backwards from a fact, breadth first, but each
 * proof is built forwards from proofs that are there already, so none goes round a cycle.
 */
import type { Concept } from '../core/language.js';
import { recoded } from '../horn/program.js';
import { exceeds, type Level, levelFrom } from '../logic/chain.js';
import { HIGH } from '../logic/sides.js';
import { type Fact, type Inference, type Inferences, isPredicate, keyOf, type Reason } from './inferences.js';

export interface Proof {
  readonly fact: Fact;
  readonly value: number;
  /** Whether the inference gave less, and the fact can take no value between, as a crisp name cannot. */
  readonly isRaised: boolean;
  readonly reason: Reason;
  readonly premises: readonly Proof[];
}

export const conceptOf = ({ of }: Fact): Concept | undefined => (isPredicate(of) ? of.concept : undefined);
export const levelOf = ({ fact: { of }, value }: Proof): Level => (isPredicate(of) ? recoded(of, value) : value);
export const isUpper = ({ of }: Fact): boolean => isPredicate(of) && of.side === HIGH;
export const isComposed = ({ fact, reason }: Proof): boolean =>
  reason.kind === 'rule' && reason.rule.meaningOf !== undefined && reason.rule.meaningOf === conceptOf(fact);

/** Whether a proof only hands a fact on: to the name of a question, or from an edge to the paths of its role. */
export function isCopy({ fact, reason }: Proof): boolean {
  if (reason.kind !== 'rule') return false;
  const { rule } = reason;
  if (rule.kind !== 'subrole') return !isUpper(fact) && rule.inclusion !== undefined && !rule.origin;
  return rule.origin?.kind === 'TransitiveObjectProperty';
}

interface Node {
  readonly fact: Fact;
  readonly final: number;
  /** What may prove others, once this has a proof. */
  readonly uses: [head: Node, Inference][];
  proof?: Proof;
  /** Whether a rule, or a lemma, gives its final value from the final values of the premises. */
  hasRule?: boolean;
  hasLemma?: boolean;
}

interface Pass {
  readonly withLemmas?: boolean;
  /** Also uses premises below their final values, which a recursion that raises itself needs. */
  readonly isLoose?: boolean;
  /** The facts that may be taken without proof, if there is no other way. */
  readonly mayStayOpen?: (fact: Fact) => boolean;
}

/** Past so many facts or rises, a search gives up. */
const MOST = { tight: 200_000, loose: 5000 };

const leaf = (fact: Fact, value: number, kind: 'least' | 'open'): Proof => ({
  fact,
  value,
  isRaised: false,
  reason: { kind },
  premises: [],
});

/** A proof and all that it rests on, each once. */
export function stepsIn(...proofs: Proof[]): Set<Proof> {
  const all = new Set(proofs);
  for (const { premises } of all) for (const premise of premises) all.add(premise);
  return all;
}

export class Prover {
  private readonly proved = new Map<string, Proof>();

  constructor(readonly inferences: Inferences) {}

  /** By rules alone, or else by the first of these passes that finds a proof. At worst the fact stays open. */
  prove(fact: Fact, ...passes: Pass[]): Proof {
    for (const pass of [{}, ...passes]) {
      const proof = this.search(fact, pass);
      if (proof) return proof;
    }
    return leaf(fact, this.inferences.valueOf(fact), 'open');
  }

  private search(goal: Fact, { withLemmas, isLoose, mayStayOpen }: Pass): Proof | undefined {
    const { inferences, proved } = this;
    const nodes = new Map<string, Node>();
    const isDone = ({ proof, final }: Node): boolean => proof !== undefined && !exceeds(final, proof.value);
    const nodeOf = (fact: Fact): Node => {
      const key = keyOf(fact);
      let node = nodes.get(key);
      if (node) return node;
      const [final, least] = [inferences.valueOf(fact), fact.of.values[0]];
      const isLeast = final <= least || (isLoose && isPredicate(fact.of));
      node = { fact, final, uses: [], proof: proved.get(key) ?? (isLeast ? leaf(fact, least, 'least') : undefined) };
      nodes.set(key, node);
      return node;
    };
    let steps = isLoose ? MOST.loose : MOST.tight;
    const offer = (first: Node, proof: Proof): boolean => {
      if (first.proof && !exceeds(proof.value, first.proof.value)) return false;
      first.proof = proof;
      if (isDone(first)) proved.set(keyOf(first.fact), proof);
      return true;
    };
    const fire = (pending: [Node, Inference][]): void => {
      for (let next = 0; next < pending.length && steps > 0; next++) {
        const [head, { reason, premises: facts, apply }] = pending[next];
        const premises = facts.flatMap((fact) => nodeOf(fact).proof ?? []);
        if (premises.length < facts.length || isDone(head)) continue;
        const result = apply(premises.map(({ value }) => value));
        const value = levelFrom(head.fact.of.values, result) ?? result;
        if (value <= 0 || !offer(head, { fact: head.fact, value, isRaised: exceeds(value, result), reason, premises }))
          continue;
        steps--;
        for (const use of head.uses) pending.push(use);
      }
    };
    const root = nodeOf(goal);
    // Iterating a map also visits what is added meanwhile.
    for (const node of nodes.values()) {
      if (isDone(root) || steps-- <= 0) break;
      for (const inference of isDone(node) ? [] : inferences.of(node.fact)) {
        inferences.budget.spend(4);
        const finals = inference.premises.map((premise) => inferences.valueOf(premise));
        if (inference.premises.some(({ of }, place) => !isPredicate(of) && finals[place] === 0)) continue;
        const result = inference.apply(finals);
        const isTight = result > 0 && !exceeds(node.final, levelFrom(node.fact.of.values, result) ?? result);
        const isLemma = inference.reason.kind === 'lemma';
        if (isTight) node[isLemma ? 'hasLemma' : 'hasRule'] = true;
        if ((isLemma && !withLemmas) || !(isTight || (isLoose && result > 0))) continue;
        for (const premise of inference.premises) nodeOf(premise).uses.push([node, inference]);
        fire([[node, inference]]);
        if (isDone(node)) break;
      }
    }
    const open = mayStayOpen && steps > 0 ? [...nodes.values()].filter(({ fact }) => mayStayOpen(fact)) : [];
    const deadEnds = open.filter(({ hasRule, hasLemma }) => !hasRule && !(withLemmas && hasLemma));
    for (const node of [...deadEnds, ...open.filter(({ hasLemma }) => hasLemma).reverse()]) {
      if (!isDone(root) && offer(node, leaf(node.fact, node.final, 'open'))) fire([...node.uses]);
    }
    return isDone(root) ? root.proof : undefined;
  }
}
