/** The core language: degrees are levels, and each connective carries its own operator. Every engine starts from it. */
import type { IRI } from '../base/iri.js';
import type { DataRange, Literal } from '../datatypes/syntax.js';
import type { DataValue } from '../datatypes/values.js';
import type { FuzzyAxiom } from '../fuzzy/ontology.js';
import type { Level } from '../logic/chain.js';
import type { Operator } from '../logic/operator.js';
import type { FuzzyDatatype } from '../logic/shapes.js';
import type { Individual, Role, RuleArgument } from '../owl/syntax.js';

/**
 * A data range by its cuts: `cuts[level]` holds the values that are in it to at least that level. `cuts[0]` is
 * rdfs:Literal, a classical range has one and the same object at every other level, and no cut uses a defined datatype.
 */
export interface GradedRange {
  readonly cuts: readonly DataRange[];
  /** On the real chain, this gives the levels. A classical range then has two cuts, and any other has none. */
  readonly formula?: {
    readonly key: string;
    readonly levelOf: (value: DataValue) => Level | undefined;
    /** What a range without cuts is made of. */
    readonly definition?: FuzzyDatatype | { readonly operator: Operator; readonly operands: readonly GradedRange[] };
  };
}

export type ConceptShape =
  /** Its one level is its degree everywhere. */
  | { readonly kind: 'constant' }
  | { readonly kind: 'name'; readonly iri: IRI }
  /** One or two operands. */
  | { readonly kind: 'pointwise'; readonly operator: Operator; readonly operands: readonly Concept[] }
  /** The maximum (some) or minimum (all) over y of operator(role(x, y), filler(y)). */
  | { readonly kind: 'some' | 'all'; readonly operator: Operator; readonly role: Role; readonly filler: Concept }
  /** The count-th largest operator(role(x, y), filler(y)) over distinct y; the count is positive. */
  | {
      readonly kind: 'atLeast';
      readonly count: number;
      readonly operator: Operator;
      readonly role: Role;
      readonly filler: Concept;
    }
  | { readonly kind: 'oneOf'; readonly individuals: readonly Individual[] }
  | { readonly kind: 'self'; readonly role: Role }
  /** The count-th largest degree in the range among x's values; the count is positive, and 1 for ∃. */
  | { readonly kind: 'dataAtLeast'; readonly count: number; readonly property: IRI; readonly range: GradedRange }
  | { readonly kind: 'dataAll'; readonly property: IRI; readonly range: GradedRange };

/** Made by a ConceptFactory only, so equal concepts are one object, and operands have lower ids. */
export type Concept = ConceptShape & {
  readonly id: number;
  /**
   * The levels that it can take, ascending. They are the chain's, except under a pointwise concept, where a partial
   * sum or a score numbers its own values from 0. On the real chain, more than two are a `Continuum`.
   */
  readonly levels: readonly Level[];
};

export type ConceptOf<Kind extends Concept['kind']> = Concept & { readonly kind: Kind };
export type Pointwise = ConceptOf<'pointwise'>;
export type Quantifier = ConceptOf<'some' | 'all' | 'atLeast'>;
export type DataQuantifier = ConceptOf<'dataAtLeast' | 'dataAll'>;

export type GradedRuleAtom = { readonly args: readonly RuleArgument[] } & (
  | { readonly kind: 'concept'; readonly concept: Concept }
  | { readonly kind: 'role'; readonly role: Role }
  | { readonly kind: 'data'; readonly property: IRI }
  | { readonly kind: 'range'; readonly range: GradedRange }
  | { readonly kind: 'builtIn'; readonly builtIn: IRI }
  | { readonly kind: 'same' | 'different' }
);

export type GradedStatement =
  /** sub ≤ sup everywhere. An inclusion's degree is a unary operator on `sub`. Domains and ranges are inclusions. */
  | { readonly kind: 'inclusion'; readonly sub: Concept; readonly sup: Concept }
  | { readonly kind: 'equivalence'; readonly left: Concept; readonly right: Concept }
  /** At most one is above 0 anywhere. */
  | { readonly kind: 'disjoint'; readonly operands: readonly Concept[] }
  /** demand[⊗ along a path of the chain] ≤ sup, under the logic's t-norm. The table never falls, and starts at 0. */
  | {
      readonly kind: 'roleInclusion';
      readonly chain: readonly Role[];
      readonly demand: readonly Level[];
      /** On the real chain it stands for the table, which is empty. `demandOf` gives either. */
      readonly realDemand?: Operator;
      readonly sup: Role;
    }
  | { readonly kind: 'roleEquivalence'; readonly left: Role; readonly right: Role }
  | { readonly kind: 'disjointRoles'; readonly roles: readonly Role[] }
  /** Reflexive means 1 on the diagonal. The others speak of the pairs above 0. */
  | { readonly kind: 'functional' | 'reflexive' | 'irreflexive' | 'asymmetric'; readonly role: Role }
  /** A lower bound. An upper bound is a lower bound on 1 − concept. */
  | { readonly kind: 'assertion'; readonly concept: Concept; readonly individual: Individual; readonly level: Level }
  | {
      readonly kind: 'roleAtLeast' | 'roleAtMost';
      readonly role: Role;
      readonly subject: Individual;
      readonly object: Individual;
      readonly level: Level;
    }
  /** Data properties are two-valued, so the statements on them mean what they do in OWL. */
  | { readonly kind: 'dataInclusion'; readonly sub: IRI; readonly sup: IRI }
  | { readonly kind: 'dataEquivalence' | 'disjointData'; readonly properties: readonly IRI[] }
  | { readonly kind: 'functionalData'; readonly property: IRI }
  /** The range uses no defined datatype. */
  | { readonly kind: 'dataRange'; readonly property: IRI; readonly range: DataRange }
  /** Most values are no statements, but rows of a table: values.ts gives both. */
  | {
      readonly kind: 'untabledValue' | 'noValue';
      readonly property: IRI;
      readonly subject: Individual;
      readonly value: Literal;
    }
  | { readonly kind: 'same' | 'different'; readonly individuals: readonly Individual[] }
  /** Equates named individuals that are in the concept, and share a successor or a value of each property, above 0. */
  | {
      readonly kind: 'key';
      readonly concept: Concept;
      readonly roles: readonly Role[];
      readonly properties: readonly IRI[];
    }
  /** On named individuals, the ⊗ of the body is at most each atom of the head, or 0 if there is none. */
  | { readonly kind: 'rule'; readonly body: readonly GradedRuleAtom[]; readonly head: readonly GradedRuleAtom[] };

export type StatementOf<Kind extends GradedStatement['kind']> = GradedStatement & { readonly kind: Kind };

/** `origin` is the user's axiom, which may give several; it is absent from what a question adds. */
export type GradedAxiom = GradedStatement & { readonly origin?: FuzzyAxiom };
