import { sideOf } from '../kernels/partition.js';
import { NARROW } from '../width.js';
import type { Adjacency } from './adjacency.js';
import { bitsBelow, Buckets } from './buckets.js';
import type { Workspace } from './workspace.js';

/** The scores of one bucket stay in the cache. */
const MAX_WIDTH_BITS = 15;

/**
 * Algorithm 1 (Lemma 8): sides such that a quarter of all pairs go from left to right. The letter
 * after a sequence has one too, on the left.
 */
export function partition(space: Workspace, adjacencyOf: () => Adjacency): Uint8Array {
  const { count } = space.letters;
  const sides = space.arena.zeroedBytes((count >> 3) + 1);
  space.arena.lend(() => {
    const adjacency = adjacencyOf();
    placeLetters(space, adjacency, sides);
    if (surplus(space, adjacency, sides) < 0) space.kernels.switchSides(sides, count);
  });
  return sides;
}

function placeLetters(space: Workspace, adjacency: Adjacency, sides: Uint8Array): void {
  const { arena, kernels, places } = space;
  const { weights } = adjacency;
  const bits = Math.min(32 - bitsBelow(space.letters.count), MAX_WIDTH_BITS);
  const buckets = new Buckets(space, adjacency.size, bits);
  adjacency.scan((lefts, rights, count) =>
    kernels.countByLarger(lefts, rights, count, buckets.shift, buckets.ranges),
  );
  const pairs = buckets.close();
  const records = arena.take(pairs);
  const owners = weights ? arena.take(pairs) : arena.zeroed(1);
  const cursors = buckets.cursors();
  adjacency.scan((lefts, rights, count, ownersInWindow) => {
    kernels.placeByLarger(lefts, rights, count, buckets.shift, buckets.ranges, cursors, places);
    kernels.dealPairs(lefts, rights, count, bits, places, records);
    if (weights) kernels.dealOwners(ownersInWindow, count, places, owners);
  });

  const { values, width } = weights ?? {
    values: arena.takeColumn(1, NARROW).fill(1),
    width: NARROW,
  };
  const ownerMask = weights ? -1 : 0;
  const scores = arena.takeColumn(buckets.widest, width).fill(width.zero);
  const ends = arena.zeroed(buckets.widest);
  const [inner, grouped] = [arena.take(buckets.largest), arena.take(buckets.largest)];
  buckets.forEach((start, count, first, letters) => {
    const own = records.subarray(start);
    const scoring = [owners.subarray(start & ownerMask), ownerMask, values, scores, sides] as const;
    const listed = kernels.scoreByEarlier(own, count, bits, first, ...scoring, inner);
    kernels.groupInner(own, inner, listed, bits, first, letters, ends, grouped);
    kernels.placeLetters(own, grouped, ends, bits, first, letters, ...scoring, width.zero);
    space.work += count + listed + letters;
  });
}

/** Negative if more pairs go from right to left than from left to right. */
function surplus({ kernels }: Workspace, adjacency: Adjacency, sides: Uint8Array): number {
  // A text crosses from side to side by turns, so its ends tell which way it crosses more often.
  const ends = adjacency.textEnds?.();
  if (ends) return sideOf(sides, ends[1]) - sideOf(sides, ends[0]);
  let total = 0;
  adjacency.scan((lefts, rights, count) => {
    total += kernels.countSurplus(lefts, rights, count, sides);
  });
  return total;
}
