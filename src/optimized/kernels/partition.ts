// Algorithm 1 (Lemma 8). In increasing order, each letter takes the side opposite to most of its
// smaller neighbours. Its score is the weight of those on the left less that of those on the right.
//
// The pairs are dealt to buckets by their larger letter (see ../construction/buckets.ts). A pair's
// record is its smaller letter above the lowest `bits` bits of its larger. Its owner has the same
// place in another array, unless `ownerMask` is 0: then one owner stands for all.
import { startBuckets, takePlace } from './items.js';
import {
  type Bytes,
  type Count,
  countOf,
  type Counts,
  type Int,
  type Ints,
  larger,
  pick,
} from './types.js';

export const LEFT: Int = 0;
export const RIGHT: Int = 1;

/** A partition has a bit for each letter, the lowest first. */
export function sideOf(sides: Bytes, letter: Int): Int {
  return (sides[letter >> 3] >> (letter & 7)) & 1;
}

export function countByLarger(
  lefts: Ints,
  rights: Ints,
  count: Int,
  shift: Int,
  sizes: Ints,
): void {
  for (let at = 0; at < count; at++) takePlace(sizes, larger(lefts[at], rights[at]) >> shift);
}

export function placeByLarger(
  lefts: Ints,
  rights: Ints,
  count: Int,
  shift: Int,
  bucketOf: Ints,
  cursors: Ints,
  places: Ints,
): void {
  for (let at = 0; at < count; at++) {
    places[at] = takePlace(cursors, bucketOf[larger(lefts[at], rights[at]) >> shift]);
  }
}

export function dealPairs(
  lefts: Ints,
  rights: Ints,
  count: Int,
  bits: Int,
  places: Ints,
  records: Ints,
): void {
  const mask = (1 << bits) - 1;
  for (let at = 0; at < count; at++) {
    const left = lefts[at];
    const right = rights[at];
    const letter = larger(left, right);
    records[places[at]] = ((left ^ right ^ letter) << bits) | (letter & mask);
  }
}

export function dealOwners(owners: Ints, count: Int, places: Ints, dealt: Ints): void {
  for (let at = 0; at < count; at++) dealt[places[at]] = owners[at];
}

/**
 * For a bucket of letters from `first` on: adds to their scores the neighbours that have a side.
 * Lists the other pairs, whose letters are both in the bucket, and returns how many they are.
 */
export function scoreByEarlier(
  records: Ints,
  count: Int,
  bits: Int,
  first: Int,
  owners: Ints,
  ownerMask: Int,
  weights: Counts,
  scores: Counts,
  sides: Bytes,
  inner: Ints,
): Int {
  const mask = (1 << bits) - 1;
  let listed = 0;
  for (let pair = 0; pair < count; pair++) {
    const record = records[pair];
    const neighbour = record >>> bits;
    if (neighbour < first) {
      scores[(record - first) & mask] += signed(
        weights[owners[pair & ownerMask]],
        sides,
        neighbour,
      );
    } else {
      inner[listed++] = pair;
    }
  }
  return listed;
}

/** Groups the listed pairs by their larger letter. The group of letter `first + k` ends at `ends[k]`. */
export function groupInner(
  records: Ints,
  inner: Ints,
  count: Int,
  bits: Int,
  first: Int,
  width: Int,
  ends: Ints,
  grouped: Ints,
): void {
  const mask = (1 << bits) - 1;
  for (let at = 0; at < count; at++) takePlace(ends, (records[inner[at]] - first) & mask);
  startBuckets(ends, width);
  for (let at = 0; at < count; at++) {
    const place = takePlace(ends, (records[inner[at]] - first) & mask);
    grouped[place] = inner[at];
  }
}

/** Gives their sides to the `width` letters of a bucket. It leaves their scores and ends as zeros. */
export function placeLetters(
  records: Ints,
  grouped: Ints,
  ends: Ints,
  bits: Int,
  first: Int,
  width: Int,
  owners: Ints,
  ownerMask: Int,
  weights: Counts,
  scores: Counts,
  sides: Bytes,
  zero: Count,
): void {
  for (let low = 0, at = 0; low < width; low++) {
    let score = scores[low];
    for (const end = ends[low]; at < end; at++) {
      const pair = grouped[at];
      score += signed(weights[owners[pair & ownerMask]], sides, records[pair] >>> bits);
    }
    sides[(first + low) >> 3] |= pick(score > zero, RIGHT, LEFT) << ((first + low) & 7);
    scores[low] = zero;
    ends[low] = 0;
  }
}

/** How many more pairs go from left to right than back. */
export function countSurplus(lefts: Ints, rights: Ints, count: Int, sides: Bytes): Int {
  let surplus = 0;
  for (let at = 0; at < count; at++)
    surplus += sideOf(sides, rights[at]) - sideOf(sides, lefts[at]);
  return surplus;
}

export function switchSides(sides: Bytes, letters: Int): void {
  for (let at = 0; at < letters >> 3; at++) sides[at] ^= 0xff;
  sides[letters >> 3] ^= (1 << (letters & 7)) - 1;
}

/** What a neighbour adds to a score. */
function signed(weight: Count, sides: Bytes, neighbour: Int): Count {
  return countOf(1 - 2 * sideOf(sides, neighbour), weight) * weight;
}
