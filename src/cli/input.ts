import { Option } from 'commander';
import { InputFile, type ReadOptions } from '../formats/files/input-file.js';
import type { RecordListener } from '../formats/format.js';
import { printable } from '../formats/printable.js';
import { formatNames } from '../formats/table.js';
import type { Input } from '../model/input.js';
import type { Text } from '../model/text.js';
import { isStandardInput, protectInput } from './files-in-use.js';
import { note } from './output.js';
import { showProgress } from './progress.js';

export { isStandardInput };

export const INPUT_HELP = 'a text, grammar, parse or saved index; - is standard input';

export function fromOption(): Option {
  return new Option('--from <format>', "the input's format, if not the guess").choices(formatNames);
}

/** What reports call an INPUT operand. */
export function inputName(path: string): string {
  return isStandardInput(path) ? 'standard input' : path;
}

/** Opens an INPUT operand, which no output may then replace. `flag` is what gave `from`. */
export async function openInput(
  path: string,
  { from }: ReadOptions,
  flag = '--from',
): Promise<InputFile> {
  const file = await (isStandardInput(path)
    ? InputFile.ofStream(inputName(path), process.stdin, from)
    : InputFile.open(path, from));
  for (const part of isStandardInput(path) ? [path] : file.paths) protectInput(part);
  const likely = file.overlookedFormat;
  if (likely) {
    note(
      `lce: ${printable(file.name)} looks like ${likely}, but is read as its bytes; ` +
        `pass ${flag} ${likely}, or ${flag} text to drop this note`,
    );
  }
  if (file.isOverlookedTar) {
    note(
      `lce: ${printable(file.name)} is a tar archive, and is read with its headers; ` +
        `pipe it in through tar -xO, or pass ${flag} text to drop this note`,
    );
  }
  return file;
}

/** Reads an INPUT operand whole. A saved index comes as its grammar, and a parse as objects. */
export async function readInput(path: string, options: ReadOptions): Promise<Input> {
  return { ...(await (await openInput(path, options)).read()) };
}

export async function* symbolsWithProgress(
  file: InputFile,
  onRecord?: RecordListener,
): AsyncGenerator<Text> {
  let count = 0;
  for await (const chunk of file.symbols(onRecord)) {
    count += chunk.length;
    showProgress(`reading ${file.name}: ${Math.floor(count / 1e6)} million symbols`);
    yield chunk;
  }
}
