import type { Text } from '../../model/text.js';
import { joined, NO_BYTES, truncated, viewOf } from '../bytes.js';
import type { Transcoder } from '../format.js';
import { streamedFormat } from '../streamed.js';

/** One 4-byte symbol after another. */
export const u32 = streamedFormat([], {
  holds: () => true,
  alphabet: 'numbers under 2^32',
  decoder,
  encoder: () => ({ push: encodeWords, end: () => NO_BYTES }),
});

function decoder(): Transcoder<Uint8Array, Text> {
  let held: Uint8Array = NO_BYTES;
  let offset = 0;
  return {
    push(chunk) {
      const bytes = joined([held, chunk]);
      const words = decodeWords(bytes, new Uint32Array(Math.floor(bytes.length / 4)));
      held = bytes.subarray(words.byteLength);
      offset += words.byteLength;
      return words;
    },
    end() {
      if (held.length > 0) throw truncated(offset, held.length, 4, 'a symbol');
      return NO_BYTES;
    },
  };
}

/** Fills `words` from the start of `bytes`, which need not be aligned. */
export function decodeWords(bytes: Uint8Array, words: Uint32Array): Uint32Array {
  const view = viewOf(bytes);
  for (let at = 0; at < words.length; at++) words[at] = view.getUint32(4 * at, true);
  return words;
}

export function encodeWords(words: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(4 * words.length);
  const view = viewOf(bytes);
  for (let at = 0; at < words.length; at++) view.setUint32(4 * at, words[at], true);
  return bytes;
}
