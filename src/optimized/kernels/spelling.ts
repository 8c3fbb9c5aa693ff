// Spelling letters into a pool of packed symbols, each of `1 << shift` bits. For letter c,
// `cells[2c]` is its length, up to `LONG`. If it fits in a word, `cells[2c + 1]` is that word.
// Otherwise it is the letter's place in the pool, or `UNPLACED`.
import type { Int, Ints } from './types.js';

export const LONG: Int = (1 << 30) - 1;
export const UNPLACED: Int = -1;

/** The 32 bits from a bit on, the lowest first. */
export function readBits(words: Ints, bit: Int): Int {
  const word = bit >> 5;
  return (words[word] >>> (bit & 31)) | ((words[word + 1] << 1) << (~bit & 31));
}

/** Into bits that are still 0. */
export function writeBits(words: Ints, bit: Int, bits: Int): void {
  words[bit >> 5] |= bits << (bit & 31);
  words[(bit >> 5) + 1] |= (bits >>> 1) >>> (~bit & 31);
}

/** Fills the cells of the pairs from `start` to `end`, with no branch to wait for a cache miss. */
export function measurePairs(
  firsts: Ints,
  seconds: Ints,
  cells: Ints,
  start: Int,
  end: Int,
  shift: Int,
): void {
  for (let letter = start; letter < end; letter++) {
    const left = 2 * firsts[letter];
    const right = 2 * seconds[letter];
    const length = cells[left] + cells[right];
    const word = cells[left + 1] | (cells[right + 1] << (cells[left] << shift));
    cells[2 * letter] = LONG + ((length - LONG) & ((length - LONG) >> 31));
    cells[2 * letter + 1] = word | (((32 >> shift) - length) >> 31);
  }
}

export function measureRuns(
  bases: Ints,
  counts: Ints,
  cells: Ints,
  start: Int,
  end: Int,
  shift: Int,
): void {
  for (let letter = start; letter < end; letter++) {
    const base = 2 * bases[letter];
    // A count of 2^31 or more is negative here, or 0.
    const count = counts[letter];
    const length = count > 0 && count <= LONG / cells[base] ? count * cells[base] : LONG;
    let word = length > 32 >> shift ? UNPLACED : 0;
    for (let at = 0; at < length && length <= 32 >> shift; at += cells[base]) {
      word |= cells[base + 1] << (at << shift);
    }
    cells[2 * letter] = length;
    cells[2 * letter + 1] = word;
  }
}

/** Lists the letters that are longer than `maxLength`, and returns how many they are. */
export function listLonger(cells: Ints, start: Int, end: Int, maxLength: Int, list: Ints): Int {
  let count = 0;
  for (let letter = start; letter < end; letter++) {
    list[count] = letter;
    count += (maxLength - cells[2 * letter]) >>> 31;
  }
  return count;
}

/**
 * Spells the placed letters in a list, which are all pairs or all runs, and come after their
 * parents. A child that has a place elsewhere may not be complete yet, so it is added to `copies`,
 * as the child, the place and how many. Returns the cells of that, which had `used`.
 */
export function spellLetters(
  firsts: Ints,
  seconds: Ints,
  cells: Ints,
  list: Ints,
  count: Int,
  arePairs: Int,
  pool: Ints,
  shift: Int,
  copies: Ints,
  used: Int,
): Int {
  // These loads overlap, and leave in the cache what the branches below would each wait for.
  let touched = 0;
  for (let at = 0; at < count * arePairs; at++) {
    touched ^= cells[2 * seconds[list[at]]];
    const place = cells[2 * list[at] + 1];
    touched ^= pool[((place & ~(place >> 31)) << shift) >> 5];
  }
  list[count] = touched;
  for (let at = 0; at < count; at++) {
    const letter = list[at];
    let place = cells[2 * letter + 1];
    if (place === UNPLACED) continue;
    for (let side = 0; side <= arePairs; side++) {
      const child = side === 0 ? firsts[letter] : seconds[letter];
      const length = cells[2 * child];
      let left = arePairs === 1 ? 1 : seconds[letter];
      if (length <= 32 >> shift) {
        for (; left > 0; left--, place += length)
          writeBits(pool, place << shift, cells[2 * child + 1]);
      } else if (cells[2 * child + 1] === UNPLACED) {
        cells[2 * child + 1] = place;
        place += length;
        left--;
      }
      if (left === 0) continue;
      copies[used++] = child;
      copies[used++] = place;
      copies[used++] = left;
      place += length;
    }
  }
  return used;
}

/** From the last to the first, so that each child is complete before it is copied. */
export function makeCopies(cells: Ints, pool: Ints, shift: Int, copies: Ints, used: Int): void {
  for (let at = used - 3; at >= 0; at -= 3) {
    const from = cells[2 * copies[at] + 1] << shift;
    const bits = cells[2 * copies[at]] << shift;
    for (let left = copies[at + 2], to = copies[at + 1] << shift; left > 0; left--, to += bits) {
      for (let done = 0; done < bits; done += 32) {
        // All ones, unless this is the last word.
        const mask = (-1 >>> ((done - bits) & 31)) | ((done + 31 - bits) >> 31);
        writeBits(pool, to + done, readBits(pool, from + done) & mask);
      }
    }
  }
}
