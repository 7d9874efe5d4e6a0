import { createHash } from 'node:crypto';

/** 80 bits that stand for a text, so that a name made from it is the same in every run and on every machine. */
export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 20);
}
