// BComp's passes on a text. Among σ letters, k copies of c have the code c + (k - 1)σ. Blocks of
// more than `codedCopies` share one last code, and are listed in their order.
import type { Int, Ints } from './types.js';

/** What `state` carries from one window to the next. */
const REPEATS: Int = 0;
export const LISTED: Int = 1;

/**
 * Marks the codes that occur, and appends (letter, copies) of each long block to `listed`. No
 * predictor could guess where short blocks end, so it always writes, and advances only there.
 */
export function encodeBlocks(
  input: Ints,
  count: Int,
  output: Ints,
  letters: Int,
  codedCopies: Int,
  marks: Ints,
  listed: Ints,
  state: Ints,
): Int {
  let repeats = state[REPEATS];
  let end = 0;
  let cell = 0;
  for (let at = 0; at < count; at++) {
    const letter = input[at];
    const isLast = (((letter ^ input[at + 1]) - 1) >>> 31) ^ 1;
    if (repeats < codedCopies) {
      output[end] = letter + repeats * letters;
    } else if (isLast === 1) {
      output[end] = codedCopies * letters;
      listed[cell++] = letter;
      listed[cell++] = repeats + 1;
    }
    end += isLast;
    repeats = (repeats + 1) & (isLast - 1);
  }
  for (let at = 0; at < end; at++) marks[output[at]] = 1;
  state[REPEATS] = repeats;
  state[LISTED] = cell;
  return end;
}

/** A long block's letter is the first of its two cells in `listed`. */
export function decodeBlocks(
  input: Ints,
  count: Int,
  output: Ints,
  letterOf: Ints,
  longCode: Int,
  listed: Ints,
  state: Ints,
): Int {
  let cell = state[LISTED];
  for (let at = 0; at < count; at++) {
    const code = input[at];
    output[at] = letterOf[code];
    if (code !== longCode) continue;
    output[at] = listed[cell];
    cell += 2;
  }
  state[LISTED] = cell;
  return count;
}
