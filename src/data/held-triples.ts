/**
 * The triples of a file that cannot be compiled until its end, as a degree for any of them may still come. They wait on
 * disk, and come back in small parts, each of which holds its facts together with all their reifiers.
 */
import { detached } from '../model/facts.js';
import type { Statement } from '../read/rdf/graph.js';
import { REIFIER_VERBS, targetsOf } from '../read/rdf/reifiers.js';
import { isBlank, type Term, termsOf, tripleTerm } from '../read/rdf/terms.js';
import { HAS_VALUE, type NodeRole, POINTERS, RDF_REIFIES, roleGivenBy, verbOf } from '../read/rdf/verbs.js';
import { type Fingerprint, fingerprint } from './fingerprint.js';
import { type Records, Spill } from './spill.js';

export type Held = [subject: Term, predicate: Term, object: Term, line: number, degree?: Term];

const SYMMETRIC_VERBS = ['owl:sameAs', 'owl:differentFrom'];
/** Where a blank node is an individual. Anywhere else it is a list or a class expression. */
const INDIVIDUAL_VERBS = new Set([
  HAS_VALUE, ...SYMMETRIC_VERBS, ...POINTERS.flat(), 'owl:sourceIndividual', 'owl:targetIndividual',
]);

function statementOf([subject, predicate, object, line]: Held): Statement {
  return { subject, predicate, object, line, verb: verbOf(predicate, object) };
}

function keyOfTriple(subject: Term, predicate: Term, object: Term): Fingerprint {
  return fingerprint(`${subject} ${predicate} ${object}`);
}

function keyOf({ subject, predicate, object, verb }: Statement): Fingerprint {
  const isTurned = SYMMETRIC_VERBS.includes(verb) && subject > object;
  return isTurned ? keyOfTriple(object, predicate, subject) : keyOfTriple(subject, predicate, object);
}

function needsStructure({ verb, object }: Statement): boolean {
  return isBlank(object) && !INDIVIDUAL_VERBS.has(verb);
}

/** Degrees are literals, which start with a quote. */
function isDegree(records: Records, place: number): boolean {
  return records.firstByte(place) === '"'.charCodeAt(0);
}

/** The degrees of the compiled facts that other records are about, by key. Most are about none, and cost no string. */
function compiledDegrees(part: Records): Map<string, Term> {
  const wanted = new Set<number>();
  const degrees = new Map<string, Term>();
  part.forEach((place) => isDegree(part, place) || wanted.add(part.shortKey(place)));
  part.forEach((place) => {
    if (isDegree(part, place) && wanted.has(part.shortKey(place))) degrees.set(part.key(place), part.text(place));
  });
  return degrees;
}

/** Leaves out the plain triples of facts that are compiled already. */
function triplesOf(part: Records): Held[] {
  const degrees = compiledDegrees(part);
  const found: Held[] = [];
  part.forEach((place) => {
    if (isDegree(part, place)) return;
    const triples = JSON.parse(part.text(place)) as Held[];
    const degree = degrees.size > 0 ? degrees.get(part.key(place)) : undefined;
    if (degree !== undefined) {
      const [, predicate, object, line, ownDegree] = triples[0];
      if (predicate === RDF_REIFIES) found.push([...termsOf(object), line, degree]);
      else if (ownDegree === undefined) return;
    }
    for (const triple of triples) found.push(triple);
  });
  return found;
}

export class HeldTriples {
  /** Whether there are reifiers or other nodes, whose triples must be brought together. */
  hasNodes = false;
  /** The ontology's header, lists, class expressions and what uses them: these stay in memory. */
  private readonly structure: Held[] = [];
  private readonly bySubject = new Spill();
  /** A record is a fact, a reifier with its `rdf:reifies` first, or the degree of a fact that is compiled already. */
  private readonly byFact = new Spill();
  private readonly ontologies = new Set<Term>();

  isOntology(term: Term): boolean {
    return this.ontologies.size > 0 && this.ontologies.has(term);
  }

  hold(triple: Held): void {
    const role = roleGivenBy(verbOf(triple[1], triple[2]), triple[0]);
    if (role === 'ontology') this.ontologies.add(detached(triple[0]));
    else if (role !== undefined) this.hasNodes = true;
    this.bySubject.add(fingerprint(triple[0]), JSON.stringify(triple));
  }

  markCompiled(subject: Term, predicate: Term, object: Term, degree: Term): void {
    this.byFact.addForParts(keyOfTriple(subject, predicate, object), degree);
  }

  /** An empty part is a pause in long work. */
  *parts(): Generator<readonly Held[]> {
    for (const part of this.hasNodes ? this.bySubject.parts() : this.bySubject.blocks()) {
      if (part) this.route(part);
      yield [];
    }
    this.bySubject.close();
    yield this.structure.sort((a, b) => a[3] - b[3]);
    for (const part of this.byFact.parts()) yield part ? triplesOf(part) : [];
  }

  close(): void {
    this.bySubject.close();
    this.byFact.close();
  }

  private route(part: Records): void {
    const texts: string[] = [];
    part.forEach((place) => texts.push(part.text(place)));
    const triples = texts.map((text) => JSON.parse(text) as Held);
    const statements = triples.map(statementOf);
    const nodes = new Map<Term, { readonly role: NodeRole; readonly own: Held[] }>();
    for (const { verb, subject } of statements) {
      const role = roleGivenBy(verb, subject);
      if (role !== undefined && !nodes.has(subject) && !this.isOntology(subject)) nodes.set(subject, { role, own: [] });
    }
    statements.forEach((statement, index) => {
      const node = nodes.get(statement.subject);
      if (this.isOntology(statement.subject)) this.structure.push(triples[index]);
      else if (node) node.own.push(triples[index]);
      else if (needsStructure(statement)) this.structure.push(triples[index]);
      else this.byFact.addForParts(keyOf(statement), `[${texts[index]}]`);
    });
    for (const { role, own } of nodes.values()) this.routeNode(role, own);
  }

  /** A reifier goes to each of its facts. An axiom that needs no other node may go anywhere. */
  private routeNode(role: NodeRole, own: readonly Held[]): void {
    const statements = own.map(statementOf);
    const targets = role === 'reifier' ? targetsOf(statements) : [];
    const annotations = own.filter((_, index) => !REIFIER_VERBS.includes(statements[index].verb));
    for (const target of targets) {
      const pointer: Held = [
        own[0][0],
        RDF_REIFIES,
        tripleTerm(target.subject, target.predicate, target.object),
        target.line,
      ];
      this.send([pointer, ...annotations], target, needsStructure(target));
    }
    if (targets.length > 0) return;
    this.send(own, statements[0], role === 'expression' || statements.some(needsStructure));
  }

  private send(triples: readonly Held[], home: Statement, isStructure: boolean): void {
    if (isStructure) triples.forEach((triple) => this.structure.push(triple));
    else this.byFact.addForParts(keyOf(home), JSON.stringify(triples));
  }
}
