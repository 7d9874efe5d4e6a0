import type { Cause } from './causes.js';

/** Tightens bounds, for the cause that it is given. */
export type Option = (cause: Cause) => void;

/** Where the cause holds, so does one of the cases. Guesses are tried before them, and prove nothing if they fail. */
export interface Choice {
  readonly cause: Cause;
  readonly guesses?: readonly Option[];
  readonly cases: readonly Option[];
  /** Whether any case ends the duty, so that it is not asked again. */
  readonly isFinal?: boolean;
}

/** Checks something that a model must satisfy. If it gives ways to mend that, it is asked again once one is taken. */
export type Duty = () => Choice | undefined;

/** The order of work: what is likeliest to clash comes first, and one node is finished before the next is begun. */
const STAGES = ['merge', 'split', 'witness', 'deep witness', 'next', 'rules', 'last'] as const;
export type Stage = (typeof STAGES)[number];

type Stack = { readonly duty: Duty; readonly rest: Stack } | undefined;
/** In the order of the stages. */
export type Stacks = readonly Stack[];

/** A stack of duties for each stage. Stacks share their tails, so saving them all costs nothing. */
export class Agenda {
  private stacks = STAGES.map((): Stack => undefined);

  push(stage: Stage, duty: Duty): void {
    const index = STAGES.indexOf(stage);
    this.stacks[index] = { duty, rest: this.stacks[index] };
  }

  pop(): { stage: Stage; duty: Duty } | undefined {
    for (let index = 0; index < STAGES.length; index++) {
      const stack = this.stacks[index];
      if (!stack) continue;
      this.stacks[index] = stack.rest;
      return { stage: STAGES[index], duty: stack.duty };
    }
    return undefined;
  }

  save(): Stacks {
    return [...this.stacks];
  }

  restore(stacks: Stacks): void {
    this.stacks = [...stacks];
  }
}
