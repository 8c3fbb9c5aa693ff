import type { Text } from '../../model/text.js';
import { mix } from '../kernels/chunks.js';

const SAMPLES = 256;
/** The symbols that a hash covers: each is shifted out after this many steps. */
const WINDOW = 32;

/**
 * About what share of the text repeats nothing earlier, in O(√N) steps. Windows are noted at a fixed
 * stride, and each sample looks up a stride of windows, one of which is noted if they are a repeat.
 * Only the choice of a path rests on these hashes.
 */
export function estimateDistinctShare(text: Text): number {
  const stride = Math.ceil(Math.sqrt(text.length) / 4);
  const noted = new Int32Array(2 ** Math.ceil(Math.log2(64 * stride)));
  let distinct = 0;
  for (let sample = 0, next = 0; sample < SAMPLES; sample++) {
    const start = Math.floor((sample * (text.length - WINDOW - stride)) / SAMPLES);
    for (; next < start; next += stride) {
      const hash = mix(hashFrom(text, next, WINDOW));
      noted[hash & (noted.length - 1)] = hash;
    }
    if (!hasNotedWindow(text, start, stride, noted)) distinct++;
  }
  return distinct / SAMPLES;
}

function hasNotedWindow(text: Text, start: number, count: number, noted: Int32Array): boolean {
  let hash = hashFrom(text, start, WINDOW - 1);
  for (let at = start + WINDOW - 1; at < start + WINDOW - 1 + count; at++) {
    hash = rolled(hash, text[at]);
    if (noted[mix(hash) & (noted.length - 1)] === mix(hash)) return true;
  }
  return false;
}

function hashFrom(text: Text, start: number, length: number): number {
  let hash = 0;
  for (let at = start; at < start + length; at++) hash = rolled(hash, text[at]);
  return hash;
}

function rolled(hash: number, symbol: number): number {
  return ((hash << 1) + mix(symbol + 1)) | 0;
}
