/** Gives trees their meaning, by the table of constructs. */
import { closest, distance } from 'fastest-levenshtein';
import {
  ANNOTATION, AXIOMS, CLASS_EXPRESSIONS, CONSTRUCTS, DATA_RANGES, RULE_ATOMS, type Slot, type Sort,
} from '../../model/constructs.js';
import type { Context } from '../../model/context.js';
import { type CrispifyError, inputError, type Source, warning } from '../../model/diagnostics.js';
import {
  type Annotation, ENTITY_KINDS, type EntityKind, type Individual, type IRI, type ObjectPropertyExpression,
} from '../../model/owl.js';
import { checkDepth } from '../depth.js';
import type { StatedAxiom } from '../document.js';
import { type Branch, describe, isBranch, type Tree } from './tree.js';

type Fields = Record<string, unknown>;

const WORDS: Record<Sort | 'Axiom' | 'Entity', string> = {
  Axiom: 'an axiom', Entity: 'a name with its kind', Class: 'a class name', ObjectProperty: 'an object property name',
  DataProperty: 'a data property', AnnotationProperty: 'an annotation property', Datatype: 'a datatype',
  ClassExpression: 'a class expression', DataRange: 'a data range', Role: 'an object property',
  Chain: 'an object property or a chain', Individual: 'an individual', Literal: 'a literal', Count: 'a whole number',
  IRI: 'an IRI', Facet: 'a facet with its value', AnnotationSubject: 'an IRI or an anonymous individual',
  AnnotationValue: 'an IRI, a literal or an anonymous individual', Atom: 'an atom of a rule',
  IndividualArgument: 'a variable or an individual', DataArgument: 'a variable or a literal',
};

const KEYWORDS = [
  ...CONSTRUCTS.keys(), ...ENTITY_KINDS, 'Declaration', 'ObjectInverseOf', 'ObjectPropertyChain', 'Variable', 'Body', 'Head',
  'Import', 'Prefix', 'Ontology', 'Literal', 'IRI', 'AbbreviatedIRI', 'AnonymousIndividual', 'FacetRestriction',
];

export function unknownConstruct(name: string, source: Source): CrispifyError {
  const nearest = closest(name, KEYWORDS);
  const sameButForCase = KEYWORDS.find((keyword) => keyword.toLowerCase() === name.toLowerCase());
  const meant = sameButForCase ?? (distance(name, nearest) <= name.length / 3 ? nearest : undefined);
  return inputError(source, `OWL 2 has no construct named ${name}`, meant ? `did you mean ${meant}?` : 'remove it');
}

export function isKeyword(name: string): boolean {
  return CONSTRUCTS.has(name) || KEYWORDS.includes(name);
}

/** The OWL API keeps operands in a set, and so writes `ObjectUnionOf(A A)` with just one. */
function hasLoneOperand(slots: readonly Slot[], fields: Fields): boolean {
  return slots[0].least === 2 && (fields[slots[0].field] as unknown[]).length === 1;
}

export class Interpreter {
  private depth = 0;

  constructor(private readonly file: string, private readonly context: Context) {}

  /** Nothing, after a warning, for an axiom that compares one operand with no other. */
  axiom(tree: Tree): StatedAxiom | undefined {
    if (tree.type !== 'branch') throw this.misplaced(tree, 'Axiom');
    const source = this.sourceOf(tree);
    if (tree.name === 'Declaration') return this.declaration(tree, source);
    if (!Object.hasOwn(AXIOMS, tree.name)) throw this.misplaced(tree, 'Axiom');
    const slots = CONSTRUCTS.get(tree.name)!;
    const axiom: Fields = { kind: tree.name, source };
    this.fill(axiom, tree, slots, this.takeAnnotations(axiom, tree));
    if (!hasLoneOperand(slots, axiom)) return axiom as unknown as StatedAxiom;
    this.context.report(warning(source, `${tree.name} says nothing with one operand, and is left out`, 'add another, or remove it'));
    return undefined;
  }

  annotation(tree: Branch): Annotation {
    const fields: Fields = {};
    checkDepth(++this.depth, this.context.limits, this.sourceOf(tree));
    this.fill(fields, tree, ANNOTATION, this.takeAnnotations(fields, tree));
    this.depth--;
    return fields as unknown as Annotation;
  }

  /** The one IRI in the brackets of an import, a variable or a name with its kind. */
  soleIri(tree: Branch): IRI {
    return this.fill({}, tree, [{ field: 'iri', sort: 'IRI' }]).iri as IRI;
  }

  private declaration(tree: Branch, source: Source): StatedAxiom {
    const annotated = {};
    const [name, extra] = tree.children.slice(this.takeAnnotations(annotated, tree));
    if (name === undefined) throw this.lacking(tree, 'Entity');
    if (extra) throw this.superfluous(tree, extra);
    const entity = ENTITY_KINDS.find((kind) => isBranch(name, kind));
    if (!entity) throw this.misplaced(name, 'Entity');
    return { kind: 'Declaration', entity, iri: this.soleIri(name as Branch), source, ...annotated };
  }

  /** Gives the number of annotations, which is where the arguments start. */
  private takeAnnotations(fields: Fields, { children }: Branch): number {
    let count = 0;
    while (isBranch(children[count], 'Annotation')) count++;
    if (count > 0) fields.annotations = children.slice(0, count).map((child) => this.annotation(child as Branch));
    return count;
  }

  private fill(fields: Fields, tree: Branch, slots: readonly Slot[], start = 0): Fields {
    let at = start;
    for (const { field, sort, index, least, wrapper, fallback } of slots) {
      const child: Tree | undefined = tree.children[at++];
      if (least !== undefined && wrapper === undefined) {
        const list = tree.children.slice(at - 1);
        if (list.length < (slots.length === 1 ? 1 : least)) throw this.lacking(tree, sort);
        fields[field] = this.list(sort, list);
        return fields;
      }
      if (child === undefined && !fallback) throw this.lacking(tree, sort);
      const value = child === undefined ? fallback : wrapper === undefined ? this.argument(sort, child) : this.wrapped(sort, wrapper, child);
      fields[field] = index === undefined ? value : [...((fields[field] ?? []) as unknown[]), value];
    }
    if (at < tree.children.length) throw this.superfluous(tree, tree.children[at]);
    return fields;
  }

  private wrapped(sort: Sort, wrapper: string, tree: Tree): unknown[] {
    if (tree.type === 'branch' && tree.name === wrapper) return this.list(sort, tree.children);
    throw inputError(this.sourceOf(tree), `expected ${wrapper}(…), but found ${describe(tree)}`, 'correct the axiom');
  }

  private list(sort: Sort, trees: readonly Tree[]): unknown[] {
    if (sort !== 'Facet') return trees.map((tree) => this.argument(sort, tree));
    if (trees.length % 2 === 1) throw this.misplaced(trees[trees.length - 1], sort);
    const pair = (at: number): unknown => ({ facet: this.argument('IRI', trees[at]), value: this.argument('Literal', trees[at + 1]) });
    return Array.from({ length: trees.length / 2 }, (_, index) => pair(index * 2));
  }

  private argument(sort: Sort, tree: Tree): unknown {
    const value = this.read(sort, tree);
    if (value === undefined) throw this.misplaced(tree, sort);
    return value;
  }

  /** Undefined if the tree is not of this sort. */
  private read(sort: Sort, tree: Tree): unknown {
    switch (sort) {
      case 'ClassExpression':
        return this.named('Class', tree) ?? this.expression(CLASS_EXPRESSIONS, tree);
      case 'DataRange':
        return this.named('Datatype', tree) ?? this.expression(DATA_RANGES, tree);
      case 'Atom':
        return this.expression(RULE_ATOMS, tree);
      case 'Role':
        return this.role(tree);
      case 'Chain':
        if (!isBranch(tree, 'ObjectPropertyChain')) return [this.argument('Role', tree)];
        return this.fill({}, tree as Branch, [{ field: 'roles', sort: 'Role', least: 1 }]).roles;
      case 'Individual':
        return this.individual(tree);
      case 'Literal':
        return tree.type === 'literal' ? tree.literal : undefined;
      case 'Count':
        return tree.type === 'number' && /^\+?\d{1,15}$/.test(tree.text) ? Number(tree.text) : undefined;
      case 'IRI':
        return tree.type === 'iri' ? tree.text : undefined;
      case 'AnnotationSubject':
        return tree.type === 'anonymous' ? tree.text : this.read('IRI', tree);
      case 'AnnotationValue':
        return this.read('Literal', tree) ?? this.read('AnnotationSubject', tree);
      case 'IndividualArgument':
      case 'DataArgument':
        if (isBranch(tree, 'Variable')) return { variable: this.soleIri(tree as Branch) };
        return this.read(sort === 'DataArgument' ? 'Literal' : 'Individual', tree);
      default:
        return this.name(sort as EntityKind, tree);
    }
  }

  /** OWL/XML gives each name its kind, where functional syntax has a bare IRI. */
  private name(kind: EntityKind, tree: Tree): IRI | undefined {
    return tree.type === 'iri' ? tree.text : isBranch(tree, kind) ? this.soleIri(tree as Branch) : undefined;
  }

  private named(kind: 'Class' | 'Datatype', tree: Tree): unknown {
    const iri = this.name(kind, tree);
    return iri === undefined ? undefined : { kind, iri };
  }

  private individual(tree: Tree): Individual | undefined {
    return tree.type === 'anonymous' ? tree.text : this.name('NamedIndividual', tree);
  }

  private role(tree: Tree): ObjectPropertyExpression | undefined {
    if (isBranch(tree, 'ObjectInverseOf')) {
      return { iri: this.fill({}, tree as Branch, [{ field: 'iri', sort: 'ObjectProperty' }]).iri as IRI, inverse: true };
    }
    const iri = this.name('ObjectProperty', tree);
    return iri === undefined ? undefined : { iri, inverse: false };
  }

  private expression(table: object, tree: Tree): unknown {
    if (tree.type !== 'branch' || !Object.hasOwn(table, tree.name)) return undefined;
    const slots = CONSTRUCTS.get(tree.name)!;
    checkDepth(++this.depth, this.context.limits, this.sourceOf(tree));
    const fields = this.fill({ kind: tree.name }, tree, slots);
    this.depth--;
    return hasLoneOperand(slots, fields) ? (fields.operands as unknown[])[0] : fields;
  }

  private sourceOf({ line }: Tree): Source {
    return { file: this.file, line };
  }

  private misplaced(tree: Tree, wanted: keyof typeof WORDS): CrispifyError {
    const cause = `expected ${WORDS[wanted]}, but found ${describe(tree)}`;
    return inputError(this.sourceOf(tree), cause, 'check the order of the arguments, and the brackets before this place');
  }

  private lacking(tree: Branch, wanted: keyof typeof WORDS): CrispifyError {
    return inputError(this.sourceOf(tree), `${tree.name} has too few arguments`, `add ${WORDS[wanted]}`);
  }

  private superfluous(tree: Branch, extra: Tree): CrispifyError {
    const cause = `${tree.name} has too many arguments, from ${describe(extra)} on`;
    return inputError(this.sourceOf(extra), cause, `check that the ${tree.name} of line ${tree.line} is closed where it should be`);
  }
}
