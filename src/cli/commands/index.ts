import type { Command } from '../command.js';
import { answerCommand } from './answer.js';
import { checkCommand } from './check.js';
import { classifyCommand } from './classify.js';
import { compileCommand } from './compile.js';
import { dataCommand } from './data.js';
import { degreeCommand } from './degree.js';
import { inspectCommand } from './inspect.js';
import { materialiseCommand } from './materialise.js';
import { reasonersCommand } from './reasoners.js';
import { rewriteCommand } from './rewrite.js';
import { runCommand } from './run.js';
import { sqlCommand } from './sql.js';

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  compileCommand,
  dataCommand,
  rewriteCommand,
  answerCommand,
  checkCommand,
  degreeCommand,
  classifyCommand,
  materialiseCommand,
  sqlCommand,
  runCommand,
  inspectCommand,
  reasonersCommand,
];
