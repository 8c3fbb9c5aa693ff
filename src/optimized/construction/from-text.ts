// The two ways to TtoG's grammar of a text: directly, or by SimTtoG on its distinct chunks.
import { InputError, LimitError } from '../../model/errors.js';
import { isText, type Text } from '../../model/text.js';
import { rankSymbols } from '../rank-symbols.js';
import { Chunker, MAX_CHUNKED_SIZE } from './chunker.js';
import { recompressGrammar } from './gtog.js';
import type { Letters } from './letters.js';
import { roomForText, ttog } from './ttog.js';
import { type BuildSettings, Workspace } from './workspace.js';

/** A build's peak for each symbol of distinct content. Random bytes come closest to it. */
const BYTES_PER_DISTINCT_SYMBOL = 50;

export function recompressText(text: Text, settings: BuildSettings): Letters {
  const { chunkFrom, chunkBytes, distinctShare } = settings.tuning;
  if (text.length >= chunkFrom) {
    const chunker = new Chunker(text.BYTES_PER_ELEMENT, chunkBytes);
    if (chunker.add(text, Math.min(distinctShare * text.length, MAX_CHUNKED_SIZE))) {
      return recompressGrammar(chunker.finish(), false, settings);
    }
  }
  const room = roomForText(text.length);
  const space = new Workspace(rankSymbols(text, room).symbols, settings);
  space.work = text.length;
  ttog(space, room, text.length);
  return space.letters;
}

export async function recompressStream(
  pieces: AsyncIterable<Text> | Iterable<Text>,
  memoryLimit: number,
  settings: BuildSettings,
): Promise<Letters> {
  const { chunkBytes } = settings.tuning;
  const maxSize = Math.floor(Math.min(memoryLimit / BYTES_PER_DISTINCT_SYMBOL, MAX_CHUNKED_SIZE));
  let chunker: Chunker | undefined;
  let count = 0;
  for await (const piece of pieces) {
    if (!isText(piece)) {
      throw new InputError(`chunk ${count} is not a Uint8Array, Uint16Array or Uint32Array`);
    }
    chunker ??= new Chunker(piece.BYTES_PER_ELEMENT, chunkBytes);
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
  const grammar = (chunker ?? new Chunker(1, chunkBytes)).finish();
  return recompressGrammar(grammar, false, settings);
}
