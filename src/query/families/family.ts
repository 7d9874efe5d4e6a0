/** A query with variables for classes or properties stands for one plain query for each choice of names. */
import { groupBy } from '../../base/collections.js';
import { type Context, throwIfStopped } from '../../base/context.js';
import { inputError } from '../../base/diagnostics.js';
import type { IRI } from '../../base/iri.js';
import { limitError } from '../../base/limits.js';
import { OWL_THING, TOP_OBJECT_PROPERTY } from '../../base/namespaces.js';
import { SortError } from '../names.js';
import { type NameSort, ownNames } from '../own-names.js';
import type { Query, Rule } from '../query.js';
import { type Scope, sortsOf } from '../resolve.js';
import type { WrittenRule } from '../syntax/written.js';
import { type Assignment, isNeeded, OpenRule, type Subsumptions } from './open-rule.js';

export interface Instance {
  /** For each column of the family, its class or property. The query has the other columns. */
  readonly names: readonly (IRI | undefined)[];
  readonly query: Query;
}

/** Whether a rule has no atom left, so that its degree needs no engine. */
export const isSettled = ({ atoms, filters, head }: Rule): boolean => atoms.length + filters.length + head.length === 0;

export class QueryFamily {
  readonly answerVariables: readonly string[];
  /** One instance of each rule, with every subsumption at 1. It shows what kind of degrees the family has. */
  readonly sample: Query;
  /** The sorts whose subsumptions it asks for. */
  readonly hierarchies: ReadonlySet<NameSort>;
  /** Whether several instances may give one tuple. */
  readonly hasHiddenNames: boolean;
  private readonly rules: readonly OpenRule[];
  /** For each rule, the family's variable for each of its own. Rules share one by its column, or else by its name. */
  private readonly variables: ReadonlyMap<OpenRule, ReadonlyMap<string, string>>;

  /** Finds the faults of the rules, and gives their warnings. */
  constructor(
    written: readonly WrittenRule[],
    private readonly scope: Scope,
    context: Context,
  ) {
    this.answerVariables = written[0].head;
    this.rules = written.map((rule) => new OpenRule(rule, scope));
    this.variables = new Map(
      this.rules.map((rule) => [
        rule,
        new Map(
          Array.from(rule.sorts, ([own, sort]) => {
            const column = rule.written.head.indexOf(own);
            return [own, `${sort} ${column < 0 ? `?${own}` : column}`];
          }),
        ),
      ]),
    );
    const atoms = this.rules.flatMap(({ links }) => [...links].filter(([{ kind }]) => kind === 'atom'));
    this.hierarchies = new Set(atoms.map(([, { sort }]) => sort));
    this.hasHiddenNames = this.rules.some(({ sorts, written }) =>
      [...sorts.keys()].some((own) => !written.head.includes(own)),
    );
    this.sample = {
      answerVariables: this.answerVariables,
      rules: this.rules.map((rule) => this.sampleOf(rule, context)),
    };
  }

  /**
   * Where the choices for several variables would multiply: for each atom that every answer needs, the family of that
   * atom alone. Its one column lists all the names that are worth trying. In a union, no atom is needed.
   */
  sieves(context: Context): QueryFamily[] {
    const [{ written }, ...others] = this.rules;
    const atoms = written.body.filter((item) => item.kind === 'atom').filter(({ form }) => form === 'variable');
    if (others.length > 0 || new Set(atoms.map(({ name }) => name)).size < 2) return [];
    return atoms
      .filter(isNeeded)
      .map((atom) => new QueryFamily([{ head: [atom.name], body: [atom], source: atom.source }], this.scope, context));
  }

  /** `worthTrying` holds what the sieves have found, by variable. */
  instances(
    subsumptions: Subsumptions,
    worthTrying: ReadonlyMap<string, ReadonlySet<IRI>>,
    context: Context,
  ): Instance[] {
    const { vocabulary } = this.scope;
    const { limits } = context;
    const quiet = { ...context, report() {} };
    const domains = { class: ownNames(vocabulary, 'class'), property: ownNames(vocabulary, 'property') };
    const sieved = new Map(
      Array.from(worthTrying, ([variable, shown]) => {
        const all = [...domains[this.rules[0].sorts.get(variable)!]];
        return [variable, new Set(all.filter((iri) => shown.has(vocabulary.puns.get(iri) ?? iri)))];
      }),
    );
    const domainOf = (rule: OpenRule, variable: string): ReadonlySet<IRI> =>
      sieved.get(variable) ?? domains[rule.sorts.get(variable)!];
    const order = [...new Set([...this.variables.values()].flatMap((shared) => [...shared.values()]))];
    const found: Instance[] = [];
    let asked = 0;
    const extend = (live: ReadonlyMap<OpenRule, Assignment>, depth: number): void => {
      throwIfStopped(context);
      if (live.size === 0) return;
      if (depth < order.length) {
        for (const next of this.extensions(live, order[depth], domainOf, subsumptions)) extend(next, depth + 1);
        return;
      }
      for (const instance of this.instancesOf(live, subsumptions, quiet)) {
        found.push(instance);
        if (instance.query.rules.every(isSettled) || ++asked <= limits.maxUnion) continue;
        const cause = 'the variables for classes and properties stand for too many queries';
        throw limitError(limits, 'maxUnion', undefined, cause, 'name some of them');
      }
    };
    const nothing = new Map<string, IRI>();
    extend(new Map(this.rules.filter((rule) => rule.admits(nothing, subsumptions)).map((rule) => [rule, nothing])), 0);
    return found;
  }

  /** For each name that some rule admits for a variable, the rules that go on. */
  private *extensions(
    live: ReadonlyMap<OpenRule, Assignment>,
    variable: string,
    domainOf: (rule: OpenRule, variable: string) => ReadonlySet<IRI>,
    subsumptions: Subsumptions,
  ): Generator<Map<OpenRule, Assignment>> {
    const untouched: [OpenRule, Assignment][] = [];
    const extended: { iri: IRI; entry: [OpenRule, Assignment] }[] = [];
    for (const [rule, assignment] of live) {
      const [own] = [...this.variables.get(rule)!].find(([, shared]) => shared === variable) ?? [];
      if (own === undefined) {
        untouched.push([rule, assignment]);
        continue;
      }
      const domain = domainOf(rule, own);
      for (const iri of rule.candidates(own, assignment, subsumptions) ?? domain) {
        const longer = new Map(assignment).set(own, iri);
        if (domain.has(iri) && rule.admits(longer, subsumptions)) extended.push({ iri, entry: [rule, longer] });
      }
    }
    if (extended.length === 0) yield new Map(untouched);
    for (const group of groupBy(extended, ({ iri }) => iri).values())
      yield new Map([...untouched, ...group.map(({ entry }) => entry)]);
  }

  /** Rules whose columns hold different sorts share no tuple, so they are different queries. */
  private instancesOf(
    live: ReadonlyMap<OpenRule, Assignment>,
    subsumptions: Subsumptions,
    context: Context,
  ): Instance[] {
    const { puns } = this.scope.vocabulary;
    const resolved = [...live].flatMap(([open, assignment]) => {
      const rule = unlessIllSorted(() => open.instance(assignment, context, subsumptions));
      const names = open.written.head
        .map((variable) => assignment.get(variable))
        .map((iri) => iri && (puns.get(iri) ?? iri));
      return rule instanceof SortError ? [] : { rule, names };
    });
    return Array.from(
      groupBy(resolved, ({ rule, names }) => JSON.stringify([names, sortsOf(rule)])).values(),
      (group) => ({
        names: group[0].names,
        query: { answerVariables: group[0].rule.head, rules: group.map(({ rule }) => rule) },
      }),
    );
  }

  /** Tries an object property and a data property for each variable, until the sorts of the terms fit. */
  private sampleOf(rule: OpenRule, context: Context): Rule {
    const [dataProperty] = this.scope.vocabulary.signature.DataProperty;
    const samples = { class: [OWL_THING], property: [TOP_OBJECT_PROPERTY, ...(dataProperty ? [dataProperty] : [])] };
    const sorts = [...rule.sorts];
    if (sorts.length > MOST_VARIABLES) {
      const cause = `a rule has ${sorts.length} variables for classes and properties`;
      throw inputError(rule.written.source, cause, `use at most ${MOST_VARIABLES}`);
    }
    const assignments = sorts.reduce(
      (all, [variable, sort]) => all.flatMap((one) => samples[sort].map((iri) => new Map(one).set(variable, iri))),
      [new Map<string, IRI>()],
    );
    const quiet = { ...context, report() {} };
    const fitting = assignments.find((one) => !(unlessIllSorted(() => rule.instance(one, quiet)) instanceof SortError));
    return rule.instance(fitting ?? assignments[0], context);
  }
}

const MOST_VARIABLES = 12;

function unlessIllSorted(resolve: () => Rule): Rule | SortError {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof SortError) return error;
    throw error;
  }
}
