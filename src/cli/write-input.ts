import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option } from 'commander';
import type { Chunks } from '../formats/bytes.js';
import { fileError, within } from '../formats/file-errors.js';
import type { Converters } from '../formats/format.js';
import { MAX_WRITTEN_SYMBOLS } from '../formats/limits.js';
import { formatOfName, partPaths } from '../formats/names.js';
import { writeParts } from '../formats/output-file.js';
import { type FormatName, formatNamed, formatNames } from '../formats/table.js';
import { InputError } from '../model/errors.js';
import type { Input } from '../model/input.js';
import { factorize, lz77ToSlp } from '../optimized/index.js';
import { isStandardInput } from './input.js';
import { indexOf } from './open-index.js';
import { isStandardOutput, print, withoutLeftovers } from './output.js';

export interface Destination {
  /** A path, or `-` for standard output. */
  readonly output: string;
  readonly to?: FormatName;
}

export const engineConverters: Required<Converters> = {
  factorize,
  toGrammar: (input) =>
    input.kind === 'lz77' ? lz77ToSlp(input.phrases) : indexOf(input).grammar(),
  toIndex: (input) => indexOf(input).save(),
};

export function toOption(names: readonly FormatName[] = formatNames): Option {
  return new Option('--to <format>', "the output's format, if not the guess").choices(names);
}

/**
 * The format to write: `--to`, else what the name suggests. It refuses a hopeless destination, so
 * that no long build is spent on one.
 */
export function outputFormat({ output, to }: Destination, inputPath = '-'): FormatName | undefined {
  const format = to ?? formatOfName(output);
  if (isStandardOutput(output)) {
    if (!format || formatNamed(format).parts.length === 1) return format;
    throw new InputError(`${format} is written as two files, so it needs a name: -o NAME`);
  }
  const written = format ? partPaths(output, format) : [output];
  if (!isStandardInput(inputPath) && written.some((path) => isSameFile(path, inputPath))) {
    throw new InputError(`cannot write ${output}: that would replace the input`);
  }
  try {
    if (!existsSync(output)) accessSync(dirname(output), constants.W_OK);
  } catch (error) {
    throw fileError('write', output, error);
  }
  return format;
}

function isSameFile(path: string, otherPath: string): boolean {
  if (!existsSync(path) || !existsSync(otherPath)) return false;
  return statSync(path).isFile() && realpathSync(path) === realpathSync(otherPath);
}

/** A reader of standard output can stop an endless text, while a file would fill its disk. */
export function longestText(output: string): number {
  return isStandardOutput(output) ? Infinity : MAX_WRITTEN_SYMBOLS;
}

/** Writes an input of any kind in any format, which is `text` unless the destination says so. */
export async function writeInput(input: Input, destination: Destination): Promise<void> {
  const { output } = destination;
  const format = outputFormat(destination) ?? 'text';
  let parts: Chunks[];
  try {
    parts = formatNamed(format).write(input, engineConverters, longestText(output));
  } catch (error) {
    throw within(`cannot write ${format}`, error);
  }
  await writeEncoded(parts, output, format);
}

export function writeEncoded(
  parts: readonly Chunks[],
  output: string,
  format: FormatName,
): Promise<void> {
  if (isStandardOutput(output)) return print(parts[0]);
  return withoutLeftovers(() => writeParts(output, format, parts));
}
