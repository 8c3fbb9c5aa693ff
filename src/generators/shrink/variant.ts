import type { Input } from '../../model/input.js';

/** The symbols from `start` up to `end`. */
export type Span = readonly [start: bigint, end: bigint];

/** An input to shrink, and what is known of it. */
export interface Shrinkable {
  readonly input: Input;
  /** The symbols that count as simplest, in increasing order. */
  readonly plain: readonly number[];
  /** The positions that a failing query is about. The first two of them start a match. */
  readonly marks: readonly bigint[];
}

/** A simpler input, and how it came from the old one, so that a query can follow it. */
export interface Variant {
  readonly input: Input;
  /** What it lacks of the old text, in order, where that is known. */
  readonly removed?: readonly Span[];
  /** The new names of symbols. */
  readonly names?: ReadonlyMap<number, number>;
}
