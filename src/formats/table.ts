import { InputError, unknownName } from '../model/errors.js';
import type { Input } from '../model/input.js';
import { joined } from './bytes.js';
import type { Converters, Format } from './format.js';
import { fasta } from './layouts/fasta.js';
import { fastq } from './layouts/fastq.js';
import { kempaLz77, kempaLz77With40Bits } from './layouts/kempa-lz77.js';
import { kempaRlslp } from './layouts/kempa-rlslp.js';
import { kempaSlg, kempaSlgWith40Bits } from './layouts/kempa-slg.js';
import { kempaSlp } from './layouts/kempa-slp.js';
import { bigRepair, repair } from './layouts/repair.js';
import { savedIndex } from './layouts/saved-index.js';
import { text } from './layouts/text.js';
import { typedGrammar } from './layouts/typed-grammar.js';
import { u32 } from './layouts/u32.js';
import { pastLimit } from './limits.js';

export const formats = {
  text,
  u32,
  fasta,
  index: savedIndex,
  grammar: typedGrammar,
  repair,
  bigrepair: bigRepair,
  'kempa-lz77': kempaLz77,
  'kempa-lz77-40': kempaLz77With40Bits,
  'kempa-slp': kempaSlp,
  'kempa-rlslp': kempaRlslp,
  'kempa-slg': kempaSlg,
  'kempa-slg-40': kempaSlgWith40Bits,
  fastq,
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

export const formatNames = Object.keys(formats) as readonly FormatName[];

export function formatNamed(name: string): Format {
  if (Object.hasOwn(formats, name)) return formats[name as FormatName];
  throw unknownName('format', name, formatNames);
}

export function formatsOfKind(kind: Input['kind']): FormatName[] {
  return formatNames.filter((name) => formats[name].kind === kind);
}

/** Reads the bytes of a file. `repair` takes two: those of NAME.R and of NAME.C. */
export function decodeInput(name: FormatName, ...parts: Uint8Array[]): Input {
  return { ...decodeInPlace(name, parts) };
}

/** The same, but a parse makes its `phrases` only on demand, so the bytes must not change. */
export function decodeInPlace(name: FormatName, parts: readonly Uint8Array[]): Input {
  const format = formatNamed(name);
  if (parts.length !== format.parts.length) {
    throw new InputError(`${name} is read from ${format.parts.length} files, not ${parts.length}`);
  }
  for (const part of parts) checkSize(format, part.length);
  return format.read(...parts);
}

/** The bytes of each file of a format, for an input of any kind. */
export function encodeInput(
  name: FormatName,
  input: Input,
  converters: Converters = {},
): Uint8Array[] {
  const format = formatNamed(name);
  return format.write(input, converters, format.limit.bytes).map((chunks) => joined([...chunks]));
}

export function checkSize({ limit }: Format, bytes: number): void {
  if (bytes > limit.bytes) throw pastLimit(limit.count, limit.things, `byte ${limit.bytes}`);
}
