// Listing pairs of neighbours for a partition: pair k is `(lefts[k], rights[k])`.
import { END } from './items.js';
import type { Counts, Int, Ints } from './types.js';

/** What `state` carries from one window of a grammar to the next. */
export const OWNER: Int = 0;
export const LAST_LETTER: Int = 1;

/** The table has a row of `width` cells for each left letter. */
export function countCells(input: Ints, count: Int, width: Int, table: Ints): void {
  for (let at = 0; at < count; at++) table[input[at] * width + input[at + 1]] += 1;
}

/** Lists the pairs that the table counts, each with its count, and returns how many they are. */
export function listCells(
  table: Ints,
  letters: Int,
  lefts: Ints,
  rights: Ints,
  counts: Counts,
): Int {
  let end = 0;
  for (let left = 0, cell = 0; left < letters; left++, cell++) {
    for (let right = 0; right < letters; right++, cell++) {
      if (table[cell] === 0) continue;
      lefts[end] = left;
      rights[end] = right;
      counts[end++] = table[cell];
    }
  }
  return end;
}

/**
 * Lists the letters that meet between two items of a right-hand side, each pair with the variable
 * that owns it. The leftmost and rightmost letter of v go to `borders[2v]` and `borders[2v + 1]`.
 */
export function listAcrossBorders(
  input: Ints,
  count: Int,
  borders: Ints,
  lefts: Ints,
  rights: Ints,
  owners: Ints,
  state: Ints,
): Int {
  let owner = state[OWNER];
  let last = state[LAST_LETTER];
  let end = 0;
  for (let at = 0; at < count; at++) {
    const item = input[at];
    if (item === END) {
      borders[2 * owner++ + 1] = last;
      last = END;
      continue;
    }
    if (last === END) {
      borders[2 * owner] = border(item, borders, 0);
    } else {
      lefts[end] = last;
      rights[end] = border(item, borders, 0);
      owners[end++] = owner;
    }
    last = border(item, borders, 1);
  }
  state[OWNER] = owner;
  state[LAST_LETTER] = last;
  return end;
}

/** An item's leftmost (side 0) or rightmost (side 1) letter, without a branch. */
function border(item: Int, borders: Ints, side: Int): Int {
  const variableMask = item >> 31;
  return (item & ~variableMask) | (borders[2 * (~item & variableMask) + side] & variableMask);
}
