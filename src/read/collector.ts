/** Gathers the parts of one document, for the syntaxes that state axioms whole. */
import type { Source } from '../model/diagnostics.js';
import { type Fact, FactTable } from '../model/facts.js';
import { FZ, isReserved, type Prefixes } from '../model/namespaces.js';
import { type Annotation, ENTITY_KINDS, type EntityKind, type IRI, isAnonymous } from '../model/owl.js';
import { SignatureBuilder } from '../model/signature.js';
import type { OwlDocument, ParsedDocument, StatedAxiom } from './document.js';
import { statedDegree } from './fuzzy/degrees.js';

const FZ_DEGREE = `${FZ}degree`;

/** What a reader finds in a document, in order. */
export interface DocumentSink {
  name(iri: IRI | undefined, versionIri: IRI | undefined): void;
  import(iri: IRI, source: Source): void;
  annotate(annotation: Annotation, source: Source): void;
  add(axiom: StatedAxiom): void;
}

function assertionOf(axiom: StatedAxiom): Fact | undefined {
  const { source } = axiom;
  if (axiom.kind === 'ClassAssertion' && axiom.concept.kind === 'Class') {
    return { subject: axiom.individual, predicate: axiom.concept.iri, source };
  }
  if (axiom.kind !== 'ObjectPropertyAssertion' || axiom.role.inverse) return undefined;
  return { subject: axiom.subject, predicate: axiom.role.iri, object: axiom.object, source };
}

function plainFact(axiom: StatedAxiom): Fact | undefined {
  const fact = assertionOf(axiom);
  if (!fact || isReserved(fact.predicate) || isAnonymous(fact.subject) || isAnonymous(fact.object ?? '')) return undefined;
  if (!axiom.annotations) return fact;
  const [{ property, value, annotations }, ...others] = axiom.annotations;
  const isLoneDegree = property === FZ_DEGREE && typeof value !== 'string' && !annotations && others.length === 0;
  return isLoneDegree ? { ...fact, degree: statedDegree(value.text, fact.source) } : undefined;
}

export class Collector implements DocumentSink {
  private names: Pick<OwlDocument, 'iri' | 'versionIri'> = {};
  private readonly imports: { iri: IRI; source: Source }[] = [];
  private readonly annotations: (Annotation & { source: Source })[] = [];
  private readonly axioms: StatedAxiom[] = [];
  private readonly facts = new FactTable();

  constructor(private readonly file: string) {}

  name(iri: IRI | undefined, versionIri: IRI | undefined): void {
    this.names = { iri, versionIri };
  }

  import(iri: IRI, source: Source): void {
    this.imports.push({ iri, source });
  }

  annotate(annotation: Annotation, source: Source): void {
    this.annotations.push({ ...annotation, source });
  }

  add(axiom: StatedAxiom): void {
    const fact = plainFact(axiom);
    if (fact) this.facts.add(fact);
    else this.axioms.push(axiom);
  }

  document(prefixes: Prefixes): ParsedDocument {
    const { file, names, imports, annotations, axioms } = this;
    const finish: ParsedDocument['finish'] = (_, facts) => {
      for (const fact of this.facts) facts.add(fact);
      return { file, ...names, prefixes, annotations, axioms };
    };
    return { file, ...names, imports, declared: { [Symbol.iterator]: () => this.declared() }, finish };
  }

  private *declared(): Generator<[EntityKind, IRI]> {
    const signature = new SignatureBuilder().addParts(this.axioms).addFacts(this.facts);
    for (const { property } of this.annotations) signature.addName('AnnotationProperty', property);
    for (const kind of ENTITY_KINDS) for (const iri of signature.names[kind]) yield [kind, iri];
  }
}
