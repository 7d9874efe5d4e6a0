/** Derives the Horn program of an ontology. Every rule holds in every model, so what they give is a lower bound. */
import { append, lastOf } from '../base/collections.js';
import type { Implication } from '../core/bounds.js';
import { asInclusions } from '../core/inclusions.js';
import type { Concept, GradedAxiom, StatementOf } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import { isUniversal, signedChildren } from '../core/polarity.js';
import { conceptsOf } from '../core/walk.js';
import { onlyValue } from '../datatypes/syntax.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import { complement } from '../logic/logic.js';
import { MINIMUM, tabulated } from '../logic/operator.js';
import { HIGH, LOW } from '../logic/sides.js';
import { matchRulesOf } from '../query/match/rules.js';
import { ConceptRules } from './concept-rules.js';
import { functionalityLemmas } from './functionality.js';
import { type HornRule, type Predicate, type Program, recoded, Symbols } from './program.js';
import { roleRules } from './role-rules.js';
import { lemmasOf } from './terminology/index.js';
import { valueLemmas } from './terminology/value-lemmas.js';

/** An upper bound on a pair, or a denied value, is an upper bound on ∃r.{b} at the subject. */
export function asAssertion(
  axiom: GradedAxiom,
  { concepts, vocabulary }: GradedOntology,
): StatementOf<'assertion'> | undefined {
  if (axiom.kind !== 'roleAtMost' && axiom.kind !== 'noValue') return axiom.kind === 'assertion' ? axiom : undefined;
  const { chain } = vocabulary.logic;
  const [related, most] =
    'role' in axiom
      ? [concepts.some(axiom.role, concepts.oneOf([axiom.object])), axiom.level]
      : [concepts.dataAtLeast(1, axiom.property, concepts.twoValued(onlyValue(axiom.value))), 0];
  return {
    kind: 'assertion',
    concept: concepts.pointwise(complement(chain), related),
    individual: axiom.subject,
    level: chain.top - most,
  };
}

/** Drops the rules that wait for an upper bound which nothing can give. Most ontologies give none. */
function withoutIdleRules(rules: readonly HornRule[]): HornRule[] {
  const given = new Set<Predicate>();
  const best = (predicate: Predicate): number =>
    predicate.side === LOW || given.has(predicate) ? lastOf(predicate.values) : 0;
  const canFire = (rule: HornRule): boolean => {
    switch (rule.kind) {
      case 'unary':
        return rule.operator.apply(best(rule.body), 0) > rule.head.values[0];
      case 'binary':
        // A rule that takes a concept apart has a unary twin, which serves until the other operand has a bound.
        return (
          (rule.first.concept.id < rule.head.concept.id || best(rule.second) > 0 || rule.second.side === LOW) &&
          rule.operator.apply(best(rule.first), best(rule.second)) > rule.head.values[0]
        );
      case 'across':
        return rule.operator.apply(lastOf(rule.link.relation.values), best(rule.body)) > rule.head.values[0];
      case 'atMostOne':
        return given.has(rule.body);
      default:
        return true;
    }
  };
  const upper = rules.filter(
    (rule): rule is HornRule & { head: Predicate } => 'head' in rule && 'side' in rule.head && rule.head.side === HIGH,
  );
  const users = new Map<Predicate, typeof upper>();
  for (const rule of upper)
    for (const premise of 'first' in rule ? [rule.first, rule.second] : 'body' in rule ? [rule.body] : [])
      append(users, premise as Predicate, rule);
  const pending = new Set(upper);
  for (const rule of pending) {
    pending.delete(rule);
    if (given.has(rule.head) || !canFire(rule)) continue;
    given.add(rule.head);
    users.get(rule.head)?.forEach((user) => pending.add(user));
  }
  return rules.filter(canFire);
}

/** Whether a lower bound on a concept can be met in one least way, once its parts can. */
function takesNoChoice(concept: Concept): boolean {
  switch (concept.kind) {
    case 'pointwise':
      return concept.operands.length === 1 || concept.operator === MINIMUM;
    case 'oneOf':
      return concept.individuals.length === 1;
    case 'some':
    case 'atLeast':
    case 'dataAtLeast':
      return false;
    case 'constant':
    case 'name':
    case 'all':
    case 'self':
    case 'dataAll':
      return true;
  }
}

/** The concepts for which the least fixpoint needs no help. Operands have lower ids, so they are judged first. */
function hornConcepts(concepts: Iterable<Concept>): Record<'computed' | 'enforced', Set<Concept>> {
  const [computed, enforced] = [new Set<Concept>(), new Set<Concept>()];
  for (const concept of [...concepts].sort((a, b) => a.id - b.id)) {
    const isIn = (set: Set<Concept>, others?: Set<Concept>): boolean =>
      signedChildren([concept, 'positive']).every(([child, polarity]) =>
        (polarity === 'positive' ? set : others)?.has(child),
      );
    if (!isUniversal(concept) && (concept.kind !== 'atLeast' || concept.count === 1) && isIn(computed))
      computed.add(concept);
    if (takesNoChoice(concept) && isIn(enforced, computed)) enforced.add(concept);
  }
  return { computed, enforced };
}

function ruleOf({ body, head: concept, side, results }: Implication, symbols: Symbols): HornRule[] {
  const head = symbols.find(concept, side);
  if (!head) return [];
  const operator = tabulated(results.map((level) => recoded(head, level)));
  return [{ kind: 'unary', body: symbols.predicate(body, LOW), head, operator }];
}

/** The rules of the axioms themselves. Keys and rules must have only names in their class atoms. */
export function plainProgram(graded: GradedOntology, isForIndividuals = false): Program {
  const {
    concepts,
    vocabulary: { logic },
  } = graded;
  const symbols = new Symbols(concepts);
  const [terminology, asserted] = [[] as GradedAxiom[], new Map<Concept, FuzzyAxiom | undefined>()];
  for (const axiom of graded.axioms) {
    const assertion = asAssertion(axiom, graded);
    if (assertion) asserted.set(assertion.concept, axiom.origin);
    else if (axiom.kind !== 'untabledValue') terminology.push(...asInclusions(axiom, concepts));
    if (axiom.kind === 'key' || axiom.kind === 'rule')
      for (const name of conceptsOf(axiom)) asserted.set(name, axiom.origin);
  }
  const inclusions = terminology.filter((axiom) => axiom.kind === 'inclusion');
  const ofRoles = roleRules(terminology, symbols, logic);
  const ofConcepts = new ConceptRules(symbols, inclusions, asserted);
  const ofValues = logic.chain.isReal ? [] : valueLemmas(ofConcepts.occurrences, graded.axioms);
  const { positive, negative } = ofConcepts.occurrences;
  const { computed, enforced } = hornConcepts(new Set([...positive, ...negative]));
  return {
    symbols,
    rules: withoutIdleRules([
      ...ofRoles,
      ...ofConcepts.rules,
      ...(isForIndividuals ? functionalityLemmas(inclusions, ofRoles, ofConcepts, symbols) : []),
      ...ofValues.flatMap((lemma) => ruleOf(lemma, symbols)),
    ]),
    matchRules: terminology
      .flatMap((axiom) => (axiom.kind === 'key' || axiom.kind === 'rule' ? matchRulesOf(axiom, logic) : []))
      .filter(({ isStronger }) => !isStronger),
    logic,
    inclusions,
    occurrences: ofConcepts.occurrences,
    open: inclusions.filter(({ sub, sup }) => !computed.has(sub) || !enforced.has(sup)),
    isEnforced: (concept) => enforced.has(concept),
    isComputed: (concept) => computed.has(concept),
  };
}

/** With the lemmas of the terminology, so that the rules need no element without a name. */
export function deriveProgram(graded: GradedOntology): Program {
  // The lemmas are tables over the levels, which real degrees lack.
  if (graded.concepts.isReal) return plainProgram(graded);
  const program = plainProgram(graded, true);
  return { ...program, rules: [...program.rules, ...lemmasOf(program)] };
}

/** The lemmas of the terminology, for an engine that has no program. */
export function implicationsOf(graded: GradedOntology): Implication[] {
  const program = plainProgram(graded);
  const ofSaturation = lemmasOf(program).map(({ body, head, operator }) => ({
    body: body.concept,
    head: head.concept,
    side: head.side,
    results: program.logic.chain.levels.map((level) => recoded(head, operator.apply(level, 0))),
  }));
  return [...valueLemmas(program.occurrences, graded.axioms), ...ofSaturation];
}
