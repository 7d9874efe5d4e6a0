/** What follows from a terminology alone: lemmas for the other engines, and bounds on inclusions between classes. */
import { Budget } from '../../base/budget.js';
import { memoised } from '../../base/collections.js';
import type { IRI } from '../../base/iri.js';
import { type Rows, SubsumerLevels } from '../../core/subsumers.js';
import { ValueNumbers } from '../../core/value-numbers.js';
import type { Level } from '../../logic/chain.js';
import { type Operator, tabulated } from '../../logic/operator.js';
import { LOW } from '../../logic/sides.js';
import { Evaluator } from '../evaluator.js';
import type { Program, RuleShape } from '../program.js';
import { Completeness } from './completeness.js';
import { type Context, Saturation } from './contexts.js';
import type { Curve } from './curves.js';
import { Lemmas } from './lemmas.js';
import { Shares } from './shares.js';
import { Successors } from './successors.js';

/** The steps that each job may take: a base, and so many for each rule. Less work only weakens the bounds. */
const STEPS = { lemmas: { base: 10_000_000, perRule: 500 }, classes: { base: 50_000_000, perRule: 10_000 } };
const STEPS_AT_A_TIME = 200_000;

export const allowance = (job: keyof typeof STEPS, { rules }: Program): number =>
  STEPS[job].base + STEPS[job].perRule * rules.length;

/** Undefined if no element can satisfy the rules. */
export function saturationOf(program: Program, budget: Budget): Saturation | undefined {
  program.symbols.predicate(program.symbols.concepts.bottom, LOW);
  const evaluator = new Evaluator(program, new ValueNumbers());
  return evaluator.findFloors(budget) ? new Saturation(program, evaluator.floors, budget) : undefined;
}

/** Rules for what holds by way of elements that have no name, and by monotonicity. */
export function lemmasOf(program: Program): (RuleShape & { kind: 'unary' })[] {
  const saturation = saturationOf(program, new Budget());
  if (!saturation) return [];
  const lemmas = new Lemmas(saturation, new Shares(saturation), false);
  saturation.extensions.push(lemmas);
  const sources = program.symbols.predicates
    .filter(({ concept, side }) => side === LOW && program.occurrences.positive.has(concept))
    .map((body) => ({ body, results: lemmas.of(body) ?? [] }));
  saturation.work(allowance('lemmas', program));
  const operators = new Map<Curve, Operator>();
  return sources.flatMap(({ body, results }) =>
    Array.from(results, ([head, curve]) => ({
      kind: 'unary' as const,
      body,
      head,
      operator: memoised(operators, curve, () => tabulated(curve.at)),
    })),
  );
}

export interface Inclusions {
  /** The upper bounds hold if the ontology is consistent. */
  readonly rows: Rows;
  /** Whether the terminology is known to have a model. */
  readonly hasModel: boolean;
}

class RowReader {
  private readonly least = new Map<string, Level[]>();
  private readonly floorNames;

  constructor(
    private readonly saturation: Saturation,
    private readonly sups: ReadonlySet<IRI>,
    private readonly operator: Operator,
  ) {
    this.floorNames = saturation.everywhere.filter(({ concept }) => concept.kind === 'name');
  }

  /** The least inclusion over the levels of a context that are not ruled out. */
  rowOf(sub: IRI, context: Context, ruledOut: Curve): SubsumerLevels {
    const { saturation, operator } = this;
    const { curves, program } = saturation;
    const concept = program.symbols.concepts.name(sub);
    const own = curves.max(
      saturation.lowerBound(context, concept),
      saturation.rounded({ values: concept.levels }, curves.identity),
    );
    const known = memoised(this.least, `${own.id} ${ruledOut.id}`, () => []);
    const levelFor = ({ id, at }: Curve): Level =>
      (known[id] ??= at.reduce(
        (least, held, level) => (ruledOut.at[level] ? least : Math.min(least, operator.apply(own.at[level], held))),
        curves.top,
      ));
    const row = new SubsumerLevels(operator, levelFor(curves.zero));
    const add = (curve: Curve, id: number): void => {
      const { concept: sup, side } = program.symbols.predicates[id];
      if (sup.kind === 'name' && side === LOW && sup !== concept && this.sups.has(sup.iri))
        row.raise(sup.iri, levelFor(curve));
    };
    for (const { id } of this.floorNames) add(saturation.index.floors[id], id);
    context.values.forEach(add);
    return row;
  }
}

async function attempt(
  program: Program,
  subs: readonly IRI[],
  sups: ReadonlySet<IRI>,
  operator: Operator,
  budget: Budget,
  hasSuccessors: boolean,
): Promise<(Inclusions & { isFinished: boolean }) | undefined> {
  const saturation = saturationOf(program, budget);
  if (!saturation) return undefined;
  const { concepts } = program.symbols;
  const shares = new Shares(saturation);
  const successors = hasSuccessors ? new Successors(saturation, shares) : undefined;
  saturation.extensions.push(new Lemmas(saturation, shares, hasSuccessors), ...(successors ? [successors] : []));
  const completeness = successors && new Completeness(saturation, successors, shares);
  const reader = new RowReader(saturation, sups, operator);
  const rows: Rows = new Map();
  let hasModel = false;
  const isFinished = await budget.within(allowance('classes', program), async () => {
    for (const sub of subs) {
      const context = saturation.contextOf(concepts.name(sub));
      while (!saturation.work(STEPS_AT_A_TIME) || budget.needPause) await budget.pause();
      const gap = completeness?.gapOf(context) ?? saturation.curves.constant(1);
      hasModel ||= gap.at.includes(0);
      rows.set(sub, { lower: reader.rowOf(sub, context, context.clash), upper: reader.rowOf(sub, context, gap) });
    }
    return true;
  });
  return { rows, hasModel, isFinished: isFinished ?? false };
}

/** Bounds on `operator(sub, sup)` at its lowest. A class that it does not get to has no row. */
export async function boundInclusions(
  program: Program,
  subs: readonly IRI[],
  sups: ReadonlySet<IRI>,
  operator: Operator,
  budget: Budget,
): Promise<Inclusions> {
  const first = await attempt(program, subs, sups, operator, budget, true);
  if (!first || first.isFinished || budget.isOutOfTime) return first ?? { rows: new Map(), hasModel: false };
  // Cores can be exponentially many, and lemmas alone cannot.
  const rest = subs.filter((sub) => !first.rows.has(sub));
  const second = await attempt(program, rest, sups, operator, budget, false);
  return { rows: new Map([...first.rows, ...second!.rows]), hasModel: first.hasModel };
}
