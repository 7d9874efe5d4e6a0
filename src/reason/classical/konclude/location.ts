import { basename, dirname } from 'node:path';
import { findProgram } from '../programs.js';

export const GET_KONCLUDE =
  'put Konclude 0.7 on the PATH (on Debian and Ubuntu: `apt install konclude`), or name it in CRISPIFY_KONCLUDE';

export function findKonclude(): string | undefined {
  const named = process.env.CRISPIFY_KONCLUDE;
  return named ? findProgram([basename(named)], [dirname(named)]) : findProgram(['Konclude', 'konclude']);
}
