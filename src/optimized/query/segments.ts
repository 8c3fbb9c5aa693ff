import { UNSPELLED } from '../../model/stored-index.js';
import type { Text } from '../../model/text.js';
import { readBits } from '../kernels/spelling.js';
import type { Pool } from './pool.js';
import { SpanNames } from './span-names.js';

/** Effort is counted in symbols compared, and this many for each step to other segments. */
const STEP_COST = 128;

/**
 * The text as a row of copies from the pool, each as long as possible. Most queries end within a few
 * steps: two positions at the same place in the pool agree up to a segment's end, equal segments
 * are skipped by their names, and the rest is compared a word at a time. Nothing bounds that, so a
 * scan gives up after a fixed effort.
 */
export class Segments {
  /** For each stretch of 1 / `scale` symbols, the last segment that starts in an earlier one. */
  private readonly buckets: Int32Array;
  private readonly scale: number;
  private names?: SpanNames;

  constructor(
    /** As in a `SegmentTable`. */
    readonly starts: Float64Array,
    private readonly pool: Pool,
    private readonly effort: number,
  ) {
    const count = starts.length / 2 - 1;
    const buckets = (this.buckets = new Int32Array(2 * count + 2));
    const scale = (this.scale = (2 * count) / starts[2 * count]);
    for (let bucket = 0, segment = 0; bucket < buckets.length; bucket++) {
      while (segment + 1 < count && Math.floor(starts[2 * segment + 2] * scale) < bucket) segment++;
      buckets[bucket] = segment;
    }
  }

  /** Lets a scan skip many equal segments in one step. */
  nameSpans(): this {
    const { starts } = this;
    const keys = new Int32Array(starts.length - 2);
    for (let at = 0; at < keys.length; at += 2) {
      keys[at] = starts[at + 1];
      // A segment that is not spelled equals no other.
      keys[at + 1] = starts[at + 1] === UNSPELLED ? at : starts[at + 2] - starts[at];
    }
    this.names = new SpanNames(keys);
    return this;
  }

  /** LCE of positions with i < j < N. If it gives up after k equal symbols, it returns -1 - k. */
  lce(i: number, j: number): number {
    const { starts, pool } = this;
    let behind = 2 * this.find(i);
    let ahead = 2 * this.find(j);
    let matched = 0;
    for (let effort = this.effort; effort > 0; effort -= STEP_COST) {
      if (starts[behind + 1] === UNSPELLED || starts[ahead + 1] === UNSPELLED) break;
      const one = (starts[behind + 1] + (i + matched - starts[behind])) | 0;
      const other = (starts[ahead + 1] + (j + matched - starts[ahead])) | 0;
      const behindRest = (starts[behind + 2] - i - matched) | 0;
      const aheadRest = (starts[ahead + 2] - j - matched) | 0;
      let count = Math.min(behindRest, aheadRest);
      if (one !== other) {
        count = Math.min(count, effort);
        const common = pool.commonPrefix(one, other, count);
        if (common < count) return matched + common;
        effort -= count;
      }
      matched += count;
      if (count === behindRest) behind += 2;
      if (count === aheadRest) ahead += 2;
      if (count === behindRest && count === aheadRest && this.names) {
        const skipped = this.names.commonItems(behind >> 1, ahead >> 1);
        matched += starts[ahead + 2 * skipped] - starts[ahead];
        behind += 2 * skipped;
        ahead += 2 * skipped;
      }
      if (ahead + 2 === starts.length) return matched;
    }
    return -1 - matched;
  }

  /**
   * For each two positions up to N, their LCE if it ends within one word of the pool, and else -1.
   * No load in a loop waits for an earlier query, so the cache misses of many overlap.
   */
  shortMatches(
    positions: Float64Array,
    count: number,
    places: Int32Array,
    answers: Float64Array,
  ): void {
    const { starts, pool } = this;
    const { words, shift } = pool;
    for (let at = 0; at < 2 * count; at++) {
      const position = positions[at];
      const cell = 2 * this.find(position);
      const isWhole = starts[cell + 1] !== UNSPELLED && starts[cell + 2] - position >= 32 >> shift;
      places[at] = isWhole ? starts[cell + 1] + (position - starts[cell]) : UNSPELLED;
    }
    for (let at = 0; at < count; at++) {
      const one = places[2 * at];
      const other = places[2 * at + 1];
      const difference =
        (one | other) < 0 ? 0 : readBits(words, one << shift) ^ readBits(words, other << shift);
      // Without a difference the lowest bit is -1.
      answers[at] = (31 - Math.clz32(difference & -difference)) >> shift;
    }
  }

  /** Writes the text from `start` on, up to a segment that is not spelled. Returns how much. */
  extract(start: number, output: Text): number {
    const { starts, pool } = this;
    let done = 0;
    for (let cell = 2 * this.find(start); done < output.length; cell += 2) {
      if (starts[cell + 1] === UNSPELLED) break;
      const place = (starts[cell + 1] + (start + done - starts[cell])) | 0;
      const count = Math.min(starts[cell + 2] - start, output.length) - done;
      pool.copyTo(place, count | 0, output, done);
      done += count | 0;
    }
    return done;
  }

  /** The symbol at a position below N, if it is spelled. */
  symbolAt(position: number): number | undefined {
    const cell = 2 * this.find(position);
    const place = this.starts[cell + 1];
    if (place === UNSPELLED) return undefined;
    return this.pool.symbolAt(place + (position - this.starts[cell]));
  }

  /** The segment that holds a position. Most buckets leave no choice. */
  private find(position: number): number {
    const { buckets, starts } = this;
    const bucket = (position * this.scale) | 0;
    let low = buckets[bucket];
    for (let high = buckets[bucket + 1]; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[2 * middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
