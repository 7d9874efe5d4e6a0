/** Gives trees their meaning, by the table of constructs. */
import { lastOf } from '../../base/collections.js';
import type { Context } from '../../base/context.js';
import { type Source, warning } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { checkDepth } from '../../base/limits.js';
import {
  ANNOTATION,
  AXIOMS,
  CLASS_EXPRESSIONS,
  CONSTRUCTS,
  DATA_RANGES,
  RULE_ATOMS,
  type Slot,
  type Sort,
} from '../../owl/constructs.js';
import { type Annotation, ENTITY_KINDS, type EntityKind, type Individual, type Role } from '../../owl/syntax.js';
import type { DocumentSink } from '../collector.js';
import type { StatedAxiom } from '../document.js';
import { lacking, misplaced, superfluous } from './faults.js';
import { type Branch, isBranch, type Tree } from './tree.js';

const AXIOM_SLOTS = new Map<string, readonly Slot[]>(Object.entries(AXIOMS));

type Fields = Record<string, unknown>;

/** The OWL API keeps operands in a set, and so writes `ObjectUnionOf(A A)` with just one. */
function hasLoneOperand(slots: readonly Slot[], fields: Fields): boolean {
  return slots[0].least === 2 && (fields[slots[0].field] as unknown[]).length === 1;
}

function remembered({ memo }: Branch, meaning: unknown): unknown {
  if (memo) memo.meaning = meaning;
  return meaning;
}

class Interpreter {
  private depth = 0;

  constructor(
    private readonly file: string,
    private readonly context: Context,
  ) {}

  /** Nothing, after a warning, for an axiom that compares one operand with no other. */
  axiom(tree: Tree): StatedAxiom | undefined {
    if (tree.type !== 'branch') throw misplaced(this.file, tree, 'Axiom');
    const source = this.sourceOf(tree);
    if (tree.name === 'Declaration') return this.declaration(tree, source);
    const slots = AXIOM_SLOTS.get(tree.name);
    if (!slots) throw misplaced(this.file, tree, 'Axiom');
    const axiom: Fields = { kind: tree.name, source };
    this.fill(axiom, tree, slots, this.takeAnnotations(axiom, tree));
    if (!hasLoneOperand(slots, axiom)) return axiom as unknown as StatedAxiom;
    const cause = `${tree.name} says nothing with one operand, and is left out`;
    this.context.report(warning(source, cause, 'add another, or remove it'));
    return undefined;
  }

  annotation(tree: Branch): Annotation {
    if (tree.memo?.meaning) return tree.memo.meaning as Annotation;
    const fields: Fields = {};
    checkDepth(++this.depth, this.context.limits, this.sourceOf(tree));
    this.fill(fields, tree, ANNOTATION, this.takeAnnotations(fields, tree));
    this.depth--;
    return remembered(tree, fields) as Annotation;
  }

  /** The one IRI in the brackets of an import, a variable, an inverse or a name with its kind. */
  soleIri(tree: Branch, sort: Sort = 'IRI'): IRI {
    return this.fill({}, tree, [{ field: 'iri', sort }]).iri as IRI;
  }

  private declaration(tree: Branch, source: Source): StatedAxiom {
    const annotated = {};
    const [name, extra] = tree.children.slice(this.takeAnnotations(annotated, tree));
    if (name === undefined) throw lacking(this.file, tree, 'Entity');
    if (extra) throw superfluous(this.file, tree, extra);
    const entity = ENTITY_KINDS.find((kind) => isBranch(name, kind));
    if (!entity) throw misplaced(this.file, name, 'Entity');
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
    for (const slot of slots) {
      const { field, sort, index, least } = slot;
      if (least !== undefined && slot.wrapper === undefined) {
        if (tree.children.length - at < (slots.length === 1 ? 1 : least)) throw lacking(this.file, tree, sort);
        fields[field] = this.list(sort, tree.children.slice(at));
        return fields;
      }
      const value = this.slot(slot, tree, tree.children[at++]);
      fields[field] = index === undefined ? value : [...((fields[field] ?? []) as unknown[]), value];
    }
    if (at < tree.children.length) throw superfluous(this.file, tree, tree.children[at]);
    return fields;
  }

  private slot({ sort, wrapper, fallback }: Slot, parent: Branch, tree: Tree | undefined): unknown {
    if (tree === undefined && fallback) return fallback;
    if (tree === undefined) throw lacking(this.file, parent, wrapper === undefined ? sort : 'Brackets');
    if (wrapper === undefined) return this.argument(sort, tree);
    if (!isBranch(tree, wrapper)) throw misplaced(this.file, tree, 'Brackets');
    return this.list(sort, (tree as Branch).children);
  }

  private list(sort: Sort, trees: readonly Tree[]): unknown[] {
    if (sort !== 'Facet') return trees.map((tree) => this.argument(sort, tree));
    if (trees.length % 2 === 1) throw misplaced(this.file, lastOf(trees), sort);
    return Array.from({ length: trees.length / 2 }, (_, pair) => ({
      facet: this.argument('IRI', trees[pair * 2]),
      value: this.argument('Literal', trees[pair * 2 + 1]),
    }));
  }

  private argument(sort: Sort, tree: Tree): unknown {
    const value = this.read(sort, tree);
    if (value === undefined) throw misplaced(this.file, tree, sort);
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

  private role(tree: Tree): Role | undefined {
    const inverse = isBranch(tree, 'ObjectInverseOf');
    const iri = inverse ? this.soleIri(tree as Branch, 'ObjectProperty') : this.name('ObjectProperty', tree);
    return iri === undefined ? undefined : { iri, inverse };
  }

  private expression(table: object, tree: Tree): unknown {
    if (tree.type !== 'branch' || !Object.hasOwn(table, tree.name)) return undefined;
    if (tree.memo?.meaning) return tree.memo.meaning;
    const slots = CONSTRUCTS.get(tree.name)!;
    checkDepth(++this.depth, this.context.limits, this.sourceOf(tree));
    const fields = this.fill({ kind: tree.name }, tree, slots);
    this.depth--;
    return remembered(tree, hasLoneOperand(slots, fields) ? (fields.operands as unknown[])[0] : fields);
  }

  private sourceOf({ line }: Tree): Source {
    return { file: this.file, line };
  }
}

/** Takes each tree directly inside `Ontology`, and passes it on as an import, an annotation or an axiom. */
export function statementReader(file: string, sink: DocumentSink, context: Context): (tree: Tree) => void {
  const interpreter = new Interpreter(file, context);
  return (tree) => {
    const source = { file, line: tree.line };
    if (isBranch(tree, 'Import')) return sink.import(interpreter.soleIri(tree as Branch), source);
    if (isBranch(tree, 'Annotation')) return sink.annotate(interpreter.annotation(tree as Branch), source);
    const axiom = interpreter.axiom(tree);
    if (axiom) sink.add(axiom);
  };
}
