// A radix sort of keys (first, second) that drops repeated keys between its two passes.
import { takePlace } from './adjacency.js';
import { startBuckets } from './items.js';
import type { Int, Ints } from './types.js';

/** Groups the firsts of the keys `(keys[2k], keys[2k + 1])` by their seconds. */
export function groupKeys(keys: Ints, count: Int, ends: Ints, range: Int, firsts: Ints): void {
  for (let key = 0; key < count; key++) takePlace(ends, keys[2 * key + 1]);
  startBuckets(ends, range);
  for (let key = 0; key < count; key++) {
    const place = takePlace(ends, keys[2 * key + 1]);
    firsts[place] = keys[2 * key];
  }
}

export function ungroupNames(keys: Ints, count: Int, starts: Ints, names: Ints): void {
  for (let key = 0; key < count; key++) keys[2 * key] = names[takePlace(starts, keys[2 * key + 1])];
}

/**
 * Returns the number of distinct keys. It doubles each first, adds 1 where its key is new, and
 * leaves in `cells[2c + 1]` the rank just below those of the keys that start with c.
 */
export function rankFirsts(
  bounds: Ints,
  firsts: Ints,
  groups: Int,
  cells: Ints,
  letters: Int,
): Int {
  for (let group = 1, at = 0; group <= groups; group++) {
    for (const end = bounds[group]; at < end; at++) {
      // This cell holds the last group in which the letter was seen.
      const cell = firsts[at] << 1;
      const isNew = (cells[cell] - group) >>> 31;
      cells[cell] = group;
      cells[cell + 1] += isNew;
      firsts[at] = cell | isNew;
    }
  }
  let total = 0;
  for (let letter = 0; letter < letters; letter++) {
    const count = cells[2 * letter + 1];
    cells[2 * letter + 1] = total - 1;
    total += count;
  }
  return total;
}

/** Replaces each key by its fresh letter, and writes that letter's two parts at its rank. */
export function writeNames(
  bounds: Ints,
  keys: Ints,
  groups: Int,
  cells: Ints,
  letters: Int,
  firsts: Ints,
  seconds: Ints,
): void {
  for (let second = 0, at = 0; second < groups; second++) {
    for (const end = bounds[second + 1]; at < end; at++) {
      const key = keys[at];
      const rank = cells[key | 1] + (key & 1);
      cells[key | 1] = rank;
      firsts[rank] = key >> 1;
      seconds[rank] = second;
      keys[at] = letters + rank;
    }
  }
}
