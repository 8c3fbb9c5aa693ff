// Algorithm 1 (Lemma 8). In increasing order, each letter takes the side opposite to most of its
// smaller neighbours. Its score is the weight of those on the left less that of those on the right.
// The ones before it are in its group. The ones after it have it in theirs, and add to its score
// when they are placed. A placed letter's score is replaced by its sign: 1 on the left, else -1.
import { type Bytes, type Count, countOf, type Counts, type Int, type Ints } from './types.js';

export const LEFT: Int = 0;
export const RIGHT: Int = 1;

/** Each pair counts once. Masks replace the branches, which would wait for cache misses. */
export function placeByCount(
  bounds: Ints,
  lefts: Ints,
  letters: Int,
  scores: Ints,
  sides: Bytes,
): void {
  for (let letter = 0; letter < letters; letter++) {
    const start = bounds[letter];
    const end = bounds[letter + 1];
    let score = scores[letter];
    for (let at = start; at < end; at++) score += scores[lefts[at]] & ((lefts[at] - letter) >> 31);
    const side = (0 - score) >>> 31;
    const sign = 1 - 2 * side;
    sides[letter] = side;
    scores[letter] = sign;
    for (let at = start; at < end; at++) scores[lefts[at]] += sign & ((letter - lefts[at]) >> 31);
  }
}

/** Pair k counts `weights[indices[k]]` times. */
export function placeByWeight(
  bounds: Ints,
  lefts: Ints,
  letters: Int,
  scores: Counts,
  sides: Bytes,
  weights: Counts,
  indices: Ints,
  one: Count,
): void {
  for (let letter = 0; letter < letters; letter++) {
    const start = bounds[letter];
    const end = bounds[letter + 1];
    let score = scores[letter];
    for (let at = start; at < end; at++) {
      const isSmaller = countOf((lefts[at] - letter) >>> 31, one);
      score += isSmaller * scores[lefts[at]] * weights[indices[at]];
    }
    const side = score > 0 ? RIGHT : LEFT;
    const sign = 1 - 2 * side;
    sides[letter] = side;
    scores[letter] = countOf(sign, one);
    for (let at = start; at < end; at++) {
      scores[lefts[at]] += countOf(sign & ((letter - lefts[at]) >> 31), one) * weights[indices[at]];
    }
  }
}

/** How many more pairs go from left to right than back. */
export function countSurplus(bounds: Ints, lefts: Ints, letters: Int, sides: Bytes): Int {
  let surplus = 0;
  for (let right = 0, at = 0; right < letters; right++) {
    for (const end = bounds[right + 1]; at < end; at++) surplus += sides[right] - sides[lefts[at]];
  }
  return surplus;
}

export function switchSides(sides: Bytes, letters: Int): void {
  for (let letter = 0; letter < letters; letter++) sides[letter] ^= RIGHT;
}
