// BComp's passes on a text. Among σ letters, k copies of c have the code c + (k - 1)σ. Blocks of
// more than `codedCopies` share one last code, and are listed in their order.
import { type Int, type Ints, pick } from './types.js';

/** What `state` carries from one window to the next. */
const REPEATS: Int = 0;
export const LISTED: Int = 1;

/**
 * Appends (letter, copies) of each long block to `listed`. No predictor could guess where short
 * blocks end, so it always writes, and advances only there.
 */
export function encodeBlocks(
  input: Ints,
  count: Int,
  output: Ints,
  letters: Int,
  codedCopies: Int,
  listed: Ints,
  state: Ints,
): Int {
  const longCode = codedCopies * letters;
  let repeats = state[REPEATS];
  let end = 0;
  let cell = 0;
  for (let at = 0, letter = input[0]; at < count; at++) {
    const next = input[at + 1];
    if (repeats < codedCopies) {
      output[end] = letter + repeats * letters;
    } else if (next !== letter) {
      output[end] = longCode;
      listed[cell++] = letter;
      listed[cell++] = repeats + 1;
    }
    end += pick(next === letter, 0, 1);
    repeats = pick(next === letter, repeats + 1, 0);
    letter = next;
  }
  state[REPEATS] = repeats;
  state[LISTED] = cell;
  return end;
}

/** A code that occurs is its own mark. */
export function markCodes(codes: Ints, count: Int, table: Ints): void {
  for (let at = 0; at < count; at++) table[codes[at]] = codes[at];
}

/** Replaces each placeholder by the next listed block's letter, which is the first of its cells. */
export function placeListed(
  items: Ints,
  count: Int,
  placeholder: Int,
  listed: Ints,
  state: Ints,
): Int {
  let cell = state[LISTED];
  for (let at = 0; at < count; at++) {
    if (items[at] !== placeholder) continue;
    items[at] = listed[cell];
    cell += 2;
  }
  state[LISTED] = cell;
  return count;
}
