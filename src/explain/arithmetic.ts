/** The arithmetic of a step: how the parts of a class, between two statements, give its degree. */
import { lastOf, memoised } from '../base/collections.js';
import type { IRI } from '../base/iri.js';
import { subjectsOf } from '../core/neighbourhood.js';
import { numberOf } from '../datatypes/by-value.js';
import type { DataRange, Literal } from '../datatypes/syntax.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import { definitionOf } from '../grade/later.js';
import type { HornRule } from '../horn/program.js';
import { exceeds, type Level } from '../logic/chain.js';
import { type FuzzyDatatype, membership } from '../logic/shapes.js';
import type { Individual } from '../owl/syntax.js';
import { conceptsIn } from '../owl/walk.js';
import { individualsInRule } from '../query/match/rules.js';
import { decimal } from '../write/delimited.js';
import { applied, type Formula, formulaOf, grouped, shapeStep } from './formulas.js';
import { type Fact, isPredicate, type Measure } from './inferences.js';
import { conceptOf, isComposed, isCopy, isUpper, levelOf, type Proof } from './proofs.js';
import { originsOf } from './statements.js';
import type { Step } from './step.js';
import type { Wording } from './wording.js';

/** How a degree comes about. Without a text, no arithmetic can be shown. */
interface Term {
  readonly text?: string;
  readonly premises: readonly Step[];
  readonly statements: readonly FuzzyAxiom[];
}

/** What the arithmetic needs of the steps around it. */
interface Surroundings {
  stepOf(proof: Proof): Step;
  isShown(fact: Fact): boolean;
  aliases(individuals: readonly Individual[]): Step[];
  literalAt(number: number): Literal;
}

const joined = (text: string | undefined, terms: readonly Term[], ...statements: FuzzyAxiom[]): Term => ({
  text,
  premises: [...new Set(terms.flatMap(({ premises }) => premises))],
  statements: [...new Set([...statements, ...terms.flatMap((term) => term.statements)])],
});
const textsOf = (terms: readonly Term[]): string[] | undefined =>
  terms.every(({ text }) => text !== undefined) ? terms.map(({ text }) => text!) : undefined;
const areEqual = (a: Level, b: Level): boolean => !exceeds(a, b) && !exceeds(b, a);

export class Arithmetic {
  private readonly terms = new Map<Proof, Term>();

  constructor(
    private readonly steps: Surroundings,
    private readonly wording: Wording,
  ) {}

  private numberAt(level: Level): string {
    return decimal(this.wording.degreeAt(level));
  }

  /** A proof as an operand of another. */
  private termOf(proof: Proof): Term {
    return memoised(this.terms, proof, (): Term => {
      const { fact, reason } = proof;
      const concept = conceptOf(fact);
      if (!this.steps.isShown(fact) || isComposed(proof) || reason.kind === 'nominal') return this.inside(proof);
      const premises =
        reason.kind === 'least' && (concept?.kind !== 'name' || isUpper(fact)) ? [] : [this.steps.stepOf(proof)];
      return { text: this.numberAt(levelOf(proof)), premises, statements: [] };
    });
  }

  /** What gives the fact of a proof its degree. */
  inside(proof: Proof): Term {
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
        return { premises: this.steps.aliases(subjectsOf(reason.axiom)), statements: originsOf([reason.axiom]) };
      case 'nominal':
        return { text: '1', premises: this.steps.aliases([reason.individual]), statements: [] };
      case 'match': {
        const { origin } = reason.rule;
        const ranges = origin?.kind === 'DLSafeRule' ? origin.body.filter((atom) => atom.kind === 'DataRangeAtom') : [];
        const terms = [
          ...premises.map((premise) => this.termOf(premise)),
          ...reason.measures.map((measure, place) => this.measured(measure, ranges[place]?.range, [])),
        ];
        const [texts, named] = [
          textsOf(terms),
          { premises: this.steps.aliases(individualsInRule(reason.rule)), statements: [] },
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
        if (!rule.inclusion && isCopy(proof)) return this.termOf(premises[0]);
        const term = rule.inclusion ? this.included(proof, rule) : this.alongRoles(proof, rule);
        const isUsed = rule.origin && (isPredicate(proof.fact.of) || this.steps.isShown(proof.fact));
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
      premises: this.steps.aliases(rule.kind === 'edge' && rule.individual ? [rule.individual] : []),
      statements: [],
    };
    const isPlain =
      premises.length === 2 && [proof, ...premises].every(({ fact }) => this.steps.isShown(fact) && !isUpper(fact));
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
      const terms = measures.map((measure, place) =>
        this.measured(measure, range, [this.steps.stepOf(premises[place])]),
      );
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
    const { datatypes } = this.wording.whole.fuzzy;
    if ('operand' in range || 'operands' in range)
      return ('operand' in range ? [range.operand] : range.operands).flatMap((part) => this.shapesIn(part, seen));
    if (range.kind !== 'Datatype' || datatypes.size === 0 || seen.size === seen.add(range.iri).size) return [];
    if (datatypes.has(range.iri)) return [[range.iri, datatypes.get(range.iri)!.value]];
    const definition = definitionOf(this.wording.whole, range.iri);
    return definition ? this.shapesIn(definition, seen) : [];
  }

  /** The degree of a value in a range. `premises` say whose value it is. */
  private measured({ value, level }: Measure, range: DataRange | undefined, premises: Step[]): Term {
    const { wording } = this;
    const { chain } = wording.logic;
    const [literal, text] = [this.steps.literalAt(value), this.numberAt(level)];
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
