/** Many names as one task, so that they share a derivation and its models, or a classical reasoner's session. */
import type { EmbeddedOptions } from '../../base/budget.js';
import type { Context } from '../../base/context.js';
import type { IRI } from '../../base/iri.js';
import type { Report, Verdict } from '../../core/bounds.js';
import type { GradedOntology } from '../../core/ontology.js';
import { cutNamer, levelsOf } from '../../core/vocabulary.js';
import type { Reasoners } from '../../external/reasoners.js';
import { askHorn } from '../../horn/index.js';
import type { Question } from '../../horn/question.js';
import { prover } from '../embedded/index.js';
import type { Task } from '../portfolio.js';
import type { Extension, ExtensionRow } from './extension.js';

function questionOf(extensions: readonly Extension[]): Question {
  let read = new Set<Extension>();
  return {
    names: extensions.map(({ name }) => name),
    individuals: [],
    definitions: new Map(),
    values: new Map(),
    seesWitnesses: false,
    isLookUp: false,
    async seeLowerBound(lowerBound, budget) {
      read = new Set();
      for (const extension of extensions) {
        if (!extension.isSettled) extension.seeLowerBound(lowerBound);
        read.add(extension);
        if (budget.needPause) await budget.pause();
      }
    },
    async seeModel({ model, budget }, lowerBound) {
      for (const extension of extensions) {
        if (!extension.isSettled && read.has(extension)) extension.seeModel(model, lowerBound);
        if (budget.needPause) await budget.pause();
      }
    },
    open: () =>
      extensions.flatMap(
        ({ open }) =>
          open?.map(({ subject, object }) => (typeof object === 'string' ? [subject, object] : [subject])) ?? [[]],
      ),
  };
}

/** It is done once every name has upper bounds. The few rows that stay open are better served by a query each. */
export class RetrievalTask implements Task {
  constructor(
    private readonly graded: GradedOntology,
    private readonly extensions: readonly Extension[],
  ) {}

  isClosed(): boolean {
    return this.extensions.every(({ open }) => open !== undefined);
  }

  settled(): string {
    const { extensions } = this;
    return `${extensions.filter(({ isSettled }) => isSettled).length} of ${extensions.length} names are settled`;
  }

  embedded(options: EmbeddedOptions, context: Context): Promise<Report> {
    return askHorn(this.graded, questionOf(this.extensions), prover(context, options), context, options.endTime);
  }

  /** A classical reasoner lists no values, so data properties stay as they are. */
  async external(reasoners: Reasoners, known: Verdict): Promise<Report> {
    const [{ openSession }, { CUTS_PER_SESSION }] = await Promise.all([
      import('../../external/open.js'),
      import('../../external/answers/sessions.js'),
    ]);
    const { vocabulary } = this.graded;
    const cutName = cutNamer(vocabulary);
    const pending = this.extensions.filter(({ name, isSettled }) => name.kind !== 'data' && !isSettled);
    let verdict = known;
    do {
      const batch = pending.splice(0, Math.ceil(CUTS_PER_SESSION / vocabulary.logic.chain.top));
      const { session } = openSession(this.graded, { keep: batch.map(({ name }) => name.iri) }, reasoners);
      session.verdict = verdict;
      for (const kind of ['class', 'role']) {
        const own = batch.filter(({ name }) => name.kind === kind);
        if (own.length === 0) continue;
        const levels = own.map(({ name }) => levelsOf(vocabulary, name.iri).slice(1));
        const cuts = own.flatMap(({ name }, index) => levels[index].map((level) => cutName(name.iri, level)));
        const found: readonly (readonly IRI[])[][] =
          kind === 'role'
            ? await session.related(cuts)
            : (await session.instances(cuts)).map((members) => members.map((member) => [member]));
        let next = 0;
        own.forEach((extension, index) => {
          const rowsAt = (level: number): ExtensionRow[] =>
            found[next++].map(([subject, object]) => ({ subject, object, level }));
          extension.raise(levels[index].flatMap(rowsAt), true);
        });
      }
      verdict = (await session.isConsistent()) ? 'consistent' : 'inconsistent';
    } while (pending.length > 0 && verdict === 'consistent');
    return { verdict };
  }
}
