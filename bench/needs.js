/** What a section may need. Each check gives what is missing, if anything is. */
import { existsSync } from 'node:fs';
import { execaSync } from 'execa';
import { main, shared } from './places.js';

export const file = (path, remedy) => () => (existsSync(path) ? undefined : `${path} is missing (${remedy})`);

export const publicData = (...path) => file(shared(...path), 'set CRISPIFY_SHARED to the folder of public data');

export const reasoner = (name) => () => {
  const isFound = new RegExp(`^${name}\\s+found`, 'm').test(execaSync(process.execPath, [main, 'reasoners']).stdout);
  return isFound ? undefined : `${name} is missing (run scripts/setup-reasoners)`;
};
