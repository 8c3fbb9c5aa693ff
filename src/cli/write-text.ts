import { Expansion, type TextSource } from '../formats/convert/expansion.js';
import { ParseExpansion } from '../formats/convert/parse-expansion.js';
import type { InputFile } from '../formats/files/input-file.js';
import { fastaEncoder, type Heading } from '../formats/layouts/fasta.js';
import { type IndexedText, readIndex } from '../formats/layouts/saved-index.js';
import { checkLength, checkSymbols } from '../formats/streamed.js';
import { type FormatName, formatNamed } from '../formats/table.js';
import type { InputOf } from '../model/input.js';
import { parseIn } from '../model/parse.js';
import { Records } from '../model/records.js';
import type { Text } from '../model/text.js';
import { avlGrammar } from '../optimized/lz77/to-slp.js';
import { type Destination, longestText } from './destination.js';
import { note } from './output.js';
import { offsetOf, type Part, rangeOf } from './positions.js';
import { partOfFile, partOfGrammar, type PartReader } from './text-parts.js';
import { writeEncoded } from './write-input.js';

/** Streams a part of any input's text. Without `to`, it takes the plainest form that holds it. */
export async function writeText(
  file: InputFile,
  part: Part,
  destination: Destination,
): Promise<void> {
  if (file.format === 'index') {
    return writeGrammarText(await file.readWith(readIndex), part, destination);
  }
  if (file.kind !== 'text') {
    const input = (await file.read()) as InputOf<'slp' | 'lz77'>;
    if (input.kind === 'slp') return writeGrammarText(input, part, destination);
    const source = new ParseExpansion(parseIn(input), (parse) => avlGrammar(parse).grammar);
    return writeFrom(source, {}, part, destination);
  }
  if (file.format === 'text' && file.size !== undefined) {
    rangeOf(part, Records.none, BigInt(file.size));
  }
  const { output, to = file.format === 'u32' ? 'u32' : 'text' } = destination;
  return writeEncoded([encoded(partOfFile(file, part), to, offsetOf(part.start))], output, to);
}

export function writeGrammarText(
  stored: IndexedText,
  part: Part,
  destination: Destination,
): Promise<void> {
  return writeFrom(new Expansion(stored.grammar), stored, part, destination);
}

function writeFrom(
  expansion: TextSource,
  { fromString, records = Records.none }: Partial<IndexedText>,
  part: Part,
  { output, to }: Destination,
): Promise<void> {
  const [start, length] = rangeOf(part, records, expansion.length);
  checkLength(length, longestText(output));
  const write = (read: PartReader, format: FormatName): Promise<void> =>
    writeEncoded([encoded(read, format, start)], output, format);
  const read = partOfGrammar(expansion, records, part, [start, length]);
  if (to) return write(read, to);
  if (fromString) return write(() => asUtf8(expansion.chunks(start, length)), 'text');
  if (expansion.largestSymbol < 256) return write(read, 'text');
  note('lce: some symbols are above 255, so the text is written as u32');
  return write(read, 'u32');
}

async function* encoded(
  read: PartReader,
  format: FormatName,
  position: bigint,
): AsyncGenerator<Uint8Array> {
  const codec = formatNamed(format).codec!;
  const headings: Heading[] | undefined = format === 'fasta' ? [] : undefined;
  const encoder = headings ? fastaEncoder(headings) : codec.encoder();
  for await (const chunk of read(headings)) {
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
