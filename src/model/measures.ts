/** The field's measures of how repetitive a text is. */
export interface Measures {
  /** The phrases of the greedy LZ77 parse, without self-reference as in the paper, and with it. */
  readonly z: number;
  readonly zSelfReference: number;
  /** The runs in the Burrows-Wheeler transform of the text and a sentinel, the sentinel's too. */
  readonly r: number;
  /** δ: the largest d(k) / k, where d(k) counts the distinct substrings of length k. */
  readonly delta: number;
  /** δ without rounding, at the least k that gives it. The empty text has 0 / 1. */
  readonly deltaFraction: readonly [substrings: number, k: number];
}
