import { runInNewContext } from 'node:vm';
import { type Diagnostic, formatDiagnostic } from './diagnostics.js';
import type { Limits } from './limits.js';

/** What every stage of a run is given. */
export interface Context {
  readonly limits: Limits;
  /** Takes notes and warnings. Errors are thrown. */
  readonly report: (diagnostic: Diagnostic) => void;
  /** Takes one line on what long work is doing now. */
  readonly progress: (message: string) => void;
  /** Once it aborts, work stops by throwing its reason, and leaves no process or temporary file. */
  readonly signal?: AbortSignal;
  /** When the signal will abort by itself, as `performance.now()` counts. `expire` aborts it without a timer's help. */
  readonly deadline?: { readonly time: number; expire(): void };
}

/** A context that drops repeated diagnostics, as many queries would give. */
export function reportingOnce(context: Context): Context {
  const said = new Set<string>();
  return {
    ...context,
    report(diagnostic) {
      if (said.size < said.add(formatDiagnostic(diagnostic)).size) context.report(diagnostic);
    },
  };
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** A context whose signal also aborts at a time, for the given reason, and the function that frees its timer. */
export function untilDeadline(outer: Context, time: number, reason: Error): [Context, release: () => void] {
  if (time >= (outer.deadline?.time ?? Infinity)) return [outer, () => {}];
  const stop = new AbortController();
  const [expire, passOn] = [(): void => stop.abort(reason), (): void => stop.abort(outer.signal?.reason)];
  const timer = setTimeout(expire, Math.min(time - performance.now(), LONGEST_TIMER));
  if (outer.signal?.aborted) passOn();
  outer.signal?.addEventListener('abort', passOn);
  const release = (): void => {
    clearTimeout(timer);
    outer.signal?.removeEventListener('abort', passOn);
  };
  return [{ ...outer, signal: stop.signal, deadline: { time, expire } }, release];
}

/** Runs work until a deadline. Whatever fails once the signal has aborted fails for the signal's reason. */
export async function withDeadline<Result>(
  outer: Context,
  time: number,
  reason: Error,
  work: (context: Context) => Result | Promise<Result>,
): Promise<Result> {
  const [context, release] = untilDeadline(outer, time, reason);
  try {
    throwIfStopped(context);
    return await work(context);
  } catch (error) {
    context.signal?.throwIfAborted();
    throw error;
  } finally {
    release();
  }
}

/** For loops that do not yield to the event loop, where no timer can fire. */
export function throwIfStopped({ signal, deadline }: Pick<Context, 'signal' | 'deadline'>): void {
  if (deadline && performance.now() >= deadline.time) deadline.expire();
  signal?.throwIfAborted();
}

/**
 * Runs synchronous work, which V8 stops at the deadline wherever it is. No `finally` runs then, so the work must hold
 * no process or file, and must leave what it shares whole at every step.
 */
export function interruptible<Result>(context: Pick<Context, 'signal' | 'deadline'>, work: () => Result): Result {
  throwIfStopped(context);
  const { deadline } = context;
  if (!deadline) return work();
  try {
    const timeout = Math.min(Math.max(1, Math.ceil(deadline.time - performance.now())), LONGEST_TIMER);
    return runInNewContext('work()', { work }, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') deadline.expire();
    context.signal?.throwIfAborted();
    throw error;
  }
}
