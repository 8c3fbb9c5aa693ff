// Where a command writes, and in which format.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option } from 'commander';
import { fileError } from '../formats/files/file-errors.js';
import { MAX_WRITTEN_SYMBOLS } from '../formats/limits.js';
import { formatOfName, partPaths } from '../formats/names.js';
import { type FormatName, formatNamed, formatNames } from '../formats/table.js';
import { InputError } from '../model/errors.js';
import { isStandardInput } from './input.js';
import { isStandardOutput } from './output.js';

export interface Destination {
  /** A path, or `-` for standard output. */
  readonly output: string;
  readonly to?: FormatName;
}

export function toOption(names: readonly FormatName[] = formatNames): Option {
  return new Option('--to <format>', "the output's format, if not the guess").choices(names);
}

/**
 * The format to write: `--to`, else what the name suggests. It refuses a hopeless destination, so
 * that no long build is spent on one.
 */
export function outputFormat(
  { output, to }: Destination,
  inputPath?: string,
): FormatName | undefined {
  const format = to ?? formatOfName(output);
  if (isStandardOutput(output)) {
    if (!format || formatNamed(format).parts.length === 1) return format;
    throw new InputError(`${format} is written as two files, so it needs a name: -o NAME`);
  }
  for (const path of format ? partPaths(output, format) : [output]) protectInputs(path, inputPath);
  try {
    if (!existsSync(output)) accessSync(dirname(output), constants.W_OK);
  } catch (error) {
    throw fileError('write', output, error);
  }
  return format;
}

/** Refuses an output that is one of the files to be read. Any of them may be absent. */
export function protectInputs(output: string | undefined, ...inputs: (string | undefined)[]): void {
  if (output === undefined || isStandardOutput(output)) return;
  const read = inputs.filter((path) => path !== undefined).filter((path) => !isStandardInput(path));
  const parts = read.flatMap((path) => [path, ...partPaths(path, formatOfName(path) ?? 'text')]);
  if (parts.some((path) => isSameFile(output, path))) {
    throw new InputError(`cannot write ${output}: that would replace the input`);
  }
}

function isSameFile(path: string, otherPath: string): boolean {
  if (!existsSync(path) || !existsSync(otherPath)) return false;
  return statSync(path).isFile() && realpathSync(path) === realpathSync(otherPath);
}

/** A reader of standard output can stop an endless text, while a file would fill its disk. */
export function longestText(output: string): number {
  return isStandardOutput(output) ? Infinity : MAX_WRITTEN_SYMBOLS;
}
