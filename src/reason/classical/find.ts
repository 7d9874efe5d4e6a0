import { findHermit, howToGetHermit } from './hermit/location.js';
import { findKonclude, GET_KONCLUDE } from './konclude/location.js';
import type { ClassicalReasoner } from './session.js';

export interface FoundReasoner {
  readonly name: ClassicalReasoner;
  readonly found: boolean;
  readonly location?: string;
  readonly howToGet: string;
}

export async function findReasoners(): Promise<FoundReasoner[]> {
  const [hermit, konclude] = [findHermit()?.path, findKonclude()];
  return [
    { name: 'hermit', found: hermit !== undefined, location: hermit, howToGet: howToGetHermit() },
    { name: 'konclude', found: konclude !== undefined, location: konclude, howToGet: GET_KONCLUDE },
  ];
}
