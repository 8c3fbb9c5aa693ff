// PComp's passes. No predictor could guess where pairs stand, so these loops always write, and
// advance only past what they keep.
import { LEFT, RIGHT, sideOf } from './partition.js';
import { type Bytes, type Int, type Ints, lowestBit, pick } from './types.js';

/** The cell of `state` that is 1 if the next window starts inside a pair. */
const IS_TAKEN: Int = 0;

/**
 * Replaces each count of `countCells` by the fresh letter of its pair, or else by its left letter.
 * Returns how many pairs it named.
 */
export function nameCells(table: Ints, letters: Int, sides: Bytes, lefts: Ints, rights: Ints): Int {
  let pairs = 0;
  for (let left = 0, cell = 0; left < letters; left++) {
    for (let right = 0; right <= letters; right++, cell++) {
      if (table[cell] > 0 && sideOf(sides, left) === LEFT && sideOf(sides, right) === RIGHT) {
        lefts[pairs] = left;
        rights[pairs] = right;
        table[cell] = letters + pairs++;
      } else {
        table[cell] = left;
      }
    }
  }
  return pairs;
}

export function joinByTable(
  input: Ints,
  count: Int,
  output: Ints,
  letters: Int,
  table: Ints,
  state: Ints,
): Int {
  let isTaken = state[IS_TAKEN];
  let end = 0;
  for (let at = 0; at < count; at++) {
    const letter = table[input[at] * (letters + 1) + input[at + 1]];
    output[end] = letter;
    end += isTaken ^ 1;
    isTaken = (letters - 1 - letter) >>> 31;
  }
  state[IS_TAKEN] = isTaken;
  return end;
}

/** Sets a bit of `marks` for each item that starts a pair from left to right. */
export function markPairs(input: Ints, count: Int, sides: Bytes, marks: Ints): void {
  for (let start = 0; start < count; start += 32) {
    const length = count - start < 32 ? count - start : 32;
    // A bit for each item after the one at `start`: whether it is a variable, and else its side.
    let variables = 0;
    let rights = 0;
    for (let at = start + length; at > start; at--) {
      const item = input[at];
      variables = (variables << 1) | (item >>> 31);
      rights = (rights << 1) | sideOf(sides, item & ~(item >> 31));
    }
    const first = input[start];
    const notLefts = ((rights | variables) << 1) | (first < 0 ? 1 : sideOf(sides, first));
    marks[start >> 5] = rights & ~variables & ~notLefts;
  }
}

/** Lists the marked pairs as keys, and returns how many they are. */
export function listPairs(input: Ints, count: Int, marks: Ints, keys: Ints): Int {
  let cell = 0;
  for (let start = 0; start < count; start += 32) {
    for (let word = marks[start >> 5]; word !== 0; word &= word - 1) {
      const at = start + lowestBit(word);
      keys[cell++] = input[at];
      keys[cell++] = input[at + 1];
    }
  }
  return cell >> 1;
}

/** Replaces each marked pair by the first of its key. */
export function joinMarked(
  input: Ints,
  count: Int,
  marks: Ints,
  keys: Ints,
  output: Ints,
  state: Ints,
): Int {
  let isTaken = state[IS_TAKEN];
  let end = 0;
  for (let start = 0, cell = 0; start < count; start += 32) {
    const stop = start + 32 < count ? start + 32 : count;
    for (let at = start, word = marks[start >> 5]; at < stop; at++, word >>= 1) {
      const isPair = word & 1;
      output[end] = pick(isPair !== 0, keys[cell], input[at]);
      cell += 2 * isPair;
      end += isTaken ^ 1;
      isTaken = isPair;
    }
  }
  state[IS_TAKEN] = isTaken;
  return end;
}
