#!/usr/bin/env node
import { endQuietlyOnClosedPipe, exitWithError } from './errors.js';

/** `query INPUT [I J]` with no flag. Scripts run it in loops, so it skips loading the parser. */
function isPlainQuery([command, path, ...positions]: string[]): boolean {
  const arePlain = positions.length <= 2 && positions.every((word) => /^\d{1,99}$/.test(word));
  return command === 'query' && path !== undefined && !path.startsWith('-') && arePlain;
}

endQuietlyOnClosedPipe();
process.on('uncaughtException', exitWithError);
const words = process.argv.slice(2);
try {
  if (isPlainQuery(words)) await (await import('./plain-query.js')).runPlainQuery(words.slice(1));
  else await (await import('./program.js')).runProgram(words);
} catch (error) {
  exitWithError(error);
}
