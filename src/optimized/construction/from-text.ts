// The two ways to TtoG's grammar of a text: directly, or by SimTtoG on its distinct chunks.
import type { Grammar } from '../../model/grammar.js';
import type { PackedRules } from '../../model/packed-rules.js';
import type { Text } from '../../model/text.js';
import { bytesOf } from '../buffers.js';
import { rankSymbols } from '../rank-symbols.js';
import type { Tuning } from '../tuning.js';
import { Chunker, MAX_CHUNKED_SIZE } from './chunker.js';
import { recompressGrammar } from './gtog.js';
import { estimateDistinctShare } from './sample-repeats.js';
import { Sequence } from './sequence.js';
import { roomForText, ttog } from './ttog.js';
import { type BuildSettings, Workspace } from './workspace.js';

export function recompressText(text: Text, settings: BuildSettings): PackedRules {
  const chunks = chunked(text, settings.tuning);
  if (chunks) return recompressGrammar(chunks, false, settings);
  const space = new Workspace(text.length, settings);
  const room = roomForText(space, text.length);
  space.work = space.letters.rules.length = text.length;
  return ttog(space, firstLetters(space, text, room), room);
}

/** The grammar of the distinct chunks, if the text is long and repeats enough. */
function chunked(text: Text, tuning: Tuning): Grammar | undefined {
  const { chunkFrom, distinctShare, sampleFrom } = tuning;
  if (text.length < chunkFrom) return undefined;
  // A sample saves the time and memory of an attempt that would clearly fail.
  if (text.length >= sampleFrom && estimateDistinctShare(text) > 1.5 * distinctShare)
    return undefined;
  const maxSize = Math.min(distinctShare * text.length, MAX_CHUNKED_SIZE);
  const chunker = Chunker.sizedFor(text.BYTES_PER_ELEMENT, Math.min(maxSize, text.length), tuning);
  return chunker.add(text, maxSize) ? chunker.finish() : undefined;
}

/** The paper's T0. Bytes serve as local numbers as they are, if the text outweighs their table. */
function firstLetters(space: Workspace, text: Text, room: Int32Array): Sequence {
  const hasBytes = text.BYTES_PER_ELEMENT === 1 && text.length > 0;
  if (!hasBytes || space.tuning.tableCells(text.length) <= 0xff) {
    const { symbols, ranks } = rankSymbols(text, room);
    space.letters.addTerminals(symbols);
    return new Sequence(space, ranks, 'text');
  }
  const marks = space.heap.reserve(0x100);
  const bytes = bytesOf(space.input);
  for (let start = 0; start < text.length; start += bytes.length) {
    const window = text.subarray(start, start + bytes.length);
    bytes.set(window);
    space.kernels.markBytes(bytes, window.length, marks);
  }
  const symbols = Uint32Array.from(marks.keys()).filter((byte) => marks[byte] === 1);
  space.letters.addTerminals(symbols, true);
  return new Sequence(space, text, 'input');
}
