import { InputError, LimitError } from '../../model/errors.js';
import type { PackedRules } from '../../model/packed-rules.js';
import { copyText, isText, type Text } from '../../model/text.js';
import { Chunker, MAX_CHUNKED_SIZE } from './chunker.js';
import { recompressGrammar } from './gtog.js';
import type { BuildSettings } from './workspace.js';

/** A build's peak for each symbol of distinct content. Random bytes come closest to it. */
const BYTES_PER_DISTINCT_SYMBOL = 50;

/** A stream that ends within these needs no heap for the most that its limit allows. */
const HELD_SYMBOLS = 2 ** 16;

/** TtoG's grammar, by SimTtoG on the distinct chunks. */
export async function recompressStream(
  pieces: AsyncIterable<Text> | Iterable<Text>,
  memoryLimit: number,
  settings: BuildSettings,
): Promise<PackedRules> {
  const maxSize = Math.floor(Math.min(memoryLimit / BYTES_PER_DISTINCT_SYMBOL, MAX_CHUNKED_SIZE));
  const held: Text[] = [];
  let length = 0;
  let chunker: Chunker | undefined;
  const addHeld = (size: number): Chunker => {
    chunker ??= Chunker.sizedFor(held[0]?.BYTES_PER_ELEMENT ?? 1, size, settings.tuning);
    for (const piece of held.splice(0)) {
      if (chunker.add(piece, maxSize)) continue;
      throw new LimitError(
        `the text repeats too little: its distinct content passes ${maxSize} symbols, which is all that fits the memory limit of ${memoryLimit} bytes`,
      );
    }
    return chunker;
  };
  for await (const piece of checked(pieces)) {
    length += piece.length;
    held.push(length < HELD_SYMBOLS ? copyText(piece) : piece);
    if (length >= HELD_SYMBOLS) addHeld(maxSize);
  }
  return recompressGrammar(addHeld(length).finish(), false, settings);
}

/** The pieces that are not empty, all of one type. */
async function* checked(pieces: AsyncIterable<Text> | Iterable<Text>): AsyncGenerator<Text> {
  let symbolBytes: number | undefined;
  let count = 0;
  for await (const piece of pieces) {
    if (!isText(piece)) {
      throw new InputError(`chunk ${count} is not a Uint8Array, Uint16Array or Uint32Array`);
    }
    symbolBytes ??= piece.BYTES_PER_ELEMENT;
    if (piece.BYTES_PER_ELEMENT !== symbolBytes) {
      throw new InputError(
        `chunk ${count} has ${piece.BYTES_PER_ELEMENT}-byte symbols, but chunk 0 has ${symbolBytes}-byte ones`,
      );
    }
    count++;
    if (piece.length > 0) yield piece;
  }
}
