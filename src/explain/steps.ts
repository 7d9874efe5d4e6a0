/**
 * Proofs as steps in the user's terms. A proof has a fact for each part of a class, and a step only for each statement
 * that is used: the parts between become its formula.
 */
import { lastOf, memoised } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import { DEFINED } from '../base/namespaces.js';
import type { Concept, GradedAxiom } from '../core/language.js';
import { subjectsOf } from '../core/neighbourhood.js';
import { namesIn } from '../core/walk.js';
import { numberOf } from '../datatypes/by-value.js';
import { type DataRange, type Literal, onlyValue } from '../datatypes/syntax.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import { type HornRule, recoded, type Relation } from '../horn/program.js';
import { exceeds, type Level } from '../logic/chain.js';
import { complement } from '../logic/logic.js';
import { HIGH } from '../logic/sides.js';
import { type FuzzyDatatype, membership } from '../logic/shapes.js';
import type { Individual } from '../owl/syntax.js';
import { conceptsIn } from '../owl/walk.js';
import { individualsInRule } from '../query/match/rules.js';
import { decimal } from '../write/delimited.js';
import { applied, type Formula, formulaOf, grouped, isNumber, shapeStep } from './formulas.js';
import { type Fact, type Inferences, isPredicate, type Measure } from './inferences.js';
import { type Claim, claimOf } from './minimal-sets.js';
import { type Proof, Prover, stepsIn } from './proofs.js';
import { originsOf } from './statements.js';
import type { Step } from './step.js';
import type { Wording } from './wording.js';

/** How a degree comes about. Without a text, no arithmetic can be shown. */
interface Term {
  readonly text?: string;
  readonly premises: readonly Step[];
  readonly statements: readonly FuzzyAxiom[];
}

/** A deeper derivation ends in the list of its statements, as no reader of trees could follow it. */
const MOST_DEPTH = 200;

const joined = (text: string | undefined, terms: readonly Term[], ...statements: FuzzyAxiom[]): Term => ({
  text,
  premises: [...new Set(terms.flatMap(({ premises }) => premises))],
  statements: [...new Set([...statements, ...terms.flatMap((term) => term.statements)])],
});
const textsOf = (terms: readonly Term[]): string[] | undefined =>
  terms.every(({ text }) => text !== undefined) ? terms.map(({ text }) => text!) : undefined;
const conceptOf = ({ of }: Fact): Concept | undefined => (isPredicate(of) ? of.concept : undefined);
const levelOf = ({ fact: { of }, value }: Proof): Level => (isPredicate(of) ? recoded(of, value) : value);
const isUpper = ({ of }: Fact): boolean => isPredicate(of) && of.side === HIGH;
const isComposed = ({ fact, reason }: Proof): boolean =>
  reason.kind === 'rule' && reason.rule.meaningOf !== undefined && reason.rule.meaningOf === conceptOf(fact);
const areEqual = (a: Level, b: Level): boolean => !exceeds(a, b) && !exceeds(b, a);

export class Steps {
  /** The steps that still lack their minimal sets. */
  readonly leaves = new Map<Step, Claim>();
  private readonly prover: Prover;
  private readonly relations = new Map<Relation, IRI>();
  private readonly steps = new Map<Proof, Step>();
  private readonly terms = new Map<Proof, Term>();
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
  private isShown({ of }: Fact): boolean {
    if (!isPredicate(of)) return this.relations.has(of);
    const { concept } = of;
    if (concept.kind === 'name') return !concept.iri.startsWith(DEFINED) || this.wording.definitions.has(concept.iri);
    if (concept.kind !== 'pointwise' || this.wording.asWritten(concept)) return true;
    return concept.operands.length === 2 && /^[⊗⊕]/.test(this.wording.signOf(concept.operator) ?? '');
  }

  private literalAt(number: number): Literal {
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

  private stepOf(proof: Proof): Step {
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
      if (this.isCopy(proof)) {
        const copied = this.isShown(premises[0].fact) && premises[0].value === proof.value;
        if (copied && !(isComposed(premises[0]) && isPredicate(fact.of))) return this.stepOf(premises[0]);
      }
      if (this.depth >= MOST_DEPTH) return this.cutShort(head, proof);
      this.depth++;
      const term = this.inside(proof);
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

  /** Whether a proof only hands a fact on: to the name of a question, or from an edge to the paths of its role. */
  private isCopy({ fact, reason }: Proof): boolean {
    if (reason.kind !== 'rule') return false;
    const { rule } = reason;
    if (rule.kind !== 'subrole') return !isUpper(fact) && rule.inclusion !== undefined && !rule.origin;
    return rule.origin?.kind === 'TransitiveObjectProperty';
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

  private numberAt(level: Level): string {
    return decimal(this.wording.degreeAt(level));
  }

  /** A proof as an operand of another. */
  private termOf(proof: Proof): Term {
    return memoised(this.terms, proof, (): Term => {
      const { fact, reason } = proof;
      const concept = conceptOf(fact);
      if (!this.isShown(fact) || isComposed(proof) || reason.kind === 'nominal') return this.inside(proof);
      const premises =
        reason.kind === 'least' && (concept?.kind !== 'name' || isUpper(fact)) ? [] : [this.stepOf(proof)];
      return { text: this.numberAt(levelOf(proof)), premises, statements: [] };
    });
  }

  /** What gives the fact of a proof its degree. */
  private inside(proof: Proof): Term {
    const { reason, premises } = proof;
    const { logic } = this.wording;
    const raised = (text?: string): string | undefined =>
      text && proof.isRaised
        ? levelOf(proof) === logic.chain.top && !isUpper(proof.fact)
          ? `⌈${text}⌉`
          : undefined
        : text;
    switch (reason.kind) {
      case 'stated':
        return { premises: this.aliases(subjectsOf(reason.axiom)), statements: originsOf([reason.axiom]) };
      case 'nominal':
        return { text: '1', premises: this.aliases([reason.individual]), statements: [] };
      case 'match': {
        const { origin } = reason.rule;
        const ranges = origin?.kind === 'DLSafeRule' ? origin.body.filter((atom) => atom.kind === 'DataRangeAtom') : [];
        const terms = [
          ...premises.map((premise) => this.termOf(premise)),
          ...reason.measures.map((measure, place) => this.measured(measure, ranges[place]?.range, [])),
        ];
        const [texts, named] = [
          textsOf(terms),
          { premises: this.aliases(individualsInRule(reason.rule)), statements: [] },
        ];
        return joined(
          raised(texts && applied('⊗', texts)) || undefined,
          [...terms, named],
          ...(origin ? [origin] : []),
        );
      }
      case 'rule': {
        const { rule, measures } = reason;
        if (isComposed(proof)) return this.composed(proof, rule, measures);
        if (rule.meaningOf) return this.decomposed(proof, rule);
        if (!rule.inclusion && this.isCopy(proof)) return this.termOf(premises[0]);
        const term = rule.inclusion ? this.included(proof, rule) : this.alongRoles(proof, rule);
        const isUsed = rule.origin && (isPredicate(proof.fact.of) || this.isShown(proof.fact));
        return joined(raised(term.text), [term], ...(isUsed ? [rule.origin] : []));
      }
      default:
        return { premises: [], statements: [] };
    }
  }

  /** The arithmetic by which an axiom to a degree turns one level into another, which its implication decides. */
  private weakened(text: string | undefined, level: Level, degree: Level, result: Level): string | undefined {
    const { and, chain } = this.wording.logic;
    if (text === undefined || degree === chain.top) return areEqual(level, result) ? text : undefined;
    const results = {
      '⊗': and.apply(level, degree),
      min: Math.min(level, degree),
      '⊗Ł': chain.isEven || chain.isReal ? level + degree - chain.top : -1,
    };
    const [sign] = Object.entries(results).find(([, one]) => areEqual(one, result)) ?? [];
    return sign && applied(sign, [text, this.numberAt(degree)]);
  }

  private included({ fact, premises: [body] }: Proof, { origin }: HornRule): Term {
    const concept = conceptOf(body.fact)!;
    const isWeakened =
      origin?.degree &&
      !isUpper(fact) &&
      isComposed(body) &&
      concept.kind === 'pointwise' &&
      concept.operands.length === 1 &&
      concept.operator.rising[0] &&
      !this.wording.asWritten(concept);
    if (!isWeakened) return this.termOf(body);
    const [sub] = body.premises;
    const term = this.termOf(sub);
    const degree = concept.operator.apply(this.wording.logic.chain.top, 0);
    return { ...term, text: this.weakened(term.text, sub.value, degree, body.value) };
  }

  private alongRoles({ premises }: Proof, rule: HornRule): Term {
    const { and, chain } = this.wording.logic;
    const terms = premises.map((premise) => this.termOf(premise));
    const [texts, [a, b = chain.top]] = [textsOf(terms), premises.map(({ value }) => value)];
    if (!texts || (rule.kind !== 'subrole' && rule.kind !== 'chain')) return joined(undefined, terms);
    const [degree, result] = [rule.operator.apply(chain.top, chain.top), rule.operator.apply(a, b)];
    return joined(
      this.weakened(texts.length > 1 ? applied('⊗', texts) : texts[0], and.apply(a, b), degree, result),
      terms,
    );
  }

  /** From a class to its parts. The result is the least that fits, and a formula is shown where one gives it. */
  private decomposed(proof: Proof, rule: HornRule): Term {
    const premises = proof.premises.filter(({ reason }) => reason.kind !== 'least');
    const terms = premises.map((premise) => this.termOf(premise));
    const named = {
      premises: this.aliases(rule.kind === 'edge' && rule.individual ? [rule.individual] : []),
      statements: [],
    };
    const isPlain =
      premises.length === 2 && [proof, ...premises].every(({ fact }) => this.isShown(fact) && !isUpper(fact));
    const texts =
      isPlain &&
      areEqual(this.wording.logic.and.apply(premises[0].value, premises[1].value), proof.value) &&
      textsOf(terms);
    return joined(texts ? applied('⊗', texts) : undefined, [...terms, named]);
  }

  /** From the parts of a class to the class. */
  private composed(proof: Proof, rule: HornRule, measures?: readonly Measure[]): Term {
    const { wording } = this;
    const { premises } = proof;
    const concept = rule.meaningOf!;
    const written = wording.asWritten(concept);
    if (measures) {
      const range = written && 'range' in written ? written.range : undefined;
      const terms = measures.map((measure, place) => this.measured(measure, range, [this.stepOf(premises[place])]));
      return joined(lastOf(terms).text, terms);
    }
    if (concept.kind === 'pointwise' && written && ['Modified', 'Threshold', 'Aggregation'].includes(written.kind))
      return this.calculated(proof, written as Formula);
    const terms = premises.map((premise) => this.termOf(premise));
    const [texts, sign] = [textsOf(terms), 'operator' in concept ? wording.signOf(concept.operator) : undefined];
    const isEdge =
      concept.kind === 'self' || (concept.kind === 'some' && texts?.[1] === '1' && terms[1].premises.length === 0);
    if (isEdge) return joined(terms[0].text, terms);
    if (!texts || !sign) return joined(undefined, terms);
    return joined(
      texts.length > 1 ? applied(sign, texts) : `${sign}${sign === '¬' ? '' : ' '}${grouped(texts[0])}`,
      terms,
    );
  }

  /** A modifier or an aggregation is many concepts, down to those of its operands. */
  private calculated(proof: Proof, formula: Formula): Term {
    const { wording } = this;
    const operands = conceptsIn(formula).map((operand) => wording.learn(operand));
    const [ends, between] = [new Set<Proof>(), new Set(proof.premises)];
    for (const part of between) {
      if (operands.includes(conceptOf(part.fact)) || !isComposed(part)) ends.add(part);
      else for (const premise of part.premises) between.add(premise);
    }
    const ofEach = operands.map((operand) => [...ends].filter(({ fact }) => conceptOf(fact) === operand));
    const others = [...ends].filter((end) => !operands.includes(conceptOf(end.fact)) && end.reason.kind !== 'least');
    const terms = [...ofEach.flat(), ...others].map((end) => this.termOf(end));
    // An operand that is missing makes no difference, and one between two bounds has no one degree to show.
    const levels = ofEach.map(([end], place) => (end ? levelOf(end) : (operands[place]?.levels[0] ?? 0)));
    const isKnown =
      others.length === 0 &&
      !operands.includes(undefined) &&
      ofEach.every((proofs, place) => proofs.every((end) => levelOf(end) === levels[place]));
    if (!isKnown) return joined(undefined, terms);
    const texts = ofEach.map(([end], place) => (end && this.termOf(end).text) ?? this.numberAt(levels[place]));
    const degrees = levels.map((level) => wording.degreeAt(level));
    return joined(formulaOf(formula, texts, degrees, wording.degreeAt(levelOf(proof)), wording.logic.chain), terms);
  }

  /** The fuzzy datatypes in a range, also through definitions. */
  private shapesIn(range: DataRange, seen = new Set<IRI>()): [IRI, FuzzyDatatype][] {
    const { datatypes, axioms } = this.wording.whole.fuzzy;
    if ('operand' in range || 'operands' in range)
      return ('operand' in range ? [range.operand] : range.operands).flatMap((part) => this.shapesIn(part, seen));
    if (range.kind !== 'Datatype' || datatypes.size === 0 || seen.size === seen.add(range.iri).size) return [];
    if (datatypes.has(range.iri)) return [[range.iri, datatypes.get(range.iri)!.value]];
    const definition = axioms.find((axiom) => axiom.kind === 'DatatypeDefinition' && axiom.iri === range.iri);
    return definition?.kind === 'DatatypeDefinition' ? this.shapesIn(definition.range, seen) : [];
  }

  /** The degree of a value in a range. `premises` say whose value it is. */
  private measured({ value, level }: Measure, range: DataRange | undefined, premises: Step[]): Term {
    const { wording } = this;
    const { chain } = wording.logic;
    const [literal, text] = [this.literalAt(value), this.numberAt(level)];
    const [number, shapes] = [numberOf(literal), range ? this.shapesIn(range) : []];
    if (!range || !number || shapes.length === 0) return { text, premises, statements: [] };
    const isOne = range.kind === 'Datatype' && range.iri === shapes[0][0];
    const marked = shapes.map(([iri, shape]) => {
      const degree = wording.degreeAt(isOne ? level : chain.floor(membership(shape, number)));
      return shapeStep(`${wording.name(iri)}(${literal.text})`, shape, number, degree, isOne ? premises : []);
    });
    const fact = `${wording.range(range)}(${literal.text})`;
    const whole: Step = {
      fact,
      degree: wording.degreeAt(level),
      by: 'rule',
      statements: [],
      premises: [...marked, ...premises],
    };
    return { text, premises: isOne ? marked : [whole], statements: [] };
  }
}
