import type { Text } from '../../model/text.js';
import { readBits } from '../kernels/spelling.js';
import type { Pool } from './pool.js';
import { SpanNames } from './span-names.js';

/** The place of a segment that is not in the pool: a long run of a short letter. */
export const UNSPELLED = -1;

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
  private readonly names: SpanNames;

  constructor(
    /** Segment k starts at `records[2k]` in the text, and at `records[2k + 1]` in the pool. */
    readonly records: Float64Array,
    private readonly pool: Pool,
    private readonly effort: number,
  ) {
    // The last record holds only N.
    const count = records.length / 2 - 1;
    const buckets = (this.buckets = new Int32Array(2 * count + 2));
    const scale = (this.scale = (2 * count) / records[2 * count]);
    for (let bucket = 0, segment = 0; bucket < buckets.length; bucket++) {
      while (segment + 1 < count && Math.floor(records[2 * segment + 2] * scale) < bucket)
        segment++;
      buckets[bucket] = segment;
    }
    const keys = new Int32Array(2 * count);
    for (let at = 0; at < keys.length; at += 2) {
      keys[at] = records[at + 1];
      // A segment that is not spelled equals no other.
      keys[at + 1] = records[at + 1] === UNSPELLED ? at : records[at + 2] - records[at];
    }
    this.names = new SpanNames(keys);
  }

  /** LCE of positions with i < j < N. If it gives up after k equal symbols, it returns -1 - k. */
  lce(i: number, j: number): number {
    const { records, pool } = this;
    let behind = 2 * this.find(i);
    let ahead = 2 * this.find(j);
    let matched = 0;
    for (let effort = this.effort; effort > 0; effort -= STEP_COST) {
      if (records[behind + 1] === UNSPELLED || records[ahead + 1] === UNSPELLED) break;
      const one = (records[behind + 1] + (i + matched - records[behind])) | 0;
      const other = (records[ahead + 1] + (j + matched - records[ahead])) | 0;
      const behindRest = (records[behind + 2] - i - matched) | 0;
      const aheadRest = (records[ahead + 2] - j - matched) | 0;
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
      if (count === behindRest && count === aheadRest) {
        const skipped = this.names.commonItems(behind >> 1, ahead >> 1);
        matched += records[ahead + 2 * skipped] - records[ahead];
        behind += 2 * skipped;
        ahead += 2 * skipped;
      }
      if (ahead + 2 === records.length) return matched;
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
    const { records, pool } = this;
    const { words, shift } = pool;
    for (let at = 0; at < 2 * count; at++) {
      const position = positions[at];
      const record = 2 * this.find(position);
      const isWhole =
        records[record + 1] !== UNSPELLED && records[record + 2] - position >= 32 >> shift;
      places[at] = isWhole ? records[record + 1] + (position - records[record]) : UNSPELLED;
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
    const { records, pool } = this;
    let done = 0;
    for (let record = 2 * this.find(start); done < output.length; record += 2) {
      if (records[record + 1] === UNSPELLED) break;
      const place = (records[record + 1] + (start + done - records[record])) | 0;
      const count = Math.min(records[record + 2] - start, output.length) - done;
      pool.copyTo(place, count | 0, output, done);
      done += count | 0;
    }
    return done;
  }

  /** The symbol at a position below N, if it is spelled. */
  symbolAt(position: number): number | undefined {
    const record = 2 * this.find(position);
    const place = this.records[record + 1];
    if (place === UNSPELLED) return undefined;
    return this.pool.symbolAt(place + (position - this.records[record]));
  }

  /** The segment that holds a position. Most buckets leave no choice. */
  private find(position: number): number {
    const { buckets, records } = this;
    const bucket = (position * this.scale) | 0;
    let low = buckets[bucket];
    for (let high = buckets[bucket + 1]; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (records[2 * middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
