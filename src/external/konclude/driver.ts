/** Konclude on ontologies of its fragment. What it is asked, and in which set-up, depends on their features. */
import { type Context, interruptible } from '../../base/context.js';
import { CrispifyError, Refusal } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { assertion, declaration, named } from '../../owl/factory.js';
import { roleHierarchy, roleKey, subRolePairs } from '../../owl/role-hierarchy.js';
import { individualsDeclaredIn } from '../../owl/signature.js';
import type { Axiom, Role } from '../../owl/syntax.js';
import { ruleOf } from '../chains/grammar.js';
import { documentOf, type Driver, isSmall, type Ontology } from '../driver.js';
import { relatedByMarks, relatedEitherWay } from '../marked-roles.js';
import { helperName } from '../prepare/codebook.js';
import { withDeclarations } from '../prepare/prepare.js';
import { completeByChecks } from './by-checks.js';
import { koncludeForms, withTwoParents } from './forms.js';
import { type Features, featuresOf, hasOnly, isConstraint, isRetrievedWhole, type Purpose } from './fragment.js';
import { grounded } from './grounding.js';
import { owlLinkRequest, readSubsumers, readVerdicts } from './owllink.js';
import { type Job, koncludeError, runKonclude, type Settings } from './run.js';
import { CANARY_AXIOMS, type Pattern, readRows, sparqlRequest } from './sparql.js';
import { OutOfMemory } from './watch.js';

const ONTOLOGY_FILE = 'ontology.ofn';

/** The plain tableau, which only tests satisfiability. */
const NO_SHORTCUTS: Settings = {
  'Optimization.IndividualSaturation': false,
  'Optimization.ConceptSaturation': false,
  'Optimization.IndividualsBackendCacheLoading': false,
  'Precomputation.TrivialConsistencyChecking': false,
};
const WHOLE_MODEL: Settings = { 'Precomputation.ForceFullCompletionGraphConstruction': true };

/** If Konclude fails at the first way, the second is taken. */
function orElse<Result>(first: Promise<Result>, second: () => Promise<Result>, { signal }: Context): Promise<Result> {
  return first.catch((error) => {
    const isFinal = error instanceof OutOfMemory || error instanceof Refusal || !(error instanceof CrispifyError);
    if (signal?.aborted || isFinal) throw error;
    return second();
  });
}

/**
 * Whether an axiom can relate or equate named individuals, where no functional role, nominal, self or top role does.
 */
function bearsOnEdges(axiom: Axiom): boolean {
  const isFact = ['Declaration', 'ObjectPropertyAssertion', 'SameIndividual'].includes(axiom.kind);
  return isFact || ruleOf(axiom) !== undefined || subRolePairs(axiom).length > 0;
}

/** The individuals with a stated loop of a role that is, or shares a superrole with, one of these. */
function loopsNear(roles: readonly IRI[], axioms: Ontology): IRI[] {
  const hierarchy = roleHierarchy(axioms);
  const above = hierarchy.reachedFrom(roles.flatMap((iri) => [iri, roleKey({ iri, inverse: true })]));
  const isNear = (role: Role): boolean =>
    [...hierarchy.reachedFrom([roleKey(role)]).keys()].some((key) => above.has(key));
  return axioms.flatMap((axiom) =>
    axiom.kind === 'ObjectPropertyAssertion' && axiom.subject === axiom.object && isNear(axiom.role)
      ? axiom.subject
      : [],
  );
}

/** Axioms, as Konclude is to get them, with their features. */
interface Input {
  readonly axioms: Ontology;
  readonly features: Features;
}

export function inputFor(purpose: Purpose, ontology: Ontology, extras: readonly Ontology[] = []): Input {
  const axioms = purpose === 'individuals' ? grounded(ontology, extras) : ontology;
  return { axioms, features: featuresOf([axioms, ...extras]) };
}

export class Konclude implements Driver {
  private readonly verdicts = new WeakMap<Ontology, boolean>();

  constructor(
    private readonly program: string,
    private readonly context: Context,
  ) {}

  async satisfiable(ontology: Ontology, extras: readonly Ontology[]): Promise<boolean[]> {
    const { files, needsCare } = interruptible(this.context, () => {
      const { axioms, features } = inputFor('individuals', ontology, extras);
      return { files: koncludeForms(axioms, extras).map(documentOf), needsCare: isSmall(axioms) || features.size > 0 };
    });
    const names = extras.map((_, index) => `extra-${index}.ofn`);
    const job: Job = {
      language: 'owllink',
      request: owlLinkRequest(
        names.map((name) => [ONTOLOGY_FILE, name]),
        'IsKBSatisfiable',
      ),
      files: Object.fromEntries([ONTOLOGY_FILE, ...names].map((name, index) => [name, files[index]])),
      settings: NO_SHORTCUTS,
    };
    const results = await this.run(job, needsCare, (text) => readVerdicts(text, extras.length));
    if (results.includes(true)) this.verdicts.set(ontology, true);
    return results;
  }

  /** Where retrieval may be incomplete, all that it did not return is tested. */
  async instances(
    ontology: Ontology,
    classes: readonly IRI[],
    among?: readonly (readonly IRI[])[],
  ): Promise<IRI[][] | undefined> {
    const input = this.input('individuals', ontology);
    const patterns = classes.map((iri): Pattern => ({ kind: 'Class', iri }));
    const complete = (known?: readonly IRI[][]): Promise<IRI[][] | undefined> => {
      const everyone = individualsDeclaredIn(ontology);
      const checks = {
        size: ontology.length,
        satisfiable: (extras: readonly Ontology[]) => this.satisfiable(ontology, extras),
        isConsistent: () => this.isConsistent(ontology),
      };
      return completeByChecks(checks, classes, known ?? classes.map(() => []), among ?? classes.map(() => everyone));
    };
    const membersIn = (rows?: IRI[][][]): IRI[][] | undefined => rows?.map((found) => found.flat());
    if (isRetrievedWhole(input.features)) {
      const found = this.confirmed(ontology, input, () => this.select(input, patterns));
      return orElse(found.then(membersIn), complete, this.context);
    }
    return complete(await orElse(this.select(input, patterns).then(membersIn), async () => undefined, this.context));
  }

  async related(ontology: Ontology, roles: readonly IRI[]): Promise<[IRI, IRI][][] | undefined> {
    const input = this.input('individuals', ontology);
    if (!hasOnly(input.features, 'cases', 'constraints')) return this.edges(ontology, input, roles);
    if (!(await this.isConsistent(ontology))) return undefined;
    const facts = input.axioms.filter(bearsOnEdges);
    return this.edges(facts, { axioms: facts, features: new Map() }, roles);
  }

  /** Two individuals are the same if that is stated, or if a mark on one is certainly on the other. */
  async same(ontology: Ontology): Promise<[IRI, IRI][] | undefined> {
    const { features } = this.input('individuals', ontology);
    if (!features.has('functional') && !features.has('nominals')) {
      const groups = ontology.flatMap((axiom) => (axiom.kind === 'SameIndividual' ? [axiom.individuals] : []));
      const pairs = groups.flatMap((group) => group.map((other): [IRI, IRI] => [group[0], other]));
      return (await this.isConsistent(ontology)) ? pairs : undefined;
    }
    const subjects = individualsDeclaredIn(ontology);
    const marks = subjects.map((_, index) => helperName('same', index));
    const marked = await this.instances(
      [...ontology, ...marks.map((mark, index) => assertion(named(mark), subjects[index]))],
      marks,
    );
    return marked?.flatMap((others, index) => others.map((other): [IRI, IRI] => [subjects[index], other]));
  }

  subsumers(ontology: Ontology, classes: readonly IRI[]): Promise<(IRI[] | undefined)[] | undefined> {
    const input = this.input('classification', ontology);
    // It lists the classes that equal owl:Thing only if some class lies below them.
    const added = [...classes, helperName('free', 0)].map((iri) => declaration('Class', iri));
    const request = owlLinkRequest([[ONTOLOGY_FILE]], 'GetSubClassHierarchy');
    return this.confirmed(ontology, input, () =>
      this.retrieve(input, added, { language: 'owllink', request }, (text) => readSubsumers(text, classes)),
    );
  }

  private input(purpose: Purpose, ontology: Ontology): Input {
    return interruptible(this.context, () => inputFor(purpose, ontology));
  }

  private async isConsistent(ontology: Ontology): Promise<boolean> {
    const verdict = this.verdicts.get(ontology) ?? (await this.satisfiable(ontology, [[]]))[0];
    this.verdicts.set(ontology, verdict);
    return verdict;
  }

  /** Undefined if the ontology is inconsistent. If it has any feature, only the plain tableau may say whether it is. */
  private async confirmed<Result>(
    ontology: Ontology,
    { features }: Input,
    retrieve: () => Promise<Result | undefined>,
  ): Promise<Result | undefined> {
    if (features.size > 0 && !(await this.isConsistent(ontology))) return undefined;
    const result = await retrieve();
    if (features.size > 0 && !result) throw koncludeError('found the ontology both consistent and inconsistent');
    this.verdicts.set(ontology, result !== undefined);
    return result;
  }

  private edges(ontology: Ontology, input: Input, roles: readonly IRI[]): Promise<[IRI, IRI][][] | undefined> {
    if (!isRetrievedWhole(input.features) || isSmall(ontology)) return relatedByMarks(this, ontology, roles);
    return relatedEitherWay(this, ontology, roles, (simple) =>
      orElse(this.simpleEdges(ontology, input, simple), () => relatedByMarks(this, ontology, simple), this.context),
    );
  }

  /** Its retrieval of roles can drop a stated loop, so the edges of an individual with one are marked too. */
  private async simpleEdges(
    ontology: Ontology,
    input: Input,
    roles: readonly IRI[],
  ): Promise<[IRI, IRI][][] | undefined> {
    const patterns = roles.map((iri): Pattern => ({ kind: 'ObjectProperty', iri }));
    const rows = (await this.confirmed(ontology, input, () => this.select(input, patterns))) as
      [IRI, IRI][][] | undefined;
    const looped = named(helperName('looped', 0));
    const facts = loopsNear(roles, input.axioms).map((individual) => assertion(looped, individual));
    if (!rows || facts.length === 0) return rows;
    const marked = await relatedByMarks(this, [...ontology, ...withDeclarations(facts)], roles, looped);
    return marked?.map((pairs, index) => [
      ...new Map([...rows[index], ...pairs].map((pair) => [pair.join(), pair])).values(),
    ]);
  }

  private select(input: Input, patterns: readonly Pattern[]): Promise<IRI[][][] | undefined> {
    const added = [...patterns.map(({ kind, iri }) => declaration(kind, iri)), ...CANARY_AXIOMS];
    const request = sparqlRequest(ONTOLOGY_FILE, patterns);
    return this.retrieve(input, added, { language: 'sparql', request }, (text) => readRows(text, patterns.length));
  }

  /**
   * Constraints on roles are left out. A Horn ontology that is consistent with them entails the same facts without
   * them, and on any other the tests find what is lost.
   */
  private async retrieve<Result>(
    { axioms, features }: Input,
    added: Ontology,
    question: Pick<Job, 'language' | 'request'>,
    read: (response: string) => Result | undefined,
  ): Promise<Result | undefined> {
    const document = interruptible(this.context, () =>
      documentOf([...withTwoParents(koncludeForms(axioms.filter((axiom) => !isConstraint(axiom)))[0]), ...added]),
    );
    const job = { ...question, files: { [ONTOLOGY_FILE]: document }, settings: WHOLE_MODEL };
    // The defaults often hang in a classification, which is asked in OWLlink.
    const needsCare = question.language === 'owllink' || isSmall(axioms) || !hasOnly(features, 'cases', 'constraints');
    return this.run(job, needsCare, read);
  }

  /** Unless care is needed, the defaults come first: they are much faster on large data, but may hang or crash. */
  private run<Result>(careful: Job, needsCare: boolean, read: (response: string) => Result): Promise<Result> {
    const run = async (job: Job): Promise<Result> => {
      const response = await runKonclude(this.program, job, this.context);
      return interruptible(this.context, () => read(response));
    };
    return needsCare ? run(careful) : orElse(run({ ...careful, settings: {} }), () => run(careful), this.context);
  }
}
