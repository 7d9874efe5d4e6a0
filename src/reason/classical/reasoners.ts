/** Chooses a reasoner for each job, and keeps it running until the work is done. */
import type { Context } from '../../model/context.js';
import { CrispifyError, note, reasonerError } from '../../model/diagnostics.js';
import { DISPLAY_NAMES, type Engine } from './engine.js';
import { Hermit } from './hermit/engine.js';
import { findHermit, howToGetHermit } from './hermit/location.js';
import { Konclude } from './konclude/engine.js';
import { findKonclude, GET_KONCLUDE } from './konclude/location.js';
import { doubtAbout } from './konclude/trust.js';
import type { Prepared } from './prepare/prepare.js';
import type { ClassicalReasoner } from './session.js';

export type ClassicalChoice = ClassicalReasoner | 'auto';

export class Reasoners {
  private readonly hermit?: Hermit;
  private readonly konclude?: Engine;
  private readonly announced = new Set<ClassicalReasoner>();
  private lastJob: Promise<unknown> = Promise.resolve();

  constructor(private readonly choice: ClassicalChoice, readonly context: Context) {
    const [hermit, konclude] = [choice !== 'konclude' && findHermit(), choice !== 'hermit' && findKonclude()];
    if (hermit) this.hermit = new Hermit(hermit, context);
    if (konclude) this.konclude = new Konclude(konclude, context);
    if (hermit || konclude) return;
    const missing = choice === 'auto' ? 'neither HermiT nor Konclude is installed' : `${DISPLAY_NAMES[choice]} is not installed`;
    throw reasonerError(missing, choice === 'konclude' ? GET_KONCLUDE : howToGetHermit());
  }

  /** Jobs run one after the other. If Konclude fails at one, HermiT takes it over where it may. */
  run<Result>(prepared: Prepared, task: string, job: (engine: Engine) => Promise<Result>): Promise<Result> {
    const attempt = (engine: Engine, reason?: string): Promise<Result> => {
      const name = DISPLAY_NAMES[engine.name];
      if (!this.announced.has(engine.name)) this.context.report(note(undefined, `reasoning with ${name}${reason ? `, as ${reason}` : ''}`));
      this.announced.add(engine.name);
      this.context.progress(`${name} is ${task}`);
      return job(engine);
    };
    const result = this.lastJob.then(async () => {
      const { engine, reason } = this.choose(prepared);
      try {
        return await attempt(engine, reason);
      } catch (error) {
        this.context.signal?.throwIfAborted();
        if (!(error instanceof CrispifyError) || !this.hermit || engine === this.hermit) throw error;
        return attempt(this.hermit, error.diagnostic.cause);
      }
    });
    this.lastJob = result.catch(() => {});
    return result;
  }

  choose({ ontology, extras }: Prepared): { engine: Engine; reason?: string } {
    const doubt = this.konclude && doubtAbout([...ontology, ...extras.flat()]);
    if (this.konclude && !doubt) return { engine: this.konclude };
    const reason = doubt && `Konclude cannot be trusted with this ontology: ${doubt}`;
    if (this.hermit) return { engine: this.hermit, reason };
    const remedy = this.choice === 'konclude' && findHermit() ? 'use `--reasoner hermit`' : `use HermiT: ${howToGetHermit()}`;
    throw reasonerError(reason ?? 'HermiT is not installed', remedy);
  }

  async close(): Promise<void> {
    await this.hermit?.close();
    await this.lastJob;
  }
}

/** No process outlives the work. */
export async function withReasoners<Result>(
  choice: ClassicalChoice,
  context: Context,
  work: (reasoners: Reasoners) => Promise<Result>,
): Promise<Result> {
  context.signal?.throwIfAborted();
  const reasoners = new Reasoners(choice, context);
  try {
    return await work(reasoners);
  } finally {
    await reasoners.close();
  }
}
