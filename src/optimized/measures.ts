import type { Measures } from '../model/measures.js';
import { type TextLike, toText } from '../model/text.js';
import { checkSequenceSize } from './limits.js';
import { commonLengths, earlierMatches, walkPhrases } from './lz77/factorize.js';
import { suffixArray } from './lz77/suffix-array.js';
import { rankSymbols } from './rank-symbols.js';

const SENTINEL = -1;

/** z, r and δ from one suffix array, in linear time. */
export function measures(input: TextLike): Measures {
  const text = toText(input);
  checkSequenceSize(text.length);
  const { symbols, ranks } = rankSymbols(text);
  const order = suffixArray(ranks, symbols.length);
  const r = burrowsWheelerRuns(ranks, order);
  const [substrings, k] = densestLength(ranks, order);
  const sides = earlierMatches(ranks, order);
  let [z, zSelfReference] = [0, 0];
  walkPhrases(sides, () => z++);
  for (let start = 0; start < text.length; zSelfReference++) {
    start += Math.max(1, sides[0].common[start], sides[1].common[start]);
  }
  return { z, zSelfReference, r, delta: substrings / k, deltaFraction: [substrings, k] };
}

function burrowsWheelerRuns(text: Int32Array, order: Int32Array): number {
  let runs = 1;
  // The first row is the sentinel's suffix, which the text's last symbol precedes.
  for (let rank = 0, previous = text.at(-1); rank < order.length; rank++) {
    const symbol = order[rank] === 0 ? SENTINEL : text[order[rank] - 1];
    if (symbol !== previous) runs++;
    previous = symbol;
  }
  return runs;
}

/** A suffix is the first in order with each prefix longer than its LCP, so d(k) counts those. */
function densestLength(text: Int32Array, order: Int32Array): [substrings: number, k: number] {
  const cells = new Int32Array(text.length);
  for (let rank = 0; rank < order.length; rank++) cells[order[rank]] = rank ? order[rank - 1] : -1;
  const common = commonLengths(text, cells);
  const withLcp = cells.fill(0);
  for (let start = 0; start < common.length; start++) withLcp[common[start]]++;

  let [most, at] = [0, 1];
  for (let k = 1, shorterLcps = 0; k <= text.length; k++) {
    shorterLcps += withLcp[k - 1];
    const substrings = shorterLcps - (k - 1);
    // Division rounds, so only a tie needs the exact products.
    const gain = substrings / k - most / at;
    if (gain > 0 || (gain === 0 && BigInt(substrings) * BigInt(at) > BigInt(most) * BigInt(k))) {
      [most, at] = [substrings, k];
    }
  }
  return [most, at];
}
