import type { Chunks } from '../formats/bytes.js';
import { prefixed } from '../formats/files/file-errors.js';
import { writeParts } from '../formats/files/output-file.js';
import type { Converters } from '../formats/format.js';
import { type FormatName, formatNamed } from '../formats/table.js';
import type { Input } from '../model/input.js';
import { parseIn } from '../model/parse.js';
import { factorize } from '../optimized/index.js';
import { avlGrammar } from '../optimized/lz77/to-slp.js';
import { type Destination, longestText, outputFormat } from './destination.js';
import { indexOf } from './open-index.js';
import { isStandardOutput, print, withoutLeftovers } from './output.js';

export const engineConverters: Required<Converters> = {
  factorize,
  toGrammar: (input) =>
    input.kind === 'lz77' ? avlGrammar(parseIn(input)).grammar : indexOf(input).grammar(),
  toIndex: (input) => indexOf(input).save(),
};

/** Writes an input of any kind in any format, which is `text` unless the destination says so. */
export async function writeInput(input: Input, destination: Destination): Promise<void> {
  const { output } = destination;
  const format = outputFormat(destination) ?? 'text';
  let parts: Chunks[];
  try {
    parts = formatNamed(format).write(input, engineConverters, longestText(output));
  } catch (error) {
    throw prefixed(`cannot write ${format}`, error);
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
