import type { Workspace } from './workspace.js';

/** Writing to many more places in turn would miss the cache of page addresses. */
const USUAL_BUCKETS = 2 ** 9;

/** Frequent letters have neighbouring numbers, so ranges must be much finer than buckets. */
const RANGES_PER_BUCKET = 2 ** 5;

/**
 * The first pass of a radix sort by letter. A table with a cell for each of millions of letters
 * misses the cache at every access. So records are counted by ranges of letters, and dealt to
 * buckets of neighbouring ranges, each of which is then done in the cache.
 */
export class Buckets {
  /** The records in the fullest bucket, and the letters in the widest. */
  largest = 0;
  widest = 0;
  /** Records are counted here, by their letter without its lowest `shift` bits. */
  readonly ranges: Int32Array;
  readonly shift: number;
  /** For each bucket and after the last: its first place, and its first letter. */
  private readonly starts = [0];
  private readonly firstLetters = [0];
  private readonly capacity: number;

  /** For about `size` records. The letters of a bucket are less than 2^`widthBits` apart. */
  constructor(
    private readonly space: Workspace,
    size: number,
    private readonly widthBits: number,
  ) {
    const { count } = space.letters;
    this.capacity = Math.max(space.tuning.bucketSize, size / USUAL_BUCKETS);
    const ranges = RANGES_PER_BUCKET * Math.ceil(size / this.capacity);
    this.shift = Math.min(bitsBelow(Math.ceil(count / ranges)), widthBits);
    this.ranges = space.arena.zeroed(((count - 1) >> this.shift) + 1);
  }

  /** Replaces each range's count by its bucket, and returns how many records there are. */
  close(): number {
    const { capacity, firstLetters, ranges, shift, starts } = this;
    const maxRanges = 2 ** (this.widthBits - shift);
    let total = 0;
    for (let range = 0; range < ranges.length;) {
      const [first, start] = [range, total];
      do {
        total += ranges[range];
        ranges[range++] = starts.length - 1;
      } while (range - first < maxRanges && total + ranges[range] - start <= capacity);
      starts.push(total);
      firstLetters.push(Math.min(range << shift, this.space.letters.count));
      this.largest = Math.max(this.largest, total - start);
      this.widest = Math.max(this.widest, firstLetters.at(-1)! - (first << shift));
    }
    return total;
  }

  /** The next place in each bucket, for one pass over the records. */
  cursors(): Int32Array {
    const cursors = this.space.arena.take(this.starts.length);
    cursors.set(this.starts);
    return cursors;
  }

  /** Visits each bucket that has records. */
  forEach(visit: (start: number, count: number, firstLetter: number, width: number) => void): void {
    const { firstLetters, starts } = this;
    for (let next = 1; next < starts.length; next++) {
      const [start, first] = [starts[next - 1], firstLetters[next - 1]];
      if (starts[next] > start)
        visit(start, starts[next] - start, first, firstLetters[next] - first);
    }
  }
}

/** The bits that hold every number below a bound. */
export function bitsBelow(bound: number): number {
  return 32 - Math.clz32(bound - 1);
}
