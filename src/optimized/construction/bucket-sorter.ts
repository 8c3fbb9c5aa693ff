import { bitsBelow } from './buckets.js';
import type { Workspace } from './workspace.js';

/** A digit's table stays in the cache. The proof of the work bound rests on both. */
const [MIN_DIGIT_BITS, MAX_DIGIT_BITS] = [4, 13];

/** A radix sort of the numbers of a bucket's keys, from the lowest digit up. */
export class BucketSorter {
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

/** Its table is not much longer than the keys. */
function longestDigit(count: number): number {
  return Math.min(Math.max(bitsBelow(count), MIN_DIGIT_BITS), MAX_DIGIT_BITS);
}
