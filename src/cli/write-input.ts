import { Option } from 'commander';
import { within } from '../formats/file-errors.js';
import type { Converters } from '../formats/format.js';
import { formatOfName } from '../formats/names.js';
import { writeInputFile } from '../formats/output-file.js';
import { type FormatName, formatNamed, formatNames } from '../formats/table.js';
import { InputError } from '../model/errors.js';
import type { Input } from '../model/input.js';
import { isStandardOutput, print, withoutLeftovers } from './output.js';

export interface Destination {
  /** A path, or `-` for standard output. */
  readonly output: string;
  readonly to?: FormatName;
}

export function toOption(names: readonly FormatName[] = formatNames): Option {
  return new Option('--to <format>', "the output's format").choices(names);
}

/** The format to write: `--to`, else what the name suggests, else the fallback. */
export function outputFormat({ output, to }: Destination, fallback: FormatName): FormatName {
  const format = to ?? formatOfName(output) ?? fallback;
  if (isStandardOutput(output) && formatNamed(format).parts.length > 1) {
    throw new InputError(`${format} is written as two files, so it needs a name: -o NAME`);
  }
  return format;
}

/** Writes an input of any kind in any format. */
export async function writeInput(
  input: Input,
  destination: Destination,
  converters: Converters = {},
): Promise<void> {
  const to = outputFormat(destination, 'text');
  if (!isStandardOutput(destination.output)) {
    return withoutLeftovers(() => writeInputFile(destination.output, input, { ...converters, to }));
  }
  try {
    await print(formatNamed(to).write(input, converters, Infinity)[0]);
  } catch (error) {
    throw within(`cannot write ${to}`, error);
  }
}
