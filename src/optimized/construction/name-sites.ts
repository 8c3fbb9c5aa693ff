// The sorting step of BComp and PComp (Lemmas 7 and 9): equal keys get one fresh letter.
//
// A site is a place that a fresh letter will take. Its key is (first, second): a run's letter and
// count, or a pair's two letters. For site k,
//
//     sites[2k] is its position, items[position] its first, and sites[2k + 1] its second
import { sizesToStarts } from '../buffers.js';
import type { FreshLetters } from './letters.js';
import type { Workspace } from './workspace.js';

/** Writes the fresh letters, numbered in the order of their keys. Each second is below `range`. */
export function nameSites(
  space: Workspace,
  items: Int32Array,
  sites: Int32Array,
  range: number,
): FreshLetters {
  const fitsTable = space.letters.count * range <= space.tuning.tableCells(sites.length);
  return (fitsTable ? nameByTable : nameBySorting)(space, items, sites, range);
}

function nameByTable(
  space: Workspace,
  items: Int32Array,
  sites: Int32Array,
  range: number,
): FreshLetters {
  const { arena, letters } = space;
  const table = arena.zeroed(letters.count * range);
  markCells(items, sites, range, table);
  const firsts = arena.take(Math.min(table.length, sites.length / 2));
  const seconds = arena.take(firsts.length);
  let fresh = 0;
  for (let cell = 0; cell < table.length; cell++) {
    if (table[cell] === 0) continue;
    firsts[fresh] = Math.floor(cell / range);
    seconds[fresh] = cell % range;
    table[cell] = letters.count + fresh++;
  }
  rename(items, sites, table);
  space.work += sites.length + table.length;
  return { firsts: firsts.subarray(0, fresh), seconds: seconds.subarray(0, fresh) };
}

/** Leaves the number of its cell at each site. */
function markCells(items: Int32Array, sites: Int32Array, range: number, table: Int32Array): void {
  for (let at = 0; at < sites.length; at += 2) {
    const cell = (Math.imul(items[sites[at]], range) + sites[at + 1]) | 0;
    items[sites[at]] = cell;
    table[cell] = 1;
  }
}

/** A radix sort with two digits, which drops repeated keys between its passes. */
function nameBySorting(
  space: Workspace,
  items: Int32Array,
  sites: Int32Array,
  range: number,
): FreshLetters {
  const { arena, letters } = space;
  const ends = arena.zeroed(range);
  const byLetter = arena.zeroed(letters.count);
  const positions = arena.take(sites.length / 2);
  bucketBySecond(sites, ends, positions);
  const keys = positions.subarray(0, numberKeys(items, positions, ends, byLetter));
  const fresh = { firsts: arena.take(keys.length), seconds: arena.take(keys.length) };
  sortKeysByFirst(keys, ends, byLetter.fill(0), fresh);
  rename(items, sites, keys);
  space.work += 2 * sites.length + 2 * keys.length + 3 * range + letters.count;
  return fresh;
}

function bucketBySecond(sites: Int32Array, ends: Int32Array, positions: Int32Array): void {
  for (let at = 0; at < sites.length; at += 2) ends[sites[at + 1]]++;
  sizesToStarts(ends);
  for (let at = 0; at < sites.length; at += 2) positions[ends[sites[at + 1]]++] = sites[at];
}

/**
 * Numbers the distinct keys by second, and leaves its number at each site. The buckets are
 * overwritten with the firsts of their distinct keys. Returns how many those are.
 */
function numberKeys(
  items: Int32Array,
  buckets: Int32Array,
  ends: Int32Array,
  afterLatestKey: Int32Array,
): number {
  let keys = 0;
  for (let second = 0, at = 0; second < ends.length; second++) {
    const keysBefore = keys;
    for (const end = ends[second]; at < end; at++) {
      const position = buckets[at];
      const first = items[position];
      if (afterLatestKey[first] <= keysBefore) {
        buckets[keys++] = first;
        afterLatestKey[first] = keys;
      }
      items[position] = afterLatestKey[first] - 1;
    }
    ends[second] = keys;
  }
  return keys;
}

/** Replaces each key by its letter. The fresh letters follow those that `starts` has a cell for. */
function sortKeysByFirst(
  keys: Int32Array,
  ends: Int32Array,
  starts: Int32Array,
  { firsts, seconds }: FreshLetters,
): void {
  for (let key = 0; key < keys.length; key++) starts[keys[key]]++;
  sizesToStarts(starts);
  for (let second = 0, key = 0; second < ends.length; second++) {
    for (const end = ends[second]; key < end; key++) {
      const rank = starts[keys[key]]++;
      firsts[rank] = keys[key];
      seconds[rank] = second;
      keys[key] = starts.length + rank;
    }
  }
}

function rename(items: Int32Array, sites: Int32Array, names: Int32Array): void {
  for (let at = 0; at < sites.length; at += 2) items[sites[at]] = names[items[sites[at]]];
}
