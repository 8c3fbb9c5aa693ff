// A sequence of items is a text's letters, or a grammar's right-hand sides in a row.
//
//     0, 1, 2, ...    a letter, by its local number
//     END             the end of a right-hand side
//     ~1, ~2, ...     an occurrence of variable 1, 2, ...; variable v has the v-th right-hand side
import type { Bytes, Int, Ints } from './types.js';

export const END: Int = ~0;

export function markBytes(bytes: Bytes, length: Int, marks: Ints): void {
  for (let at = 0; at < length; at++) marks[bytes[at]] = 1;
}

export function markLetters(items: Ints, length: Int, marks: Ints): void {
  for (let at = 0; at < length; at++) {
    const item = items[at];
    marks[item & ~(item >> 31)] |= ~item >>> 31;
  }
}

export function translateLetters(items: Ints, length: Int, numbers: Ints): void {
  for (let at = 0; at < length; at++) {
    const item = items[at];
    const variableMask = item >> 31;
    items[at] = (numbers[item & ~variableMask] & ~variableMask) | (item & variableMask);
  }
}

/** Keeps the values whose mark is 1, and replaces each such mark by the value's new place. */
export function keepMarked(values: Ints, length: Int, marks: Ints): Int {
  let kept = 0;
  for (let at = 0; at < length; at++) {
    const mark = marks[at];
    values[kept] = values[at];
    marks[at] = kept;
    kept += mark;
  }
  return kept;
}

export function countUp(cells: Ints, length: Int, first: Int): void {
  for (let at = 0; at < length; at++) cells[at] = first + at;
}

/** Turns the sizes of buckets into their starts, and returns the total. */
export function startBuckets(sizes: Ints, length: Int): Int {
  let total = 0;
  for (let bucket = 0; bucket < length; bucket++) {
    const size = sizes[bucket];
    sizes[bucket] = total;
    total += size;
  }
  return total;
}

/** Eight bits to a byte, the lowest first. `packed` starts as zeros. */
export function packBits(bits: Bytes, length: Int, packed: Bytes): void {
  for (let at = 0; at < length; at++) packed[at >> 3] |= bits[at] << (at & 7);
}
