// PComp's passes. No predictor could guess where pairs stand, so these loops always write, and
// advance only past what they keep. `state[0]` is 1 if a window starts in the middle of a pair.
import { takePlace } from './adjacency.js';
import { RIGHT } from './partition.js';
import type { Bytes, Int, Ints } from './types.js';

/** Leaves in the groups only the pairs that go from left to right, and returns how many. */
export function keepChosen(bounds: Ints, lefts: Ints, letters: Int, sides: Bytes): Int {
  let kept = 0;
  for (let right = 0, at = 0; right < letters; right++) {
    const end = bounds[right + 1];
    // The group of a left letter is skipped.
    for (at += (end - at) & (sides[right] - RIGHT); at < end; at++) {
      const left = lefts[at];
      lefts[kept] = left;
      kept += sides[left] ^ RIGHT;
    }
    bounds[right + 1] = kept;
  }
  return kept;
}

/** Gives each cell its pair's fresh letter, or else its left letter. */
export function fillTable(table: Ints, letters: Int, lefts: Ints, rights: Ints, pairs: Int): void {
  for (let right = 0; right <= letters; right++) {
    for (let left = 0; left < letters; left++) table[right * letters + left] = left;
  }
  for (let pair = 0; pair < pairs; pair++) {
    table[rights[pair] * letters + lefts[pair]] = letters + pair;
  }
}

export function joinByTable(
  input: Ints,
  count: Int,
  output: Ints,
  letters: Int,
  table: Ints,
  state: Ints,
): Int {
  let isTaken = state[0];
  let end = 0;
  for (let at = 0; at < count; at++) {
    const letter = table[input[at + 1] * letters + input[at]];
    output[end] = letter;
    end += isTaken ^ 1;
    isTaken = (letters - 1 - letter) >>> 31;
  }
  state[0] = isTaken;
  return end;
}

export function joinByGroups(
  input: Ints,
  count: Int,
  output: Ints,
  sides: Bytes,
  starts: Ints,
  names: Ints,
  places: Ints,
  state: Ints,
): Int {
  let isTaken = state[0];
  let end = 0;
  let pairs = 0;
  let item = input[0];
  let isLeft = (sides[item & ~(item >> 31)] ^ RIGHT) & ~(item >> 31);
  for (let at = 1; at <= count; at++) {
    const next = input[at];
    const letterMask = ~(next >> 31);
    const side = sides[next & letterMask];
    const isPair = isLeft & side & letterMask;
    // A pair's place holds its right letter until the names are fetched.
    output[end] = item ^ ((item ^ next) & (0 - isPair));
    places[pairs] = end;
    pairs += isPair;
    end += isTaken ^ 1;
    isTaken = isPair;
    isLeft = (side ^ RIGHT) & letterMask;
    item = next;
  }
  // In loops of their own, the cache misses of many pairs overlap.
  for (let pair = 0; pair < pairs; pair++) {
    output[places[pair]] = takePlace(starts, output[places[pair]]);
  }
  for (let pair = 0; pair < pairs; pair++) output[places[pair]] = names[output[places[pair]]];
  state[0] = isTaken;
  return end;
}
