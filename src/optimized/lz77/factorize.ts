import { MemoryMeter } from '../../model/memory.js';
import { BYTES_PER_PHRASE } from '../../model/parse.js';
import type { Phrase } from '../../model/phrase.js';
import { type TextLike, toText } from '../../model/text.js';
import { checkSequenceSize } from '../limits.js';
import { rankSymbols } from '../rank-symbols.js';
import { suffixArray } from './suffix-array.js';

/** The paper's LZ77 factorization, without self-reference, in linear time. */
export function factorize(input: TextLike): Phrase[] {
  const text = toText(input);
  const phrases: Phrase[] = [];
  const meter = new MemoryMeter('the phrases', 'heap');
  forEachPhrase(text, (source, length) => {
    meter.add(BYTES_PER_PHRASE);
    phrases.push(
      length === 0 ? { kind: 'literal', symbol: text[source] } : { kind: 'copy', source, length },
    );
  });
  return phrases;
}

/** z. */
export function countPhrases(input: TextLike): number {
  let z = 0;
  forEachPhrase(input, () => z++);
  return z;
}

/** A literal comes as its own position, with length 0. */
function forEachPhrase(input: TextLike, onPhrase: (source: number, length: number) => void): void {
  const text = toText(input);
  checkSequenceSize(text.length);
  const { symbols, ranks } = rankSymbols(text);
  walkPhrases(earlierMatches(ranks, suffixArray(ranks, symbols.length)), onPhrase);
}

/** For each position, the nearest earlier one on one side in the suffix array, and their LCE. */
interface Side {
  readonly positions: Int32Array;
  readonly common: Int32Array;
}

/** Both sides. It overwrites the suffix array. */
export function earlierMatches(text: Int32Array, order: Int32Array): Side[] {
  return nearestEarlier(order).map((positions) => ({
    positions,
    common: commonLengths(text, positions),
  }));
}

export function walkPhrases(
  sides: readonly Side[],
  onPhrase: (source: number, length: number) => void,
): void {
  for (let start = 0; start < sides[0].common.length;) {
    let source = start;
    let length = 0;
    // Along a side, sources lie ever further back and match ever less. Each step but the last is
    // cut short by the overlap, and so gains a symbol: a phrase costs no more than its length.
    for (const { positions, common } of sides) {
      let shared = common[start];
      for (let candidate = positions[start]; shared > length; candidate = positions[candidate]) {
        const usable = Math.min(shared, start - candidate);
        if (usable > length) [source, length] = [candidate, usable];
        shared = Math.min(shared, common[candidate]);
      }
    }
    onPhrase(source, length);
    start += Math.max(length, 1);
  }
}

/** The previous and next smaller values of the suffix array, by position; -1 where there is none. */
function nearestEarlier(order: Int32Array): [Int32Array, Int32Array] {
  const before = new Int32Array(order.length);
  const after = new Int32Array(order.length).fill(-1);
  // The stack lives in the part of `order` that has been read.
  for (let rank = 0, top = 0; rank < order.length; rank++) {
    const position = order[rank];
    while (top > 0 && order[top - 1] > position) after[order[--top]] = position;
    before[position] = top > 0 ? order[top - 1] : -1;
    order[top++] = position;
  }
  return [before, after];
}

/** As in Kasai's algorithm, each length is at least the one before it less one. */
export function commonLengths(text: Int32Array, positions: Int32Array): Int32Array {
  const common = new Int32Array(text.length);
  for (let start = 0, length = 0; start < text.length; start++) {
    const other = positions[start];
    const most = text.length - Math.max(start, other);
    if (other < 0) length = 0;
    else while (length < most && text[start + length] === text[other + length]) length++;
    common[start] = length;
    if (length > 0) length--;
  }
  return common;
}
