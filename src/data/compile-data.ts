/** Compiles data against the vocabulary of a compiled ontology, one statement at a time. */
import { detached } from '../base/columns.js';
import type { Context } from '../base/context.js';
import type { Source } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import { FRESH, isReserved, type Prefixes } from '../base/namespaces.js';
import { ConceptFactory } from '../core/concept-factory.js';
import { type CutNamer, cutNamer, cutNamesOf, type Vocabulary } from '../core/vocabulary.js';
import type { Fact } from '../fuzzy/facts.js';
import { asClassical, type FuzzyAxiom } from '../fuzzy/ontology.js';
import type { RangeTypes } from '../fuzzy/value-types.js';
import { AxiomGrader } from '../grade/axioms.js';
import { ConceptGrader } from '../grade/concepts.js';
import { numberTypesOf } from '../grade/grade.js';
import { Leveller } from '../grade/leveller.js';
import type { Rounding } from '../grade/options.js';
import { RangeGrader } from '../grade/ranges.js';
import { Surprises } from '../grade/surprises.js';
import { ValueNotes, withNumbersTyped } from '../grade/values.js';
import type { Input } from '../io/input.js';
import type { Level } from '../logic/chain.js';
import type { StatedDegree } from '../logic/degree.js';
import { declaration } from '../owl/factory.js';
import { declarationsOf, SignatureBuilder } from '../owl/signature.js';
import { type Axiom, type EntityKind, isAnonymous, isInert } from '../owl/syntax.js';
import { forEachName } from '../owl/walk.js';
import { Spellings } from '../read/bare-names.js';
import { withDegreeProperties } from '../read/fuzzy/degree-properties.js';
import type { Mark } from '../read/fuzzy/marks.js';
import { addStatements, type StatementSink } from '../read/fuzzy/statements.js';
import { openInput } from '../read/syntaxes.js';
import { ColumnMap, type Columns } from '../read/table/column-map.js';
import { reduceStatements } from '../reduce/statements.js';
import { type CutKind, hierarchyOf } from '../reduce/used-cuts.js';
import { writablePrefixes } from '../write/escape.js';
import { type FactWriter, factWriters } from '../write/fact-writer.js';
import { type OutputFormat, serialiserFor } from '../write/ontology.js';
import type { Serialiser } from '../write/serialiser.js';
import { DataChecks } from './checks.js';
import { KnownPuns } from './known-puns.js';

export interface DataOptions {
  readonly format: OutputFormat;
  readonly round?: Rounding;
  readonly numbersByValue?: boolean;
  /** Where a bare name from a table lives. */
  readonly base?: IRI;
  readonly columns?: Columns;
  readonly degreeProperties?: readonly string[];
  /** For the names in tables and in the output, besides the manifest's. */
  readonly prefixes?: Prefixes;
}

const CHUNK_LENGTH = 1 << 15;
const STATEMENTS_A_REPORT = 1_000_000;

/** An individual exists, and may be an answer, even if what is said of it comes to nothing. */
function withIndividualsOf(stated: FuzzyAxiom, compiled: readonly Axiom[]): Axiom[] {
  const lost = new Set<IRI>();
  forEachName(stated, (kind, iri) => kind === 'NamedIndividual' && !isAnonymous(iri) && lost.add(iri));
  for (const axiom of compiled) forEachName(axiom, (kind, iri) => kind === 'NamedIndividual' && lost.delete(iri));
  return [...Array.from(lost, (iri) => declaration('NamedIndividual', iri)), ...compiled];
}

class DataCompiler implements StatementSink {
  /** The output that is not yet handed on. */
  text: string;
  private readonly leveller: Leveller;
  private readonly surprises: Surprises;
  private readonly ranges: RangeGrader;
  private readonly numberTypes: RangeTypes;
  private readonly valueNotes: ValueNotes;
  private readonly levels = new WeakMap<StatedDegree, Level>();
  private readonly writers: Record<CutKind, Map<IRI, FactWriter[]>> = { Class: new Map(), ObjectProperty: new Map() };
  private readonly writerFor: ReturnType<typeof factWriters>;
  private readonly cutName: CutNamer;
  private readonly declared = new SignatureBuilder().names;

  constructor(
    private readonly vocabulary: Vocabulary,
    { round, numbersByValue }: DataOptions,
    private readonly checks: DataChecks,
    private readonly puns: KnownPuns,
    private readonly serialiser: Serialiser,
    private readonly context: Context,
  ) {
    this.text = serialiser.head;
    this.leveller = new Leveller(vocabulary.logic.chain, round, context);
    this.surprises = new Surprises(vocabulary, context);
    this.ranges = new RangeGrader({ axioms: [], datatypes: new Map() }, vocabulary.logic, context);
    this.numberTypes = numberTypesOf(vocabulary, { numbersByValue });
    this.valueNotes = new ValueNotes(context);
    this.cutName = cutNamer(vocabulary);
    this.writerFor = factWriters(serialiser, writablePrefixes(vocabulary.prefixes));
  }

  mark(mark: Mark): void {
    this.checks.checkMark(mark);
  }

  /** A(a) ≥ d  ⟶  A≥d(a), and r(a, b) ≥ d  ⟶  r≥d(a, b). */
  fact(fact: Fact): void {
    const { subject, object } = fact;
    const level = this.levelOf(fact);
    if (level > 0) {
      const write = this.writerOf(object === undefined ? 'Class' : 'ObjectProperty', fact, level);
      this.text += write(subject, object);
      return;
    }
    // Degree 0 says nothing, but its individuals exist, and may be answers.
    for (const iri of [subject, object]) {
      if (iri !== undefined && !isAnonymous(iri)) this.write(declaration('NamedIndividual', iri));
    }
  }

  axiom(stated: FuzzyAxiom): void {
    const axiom = withNumbersTyped(this.puns.withoutPuns(stated), this.numberTypes);
    this.checks.checkAxiom(axiom);
    this.valueNotes.check(axiom);
    forEachName(axiom, (kind, iri) => this.admit(kind, iri, axiom.source));
    if (axiom.kind === 'Declaration' && axiom.entity !== 'NamedIndividual' && !axiom.annotations?.length) {
      return this.declare(axiom.entity, axiom.iri);
    }
    // Values and labels come in millions, and have nothing to reduce.
    const isPlain = (axiom.kind === 'DataPropertyAssertion' || isInert(axiom)) && !axiom.degree && !axiom.atMost;
    for (const compiled of isPlain ? [asClassical(axiom)] : withIndividualsOf(axiom, this.reduced(axiom))) {
      forEachName(compiled, (kind, iri) => this.declare(kind, iri));
      this.write(compiled);
    }
  }

  finish(): void {
    this.checks.finish();
    this.valueNotes.finish();
    this.leveller.finish();
    this.text += this.serialiser.tail;
  }

  private levelOf({ degree, source }: Fact): Level {
    if (degree === undefined) return this.vocabulary.logic.chain.top;
    let level = this.levels.get(degree);
    if (level === undefined) this.levels.set(degree, (level = this.leveller.atLeast(degree, source)));
    return level;
  }

  private writerOf(kind: CutKind, { predicate, source }: Fact, level: Level): FactWriter {
    let writers = this.writers[kind].get(predicate);
    if (!writers) {
      this.admit(kind, predicate, source);
      this.writers[kind].set(detached(predicate), (writers = []));
    }
    if (!writers[level]) {
      this.surprises.checkFact(predicate, level, source);
      const cut = detached(this.cutName(predicate, level));
      this.declare(kind, cut);
      writers[level] = this.writerFor(cut, kind === 'ObjectProperty');
    }
    return writers[level];
  }

  /** The classical axioms for one fuzzy axiom, with the declarations and definitions of the fresh names they need. */
  private reduced(origin: FuzzyAxiom): Axiom[] {
    const { vocabulary, context } = this;
    const { logic } = vocabulary;
    // A factory remembers every concept, so one for each axiom keeps memory flat.
    const concepts = new ConceptFactory(vocabulary);
    const conceptGrader = new ConceptGrader(concepts, logic, this.ranges, this.leveller, context.limits);
    const grader = new AxiomGrader(conceptGrader, vocabulary, logic.inclusion, context, this.surprises);
    const axioms = grader.grade(origin).map((statement) => ({ ...statement, origin }));
    if (isInert(origin)) return [asClassical(origin)];
    const { output } = reduceStatements({ axioms, concepts, vocabulary }, { cuts: 'used' }, context).workspace;
    const [first, ...rest] = output.axioms;
    if (!first) return [];
    const { names } = new SignatureBuilder().addParts(rest.length > 0 ? output.axioms : []);
    const fresh = [...declarationsOf([names])].filter((axiom) => 'iri' in axiom && axiom.iri.startsWith(FRESH));
    return [...fresh, origin.annotations?.length ? { ...first, annotations: origin.annotations } : first, ...rest];
  }

  /** Checks a name of the input. A class or a role that the manifest lacks gets its cuts, with their hierarchy. */
  private admit(kind: EntityKind, iri: IRI, source: Source): void {
    if (!this.checks.checkName(kind, iri, source) || (kind !== 'Class' && kind !== 'ObjectProperty')) return;
    const cuts = cutNamesOf(this.vocabulary, iri);
    for (const cut of cuts) this.declare(kind, cut);
    for (const axiom of hierarchyOf(kind, cuts)) this.write(axiom);
  }

  /** Declares a name of the output once. In RDF, an undeclared property would be read as an annotation. */
  private declare(kind: EntityKind, iri: IRI): void {
    // Individuals and fresh names are too many to remember; `reduced` declares the latter.
    if (kind === 'NamedIndividual' || this.declared[kind].has(iri) || isReserved(iri) || iri.startsWith(FRESH)) return;
    this.declared[kind].add(detached(iri));
    this.write(declaration(kind, iri));
  }

  private write(axiom: Axiom): void {
    this.text += this.serialiser.axiom(axiom);
  }
}

/** One document for all the inputs, in chunks. */
export async function* compileData(
  inputs: readonly Input[],
  compiled: Vocabulary,
  options: DataOptions,
  outerContext: Context,
): AsyncGenerator<string> {
  const { format, base, prefixes: given = new Map() } = options;
  const prefixes = new Map([...compiled.prefixes, ...given]);
  const vocabulary = { ...compiled, prefixes };
  const context = withDegreeProperties(outerContext, options.degreeProperties, prefixes, compiled.labels);
  const [checks, puns] = [new DataChecks(vocabulary, context), new KnownPuns(vocabulary, context)];
  const serialiser = serialiserFor({ prefixes, annotations: [] }, format);
  const compiler = new DataCompiler(vocabulary, options, checks, puns, serialiser, context);
  const columns = new ColumnMap(options.columns);
  const known = { ...puns.knownNames(), base, spellings: new Spellings(context, true), columns };
  let count = 0;
  for (const input of inputs) {
    for await (const batch of (await openInput(input, context)).stream(known, checks)) {
      addStatements(batch, compiler, context);
      count += batch.length;
      if (count % STATEMENTS_A_REPORT < batch.length) context.progress(`${count} statements compiled`);
      if (compiler.text.length < CHUNK_LENGTH) continue;
      yield compiler.text;
      compiler.text = '';
    }
  }
  columns.finish();
  context.degreeProperties.finish(() => compiled.signature, columns);
  compiler.finish();
  yield compiler.text;
}
