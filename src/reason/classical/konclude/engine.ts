import type { Context } from '../../../model/context.js';
import type { Axiom, IRI } from '../../../model/owl.js';
import { documentOf } from '../document.js';
import type { Engine } from '../engine.js';
import { helperName } from '../prepare/codebook.js';
import { assertion, individualsDeclaredIn, named } from '../prepare/expressions.js';
import { declaration } from '../prepare/prepare.js';
import { retrievalForm } from './forms.js';
import { owlLinkRequest, readSubsumers, readVerdicts } from './owllink.js';
import { runKonclude, type Settings } from './run.js';
import { CANARY_AXIOMS, type Pattern, readRows, sparqlRequest } from './sparql.js';
import { isDelicate } from './trust.js';

const ONTOLOGY_FILE = 'ontology.ofn';

/** The plain tableau. It decides rightly, but retrieves and classifies nothing. */
const NO_SHORTCUTS: Settings = {
  'Optimization.IndividualSaturation': false,
  'Optimization.ConceptSaturation': false,
  'Optimization.IndividualsBackendCacheLoading': false,
  'Precomputation.TrivialConsistencyChecking': false,
};
const WHOLE_MODEL: Settings = { 'Precomputation.ForceFullCompletionGraphConstruction': true };

/** Each call is one run, or two where consistency needs a set-up of its own. */
export class Konclude implements Engine {
  readonly name = 'konclude';

  constructor(private readonly program: string, private readonly context: Context) {}

  async satisfiable(ontology: readonly Axiom[], extras: readonly (readonly Axiom[])[]): Promise<boolean[]> {
    const extraFiles = extras.map((axioms, index) => [`extra-${index}.ofn`, documentOf(axioms)]);
    const response = await runKonclude(this.program, {
      language: 'owllink',
      request: owlLinkRequest(extraFiles.map(([name]) => [ONTOLOGY_FILE, name]), 'IsKBSatisfiable'),
      files: { [ONTOLOGY_FILE]: documentOf(ontology), ...Object.fromEntries(extraFiles) },
      settings: [ontology, ...extras].some(isDelicate) ? NO_SHORTCUTS : {},
    }, this.context);
    return readVerdicts(response, extras.length);
  }

  async instances(ontology: readonly Axiom[], classes: readonly IRI[]): Promise<IRI[][] | undefined> {
    return (await this.select(ontology, classes.map((iri) => ({ kind: 'Class', iri }))))?.map((rows) => rows.flat());
  }

  async related(ontology: readonly Axiom[], roles: readonly IRI[]): Promise<[IRI, IRI][][] | undefined> {
    return await this.select(ontology, roles.map((iri) => ({ kind: 'ObjectProperty', iri }))) as [IRI, IRI][][] | undefined;
  }

  /** Two individuals are the same if a mark on one is certainly on the other. */
  async same(ontology: readonly Axiom[]): Promise<[IRI, IRI][] | undefined> {
    const stated = ontology.flatMap((axiom) => (axiom.kind === 'SameIndividual' ? axiom.individuals : []));
    const subjects = isDelicate(ontology) ? individualsDeclaredIn(ontology) : [...new Set(stated)];
    const marks = subjects.map((_, index) => helperName('same', index));
    const marked = await this.instances([...ontology, ...marks.map((mark, index) => assertion(named(mark), subjects[index]))], marks);
    return marked?.flatMap((others, index) => others.map((other): [IRI, IRI] => [subjects[index], other]));
  }

  async subsumers(ontology: readonly Axiom[], classes: readonly IRI[]): Promise<(IRI[] | undefined)[] | undefined> {
    const request = owlLinkRequest([[ONTOLOGY_FILE]], 'GetSubClassHierarchy');
    const response = await this.retrieve(ontology, classes.map((iri) => declaration('Class', iri)), 'owllink', request);
    return response === undefined ? undefined : readSubsumers(response, classes);
  }

  private async select(ontology: readonly Axiom[], patterns: readonly Pattern[]): Promise<IRI[][][] | undefined> {
    const added = [...patterns.map(({ kind, iri }) => declaration(kind, iri)), ...CANARY_AXIOMS];
    const response = await this.retrieve(ontology, added, 'sparql', sparqlRequest(ONTOLOGY_FILE, patterns));
    return response === undefined ? undefined : readRows(response, patterns.length);
  }

  /** Undefined if the ontology has proved inconsistent beforehand. */
  private async retrieve(
    ontology: readonly Axiom[],
    added: readonly Axiom[],
    language: 'owllink' | 'sparql',
    request: string,
  ): Promise<string | undefined> {
    const delicate = isDelicate(ontology);
    if (delicate && !(await this.satisfiable(ontology, [[]]))[0]) return undefined;
    const files = { [ONTOLOGY_FILE]: documentOf([...(delicate ? ontology.map(retrievalForm) : ontology), ...added]) };
    return runKonclude(this.program, { language, request, files, settings: delicate ? WHOLE_MODEL : {} }, this.context);
  }
}
