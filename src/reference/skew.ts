// The same arrays as suffix-array.ts, in linear time, for judging long texts. The engine sorts by
// induction, so this uses the other classic: Kärkkäinen and Sanders' skew algorithm.
import type { Text } from '../model/text.js';

export interface SortedSuffixes {
  readonly suffixArray: Int32Array;
  readonly lcpArray: Int32Array;
}

export function sortSuffixes(text: Text): SortedSuffixes {
  const symbols = [...new Set(text)].sort((one, other) => one - other);
  const ranks = new Map(symbols.map((symbol, at) => [symbol, at + 1]));
  const word = new Int32Array(text.length + 3);
  for (let at = 0; at < text.length; at++) word[at] = ranks.get(text[at])!;
  const suffixArray = skew(word, text.length, symbols.length);

  // Kasai's observation: from one position to the next, the LCP falls by one at most.
  const [rows, lcpArray] = [word, new Int32Array(text.length)];
  suffixArray.forEach((start, row) => (rows[start] = row));
  for (let start = 0, match = 0; start < text.length; start++) {
    const above = rows[start] > 0 ? suffixArray[rows[start] - 1] : text.length;
    const room = text.length - Math.max(start, above);
    match = Math.min(Math.max(0, match - 1), room);
    while (match < room && text[start + match] === text[above + match]) match++;
    lcpArray[rows[start]] = match;
  }
  return { suffixArray, lcpArray };
}

/** `word` holds N letters from 1 to `letters`, and then three zeros. */
function skew(word: Int32Array, N: number, letters: number): Int32Array {
  if (N < 2) return new Int32Array(N);
  // The sample: the positions that 3 does not divide. One at N, if that is 1 mod 3, parts its halves.
  const ones = Math.ceil(N / 3);
  const size = ones + Math.floor(N / 3);
  const startOf = (slot: number): number => (slot < ones ? 3 * slot + 1 : 3 * (slot - ones) + 2);
  let sample: Int32Array = new Int32Array(size).map((_, slot) => startOf(slot));
  for (const offset of [2, 1, 0]) sample = sortedBy(sample, word, offset, letters);

  const names = new Int32Array(size + 3);
  let distinct = 0;
  sample.forEach((start, at) => {
    const last = sample[at - 1];
    const isNew =
      at === 0 ||
      word[start] !== word[last] ||
      word[start + 1] !== word[last + 1] ||
      word[start + 2] !== word[last + 2];
    names[Math.floor(start / 3) + (start % 3 === 1 ? 0 : ones)] = distinct += Number(isNew);
  });
  if (distinct < size) sample = skew(names, size, distinct).map(startOf);
  const rank = new Int32Array(N + 3);
  sample.forEach((start, at) => (rank[start] = start < N ? at + 1 : 0));

  const others = sortedBy(
    sample.filter((start) => start % 3 === 1).map((start) => start - 1),
    word,
    0,
    letters,
  );
  const isBefore = (sampled: number, other: number): boolean => {
    if (word[sampled] !== word[other]) return word[sampled] < word[other];
    if (sampled % 3 === 1) return rank[sampled + 1] < rank[other + 1];
    return (word[sampled + 1] - word[other + 1] || rank[sampled + 2] - rank[other + 2]) < 0;
  };
  const order = new Int32Array(N);
  for (let row = 0, first = sample[0] === N ? 1 : 0, second = 0; row < N; row++) {
    const takesSample =
      second === others.length || (first < size && isBefore(sample[first], others[second]));
    order[row] = takesSample ? sample[first++] : others[second++];
  }
  return order;
}

/** A stable counting sort of positions, by the letter so far after each. */
function sortedBy(
  starts: Int32Array,
  word: Int32Array,
  offset: number,
  letters: number,
): Int32Array {
  const slots = new Int32Array(letters + 2);
  for (let at = 0; at < starts.length; at++) slots[word[starts[at] + offset] + 1]++;
  for (let letter = 1; letter <= letters; letter++) slots[letter] += slots[letter - 1];
  const sorted = new Int32Array(starts.length);
  for (let at = 0; at < starts.length; at++)
    sorted[slots[word[starts[at] + offset]]++] = starts[at];
  return sorted;
}
