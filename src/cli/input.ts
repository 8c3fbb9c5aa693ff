import { Option } from 'commander';
import { InputFile, type ReadOptions } from '../formats/files/input-file.js';
import { formatNames } from '../formats/table.js';
import type { Input } from '../model/input.js';
import type { Text } from '../model/text.js';
import { showProgress } from './progress.js';

export const INPUT_HELP = 'a text, grammar, parse or saved index; - is standard input';

export function fromOption(): Option {
  return new Option('--from <format>', "the input's format, if not the guess").choices(formatNames);
}

export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

/** What reports call an INPUT operand. */
export function inputName(path: string): string {
  return isStandardInput(path) ? 'standard input' : path;
}

export function openInput(path: string, { from }: ReadOptions): Promise<InputFile> {
  return isStandardInput(path)
    ? InputFile.ofStream(inputName(path), process.stdin, from)
    : InputFile.open(path, from);
}

/** Reads an INPUT operand whole. A saved index comes as its grammar. */
export async function readInput(path: string, options: ReadOptions): Promise<Input> {
  return (await openInput(path, options)).read();
}

export async function* symbolsWithProgress(file: InputFile): AsyncGenerator<Text> {
  let count = 0;
  for await (const chunk of file.symbols()) {
    count += chunk.length;
    showProgress(`reading ${file.name}: ${Math.floor(count / 1e6)} million symbols`);
    yield chunk;
  }
}
