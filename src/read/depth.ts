import type { Source } from '../model/diagnostics.js';
import { limitError, type Limits } from '../model/limits.js';

export function checkDepth(depth: number, limits: Limits, source: Source): void {
  if (depth <= limits.maxDepth) return;
  throw limitError(limits, 'maxDepth', source, 'an expression is nested too deeply', 'give names to its inner parts');
}
