/** A session on classical axioms: it translates questions for the drivers, and their answers back. */
import { inconsistencyError } from '../../model/diagnostics.js';
import { Graph } from '../../model/graph.js';
import { isReserved } from '../../model/namespaces.js';
import type { Axiom, IRI } from '../../model/owl.js';
import type { Engine } from './engine.js';
import { helperName } from './prepare/codebook.js';
import { named } from './prepare/expressions.js';
import { declaration, Preparer } from './prepare/prepare.js';
import type { Reasoners } from './reasoners.js';
import type { ClassicalReasoner, Session } from './session.js';

type Retrieval<Result> = (engine: Engine, ontology: readonly Axiom[]) => Promise<Result | undefined>;

export class PreparedSession implements Session {
  private readonly preparer: Preparer;
  private consistent?: boolean;

  constructor(
    axioms: Iterable<Axiom>,
    individuals: Iterable<IRI>,
    private readonly reasoners: Reasoners,
  ) {
    this.preparer = new Preparer(axioms, individuals);
  }

  get name(): ClassicalReasoner {
    return this.reasoners.plan(this.preparer.prepare()).first.name;
  }

  async isConsistent(): Promise<boolean> {
    return (this.consistent ??= (await this.satisfiableWith([[]]))[0]);
  }

  async satisfiableWith(extras: readonly (readonly Axiom[])[]): Promise<boolean[]> {
    if (extras.length === 0 || this.consistent === false) return extras.map(() => false);
    const prepared = this.preparer.prepare(extras);
    const task = extras.length === 1 ? 'looking for a model' : `looking for ${extras.length} models`;
    const results = await this.reasoners.run(prepared, task, (engine) =>
      engine.satisfiable(prepared.ontology, prepared.extras),
    );
    if (results.includes(true)) this.consistent = true;
    return results;
  }

  async instances(classes: readonly IRI[], among?: readonly (readonly IRI[])[]): Promise<IRI[][]> {
    const { codes, aliases } = this.classCodes(classes);
    const subjects = among?.map((individuals) =>
      individuals.map((iri) => this.preparer.codebook.code('NamedIndividual', iri)),
    );
    const found = await this.retrieve('retrieving instances', aliases, (engine, ontology) =>
      engine.instances(ontology, codes, subjects),
    );
    return found.map((individuals) => this.namesOf(individuals));
  }

  async related(roles: readonly IRI[]): Promise<[IRI, IRI][][]> {
    const codes = roles.map((iri) => this.preparer.codebook.code('ObjectProperty', iri));
    const found = await this.retrieve('retrieving relations', [], (engine, ontology) =>
      engine.related(ontology, codes),
    );
    return found.map((pairs) =>
      pairs.map((pair) => this.namesOf(pair)).filter((pair): pair is [IRI, IRI] => pair.length === 2),
    );
  }

  async sameIndividuals(): Promise<IRI[][]> {
    const pairs = await this.retrieve('comparing individuals', [], (engine, ontology) => engine.same(ontology));
    const [links, grouped, groups] = [new Graph(), new Set<IRI>(), [] as IRI[][]];
    for (const [a, b] of pairs)
      [
        [a, b],
        [b, a],
      ].forEach(([from, to]) => links.add(from, to));
    for (const [start] of pairs) {
      const group = grouped.has(start) ? [] : [...links.reachedFrom([start]).keys()];
      group.forEach((member) => grouped.add(member));
      groups.push(this.namesOf(group));
    }
    return groups.filter((group) => group.length > 1);
  }

  async subsumers(classes: readonly IRI[]): Promise<(IRI[] | undefined)[]> {
    const { codes, aliases } = this.classCodes(classes);
    const classOf = new Map(codes.map((code, index) => [code, classes[index]]));
    const found = await this.retrieve('classifying', aliases, (engine, ontology) => engine.subsumers(ontology, codes));
    return found.map((above) => above?.flatMap((code) => classOf.get(code) ?? []));
  }

  /** The drivers take ordinary names only, so owl:Thing and owl:Nothing get an alias. */
  private classCodes(classes: readonly IRI[]): { codes: IRI[]; aliases: Axiom[] } {
    const aliases: Axiom[] = [];
    const codes = classes.map((iri, index) => {
      if (!isReserved(iri)) return this.preparer.codebook.code('Class', iri);
      const alias = helperName('alias', index);
      aliases.push(declaration('Class', alias), { kind: 'EquivalentClasses', operands: [named(alias), named(iri)] });
      return alias;
    });
    return { codes, aliases };
  }

  private async retrieve<Result>(task: string, added: readonly Axiom[], retrieval: Retrieval<Result>): Promise<Result> {
    if (this.consistent === false) throw inconsistencyError();
    const prepared = this.preparer.prepare();
    const ontology = added.length > 0 ? [...prepared.ontology, ...added] : prepared.ontology;
    const result = await this.reasoners.run(prepared, task, (engine) => retrieval(engine, ontology));
    this.consistent = result !== undefined;
    if (result === undefined) throw inconsistencyError();
    return result;
  }

  private namesOf(codes: readonly IRI[]): IRI[] {
    return codes.flatMap((code) => this.preparer.codebook.nameOf(code) ?? []);
  }
}
