// The sorting step of BComp and PComp (Lemmas 7 and 9): equal keys get one fresh letter. A key is
// (first, second), in two cells: a run's letter and count, or a pair's two letters.
import { BucketSorter } from './bucket-sorter.js';
import { Buckets } from './buckets.js';
import type { FreshLetters } from './letters.js';
import type { Workspace } from './workspace.js';

/** Keeps a difference of two firsts positive. */
const MAX_WIDTH_BITS = 30;

/** Visits the keys a window at a time, always in the same order. */
export type KeyScan = (visit: (keys: Int32Array, count: number) => void) => void;

export interface Names extends FreshLetters {
  /** Gives back all memory but that of `fetch`. */
  readonly dropLetters: () => void;
  /** Takes the keys once more in their order, and replaces each first by its key's letter. */
  readonly fetch: (keys: Int32Array, count: number) => void;
}

/** For about `size` keys. The fresh letters are numbered in the order of their keys. */
export function nameKeys(space: Workspace, size: number, scan: KeyScan): Names {
  const { arena, kernels } = space;
  const buckets = new Buckets(space, size, MAX_WIDTH_BITS);
  let secondBits = 0;
  scan((keys, count) => {
    secondBits |= kernels.countByFirst(keys, count, buckets.shift, buckets.ranges);
  });
  const total = buckets.close();
  const [place, placeAgain] = [placer(space, buckets), placer(space, buckets)];
  const dealt = arena.take(2 * total);
  scan((keys, count) => kernels.dealKeys(keys, count, place(keys, count), dealt));

  const sorter = new BucketSorter(space, buckets.largest);
  const [firsts, seconds] = [arena.take(total), arena.take(total)];
  let named = 0;
  buckets.forEach((start, count, first, width) => {
    const keys = dealt.subarray(2 * start);
    sorter.start(count);
    sorter.sortBy(keys.subarray(1), 0, secondBits + 1);
    sorter.sortBy(keys, first, width);
    named = kernels.writeNames(
      keys,
      sorter.order,
      count,
      space.letters.count,
      firsts,
      seconds,
      named,
    );
    kernels.keepFirsts(keys, count, dealt.subarray(start));
  });
  space.work += total;
  return {
    firsts: firsts.subarray(0, named),
    seconds: seconds.subarray(0, named),
    dropLetters: () => arena.trim(dealt, total),
    fetch: (keys, count) => kernels.fetchNames(keys, count, placeAgain(keys, count), dealt),
  };
}

/** Replaces the first of each key in a list by its fresh letter. */
export function nameList(space: Workspace, keys: Int32Array): FreshLetters {
  const total = keys.length / 2;
  if (total === 0) return { firsts: keys, seconds: keys };
  const scan: KeyScan = (visit) => {
    for (let start = 0; start < total; start += space.window) {
      visit(keys.subarray(2 * start), Math.min(space.window, total - start));
    }
    space.work += total;
  };
  const names = nameKeys(space, total, scan);
  scan(names.fetch);
  return names;
}

/** For one pass over the keys: gives their places in the buckets. */
function placer(
  { kernels, places }: Workspace,
  buckets: Buckets,
): (keys: Int32Array, count: number) => Int32Array {
  const cursors = buckets.cursors();
  return (keys, count) => {
    kernels.placeByFirst(keys, count, buckets.shift, buckets.ranges, cursors, places);
    return places;
  };
}
