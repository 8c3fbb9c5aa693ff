// Grouping the pairs of neighbours by their right letter, as a counting sort does.
import { END } from './items.js';
import type { Counts, Int, Ints } from './types.js';

export function countRights(input: Ints, count: Int, sizes: Ints): void {
  for (let at = 1; at <= count; at++) sizes[input[at]] += 1;
}

/** In two loops, each of whose cache misses overlap. */
export function placeLefts(input: Ints, count: Int, starts: Ints, places: Ints, lefts: Ints): void {
  for (let at = 0; at < count; at++) places[at] = takePlace(starts, input[at + 1]);
  for (let at = 0; at < count; at++) lefts[places[at]] = input[at];
}

export function countCells(input: Ints, count: Int, letters: Int, table: Ints): void {
  for (let at = 0; at < count; at++) table[input[at + 1] * letters + input[at]] += 1;
}

/** Groups the pairs that the table counts, each with its count. */
export function listCells(
  table: Ints,
  letters: Int,
  ends: Ints,
  lefts: Ints,
  counts: Counts,
): void {
  for (let right = 0, cell = 0, end = 0; right < letters; right++) {
    for (let left = 0; left < letters; left++, cell++) {
      if (table[cell] === 0) continue;
      lefts[end] = left;
      counts[end++] = table[cell];
    }
    ends[right] = end;
  }
}

/** The leftmost and rightmost letter of variable v go to `borders[2v]` and `borders[2v + 1]`. */
export function countAcrossBorders(items: Ints, variables: Int, borders: Ints, sizes: Ints): void {
  for (let at = 0, variable = 1; variable <= variables; at++, variable++) {
    borders[2 * variable] = border(items[at], borders, 0);
    for (at++; items[at] !== END; at++) takePlace(sizes, border(items[at], borders, 0));
    borders[2 * variable + 1] = border(items[at - 1], borders, 1);
  }
}

export function placeAcrossBorders(
  items: Ints,
  variables: Int,
  borders: Ints,
  starts: Ints,
  lefts: Ints,
  owners: Ints,
): void {
  for (let at = 0, variable = 1; variable <= variables; at++, variable++) {
    for (at++; items[at] !== END; at++) {
      const pair = takePlace(starts, border(items[at], borders, 0));
      lefts[pair] = border(items[at - 1], borders, 1);
      owners[pair] = variable;
    }
  }
}

/** The next place in a group. */
export function takePlace(starts: Ints, group: Int): Int {
  const place = starts[group];
  starts[group] = place + 1;
  return place;
}

/** An item's leftmost (side 0) or rightmost (side 1) letter, without a branch. */
function border(item: Int, borders: Ints, side: Int): Int {
  const variableMask = item >> 31;
  return (item & ~variableMask) | (borders[2 * (~item & variableMask) + side] & variableMask);
}
