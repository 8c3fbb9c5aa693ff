// The two ways to TtoG's grammar of a text: directly, or by SimTtoG on its distinct chunks.
import { InputError, LimitError } from '../../model/errors.js';
import { copyText, isText, type Text } from '../../model/text.js';
import { Heap } from '../heap.js';
import type { PackedRules } from '../packed-rules.js';
import { rankSymbols } from '../rank-symbols.js';
import type { Tuning } from '../tuning.js';
import { Chunker, MAX_CHUNKED_SIZE } from './chunker.js';
import { recompressGrammar } from './gtog.js';
import { estimateDistinctShare } from './sample-repeats.js';
import { Sequence } from './sequence.js';
import { roomForText, ttog } from './ttog.js';
import { type BuildSettings, Workspace } from './workspace.js';

/** A build's peak for each symbol of distinct content. Random bytes come closest to it. */
const BYTES_PER_DISTINCT_SYMBOL = 50;

const HELD_SYMBOLS = 2 ** 16;

export function recompressText(text: Text, settings: BuildSettings): PackedRules {
  const { chunkFrom, distinctShare, sampleFrom } = settings.tuning;
  // A sample saves the time and memory of an attempt that would clearly fail.
  const isHopeless = text.length >= sampleFrom && estimateDistinctShare(text) > 1.5 * distinctShare;
  if (text.length >= chunkFrom && !isHopeless) {
    const maxSize = Math.min(distinctShare * text.length, MAX_CHUNKED_SIZE);
    const chunker = chunkerFor(
      text.BYTES_PER_ELEMENT,
      Math.min(maxSize, text.length),
      settings.tuning,
    );
    if (chunker.add(text, maxSize)) {
      return recompressGrammar(chunker.finish(), false, settings);
    }
  }
  const space = new Workspace(text.length, settings);
  const room = roomForText(space, text.length);
  space.work = space.letters.rules.length = text.length;
  return ttog(space, firstLetters(space, text, room), room);
}

/** The paper's T0. Bytes serve as local numbers as they are, if the text outweighs their table. */
function firstLetters(space: Workspace, text: Text, room: Int32Array): Sequence {
  if (
    text.BYTES_PER_ELEMENT > 1 ||
    space.tuning.tableCells(text.length) <= 0xff ||
    text.length === 0
  ) {
    const { symbols, ranks } = rankSymbols(text, room);
    space.letters.addTerminals(symbols);
    return new Sequence(space, ranks, 'text');
  }
  const marks = space.heap.reserve(0x100);
  const bytes = new Uint8Array(space.input.buffer, space.input.byteOffset, space.input.byteLength);
  for (let start = 0; start < text.length; start += bytes.length) {
    const window = text.subarray(start, start + bytes.length);
    bytes.set(window);
    space.kernels.markBytes(bytes, window.length, marks);
  }
  space.letters.addTerminals(
    Uint32Array.from(marks.keys()).filter((byte) => marks[byte] === 1),
    true,
  );
  return new Sequence(space, text, 'input');
}

/** For about `maxSize` distinct ones at most. */
function chunkerFor(
  symbolBytes: number,
  maxSize: number,
  { chunkBytes, compileFrom }: Tuning,
): Chunker {
  // Each tier has room for a whole piece, however little of it is new.
  const spare = Math.min(2 ** 8 * (maxSize + 1), 2 ** 21);
  const heap = new Heap(maxSize >= compileFrom ? 4 * symbolBytes * maxSize + spare : 0);
  return new Chunker(heap, symbolBytes, chunkBytes);
}

export async function recompressStream(
  pieces: AsyncIterable<Text> | Iterable<Text>,
  memoryLimit: number,
  settings: BuildSettings,
): Promise<PackedRules> {
  const maxSize = Math.floor(Math.min(memoryLimit / BYTES_PER_DISTINCT_SYMBOL, MAX_CHUNKED_SIZE));
  // A stream that ends early needs no heap for the most that the limit allows.
  const held: Text[] = [];
  let length = 0;
  let chunker: Chunker | undefined;
  const addHeld = (size: number): Chunker => {
    chunker ??= chunkerFor(held[0]?.BYTES_PER_ELEMENT ?? 1, size, settings.tuning);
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
