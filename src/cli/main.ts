#!/usr/bin/env node
import { endQuietlyOnClosedPipe, exitWithError } from './errors.js';

/** `query INPUT [I J]` with no flag. */
function isPlainQuery([command, path, ...positions]: string[]): boolean {
  const arePlain = positions.length <= 2 && positions.every((word) => /^\d{1,99}$/.test(word));
  return command === 'query' && path !== undefined && !path.startsWith('-') && arePlain;
}

/** Loading the parser costs half of Node's own start-up, so the calls that scripts repeat skip it. */
async function run(words: string[]): Promise<void> {
  if (words.length === 1 && words[0] === '--version') {
    process.stdout.write(`${(await import('./version.js')).version}\n`);
  } else if (isPlainQuery(words)) {
    await (await import('./plain-query.js')).runPlainQuery(words.slice(1));
  } else {
    await (await import('./program.js')).runProgram(words);
  }
}

endQuietlyOnClosedPipe();
process.on('uncaughtException', exitWithError);
await run(process.argv.slice(2)).catch(exitWithError);
