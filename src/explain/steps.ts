/**
 * Proofs as steps in the user's terms. A proof has a fact for each part of a class, and a step only for each statement
 * that is used: the parts between become its formula.
 */
import { memoised } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import { DEFINED } from '../base/namespaces.js';
import type { Concept, GradedAxiom } from '../core/language.js';
import { subjectsOf } from '../core/neighbourhood.js';
import { namesIn } from '../core/walk.js';
import { type Literal, onlyValue } from '../datatypes/syntax.js';
import { recoded, type Relation } from '../horn/program.js';
import { complement } from '../logic/logic.js';
import { HIGH } from '../logic/sides.js';
import type { Individual } from '../owl/syntax.js';
import { conceptsIn } from '../owl/walk.js';
import { Arithmetic } from './arithmetic.js';
import { isNumber } from './formulas.js';
import { type Fact, type Inferences, isPredicate } from './inferences.js';
import { type Claim, claimOf } from './minimal-sets.js';
import { isComposed, isCopy, isUpper, levelOf, type Proof, Prover, stepsIn } from './proofs.js';
import { originsOf } from './statements.js';
import type { Step } from './step.js';
import type { Wording } from './wording.js';

/** A deeper derivation ends in the list of its statements, as no reader of trees could follow it. */
const MOST_DEPTH = 200;

export class Steps {
  /** The steps that still lack their minimal sets. */
  readonly leaves = new Map<Step, Claim>();
  private readonly prover: Prover;
  private readonly arithmetic: Arithmetic;
  private readonly relations = new Map<Relation, IRI>();
  private readonly steps = new Map<Proof, Step>();
  private readonly equalities = new Map<string, Step>();
  private readonly shownNames = new Map<number, Individual>();
  private depth = 0;

  /** An element with several names goes by the first of the `preferred` ones. */
  constructor(
    private readonly inferences: Inferences,
    private readonly wording: Wording,
    preferred: readonly Individual[],
  ) {
    const { graded, evaluator } = inferences.derivation;
    const { symbols } = evaluator.program;
    this.prover = new Prover(inferences);
    this.arithmetic = new Arithmetic(this, wording);
    for (const individual of preferred.toReversed())
      this.shownNames.set(inferences.reading.elementOf(individual), individual);
    for (const iri of new Set(graded.axioms.flatMap(namesIn))) {
      const role = { iri, inverse: false };
      const links = symbols.findLink(role) ? [symbols.link(role), symbols.entry(role)] : [];
      for (const relation of [symbols.findProperty(iri), ...links.map((link) => link.relation)])
        if (relation) this.relations.set(relation, iri);
    }
    for (const origin of originsOf(graded.axioms)) for (const concept of conceptsIn(origin)) wording.learn(concept);
  }

  individualAt(element: number): Individual {
    return this.shownNames.get(element) ?? this.inferences.individualsAt(element)[0];
  }

  of(fact: Fact): Step {
    return this.stepOf(this.prover.prove(fact, { isLoose: true }, { mayStayOpen: (open) => this.isShown(open) }));
  }

  /** A step for each of these individuals that goes by another name here. */
  aliases(individuals: readonly Individual[]): Step[] {
    const { wording, inferences } = this;
    const { concepts } = inferences.derivation.graded;
    return individuals.flatMap((other) => {
      const individual = this.individualAt(inferences.reading.elementOf(other));
      if (individual === other) return [];
      const [fact, concept] = [`${wording.name(individual)} = ${wording.name(other)}`, concepts.oneOf([other])];
      const claim = claimOf({ kind: 'membership', extreme: 'entailed', concept, individual }, wording.logic.chain.top);
      return memoised(this.equalities, other, () => this.leaf({ fact, degree: 1 }, claim));
    });
  }

  private leaf(head: Pick<Step, 'fact' | 'degree' | 'atMost'>, claim: Claim): Step {
    const step: Step = { ...head, by: 'unknown', statements: [], premises: [] };
    this.leaves.set(step, claim);
    return step;
  }

  /** Whether the user could have written the fact. Others, such as partial sums, may not even have degrees. */
  isShown({ of }: Fact): boolean {
    if (!isPredicate(of)) return this.relations.has(of);
    const { concept } = of;
    if (concept.kind === 'name') return !concept.iri.startsWith(DEFINED) || this.wording.definitions.has(concept.iri);
    if (concept.kind !== 'pointwise' || this.wording.asWritten(concept)) return true;
    return concept.operands.length === 2 && /^[⊗⊕]/.test(this.wording.signOf(concept.operator) ?? '');
  }

  literalAt(number: number): Literal {
    return this.inferences.derivation.evaluator.values.literalAt(number)!;
  }

  private factText({ of, x, y }: Fact, names: readonly Individual[] = []): string {
    const { wording } = this;
    const subject = wording.name(names[0] ?? this.individualAt(x));
    if (isPredicate(of)) return `${wording.concept(of.concept)}(${subject})`;
    const object = of.isData ? wording.value(this.literalAt(y)) : wording.name(names[1] ?? this.individualAt(y));
    return `${wording.name(this.relations.get(of)!)}(${subject}, ${object})`;
  }

  private claimAt({ fact: { of, x, y }, value }: Proof): Claim {
    const { concepts } = this.inferences.derivation.graded;
    const { chain } = this.wording.logic;
    const at = (concept: Concept, level = value): Claim =>
      claimOf({ kind: 'membership', extreme: 'entailed', concept, individual: this.individualAt(x) }, level);
    if (isPredicate(of)) {
      const concept = (of.concept.kind === 'name' && this.wording.definitions.get(of.concept.iri)) || of.concept;
      return of.side === HIGH
        ? at(concepts.pointwise(complement(chain), concept), chain.top - recoded(of, value))
        : at(concept);
    }
    const iri = this.relations.get(of)!;
    if (of.isData) return at(concepts.dataAtLeast(1, iri, concepts.twoValued(onlyValue(this.literalAt(y)))));
    return at(concepts.some({ iri, inverse: false }, concepts.oneOf([this.individualAt(y)])));
  }

  stepOf(proof: Proof): Step {
    return memoised(this.steps, proof, (): Step => {
      const { fact, reason, premises } = proof;
      const { wording } = this;
      const head = {
        fact: this.factText(fact),
        degree: wording.degreeAt(levelOf(proof)),
        ...(isUpper(fact) && { atMost: true as const }),
      };
      if (reason.kind === 'open') return this.leaf(head, this.claimAt(proof));
      if (reason.kind === 'stated') return this.statedStep(head, fact, reason.axiom);
      if (isCopy(proof)) {
        const copied = this.isShown(premises[0].fact) && premises[0].value === proof.value;
        if (copied && !(isComposed(premises[0]) && isPredicate(fact.of))) return this.stepOf(premises[0]);
      }
      if (this.depth >= MOST_DEPTH) return this.cutShort(head, proof);
      this.depth++;
      const term = this.arithmetic.inside(proof);
      this.depth--;
      const isStated = term.premises.length === 0 && term.statements.length === 1;
      return {
        ...head,
        by: isStated ? 'statement' : term.premises.length + term.statements.length > 0 ? 'rule' : 'nothing',
        ...(term.text !== undefined && !isNumber(term.text) && { formula: term.text }),
        statements: wording.statements(term.statements),
        premises: term.premises,
      };
    });
  }

  private statedStep(head: Pick<Step, 'fact' | 'degree'>, fact: Fact, axiom: GradedAxiom): Step {
    const { wording } = this;
    const names = subjectsOf(axiom);
    const origins =
      axiom.kind === 'untabledValue' && !axiom.origin
        ? wording.annotation(axiom.property, axiom.subject, axiom.value)
        : originsOf([axiom]);
    const step: Step = { ...head, by: 'statement', statements: wording.statements(origins), premises: [] };
    const aliases = this.aliases(names);
    if (aliases.length === 0) return step;
    const text = this.factText(fact, axiom.kind === 'roleAtLeast' && axiom.role.inverse ? names.toReversed() : names);
    return { ...head, by: 'rule', statements: [], premises: [{ ...step, fact: text }, ...aliases] };
  }

  private cutShort(head: Pick<Step, 'fact' | 'degree'>, proof: Proof): Step {
    const reasons = [...stepsIn(proof)].map(({ reason }) => reason);
    if (reasons.some(({ kind }) => kind === 'open')) return this.leaf(head, this.claimAt(proof));
    const origins = reasons.flatMap((reason) =>
      reason.kind === 'stated'
        ? (reason.axiom.origin ?? [])
        : 'rule' in reason && !('meaningOf' in reason.rule)
          ? (reason.rule.origin ?? [])
          : [],
    );
    return { ...head, by: 'cases', isMinimal: false, statements: this.wording.statements(origins), premises: [] };
  }
}
