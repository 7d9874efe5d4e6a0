/** Checks data against the vocabulary of a compiled ontology, which it cannot change. */
import { detached } from '../base/columns.js';
import type { Context } from '../base/context.js';
import { inputError, note, type Source, warning } from '../base/diagnostics.js';
import type { IRI } from '../base/iri.js';
import { isReserved, localName } from '../base/namespaces.js';
import { cutNameClash, cutNamesOf, isCrisp, type Vocabulary } from '../core/vocabulary.js';
import { type FuzzyAxiom, isData } from '../fuzzy/ontology.js';
import { NameIndex } from '../owl/name-index.js';
import { checkSimpleRoles } from '../owl/role-restrictions.js';
import { SignatureBuilder } from '../owl/signature.js';
import type { Annotation, EntityKind } from '../owl/syntax.js';
import type { HeaderSink } from '../read/document.js';
import { datatypesIn } from '../read/fuzzy/datatype-uses.js';
import { type Mark, markOf, refuseFuzzyPropertyAs, settingOf } from '../read/fuzzy/marks.js';
import { rivalsOf } from '../read/fuzzy/puns.js';

const MOVE_TO_ONTOLOGY = 'move it to the ontology and compile that again, or give this file to `crispify compile`';
const MOST_WARNINGS = 20;

export class DataChecks implements HeaderSink {
  private readonly met = new SignatureBuilder().names;
  private readonly index: NameIndex;
  private unknownNames = 0;
  private hasNotedHeader = false;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly context: Context,
  ) {
    this.index = new NameIndex(vocabulary.signature, vocabulary.prefixes, vocabulary.labels);
  }

  /** Imports are not followed. One of the compiled ontology itself is harmless, and is known by the names under it. */
  import(iri: IRI, source: Source): void {
    const namespace = iri.replace(/[#/]$/, '');
    const isUnder = (name: IRI): boolean =>
      name.startsWith(namespace) && /^[#/][^#/]*$/.test(name.slice(namespace.length));
    if (Object.values(this.vocabulary.signature).some((names) => [...names].some(isUnder))) return;
    const cause = `the import of <${iri}> is not followed, and no name of the manifest comes from there`;
    this.context.report(warning(source, cause, 'compile it with the ontology, or give it as a data file of its own'));
  }

  annotate(annotation: Annotation, source: Source): void {
    const mark = markOf(annotation, undefined, source);
    if (mark) return this.checkMark(mark);
    if (!this.hasNotedHeader)
      this.context.report(note(source, "the annotations of a data file's header are not written"));
    this.hasNotedHeader = true;
  }

  /** A mark may only repeat what the manifest says. */
  checkMark(mark: Mark): void {
    const { logic, signature } = this.vocabulary;
    const { logicName, chainSize, crisp, definition } = settingOf(mark, []);
    const refuse = (cause: string, flag?: string): never => {
      const remedy = flag ? `compile the ontology with ${flag}, or remove the declaration` : MOVE_TO_ONTOLOGY;
      throw inputError(mark.source, cause, remedy);
    };
    if (definition) refuse(`a data file cannot define <${definition[0]}> by a fuzzyLabel`);
    if (crisp && !isCrisp(this.vocabulary, crisp) && !signature.DataProperty.has(crisp)) {
      refuse(`the file declares <${crisp}> crisp, but in the manifest it is fuzzy`);
    }
    if (logicName && logicName !== logic.name) {
      refuse(`the file declares the logic ${logicName}, but the manifest has ${logic.name}`, `--logic ${logicName}`);
    }
    if (chainSize && (chainSize !== logic.chain.size || !logic.chain.isEven)) {
      const cause = `the file declares a chain of ${chainSize} degrees, but the manifest has ${logic.chain}`;
      refuse(cause, `--chain ${chainSize}`);
    }
  }

  /** Refuses terminology, and the use of a fuzzy datatype, whose shape a manifest does not hold. */
  checkAxiom(axiom: FuzzyAxiom): void {
    const { kind, source } = axiom;
    const { fuzzyDatatypes, nonSimple } = this.vocabulary;
    if (!isData(axiom)) {
      throw inputError(source, `a data file cannot hold terminology, such as this ${kind}`, MOVE_TO_ONTOLOGY);
    }
    if (kind === 'ClassAssertion')
      checkSimpleRoles(
        [axiom],
        nonSimple,
        () => source,
        (...fault) => this.context.report(warning(...fault)),
      );
    if (fuzzyDatatypes.size === 0) return;
    const fuzzy = datatypesIn({ ...axiom, annotations: undefined }).find((iri) => fuzzyDatatypes.has(iri));
    if (!fuzzy) return;
    const remedy =
      'value' in axiom
        ? 'give it an XSD type, or give this file to `crispify compile`'
        : 'define a class by it in the ontology and assert that class, or compile this file with the ontology';
    const user = 'value' in axiom ? 'value has' : 'assertion uses';
    throw inputError(source, `this ${user} the fuzzy datatype <${fuzzy}>`, remedy);
  }

  /** Checks a name on its first use. Tells whether this is that use, of a name that the manifest lacks. */
  checkName(kind: EntityKind, iri: IRI, source: Source): boolean {
    if (kind === 'NamedIndividual' || this.met[kind].has(iri) || isReserved(iri)) return false;
    this.met[kind].add(detached(iri));
    if (this.vocabulary.signature[kind].has(iri)) return false;
    refuseFuzzyPropertyAs(kind, iri, () => source);
    this.checkKind(kind, iri, source);
    this.checkCuts(kind, iri, source);
    if (kind !== 'AnnotationProperty') this.warnOfUnknown(kind, iri, source);
    return true;
  }

  finish(): void {
    const rest = this.unknownNames - MOST_WARNINGS;
    if (rest > 0) this.context.report(warning(undefined, `the manifest lacks ${rest} more names of the data`));
  }

  private has(kind: EntityKind, iri: IRI): boolean {
    return this.vocabulary.signature[kind].has(iri) || this.met[kind].has(iri);
  }

  private checkKind(kind: EntityKind, iri: IRI, source: Source): void {
    const other = rivalsOf(kind).find((rival) => this.has(rival, iri));
    if (other === undefined) return;
    const place = this.vocabulary.signature[other].has(iri) ? 'in the manifest' : 'elsewhere in the data';
    const cause = `<${iri}> is used as ${kind} here, but as ${other} ${place}, which OWL 2 DL forbids`;
    const remedy = 'correct this use, or declare the name in the ontology and compile that again';
    if (![kind, other].includes('AnnotationProperty')) throw inputError(source, cause, remedy);
    this.context.report(warning(source, cause, remedy));
  }

  /** The new name may be the cut of a known one, or one of its own cuts may be known. */
  private checkCuts(kind: EntityKind, iri: IRI, source: Source): void {
    const hasCuts = (name: IRI): boolean => this.has('Class', name) || this.has('ObjectProperty', name);
    const known = hasCuts(iri) ? cutNamesOf(this.vocabulary, iri).filter((cut) => this.has(kind, cut)) : [];
    for (const name of [iri, ...known]) {
      const cause = cutNameClash(this.vocabulary, name, hasCuts);
      const remedy = 'give fuzzy data, not compiled data; or compile the ontology with another --cut-infix';
      if (cause) throw inputError(source, cause, remedy);
    }
  }

  private warnOfUnknown(kind: EntityKind, iri: IRI, source: Source): void {
    if (++this.unknownNames > MOST_WARNINGS) return;
    const nearest = this.index.nearest(localName(iri), [kind]);
    const remedy =
      nearest === undefined
        ? 'declare it in the ontology and compile that again'
        : `did you mean <${this.index.entityOf(nearest, [kind])}>?`;
    this.context.report(
      warning(source, `the manifest has no ${kind} <${iri}>, so no axiom or rewritten query uses it`, remedy),
    );
  }
}
