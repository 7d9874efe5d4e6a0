/** Konclude's threads sometimes wait for each other for ever. Where the system shows CPU times, that is noticed. */
import { readFileSync } from 'node:fs';

const IDLE_SECONDS = 5;

/**
 * In clock ticks. Undefined without /proc, and for a process of one thread: a wrapper script, which may well be idle.
 */
function cpuTimeOf(pid: number): number | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const [user, system, threads] = [11, 12, 17].map((index) => Number(fields[index]));
    return threads > 1 ? user + system : undefined;
  } catch {
    return undefined;
  }
}

export class DeadlockWatch {
  hasStruck = false;
  private timer?: NodeJS.Timeout;

  readonly start = (pid: number, kill: () => void): void => {
    let [last, idle] = [-1, 0];
    this.timer = setInterval(() => {
      const now = cpuTimeOf(pid);
      [last, idle] = [now ?? -1, now === last ? idle + 1 : 0];
      this.hasStruck ||= idle >= IDLE_SECONDS;
      if (this.hasStruck) kill();
    }, 1000);
  };

  readonly stop = (): void => clearInterval(this.timer);
}
