// Spelling short letters into a pool of packed symbols. For letter c, `cells[2c]` is its length, up
// to `LONG`, and `cells[2c + 1]` is where it stands in the pool, or `UNPLACED`. Each kernel takes
// the letters of one level, from `start` to `end`.
import type { Int, Ints } from './types.js';

export const LONG: Int = (1 << 30) - 1;
export const UNPLACED: Int = -1;

/** The 32 bits from a bit on, the lowest first. */
export function readBits(words: Ints, bit: Int): Int {
  const word = bit >> 5;
  return (words[word] >>> (bit & 31)) | ((words[word + 1] << 1) << (~bit & 31));
}

export function measureLevel(
  firsts: Ints,
  seconds: Ints,
  cells: Ints,
  start: Int,
  end: Int,
  isPairs: Int,
): void {
  for (let letter = start; letter < end; letter++) {
    const first = cells[2 * firsts[letter]];
    const second = seconds[letter];
    let length = LONG;
    if (isPairs === 1) length = first + cells[2 * second];
    else if (second > 0 && second <= LONG / first) length = first * second;
    cells[2 * letter] = length < LONG ? length : LONG;
    cells[2 * letter + 1] = UNPLACED;
  }
}

/** Lists the letters that are longer than `maxLength`, and returns how many they are. */
export function listLonger(cells: Ints, start: Int, end: Int, maxLength: Int, list: Ints): Int {
  let count = 0;
  for (let letter = start; letter < end; letter++) {
    list[count] = letter;
    count += (maxLength - cells[2 * letter]) >>> 31;
  }
  return count;
}

/** From the top down: a child that has no place yet takes the one inside its parent. */
export function placeChildren(
  firsts: Ints,
  seconds: Ints,
  cells: Ints,
  start: Int,
  end: Int,
  isPairs: Int,
): void {
  for (let letter = start; letter < end; letter++) {
    const place = cells[2 * letter + 1];
    if (place === UNPLACED) continue;
    offerPlace(cells, firsts[letter], place);
    if (isPairs === 1) offerPlace(cells, seconds[letter], place + cells[2 * firsts[letter]]);
  }
}

function offerPlace(cells: Ints, letter: Int, place: Int): void {
  const own = cells[2 * letter + 1];
  cells[2 * letter + 1] = own + ((place - own) & (own >> 31));
}

/**
 * From the bottom up: copies each child, which is complete, into its parent. A symbol takes
 * `1 << shift` bits. Bits are only ever set, so copying a child onto itself changes nothing.
 */
export function copyChildren(
  firsts: Ints,
  seconds: Ints,
  cells: Ints,
  start: Int,
  end: Int,
  isPairs: Int,
  pool: Ints,
  shift: Int,
): void {
  for (let letter = start; letter < end; letter++) {
    const place = cells[2 * letter + 1];
    if (place === UNPLACED) continue;
    const first = firsts[letter];
    const length = cells[2 * first];
    const stop = isPairs === 1 ? place + length : place + cells[2 * letter];
    for (let to = place; to < stop; to += length) {
      copyBits(pool, cells[2 * first + 1] << shift, to << shift, length << shift);
    }
    if (isPairs === 0) continue;
    const second = 2 * seconds[letter];
    copyBits(pool, cells[second + 1] << shift, stop << shift, cells[second] << shift);
  }
}

function copyBits(pool: Ints, from: Int, to: Int, count: Int): void {
  if (count > 32 && from === to) return;
  for (let done = 0; done < count; done += 32) {
    // All ones, unless this is the last word.
    const mask = (-1 >>> ((done - count) & 31)) | ((done + 31 - count) >> 31);
    const bits = readBits(pool, from + done) & mask;
    const word = (to + done) >> 5;
    pool[word] |= bits << (to & 31);
    pool[word + 1] |= (bits >>> 1) >>> (~to & 31);
  }
}
