/** Defines a fresh class or role that holds exactly where one of some classical conjunctive queries does. */
import { digest } from '../../base/hashes.js';
import type { IRI } from '../../base/iri.js';
import { TOP_OBJECT_PROPERTY, XSD } from '../../base/namespaces.js';
import { numberOf } from '../../datatypes/by-value.js';
import { timesEqualTo } from '../../datatypes/equal-values.js';
import { joinRanges, type Literal } from '../../datatypes/syntax.js';
import { spaceOf } from '../../datatypes/table.js';
import { numberIn } from '../../datatypes/untyped-values.js';
import type { ValueTypes } from '../../fuzzy/value-types.js';
import { Rational } from '../../logic/rational.js';
import {
  and,
  assertion,
  dataAtLeast,
  hasSelf,
  named,
  or,
  some,
  subClassOf,
  subPropertyOf,
  THING,
} from '../../owl/factory.js';
import { Simplifier } from '../../owl/simplify.js';
import type { Axiom, ClassExpression, Role } from '../../owl/syntax.js';
import type { GradedAtom, Term } from '../query.js';
import type { ClassicalAtom } from '../rewrite.js';
import { itemKey, termKey } from '../terms.js';
import { type Edge, Forest, type Tree } from '../trees.js';

type Conjunction = readonly ClassicalAtom[];

/** A class atom, a role atom, or the test that a term is this individual or has this value. */
type TreeAtom =
  GradedAtom | (({ readonly individual: IRI } | { readonly concept: ClassExpression }) & Pick<GradedAtom, 'terms'>);

/** The tree at the first answer variable, and the trees that it does not reach. */
interface Shape {
  readonly near: Tree<TreeAtom>;
  readonly far: readonly Tree<TreeAtom>[];
}

/** A query compares by value, but OWL keeps doubles, floats and decimals apart, and one instant in two zones. */
function havingValue(property: IRI, literal: Literal, valueTypes: ValueTypes): ClassExpression {
  // xsd:date is not part of OWL 2, so it is brought in only where the ontology has it.
  const hasDates = [literal.datatype, valueTypes.get(property)].includes(`${XSD}date`);
  const times = timesEqualTo(literal).slice(0, hasDates ? 2 : 1);
  if (times.length > 0) return dataAtLeast(1, property, joinRanges('DataUnionOf', times));
  const spellings = ['decimal', 'double', 'float'].map((type) => numberIn([XSD + type], literal));
  const bySpace = new Map([...spellings, literal].map((value) => [spaceOf(value.datatype), value]));
  // Among doubles and floats, 0 and −0 are two values.
  const signed = (value: Literal): Literal[] =>
    spaceOf(value.datatype) !== 'real' && numberOf(value)?.equals(Rational.ZERO)
      ? ['0', '-0'].map((text) => ({ ...value, text }))
      : [value];
  return or([...bySpace.values()].flatMap(signed).map((value) => ({ kind: 'DataHasValue', property, value })));
}

function treeAtomOf(atom: ClassicalAtom, valueTypes: ValueTypes): TreeAtom | undefined {
  if (atom.kind === 'atom') return atom;
  if (atom.kind === 'data' && 'literal' in atom.value) {
    return { concept: havingValue(atom.property, atom.value.literal, valueTypes), terms: [atom.subject] };
  }
  if (atom.kind !== 'equal') return undefined;
  if ('iri' in atom.right) return { individual: atom.right.iri, terms: [atom.left] };
  return 'iri' in atom.left ? { individual: atom.left.iri, terms: [atom.right] } : undefined;
}

/** A vocabulary does not tell which roles hasSelf may use, so a loop counts as a cycle. */
function shapeOf(conjunction: Conjunction, root: Term | undefined, valueTypes: ValueTypes): Shape | undefined {
  const parts = conjunction.flatMap((atom) => treeAtomOf(atom, valueTypes) ?? []);
  const forest = new Forest(parts, () => false);
  const shape = { near: root ? forest.grow(root) : { labels: [], edges: [] }, far: forest.growRest() };
  return parts.length < conjunction.length || forest.weakened ? undefined : shape;
}

function pathTo(tree: Tree<TreeAtom>, end: Term): Edge<TreeAtom>[] | undefined {
  if (tree.term && termKey(tree.term) === termKey(end)) return [];
  for (const edge of tree.edges) {
    const rest = pathTo(edge.child, end);
    if (rest) return [edge, ...rest];
  }
  return undefined;
}

function roleOf({ atom, inverse }: Edge<TreeAtom>): Role {
  return { iri: (atom as GradedAtom).predicate, inverse };
}

/** A name comes from what it stands for, so that the helper axioms of several queries can be loaded together. */
export class HelperNames {
  private readonly made = new Map<string, Axiom>();
  private readonly simplifier = new Simplifier();

  constructor(
    private readonly namespace: IRI,
    private readonly valueTypes: ValueTypes,
  ) {}

  get axioms(): Axiom[] {
    return [...this.made.values()];
  }

  /** One atom on these variables for the union; undefined if OWL cannot say it. All other variables are existential. */
  define(union: readonly Conjunction[], variables: readonly string[]): ClassicalAtom | undefined {
    const terms = variables.map((variable) => ({ variable }));
    const shapes =
      terms.length > 2 ? [] : union.flatMap((conjunction) => shapeOf(conjunction, terms[0], this.valueTypes) ?? []);
    const paths = shapes.map(({ near }) => (terms.length === 2 ? pathTo(near, terms[1]) : []));
    if (shapes.length < union.length || paths.includes(undefined)) return undefined;
    const meaning = JSON.stringify([variables, union.map((conjunction) => conjunction.map(itemKey))]);
    const predicate = `${this.namespace}query_${digest(meaning)}`;
    shapes.forEach((shape, index) => {
      const path = paths[index] ?? [];
      this.add(
        path.length > 0
          ? subPropertyOf(this.chain(shape, path), { iri: predicate, inverse: false })
          : subClassOf(this.expression(shape.near, shape.far), named(predicate)),
      );
    });
    // Without an answer variable the class holds everywhere or nowhere, so any individual can be asked.
    return { kind: 'atom', predicate, terms: terms.length > 0 ? terms : [{ iri: `${this.namespace}witness` }] };
  }

  private add(axiom: Axiom): void {
    this.made.set(JSON.stringify(axiom), axiom);
  }

  /** A class with one individual asserted says the same as a nominal here, and costs a reasoner far less. */
  private marker(individual: IRI): ClassExpression {
    const concept = named(`${this.namespace}is_${digest(individual)}`);
    this.add(assertion(concept, individual));
    return concept;
  }

  private label(part: TreeAtom): ClassExpression {
    if ('concept' in part) return part.concept;
    return 'individual' in part ? this.marker(part.individual) : named(part.predicate);
  }

  private expression({ term, labels, edges }: Tree<TreeAtom>, far: readonly Tree<TreeAtom>[] = []): ClassExpression {
    return this.simplifier.concept(
      and([
        ...(term && 'iri' in term ? [this.marker(term.iri)] : []),
        ...labels.map((label) => this.label(label)),
        ...edges.map((edge) => some(roleOf(edge), this.expression(edge.child))),
        ...far.map((tree) => some({ iri: TOP_OBJECT_PROPERTY, inverse: false }, this.expression(tree))),
      ]),
    );
  }

  /** The roles along the path, and between them a test of all that branches off it. */
  private chain({ near, far }: Shape, path: readonly Edge<TreeAtom>[]): Role[] {
    return [near, ...path.map(({ child }) => child)].flatMap((tree, step) => {
      const aside = this.expression(
        { ...tree, edges: tree.edges.filter((edge) => edge !== path[step]) },
        step === 0 ? far : [],
      );
      return [...this.test(aside), ...(step < path.length ? [roleOf(path[step])] : [])];
    });
  }

  /** Rolification: a fresh role t with C ⊑ ∃t.Self, which lets a role chain test for the class C. */
  private test(sub: ClassExpression): Role[] {
    if (sub === THING) return [];
    const role = { iri: `${this.namespace}test_${digest(JSON.stringify(sub))}`, inverse: false };
    this.add(subClassOf(sub, hasSelf(role)));
    return [role];
  }
}
