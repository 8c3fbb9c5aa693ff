// The two ways to TtoG's grammar of a text: directly, or by SimTtoG on its distinct chunks.
import { InputError, LimitError } from '../../model/errors.js';
import { isText, type Text } from '../../model/text.js';
import { Heap } from '../heap.js';
import type { PackedRules } from '../packed-rules.js';
import { rankSymbols } from '../rank-symbols.js';
import type { Tuning } from '../tuning.js';
import { Chunker, MAX_CHUNKED_SIZE } from './chunker.js';
import { recompressGrammar } from './gtog.js';
import { Sequence } from './sequence.js';
import { roomForText, ttog } from './ttog.js';
import { type BuildSettings, Workspace } from './workspace.js';

/** A build's peak for each symbol of distinct content. Random bytes come closest to it. */
const BYTES_PER_DISTINCT_SYMBOL = 50;

export function recompressText(text: Text, settings: BuildSettings): PackedRules {
  const { chunkFrom, distinctShare } = settings.tuning;
  if (text.length >= chunkFrom) {
    const maxSize = Math.min(distinctShare * text.length, MAX_CHUNKED_SIZE);
    const chunker = chunkerFor(text, Math.min(maxSize, text.length), settings.tuning);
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

/** For symbols like those of `text`, and about `maxSize` distinct ones at most. */
function chunkerFor(text: Text, maxSize: number, { chunkBytes, compileFrom }: Tuning): Chunker {
  const symbolBytes = text.BYTES_PER_ELEMENT;
  const heap = new Heap(maxSize >= compileFrom ? 4 * symbolBytes * maxSize + 2 ** 21 : 0);
  return new Chunker(heap, symbolBytes, chunkBytes);
}

export async function recompressStream(
  pieces: AsyncIterable<Text> | Iterable<Text>,
  memoryLimit: number,
  settings: BuildSettings,
): Promise<PackedRules> {
  const maxSize = Math.floor(Math.min(memoryLimit / BYTES_PER_DISTINCT_SYMBOL, MAX_CHUNKED_SIZE));
  let chunker: Chunker | undefined;
  let count = 0;
  for await (const piece of pieces) {
    if (!isText(piece)) {
      throw new InputError(`chunk ${count} is not a Uint8Array, Uint16Array or Uint32Array`);
    }
    chunker ??= chunkerFor(piece, maxSize, settings.tuning);
    if (piece.BYTES_PER_ELEMENT !== chunker.symbolBytes) {
      throw new InputError(
        `chunk ${count} has ${piece.BYTES_PER_ELEMENT}-byte symbols, but chunk 0 has ${chunker.symbolBytes}-byte ones`,
      );
    }
    if (!chunker.add(piece, maxSize)) {
      throw new LimitError(
        `the text repeats too little: its distinct content passes ${maxSize} symbols, which is all that fits the memory limit of ${memoryLimit} bytes`,
      );
    }
    count++;
  }
  const grammar = (chunker ?? chunkerFor(new Uint8Array(0), 0, settings.tuning)).finish();
  return recompressGrammar(grammar, false, settings);
}
