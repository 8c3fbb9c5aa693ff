// Where a command writes, and in which format.
import { Option } from 'commander';
import { MAX_WRITTEN_SYMBOLS } from '../formats/limits.js';
import { formatOfName, partPaths } from '../formats/names.js';
import { type FormatName, formatNamed, formatNames } from '../formats/table.js';
import { InputError } from '../model/errors.js';
import { claimOutput, isStandardOutput } from './files-in-use.js';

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
export function outputFormat({ output, to }: Destination): FormatName | undefined {
  const format = to ?? formatOfName(output);
  if (isStandardOutput(output)) {
    if (!format || formatNamed(format).parts.length === 1) return format;
    throw new InputError(`${format} is written as two files, so it needs a name: -o NAME`);
  }
  for (const path of format ? partPaths(output, format) : [output]) claimOutput(path);
  return format;
}

/** A reader of standard output can stop an endless text, while a file would fill its disk. */
export function longestText(output: string): number {
  return isStandardOutput(output) ? Infinity : MAX_WRITTEN_SYMBOLS;
}
