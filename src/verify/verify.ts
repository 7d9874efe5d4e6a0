/** Checks an interpretation against every axiom and fact. It shares no reasoning with the search that built it. */
import { IntMap } from '../base/columns.js';
import {
  BOTTOM_DATA_PROPERTY,
  BOTTOM_OBJECT_PROPERTY,
  TOP_DATA_PROPERTY,
  TOP_OBJECT_PROPERTY,
} from '../base/namespaces.js';
import type { GradedAxiom, GradedStatement } from '../core/language.js';
import { demandOf } from '../core/levels.js';
import type { GradedOntology, GradedValues } from '../core/ontology.js';
import { transitiveRoleOf } from '../core/transitivity.js';
import { isInRange, isSameValue } from '../datatypes/ranges.js';
import { dataValueOf, type Truth } from '../datatypes/table.js';
import { NO_OBJECT } from '../fuzzy/facts.js';
import { exceeds, type Level } from '../logic/chain.js';
import type { Table } from '../query/match/interpretation.js';
import { type MatchRule, matchRulesOf, violationsOf } from '../query/match/rules.js';
import type { Evaluation } from './evaluation.js';
import { areDisjoint, areEqual, everyRow, isEmpty, isFunctional, isTransitive, isWithin, numbersIn } from './tables.js';

/** Follows every path of a chain. */
function chainHolds(
  evaluation: Evaluation,
  axiom: GradedStatement & { kind: 'roleInclusion' },
  graded: GradedOntology,
): boolean {
  const [[first, ...rest], sup] = [axiom.chain.map((role) => evaluation.role(role)), evaluation.role(axiom.sup)];
  const { and } = graded.vocabulary.logic;
  if (transitiveRoleOf(axiom) && !graded.concepts.isReal && axiom.sup.iri !== TOP_OBJECT_PROPERTY)
    return isTransitive(sup, and);
  const { apply: demand } = demandOf(axiom);
  const holdsFrom = (start: number, end: number, level: Level, index: number): boolean =>
    index === rest.length
      ? !exceeds(demand(level, 0), sup.level(start, end))
      : everyRow(rest[index], (_, next, step) => holdsFrom(start, next, and.apply(level, step), index + 1), end);
  return axiom.sup.iri === TOP_OBJECT_PROPERTY || everyRow(first, (x, y, level) => holdsFrom(x, y, level, 0));
}

function ruleHolds(evaluation: Evaluation, rule: MatchRule): boolean {
  for (const { kind, iri } of [...rule.body.atoms, ...rule.head.atoms]) {
    if (kind === 'data') evaluation.property(iri).forEach((_, number) => evaluation.requireKnown(number));
  }
  return violationsOf(rule, evaluation.withTopRole(), evaluation.budget).next().done === true;
}

function holds(evaluation: Evaluation, axiom: GradedStatement, graded: GradedOntology): boolean {
  const { elements, model, top } = evaluation;
  switch (axiom.kind) {
    case 'inclusion':
      return evaluation.exceeding(axiom.sub, axiom.sup).length === 0;
    case 'equivalence':
      return (
        evaluation.exceeding(axiom.left, axiom.right).length + evaluation.exceeding(axiom.right, axiom.left).length ===
        0
      );
    case 'disjoint': {
      const extensions = axiom.operands.map((operand) => evaluation.of(operand));
      evaluation.budget.spend((elements.length * extensions.length) >> 3);
      return elements.every(
        (x) => extensions.reduce((count, extension) => count + Number(exceeds(extension[x], 0)), 0) <= 1,
      );
    }
    case 'roleInclusion':
      return chainHolds(evaluation, axiom, graded);
    case 'roleEquivalence':
      return areEqual([evaluation.role(axiom.left), evaluation.role(axiom.right)]);
    case 'disjointRoles':
      return areDisjoint(axiom.roles.map((role) => evaluation.role(role)));
    case 'asymmetric':
      return areDisjoint([false, true].map((inverse) => evaluation.role({ iri: axiom.role.iri, inverse })));
    case 'functional':
      return isFunctional(evaluation.role(axiom.role));
    case 'reflexive':
    case 'irreflexive': {
      const table = evaluation.role(axiom.role);
      return elements.every((x) => table.level(x, x) === (axiom.kind === 'reflexive' ? top : 0));
    }
    case 'assertion':
      return !exceeds(axiom.level, evaluation.at(axiom.concept, model.elementOf(axiom.individual)));
    case 'roleAtLeast':
    case 'roleAtMost': {
      const level = evaluation.role(axiom.role).level(model.elementOf(axiom.subject), model.elementOf(axiom.object));
      return !(axiom.kind === 'roleAtLeast' ? exceeds(axiom.level, level) : exceeds(level, axiom.level));
    }
    case 'same':
    case 'different': {
      const { size } = new Set(axiom.individuals.map((individual) => model.elementOf(individual)));
      return size === (axiom.kind === 'same' ? 1 : axiom.individuals.length);
    }
    case 'dataInclusion':
      return (
        axiom.sup === TOP_DATA_PROPERTY || isWithin(evaluation.property(axiom.sub), evaluation.property(axiom.sup))
      );
    case 'dataEquivalence':
      return areEqual(axiom.properties.map((iri) => evaluation.property(iri)));
    case 'disjointData': {
      const tables = axiom.properties.map((iri) => evaluation.property(iri));
      for (const table of tables) table.forEach((_, number) => evaluation.requireKnown(number));
      return areDisjoint(tables);
    }
    case 'dataRange':
      return numbersIn(evaluation.property(axiom.property)).every(
        (number) => isInRange(model.valueAt(number), axiom.range) === true,
      );
    case 'functionalData':
      return isFunctional(evaluation.property(axiom.property));
    case 'untabledValue':
    case 'noValue': {
      const value = dataValueOf(axiom.value);
      if (!value) return false;
      const truths = new Set<Truth>();
      const compare = (_: number, number: number): unknown => truths.add(isSameValue(model.valueAt(number), value));
      evaluation.property(axiom.property).forEach(compare, model.elementOf(axiom.subject));
      return axiom.kind === 'untabledValue' ? truths.has(true) : !truths.has(true) && !truths.has(undefined);
    }
    case 'key':
    case 'rule':
      return matchRulesOf(axiom, graded.vocabulary.logic).every((rule) => ruleHolds(evaluation, rule));
  }
}

/** `elementAt` gives the elements of the table's individuals. */
async function valuesHold(
  evaluation: Evaluation,
  values: GradedValues,
  elementAt: (id: number) => number,
): Promise<boolean> {
  const { table, properties, literals, literal } = values;
  if (properties.size === 0) return true;
  const checks = table.properties.texts.map((iri) => {
    const rows = properties.has(iri) && evaluation.property(iri);
    if (!rows) return undefined;
    const byKey = new Map(numbersIn(rows).map((number) => [evaluation.model.valueAt(number).key, number]));
    return { rows, byKey, byLiteral: new IntMap() };
  });
  for (let row = 0; row < table.size; row++) {
    const check = checks[table.property.at(row)];
    if (!check) continue;
    const id = literal.at(row);
    if (check.byLiteral.get(id) === 0) {
      const value = literals.dataValueAt(id);
      const number = value && check.byKey.get(value.key);
      if (number === undefined) return false;
      check.byLiteral.set(id, number);
    }
    if (check.rows.level(elementAt(table.subject.at(row)), check.byLiteral.get(id)) === 0) return false;
    if (evaluation.budget.needPause) await evaluation.budget.pause();
  }
  return true;
}

async function factsHold(
  evaluation: Evaluation,
  { facts: { table, levels, values } }: GradedOntology,
  verified: number,
): Promise<boolean> {
  const { model, budget } = evaluation;
  const known = new Int32Array(table.individuals.texts.length).fill(-1);
  const elementAt = (id: number): number =>
    known[id] >= 0 ? known[id] : (known[id] = model.elementOf(table.individuals.texts[id]));
  const tables: Record<'class' | 'role', Table[]> = { class: [], role: [] };
  for (let row = verified; row < table.size; row++) {
    if (levels[row] === 0) continue;
    const [name, object] = [table.predicate.at(row), table.object.at(row)];
    const kind = object === NO_OBJECT ? 'class' : 'role';
    const rows = (tables[kind][name] ??= model.table({ kind, iri: table.predicates.texts[name] }));
    const level = rows.level(elementAt(table.subject.at(row)), kind === 'class' ? NO_OBJECT : elementAt(object));
    if (exceeds(levels[row], level)) return false;
    if (budget.needPause) await budget.pause();
  }
  return verified > 0 || valuesHold(evaluation, values, elementAt);
}

/** Crisp names take only 0 and 1, and the bottom properties are empty. */
function namesHold({ model, top }: Evaluation, { vocabulary: { crisp, signature } }: GradedOntology): boolean {
  const isTwoValued = (kind: 'class' | 'role', names: ReadonlySet<string>): boolean =>
    [...crisp].every(
      (iri) => !names.has(iri) || everyRow(model.table({ kind, iri }), (_x, _y, level) => level === top),
    );
  return (
    isTwoValued('class', signature.Class) &&
    isTwoValued('role', signature.ObjectProperty) &&
    isEmpty(model.table({ kind: 'role', iri: BOTTOM_OBJECT_PROPERTY })) &&
    isEmpty(model.table({ kind: 'data', iri: BOTTOM_DATA_PROPERTY }))
  );
}

export class Verifier {
  /** The axiom that is being checked, and so afterwards the one that failed or could not be checked. */
  axiom?: GradedAxiom;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly graded: GradedOntology,
  ) {}

  /**
   * True only of a model. Where an axiom cannot be checked, it is false or gives up. If it has only grown from a model
   * that was verified, the table of values and the first `verified` facts hold already.
   */
  async isModel(verified = 0): Promise<boolean> {
    const { evaluation, graded } = this;
    if (evaluation.elements.length === 0 || !namesHold(evaluation, graded)) return false;
    for (this.axiom of graded.axioms) {
      if (!holds(evaluation, this.axiom, graded)) return false;
      if (evaluation.budget.needPause) await evaluation.budget.pause();
    }
    this.axiom = undefined;
    return factsHold(evaluation, graded, verified);
  }
}
