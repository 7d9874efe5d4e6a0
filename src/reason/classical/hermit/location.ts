/** Where HermiT and Java are. */
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { findProgram } from '../programs.js';

export const GET_JAVA = 'install Java 8 or later (on Debian and Ubuntu: `apt install default-jre-headless`)';
export const GET_HERMIT = 'run `crispify reasoners --install hermit`';

export interface HermitLocation {
  readonly java: string;
  readonly folder: string;
}

export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual =
    process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : LOCALAPPDATA || join(homedir(), '.cache');
  return resolve(XDG_CACHE_HOME || usual, 'crispify');
}

/** It appears whole, once its jars are checked. */
export function hermitFolder(): string {
  return join(cacheFolder(), 'hermit-1.3.8');
}

export function jarsIn(folder: string): string[] {
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => name.endsWith('.jar'))
        .sort()
        .map((name) => join(folder, name))
    : [];
}

export function findJava(): string | undefined {
  const { JAVA_HOME } = process.env;
  return (JAVA_HOME && findProgram(['java'], [join(JAVA_HOME, 'bin')])) || findProgram(['java']);
}

export function findHermit(): HermitLocation | undefined {
  const [java, folder] = [findJava(), hermitFolder()];
  return java && jarsIn(folder).length > 0 ? { java, folder } : undefined;
}

export function howToGetHermit(): string {
  return findJava() ? GET_HERMIT : `${GET_JAVA}, then ${GET_HERMIT}`;
}
