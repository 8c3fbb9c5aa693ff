import type { PackedRules } from './packed-rules.js';
import type { Algorithm } from './recompression.js';
import type { Records } from './records.js';

/** All that an index knows, and so all that its file holds. */
export interface StoredIndex {
  readonly rules: PackedRules;
  readonly algorithm: Algorithm;
  readonly fromString: boolean;
  readonly records?: Records;
  readonly segments?: SegmentTable;
}

/** The text once more, as a row of copies from a pool of packed symbols. */
export interface SegmentTable {
  /**
   * Segment k starts at `starts[2k]` in the text, and at `starts[2k + 1]` in the pool. One more
   * starts at N.
   */
  readonly starts: Float64Array;
  /** Codes of `1 << codeShift` bits, the lowest first. */
  readonly pool: Uint8Array;
}

/** The place of a segment that is not in the pool: a long run of a short letter. */
export const UNSPELLED = -1;

/** Keeps the offsets of bits in the pool within 31 bits. */
export const MAX_POOL_BYTES = 2 ** 28 - 16;

/** The least for which a code holds the rank of every symbol. */
export function codeShift(alphabet: number): number {
  let shift = 0;
  while (2 ** (1 << shift) < alphabet) shift++;
  return shift;
}
