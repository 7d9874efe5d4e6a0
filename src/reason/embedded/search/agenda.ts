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

/** Looks at something that a model must satisfy, and gives the ways to mend it if it does not. It is asked again then. */
export type Duty = () => Choice | undefined;

/** The order of work: what is likeliest to clash comes first, and one node is finished before the next is begun. */
const STAGES = ['merge', 'split', 'witness', 'next', 'rules', 'last'] as const;
export type Stage = (typeof STAGES)[number];

type Stack = { readonly duty: Duty; readonly rest: Stack } | undefined;
export type Stacks = Record<Stage, Stack>;

const NO_DUTIES: Stacks = { merge: undefined, split: undefined, witness: undefined, next: undefined, rules: undefined, last: undefined };

/** A stack of duties for each stage. Stacks share their tails, so saving them all costs nothing. */
export class Agenda {
  private stacks = { ...NO_DUTIES };

  push(stage: Stage, duty: Duty): void {
    this.stacks[stage] = { duty, rest: this.stacks[stage] };
  }

  pop(): { stage: Stage; duty: Duty } | undefined {
    for (const stage of STAGES) {
      const stack = this.stacks[stage];
      if (!stack) continue;
      this.stacks[stage] = stack.rest;
      return { stage, duty: stack.duty };
    }
    return undefined;
  }

  save(): Stacks {
    return { ...this.stacks };
  }

  restore(stacks: Stacks = NO_DUTIES): void {
    this.stacks = { ...stacks };
  }
}
