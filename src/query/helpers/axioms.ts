/**
 * Rewrites a query together with axioms that take over its union and its existential variables. What is left is one
 * conjunction over named individuals, which every reasoner answers exactly.
 */
import type { Context } from '../../base/context.js';
import { warning } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { FRESH } from '../../base/namespaces.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import { declarationsOf, SignatureBuilder } from '../../owl/signature.js';
import type { ClassicalOntology } from '../../owl/syntax.js';
import type { Query } from '../query.js';
import { type ClassicalAtom, mentioningAll, minimalUnion, type RewriteOptions, type Union } from '../rewrite.js';
import { itemKey, variablesIn, variablesOf, withEqualitiesSolved } from '../terms.js';
import { connectedGroups } from '../trees.js';
import { HelperNames } from './names.js';

type Conjunction = readonly ClassicalAtom[];

const keyOf = (piece: Conjunction): string => piece.map(itemKey).sort().join('\n');

class UnionFolder {
  /** Whether an existential variable had to stay in the query. */
  leftVariables = false;

  constructor(
    private readonly answerVariables: readonly string[],
    readonly names: HelperNames,
  ) {}

  /** (A ∧ B) ∨ (A ∧ C) is certain just if A and B ∨ C are, so what all branches share is dealt with apart. */
  fold(branches: readonly Conjunction[]): Conjunction[] {
    const pieces = branches.map((branch) => this.piecesOf(withEqualitiesSolved(branch, this.answerVariables)));
    const keys = pieces.map((own) => new Set(own.map(keyOf)));
    const shared = pieces[0].filter((piece) => keys.every((own) => own.has(keyOf(piece))));
    const sharedKeys = new Set(shared.map(keyOf));
    const rests = pieces.map((own) => own.filter((piece) => !sharedKeys.has(keyOf(piece))));
    const common = shared.flatMap((piece) => this.withoutExistentials(piece));
    if (rests.some((rest) => rest.length === 0)) return [common];
    const helper = this.define(rests.map((rest) => rest.flat()));
    return helper
      ? [[...common, helper]]
      : rests.map((rest) => [...common, ...rest.flatMap((piece) => this.withoutExistentials(piece))]);
  }

  private existentials(atoms: Conjunction): string[] {
    return [...variablesOf(atoms)].filter((variable) => !this.answerVariables.includes(variable));
  }

  /** The parts that share no existential variable. */
  private piecesOf(branch: Conjunction): Conjunction[] {
    return connectedGroups(branch, (atom) => this.existentials([atom]));
  }

  private define(union: readonly Conjunction[]): ClassicalAtom | undefined {
    const used = variablesOf(union.flat());
    return this.names.define(
      union,
      this.answerVariables.filter((variable) => used.has(variable)),
    );
  }

  /** A value variable may stay, since it ranges over stated values only. */
  private withoutExistentials(piece: Conjunction): Conjunction {
    const values = piece.flatMap((atom) => (atom.kind === 'data' ? variablesIn([atom.value]) : []));
    if (this.existentials(piece).every((variable) => values.includes(variable))) return piece;
    const helper = this.define([piece]);
    this.leftVariables ||= !helper;
    return helper ? [helper] : piece;
  }
}

function reportLeftovers(branches: number, leftVariables: boolean, context: Context): void {
  const remedy = 'use `crispify answer`';
  if (branches > 1) {
    const cause =
      `no axiom can stand for this union of ${branches} queries, as they differ in more than a tree on one or two ` +
      'answer variables, so an engine that runs it branch by branch may miss answers';
    context.report(warning(undefined, cause, remedy));
  }
  if (leftVariables) {
    const cause =
      'no axiom can stand for an existential variable on a cycle, between three answer variables or ' +
      'with a value variable, so an engine that matches it to named individuals may miss answers';
    context.report(warning(undefined, cause, remedy));
  }
}

/** Warns where the shape of the query allows no exact form. The helpers' names live in `namespace`. */
export function rewriteWithAxioms(
  query: Query,
  vocabulary: Vocabulary,
  options: RewriteOptions & { readonly namespace?: IRI },
  context: Context,
): { union: Union; axioms: ClassicalOntology } {
  const { answerVariables, branches: plain } = minimalUnion(query, vocabulary, options, context);
  const folder = new UnionFolder(answerVariables, new HelperNames(options.namespace ?? FRESH, vocabulary.valueTypes));
  const branches = plain.length === 0 ? [] : folder.fold(plain).map((branch) => mentioningAll(branch, answerVariables));
  reportLeftovers(branches.length, folder.leftVariables, context);
  const { axioms } = folder.names;
  const signature = new SignatureBuilder().addParts(axioms);
  for (const term of branches.flat().flatMap((atom) => (atom.kind === 'atom' ? atom.terms : []))) {
    if ('iri' in term) signature.addName('NamedIndividual', term.iri);
  }
  return {
    union: { answerVariables, branches },
    axioms: {
      prefixes: vocabulary.prefixes,
      annotations: [],
      axioms: [...declarationsOf([signature.names]), ...axioms],
    },
  };
}
