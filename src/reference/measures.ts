import type { Measures } from '../model/measures.js';
import { type Text, type TextLike, toText } from '../model/text.js';
import { compare } from './lce.js';
import { lz77 } from './lz77.js';
import { blocksOf } from './ttog.js';

const SENTINEL = -1;

/** z, r and δ by their definitions, in cubic time. */
export function measures(input: TextLike): Measures {
  const text = toText(input);
  const [substrings, k] = densestLength(text);
  return {
    z: lz77(text).length,
    zSelfReference: lz77(text, { selfReference: true }).length,
    r: blocksOf(burrowsWheeler(text)).length,
    delta: substrings / k,
    deltaFraction: [substrings, k],
  };
}

/** The symbol before each suffix, in their order. The empty suffix stands for the sentinel's. */
function burrowsWheeler(text: Text): number[] {
  const starts = Array.from({ length: text.length + 1 }, (_, start) => start);
  starts.sort((i, j) => compare(text, i, j));
  return starts.map((start) => (start === 0 ? SENTINEL : text[start - 1]));
}

function densestLength(text: Text): [substrings: number, k: number] {
  let best: [number, number] = [0, 1];
  for (let k = 1; k <= text.length; k++) {
    const starts = Array.from({ length: text.length - k + 1 }, (_, start) => start);
    const { size } = new Set(starts.map((start) => text.subarray(start, start + k).join()));
    if (size * best[1] > best[0] * k) best = [size, k];
  }
  return best;
}
