/** Turns compiled axioms into what a driver takes: coded, in plain forms, with data as classes and all names declared. */
import { isInert } from '../../../grade/axioms.js';
import type { Axiom, EntityKind, IRI } from '../../../model/owl.js';
import { SignatureBuilder } from '../../../model/signature.js';
import { Codebook } from './codebook.js';
import { DataClasses } from './data-classes.js';
import { dataPropertiesIn } from './data-uses.js';
import { isKeyOrRule } from './expressions.js';
import { plainForms } from './plain-forms.js';

const DECLARED: readonly EntityKind[] = ['Class', 'ObjectProperty', 'DataProperty', 'NamedIndividual'];

export function declaration(entity: EntityKind, iri: IRI): Axiom {
  return { kind: 'Declaration', entity, iri };
}

function withDeclarations(axioms: readonly Axiom[]): Axiom[] {
  const { names } = new SignatureBuilder().addParts(axioms);
  const declarations = DECLARED.flatMap((entity) => Array.from(names[entity], (iri) => declaration(entity, iri)));
  return [...declarations, ...axioms.filter(({ kind }) => kind !== 'Declaration')];
}

export interface Prepared {
  readonly ontology: readonly Axiom[];
  readonly extras: readonly (readonly Axiom[])[];
}

export class Preparer {
  readonly codebook: Codebook;
  private readonly coded: readonly Axiom[];
  private unchanged?: { ontology: readonly Axiom[]; data: DataClasses };

  /** The individuals are those to retrieve, whether or not an axiom mentions them. */
  constructor(axioms: Iterable<Axiom>, individuals: Iterable<IRI>) {
    const all = [...axioms];
    this.codebook = new Codebook(all.some(isKeyOrRule));
    const declarations = Array.from(individuals, (iri) => declaration('NamedIndividual', this.codebook.code('NamedIndividual', iri)));
    this.coded = [...declarations, ...this.encode(all)];
  }

  /** The ontology is the same array each time, unless the extras speak of data and so may split its cells. */
  prepare(statedExtras: readonly (readonly Axiom[])[] = []): Prepared {
    const extras = statedExtras.map((axioms) => this.encode(axioms));
    const aboutData = extras.flat().filter((axiom) => dataPropertiesIn(axiom).length > 0);
    const { ontology, data } = aboutData.length > 0 ? this.prepareFor(aboutData) : (this.unchanged ??= this.prepareFor([]));
    return { ontology, extras: extras.map((axioms) => finish(axioms, data)) };
  }

  private prepareFor(extras: readonly Axiom[]): { ontology: readonly Axiom[]; data: DataClasses } {
    const data = new DataClasses([...this.coded, ...extras]);
    return { ontology: finish([...this.coded, ...data.definitions], data), data };
  }

  private encode(axioms: readonly Axiom[]): Axiom[] {
    return axioms.filter((axiom) => !isInert(axiom)).map((axiom) => this.codebook.encode(axiom));
  }
}

function finish(axioms: readonly Axiom[], data: DataClasses): Axiom[] {
  return withDeclarations(axioms.flatMap((axiom) => data.replace(axiom)).flatMap(plainForms));
}
