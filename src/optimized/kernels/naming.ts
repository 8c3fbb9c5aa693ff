// A radix sort of keys `(keys[2k], keys[2k + 1])`, which gives equal keys one name. The keys are
// dealt to buckets by their firsts (see ../construction/buckets.ts), and each is sorted in the cache.
import { startBuckets, takePlace } from './items.js';
import type { Int, Ints } from './types.js';

/** Returns the bits that any second has. */
export function countByFirst(keys: Ints, count: Int, shift: Int, sizes: Ints): Int {
  let bits = 0;
  for (let key = 0; key < count; key++) {
    sizes[keys[2 * key] >> shift] += 1;
    bits |= keys[2 * key + 1];
  }
  return bits;
}

export function placeByFirst(
  keys: Ints,
  count: Int,
  shift: Int,
  bucketOf: Ints,
  cursors: Ints,
  places: Ints,
): void {
  for (let key = 0; key < count; key++) {
    places[key] = takePlace(cursors, bucketOf[keys[2 * key] >> shift]);
  }
}

export function dealKeys(keys: Ints, count: Int, places: Ints, dealt: Ints): void {
  for (let key = 0; key < count; key++) {
    const cell = 2 * places[key];
    dealt[cell] = keys[2 * key];
    dealt[cell + 1] = keys[2 * key + 1];
  }
}

/** `names` may overlap the keys, if it starts no later. */
export function keepFirsts(keys: Ints, count: Int, names: Ints): void {
  for (let key = 0; key < count; key++) names[key] = keys[2 * key];
}

export function fetchNames(keys: Ints, count: Int, places: Ints, names: Ints): void {
  for (let key = 0; key < count; key++) keys[2 * key] = names[places[key]];
}

/**
 * A stable sort of the numbers in `order`, by a digit of `cells[2 * number] - base`. The digit has
 * `values` values, a power of two. Each loop does one step, so that its scattered accesses overlap.
 */
export function sortByDigit(
  cells: Ints,
  order: Ints,
  count: Int,
  base: Int,
  shift: Int,
  values: Int,
  starts: Ints,
  places: Ints,
  sorted: Ints,
): void {
  for (let value = 0; value < values; value++) starts[value] = 0;
  for (let at = 0; at < count; at++)
    places[at] = ((cells[2 * order[at]] - base) >> shift) & (values - 1);
  for (let at = 0; at < count; at++) takePlace(starts, places[at]);
  startBuckets(starts, values);
  for (let at = 0; at < count; at++) places[at] = takePlace(starts, places[at]);
  for (let at = 0; at < count; at++) sorted[places[at]] = order[at];
}

/**
 * Takes the keys in order, and appends the distinct ones to the `named` of `firsts` and `seconds`.
 * Each key's first becomes its rank there, plus `firstName`. Returns how many are named then.
 */
export function writeNames(
  keys: Ints,
  order: Ints,
  count: Int,
  firstName: Int,
  firsts: Ints,
  seconds: Ints,
  named: Int,
): Int {
  let rank = named - 1;
  for (let at = 0, lastFirst = -1, lastSecond = -1; at < count; at++) {
    const cell = 2 * order[at];
    const first = keys[cell];
    const second = keys[cell + 1];
    const difference = (first ^ lastFirst) | (second ^ lastSecond);
    rank += (difference | (0 - difference)) >>> 31;
    firsts[rank] = lastFirst = first;
    seconds[rank] = lastSecond = second;
    keys[cell] = firstName + rank;
  }
  return rank + 1;
}
