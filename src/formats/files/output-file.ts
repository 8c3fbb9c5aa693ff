import type { Input } from '../../model/input.js';
import type { Chunks } from '../bytes.js';
import type { Converters } from '../format.js';
import { MAX_WRITTEN_SYMBOLS } from '../limits.js';
import { formatOfName, partPaths } from '../names.js';
import { type FormatName, formatNamed } from '../table.js';
import { writeFilesAtomically } from './atomic-file.js';
import { prefixed } from './file-errors.js';

export interface WriteOptions extends Converters {
  /** Overrules the guess from the name, which falls back on `text`. */
  readonly to?: FormatName;
}

/** Writes an input of any kind atomically, gzipped if the name ends in `.gz`. */
export async function writeInputFile(
  path: string,
  input: Input,
  options: WriteOptions = {},
): Promise<void> {
  const format = options.to ?? formatOfName(path) ?? 'text';
  let parts: Iterable<Uint8Array>[];
  try {
    parts = formatNamed(format).write(input, options, MAX_WRITTEN_SYMBOLS);
  } catch (error) {
    throw prefixed(`cannot write ${path} as ${format}`, error);
  }
  await writeParts(path, format, parts);
}

export async function writeParts(
  path: string,
  format: FormatName,
  parts: readonly Chunks[],
): Promise<void> {
  const paths = partPaths(path, format);
  await writeFilesAtomically(parts.map((part, at) => [paths[at], part]));
}
