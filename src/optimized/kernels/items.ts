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

export function lookUp(items: Ints, length: Int, table: Ints, output: Ints): void {
  for (let at = 0; at < length; at++) output[at] = table[items[at]];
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

/** The next place in a bucket. */
export function takePlace(starts: Ints, bucket: Int): Int {
  const place = starts[bucket];
  starts[bucket] = place + 1;
  return place;
}
