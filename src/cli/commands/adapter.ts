import { createInterface } from 'node:readline';
import type { Command } from 'commander';
import { engine } from '../../engine.js';
import { serve } from '../../verify/index.js';
import { print } from '../output.js';

export const examples = [
  "printf 'hello 1\\ntext 4 97 98 97 98\\nlce 1 0 2\\n' | lce adapter",
  'lce verify -- lce adapter',
];

export function define(command: Command): void {
  command.action(async () => {
    for await (const reply of serve(engine, requests())) await print(reply);
  });
}

/** Lazy, since readline drops the lines that come before its first reader. */
async function* requests(): AsyncIterable<string> {
  yield* createInterface({ input: process.stdin, crlfDelay: Infinity });
}
