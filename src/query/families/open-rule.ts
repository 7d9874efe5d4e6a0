/** A rule with variables for classes or properties, or with subsumptions as atoms. */
import type { Context } from '../../base/context.js';
import { inputError, type Source } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { RDFS } from '../../base/namespaces.js';
import { Rational } from '../../logic/rational.js';
import type { QueryNames } from '../names.js';
import { KINDS, type NameSort } from '../own-names.js';
import type { NameInclusion, Rule, Term } from '../query.js';
import { resolveRule, type Scope } from '../resolve.js';
import {
  withTerms,
  type WrittenAtom,
  type WrittenItem,
  type WrittenRule,
  type WrittenTerm,
} from '../syntax/written.js';

/** A name for each variable. */
export type Assignment = ReadonlyMap<string, IRI>;

/** The best entailed degrees of inclusions between names. */
export interface Subsumptions {
  degree(sort: NameSort, sub: IRI, sup: IRI): Rational;
  /** All names with a positive degree above this one, or below it; undefined if that may be any. */
  related(sort: NameSort, name: IRI, side: 'above' | 'below'): Iterable<IRI> | undefined;
}

const SUBSUMPTIONS = new Map<IRI | undefined, NameSort>([
  [`${RDFS}subClassOf`, 'class'],
  [`${RDFS}subPropertyOf`, 'property'],
]);

function subsumptionIn(item: WrittenItem, { index }: QueryNames): NameSort | undefined {
  const isPair = item.kind === 'atom' && !item.form && item.terms.length === 2;
  return isPair ? SUBSUMPTIONS.get(index.expand(item.name)) : undefined;
}

export function isOpen({ body }: WrittenRule, names: QueryNames): boolean {
  return body.some((item) => (item.kind === 'atom' && item.form === 'variable') || subsumptionIn(item, names));
}

/** An item that speaks of two names alone. */
interface Link {
  readonly sort: NameSort;
  readonly terms: readonly Term[];
}

const nameAt = (term: Term, assignment: Assignment): IRI | undefined =>
  'iri' in term ? term.iri : assignment.get(term.variable);

export class OpenRule {
  readonly sorts = new Map<string, NameSort>();
  readonly links = new Map<WrittenItem, Link>();

  constructor(
    readonly written: WrittenRule,
    private readonly scope: Scope,
  ) {
    for (const atom of written.body.filter((item) => item.kind === 'atom')) {
      if (atom.form === 'variable' && atom.terms.length > 2)
        throw inputError(
          atom.source,
          `?${atom.name} has ${atom.terms.length} terms`,
          'a class takes one term, and a property two',
        );
      if (atom.form === 'variable')
        this.declare(atom.name, atom.terms.length === 1 ? 'class' : 'property', atom.source);
      const sort = subsumptionIn(atom, scope.names);
      if (sort) this.link(atom, sort);
    }
    for (const item of written.body.filter((item) => item.kind === 'comparison')) {
      const [sort] = item.terms.flatMap((term) => ('variable' in term && this.sorts.get(term.variable)) || []);
      if (!sort) continue;
      if (item.comparison !== '=' && item.comparison !== '!=')
        throw inputError(item.source, `${item.comparison} compares values, not names`, 'compare names with = or !=');
      this.link(item, sort);
    }
  }

  /** The names to which the rule confines a variable, given those of others; undefined if it takes any. */
  candidates(variable: string, assignment: Assignment, subsumptions: Subsumptions): Iterable<IRI> | undefined {
    for (const [item, { sort, terms }] of this.links) {
      const own = terms.findIndex((term) => 'variable' in term && term.variable === variable);
      const other = own < 0 ? undefined : nameAt(terms[1 - own], assignment);
      if (other === undefined) continue;
      if (item.kind === 'comparison' && item.comparison === '=') return [other];
      const related =
        item.kind === 'atom' && isNeeded(item) && subsumptions.related(sort, other, own ? 'above' : 'below');
      if (related) return related;
    }
    return undefined;
  }

  /** Whether the names so far pass the tests on them. Nothing is listed as its own subclass. */
  admits(assignment: Assignment, subsumptions: Subsumptions): boolean {
    return [...this.links].every(([item, { sort, terms }]) => {
      const [left, right] = terms.map((term) => nameAt(term, assignment));
      if (left === undefined || right === undefined) return true;
      if (item.kind === 'comparison') return (left === right) === (item.comparison === '=');
      if (left === right) return terms.every((term) => 'iri' in term);
      return !isNeeded(item) || !subsumptions.degree(sort, left, right).equals(Rational.ZERO);
    });
  }

  /** The plain rule for these names, whose head lacks their variables. Subsumptions are 1 by default. */
  instance(assignment: Assignment, context: Context, subsumptions?: Subsumptions): Rule {
    const { written, sorts } = this;
    const names = new Map(
      Array.from(sorts.keys(), (variable) => [variable, { name: `<${assignment.get(variable)}>` }]),
    );
    const inclusions: NameInclusion[] = [];
    const body = written.body.flatMap((item): WrittenItem[] => {
      const link = this.links.get(item);
      if (item.kind === 'comparison') return link ? [] : [withTerms(item, names)];
      if (!link) return this.named(withTerms(item, names), assignment);
      const [sub, sup] = link.terms.map((term) => nameAt(term, assignment)!);
      const degree = subsumptions?.degree(link.sort, sub, sup) ?? Rational.ONE;
      inclusions.push({ sort: link.sort, sub, sup, degree });
      return [{ ...item, terms: [], degree }];
    });
    const head = written.head.filter((variable) => !sorts.has(variable));
    return { ...resolveRule({ ...written, head, body }, this.scope, context), inclusions };
  }

  /** A data property is two-valued, so its atom must hold, and then has the degree 1 for a score or a threshold. */
  private named(atom: WrittenAtom, assignment: Assignment): WrittenAtom[] {
    if (atom.form !== 'variable') return [atom];
    const iri = assignment.get(atom.name)!;
    const named = { ...atom, form: undefined, name: `<${iri}>` };
    if (atom.terms.length !== 2 || !this.scope.vocabulary.signature.DataProperty.has(iri)) return [named];
    return [
      { ...named, alias: undefined, threshold: undefined },
      { ...named, terms: [], degree: Rational.ONE },
    ];
  }

  private declare(variable: string, sort: NameSort, source: Source): void {
    if ((this.sorts.get(variable) ?? sort) !== sort)
      throw inputError(source, `?${variable} is both a class and a property`, 'use two variables');
    this.sorts.set(variable, sort);
  }

  private link(item: WrittenItem, sort: NameSort): void {
    const termOf = (term: WrittenTerm): Term => {
      if (!('variable' in term)) return { iri: this.scope.names.entity(term, KINDS[sort], item.source) };
      this.declare(term.variable, sort, item.source);
      return term;
    };
    this.links.set(item, { sort, terms: item.terms.map(termOf) });
  }
}

/** Whether a match has the degree 0 if this atom has. */
export function isNeeded({ alias, threshold }: WrittenAtom): boolean {
  return alias === undefined && (!threshold || threshold.strict || !threshold.degree.value.equals(Rational.ZERO));
}
