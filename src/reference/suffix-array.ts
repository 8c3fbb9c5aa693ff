import { compare, lce, type Symbols } from './lce.js';

/** The starts of the suffixes, in order. There is no sentinel, and a prefix comes first. */
export function suffixArray(text: Symbols): number[] {
  return Array.from({ length: text.length }, (_, start) => start).sort((i, j) =>
    compare(text, i, j),
  );
}

/** For each row of the suffix array, its LCE with the row before. The first entry is 0. */
export function lcpArray(text: Symbols): number[] {
  return suffixArray(text).map((start, row, starts) =>
    row > 0 ? lce(text, starts[row - 1], start) : 0,
  );
}
