import { Expansion } from '../formats/convert/expansion.js';
import { asGrammar } from '../formats/convert/kinds.js';
import type { InputFile } from '../formats/files/input-file.js';
import { readIndex } from '../formats/layouts/saved-index.js';
import { checkLength, checkSymbols } from '../formats/streamed.js';
import { type FormatName, formatNamed } from '../formats/table.js';
import { InputError } from '../model/errors.js';
import type { Text } from '../model/text.js';
import { type Destination, longestText } from './destination.js';
import { note } from './output.js';
import { engineConverters, writeEncoded } from './write-input.js';

interface Part {
  readonly start: bigint;
  /** To the end of the text, if absent. */
  readonly length?: bigint;
}

/** Streams a part of any input's text. Without `to`, it takes the plainest form that holds it. */
export async function writeText(
  file: InputFile,
  part: Part,
  { output, to }: Destination,
): Promise<void> {
  const write = (chunks: Iterable<Text> | AsyncIterable<Text>, format: FormatName): Promise<void> =>
    writeEncoded([encoded(chunks, format, part.start)], output, format);

  if (file.kind === 'text') {
    if (file.format === 'text' && file.size !== undefined) lengthWithin(part, BigInt(file.size));
    return write(sliced(file.symbols(), part), to ?? (file.format === 'u32' ? 'u32' : 'text'));
  }

  const saved = file.format === 'index' ? await file.readWith(readIndex) : undefined;
  const expansion = new Expansion(saved?.grammar ?? asGrammar(await file.read(), engineConverters));
  const length = lengthWithin(part, expansion.length);
  checkLength(length, longestText(output));
  const chunks = expansion.chunks(part.start, length);
  if (to) return write(chunks, to);
  if (saved?.fromString) return write(asUtf8(chunks), 'text');
  if (expansion.symbols.every((symbol) => symbol < 256)) return write(chunks, 'text');
  note('lce: some symbols are above 255, so the text is written as u32');
  return write(chunks, 'u32');
}

function lengthWithin({ start, length }: Part, total: bigint): bigint {
  if (start > total) {
    throw new InputError(`position ${start} is out of range: positions run from 0 to ${total}`);
  }
  if (length !== undefined && start + length > total) {
    throw new InputError(
      `${length} symbols from position ${start} are out of range: the text ends at ${total}`,
    );
  }
  return length ?? total - start;
}

/** Reads no further than the range, so a range past the end shows only there. */
async function* sliced(chunks: AsyncIterable<Text>, part: Part): AsyncGenerator<Text> {
  const start = Number(part.start);
  const end = start + Number(part.length ?? Infinity);
  let position = 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(Math.max(0, start - position), end - position);
    position += chunk.length;
    if (position >= end) return;
  }
  lengthWithin(part, BigInt(position));
}

async function* encoded(
  chunks: Iterable<Text> | AsyncIterable<Text>,
  format: FormatName,
  position: bigint,
): AsyncGenerator<Uint8Array> {
  const codec = formatNamed(format).codec!;
  const encoder = codec.encoder();
  for await (const chunk of chunks) {
    checkSymbols(codec, chunk, position);
    position += BigInt(chunk.length);
    yield encoder.push(chunk);
  }
  yield encoder.end();
}

/** The symbols of a string are its UTF-16 code units. */
function* asUtf8(chunks: Iterable<Text>): Generator<Uint8Array> {
  const decoder = new TextDecoder('utf-16le', { ignoreBOM: true });
  for (const chunk of chunks) {
    yield Buffer.from(decoder.decode(new Uint16Array(chunk), { stream: true }));
  }
  yield Buffer.from(decoder.decode());
}
