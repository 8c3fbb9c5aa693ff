import type { Width } from '../width.js';
import type { Adjacency } from './adjacency.js';
import type { Workspace } from './workspace.js';

export const LEFT = 0;
export const RIGHT = 1;

/** Algorithm 1 (Lemma 8): each letter's side, such that a quarter of all pairs go left to right. */
export function partition(space: Workspace, adjacency: Adjacency, width: Width): Uint8Array {
  const sides = new Uint8Array(adjacency.ends.length);
  const switched = placeGreedily(adjacency, width, sides);
  if (switched) for (let letter = 0; letter < sides.length; letter++) sides[letter] ^= 1;
  space.work += adjacency.entries.length + 2 * sides.length;
  space.arena.clear();
  return sides;
}

/** Returns whether more pairs go from right to left than from left to right. */
function placeGreedily(
  { ends, entries, weights }: Adjacency,
  width: Width,
  sides: Uint8Array,
): boolean {
  const { zero, one } = width;
  // The weight of a letter's pairs with a smaller letter that is:
  //     0: left, and before it   1: left, and after it   2: right, and before it   3: right, and after it
  const sums = width.column(4);
  let balance = zero;
  for (let letter = 0, at = 0; letter < ends.length; letter++) {
    sums[0] = sums[1] = sums[2] = sums[3] = zero;
    for (const end = ends[letter]; at < end; at++) {
      const entry = entries[at];
      sums[(sides[entry >> 1] << 1) | (entry & 1)] +=
        weights === undefined ? one : weights.values[weights.indices[at]];
    }
    const side = sums[2] + sums[3] >= sums[0] + sums[1] ? LEFT : RIGHT;
    sides[letter] = side;
    balance += side === LEFT ? sums[3] - sums[2] : sums[0] - sums[1];
  }
  return balance < zero;
}
