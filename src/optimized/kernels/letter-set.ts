// A set of letters, a bit for each. `cells[2w]` is word w, and `cells[2w + 1]` counts the members
// before it. It stays in the cache where a table with a cell for each letter would not.
import { countBits, type Int, type Ints } from './types.js';

/** Adds the items that are letters. */
export function addLetters(items: Ints, length: Int, cells: Ints): void {
  for (let at = 0; at < length; at++) {
    const item = items[at];
    cells[((item & ~(item >> 31)) >> 5) << 1] |= (~item >>> 31) << (item & 31);
  }
}

/** Keeps the values at members below `length`, and returns how many. It fills in the counts. */
export function keepMembers(values: Ints, length: Int, cells: Ints): Int {
  let kept = 0;
  for (let start = 0; start <= length; start += 32) {
    cells[(start >> 4) + 1] = kept;
    for (let at = start, word = cells[start >> 4]; at < start + 32 && at < length; at++) {
      values[kept] = values[at];
      kept += (word >> (at & 31)) & 1;
    }
  }
  return kept;
}

/** Replaces each item that is a letter by the number of members below it. */
export function rankLetters(items: Ints, length: Int, cells: Ints, output: Ints): void {
  for (let at = 0; at < length; at++) {
    const item = items[at];
    const variableMask = item >> 31;
    const cell = ((item & ~variableMask) >> 5) << 1;
    const rank = cells[cell + 1] + countBits(cells[cell] & ~(-1 << (item & 31)));
    output[at] = (rank & ~variableMask) | (item & variableMask);
  }
}
