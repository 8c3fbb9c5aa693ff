// The sorting step of BComp and PComp (Lemmas 7 and 9): equal keys get one fresh letter. A key is
// (first, second), in two cells: a run's letter and count, or a pair's two letters.
import { bitsBelow, Buckets } from './buckets.js';
import type { FreshLetters } from './letters.js';
import type { Workspace } from './workspace.js';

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
  const buckets = new Buckets(space, size, 30);
  let secondBits = 0;
  scan((keys, count) => {
    secondBits |= kernels.countByFirst(keys, count, buckets.shift, buckets.ranges);
  });
  const total = buckets.close();
  const [place, placeAgain] = [placer(space, buckets), placer(space, buckets)];
  const dealt = arena.take(2 * total);
  scan((keys, count) => kernels.dealKeys(keys, count, place(keys, count), dealt));

  const sorter = new Sorter(space, buckets.largest);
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

/** A radix sort of the numbers of a bucket's keys, from the lowest digit up. */
class Sorter {
  order: Int32Array;
  private spare: Int32Array;
  private readonly places: Int32Array;
  private readonly starts: Int32Array;
  private count = 0;

  constructor(
    private readonly space: Workspace,
    most: number,
  ) {
    const { arena } = space;
    [this.order, this.spare, this.places] = [arena.take(most), arena.take(most), arena.take(most)];
    this.starts = arena.take(2 ** longestDigit(most));
  }

  start(count: number): void {
    this.count = count;
    this.space.kernels.countUp(this.order, count, 0);
  }

  /** Stably, by every second cell. Each is at least `base`, and less than `range` above it. */
  sortBy(cells: Int32Array, base: number, range: number): void {
    const { count, places, space, starts } = this;
    const bits = bitsBelow(range);
    const digit = Math.ceil(bits / Math.ceil(bits / longestDigit(count)));
    for (let shift = 0; shift < bits; shift += digit) {
      const { order, spare } = this;
      space.kernels.sortByDigit(
        cells,
        order,
        count,
        base,
        shift,
        2 ** digit,
        starts,
        places,
        spare,
      );
      [this.order, this.spare] = [spare, order];
      space.work += count + 2 ** digit;
    }
  }
}

/** Its table is not much longer than the keys, and stays in the cache. */
function longestDigit(count: number): number {
  return Math.min(Math.max(bitsBelow(count), 4), 13);
}
