/** The datatypes and class expressions of a query, by the axioms of an ontology. */
import { memoised } from '../base/collections.js';
import { type Context, interruptible } from '../base/context.js';
import type { Source } from '../base/diagnostics.js';
import { digest } from '../base/hashes.js';
import type { IRI } from '../base/iri.js';
import { DEFINED } from '../base/namespaces.js';
import type { GradedAxiom } from '../core/language.js';
import type { GradedOntology } from '../core/ontology.js';
import type { DataRange } from '../datatypes/syntax.js';
import { followedBy } from '../fuzzy/extension.js';
import { classicalRange, definitionOf, gradeLaterQuestion, type Whole } from '../grade/later.js';
import type { FuzzyConcept } from '../owl/fuzzy-constructs.js';
import type { NameIndex } from '../owl/name-index.js';
import { SignatureBuilder, withNames } from '../owl/signature.js';
import type { DatatypeMeaning } from '../query/datatype-atoms.js';
import type { Terminology } from '../query/resolve.js';
import { parseClassExpression } from '../read/manchester/expression.js';

export class QueryTerminology implements Terminology {
  /** In each model a name is at least its expression and may be just that, so both have the same certain degrees. */
  private readonly definitions = new Map<IRI, GradedAxiom>();
  /** The class expressions so far, as they are written. */
  readonly expressions: FuzzyConcept[] = [];
  private readonly names = new Map<string, IRI>();
  private readonly meanings = new Map<IRI, DatatypeMeaning>();
  private readonly mentioned = new SignatureBuilder();

  constructor(
    private readonly whole: Whole,
    private readonly context: Context,
  ) {}

  /** Those of the class expressions so far. */
  get axioms(): GradedAxiom[] {
    return [...this.definitions.values()];
  }

  /** The ontology with a definition for each class expression so far. */
  get graded(): GradedOntology {
    const { graded } = this.whole;
    const { axioms } = this;
    if (axioms.length === 0) return graded;
    const signature = withNames(graded.vocabulary.signature, { NamedIndividual: this.mentioned.names.NamedIndividual });
    return {
      ...graded,
      vocabulary: { ...graded.vocabulary, signature },
      axioms: followedBy(graded.axioms, axioms),
    };
  }

  datatype(iri: IRI, source: Source): DatatypeMeaning {
    const { fuzzy } = this.whole;
    const isFuzzy = (meaning: DatatypeMeaning): boolean => !('range' in meaning);
    const meaningOf = (range: DataRange): DatatypeMeaning => {
      if (range.kind === 'Datatype') {
        const formula = fuzzy.datatypes.get(range.iri)?.value;
        if (formula) return { formula };
        const definition = definitionOf(this.whole, range.iri);
        if (definition) return meaningOf(definition);
      } else if ('operand' in range || 'operands' in range) {
        const operands = ('operand' in range ? [range.operand] : range.operands).map(meaningOf);
        if (operands.some(isFuzzy)) return { connective: range.kind, operands };
      }
      return { range: classicalRange(this.whole, range, source, this.context)! };
    };
    return memoised(this.meanings, iri, () => {
      // Grading finds cycles and runaway definitions, so the walk ends.
      classicalRange(this.whole, { kind: 'Datatype', iri }, source, this.context);
      return meaningOf({ kind: 'Datatype', iri });
    });
  }

  nameOf(expression: string, names: NameIndex, source: Source): IRI {
    const { whole, context } = this;
    return memoised(this.names, expression, () => {
      const concept = parseClassExpression(expression, names, source, context);
      this.mentioned.addParts([concept]);
      this.expressions.push(concept);
      const question = interruptible(context, () =>
        gradeLaterQuestion(whole, { kind: 'instances', concept, text: expression, source }, context),
      );
      const { concept: sub } = question as typeof question & { kind: 'instances' };
      if (sub.kind === 'name') return sub.iri;
      // The name comes from its meaning, so the helper axioms of several queries can be loaded together.
      const iri = `${DEFINED}query_${digest(JSON.stringify(concept))}`;
      this.definitions.set(iri, { kind: 'inclusion', sub, sup: whole.graded.concepts.name(iri) });
      return iri;
    });
  }
}
