import type { Adjacency } from './adjacency.js';
import type { Workspace } from './workspace.js';

/** Algorithm 1 (Lemma 8): writes sides such that a quarter of all pairs go from left to right. */
export function partition(space: Workspace, adjacency: Adjacency, sides: Uint8Array): void {
  const { arena, kernels } = space;
  const { bounds, firsts: lefts, weights, textEnds } = adjacency;
  const { count } = space.letters;
  if (weights) {
    const { values, indices, width } = weights;
    const scores = arena.takeColumn(count, width).fill(width.zero);
    kernels.placeByWeight(bounds, lefts, count, scores, sides, values, indices, width.one);
  } else {
    kernels.placeByCount(bounds, lefts, count, arena.zeroed(count), sides);
  }
  // A text crosses from side to side by turns, so its ends tell which way it crosses more often.
  const surplus = textEnds
    ? sides[textEnds[1]] - sides[textEnds[0]]
    : kernels.countSurplus(bounds, lefts, count, sides);
  if (surplus < 0) kernels.switchSides(sides, count);
  space.work += textEnds ? 2 * (lefts.length + count) : 3 * (lefts.length + count);
}
