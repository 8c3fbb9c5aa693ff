// The sorting step of BComp and PComp (Lemmas 7 and 9): equal keys get one fresh letter. A key is
// (first, second): a run's letter and count, or a pair's two letters.
import type { FreshLetters } from './letters.js';
import type { Workspace } from './workspace.js';

/**
 * Keys, grouped by their second: those of g are `firsts[bounds[g]..bounds[g + 1]]`. A group keeps
 * the order of the sequence, so another pass over that finds each key again by `bounds[g]++`.
 */
export interface Groups {
  readonly bounds: Int32Array;
  readonly firsts: Int32Array;
}

/** Replaces each key's first by its fresh letter. Those are numbered in the order of their keys. */
export function nameGroups(space: Workspace, { bounds, firsts: keys }: Groups): FreshLetters {
  const { arena, kernels } = space;
  const { count: letters } = space.letters;
  const groups = bounds.length - 1;
  const cells = arena.zeroed(2 * letters);
  const count = kernels.rankFirsts(bounds, keys, groups, cells, letters);
  const [firsts, seconds] = [arena.take(count), arena.take(count)];
  kernels.writeNames(bounds, keys, groups, cells, letters, firsts, seconds);
  space.work += 2 * (keys.length + groups) + letters;
  return { firsts, seconds };
}

/** Names the keys `(keys[2k], keys[2k + 1])` in place of their firsts. Seconds are below `range`. */
export function nameKeys(space: Workspace, keys: Int32Array, range: number): FreshLetters {
  const { arena, kernels } = space;
  const count = keys.length / 2;
  const firsts = arena.take(count);
  if (count === 0) return { firsts, seconds: firsts };
  const bounds = arena.zeroed(range + 1);
  kernels.groupKeys(keys, count, bounds.subarray(1), range, firsts);
  const fresh = nameGroups(space, { bounds, firsts });
  kernels.ungroupNames(keys, count, bounds, firsts);
  space.work += 3 * count + range;
  return fresh;
}
