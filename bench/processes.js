/** What a tree of processes uses, from Linux's /proc. */
import { readdirSync, readFileSync } from 'node:fs';
import { execaSync } from 'execa';

const [PAGE_BYTES, TICKS] = ['PAGESIZE', 'CLK_TCK'].map((name) => Number(execaSync('getconf', [name]).stdout));

function statusOf(pid) {
  let line;
  try {
    line = readFileSync(`/proc/${pid}/stat`, 'utf8');
  } catch {
    return []; // It has just ended.
  }
  // These are the fields from the third on, as proc(5) numbers them. The name before them may hold anything.
  const fields = line
    .slice(line.lastIndexOf(')') + 2)
    .split(' ')
    .map(Number);
  const ticks = fields.slice(14 - 3, 18 - 3).reduce((a, b) => a + b);
  return { pid: Number(pid), parent: fields[4 - 3], cpu: ticks / TICKS, bytes: fields[24 - 3] * PAGE_BYTES };
}

/** Each has `pid`, its resident `bytes`, and its `cpu` seconds with those of the children that it has waited for. */
export function descendantsOf(pid) {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap(statusOf);
  const below = (parent) => all.filter((one) => one.parent === parent).flatMap((one) => [one, ...below(one.pid)]);
  return below(pid);
}

export function end(processes) {
  for (const { pid } of processes) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}
