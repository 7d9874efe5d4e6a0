/** A real OWL 2 RL engine: Python's owlrl, which scripts/setup-python installs. */
import { join } from 'node:path';
import { execa, execaSync } from 'execa';
import { canUse, root } from './outside.js';

const PYTHON = join(root, '.cache', 'python', 'bin', 'python');

export const hasOwlRl = canUse(!execaSync(PYTHON, ['-c', 'import owlrl'], { reject: false }).failed);

/** For each SPARQL query, its sorted rows on the closure of a Turtle document. */
export async function askOwlRl(turtle, queries) {
  const script = join(import.meta.dirname, 'python', 'owl_rl.py');
  const { stdout } = await execa(PYTHON, [script], { input: JSON.stringify({ turtle, queries }), timeout: 100_000 });
  return JSON.parse(stdout);
}
