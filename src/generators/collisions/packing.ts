// A difference as characters, each of which holds four of its digits.
import type { Difference } from './hash.js';

const CHARACTERS =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#%&()*+,-./:;<=>?@';
const PLACES = [27, 9, 3, 1];

export function pack(difference: Difference): string {
  let word = '';
  for (let end = difference.length; end > 0; end -= 4) {
    const digit = (at: number): number => (difference[end - 4 + at] ?? 0) + 1;
    word = CHARACTERS[PLACES.reduce((code, place, at) => code + place * digit(at), 0)] + word;
  }
  return word;
}

/** Without leading zeros, which change no hash. */
export function unpack(word: string): Difference {
  const digits: number[] = [];
  for (const character of word) {
    const code = CHARACTERS.indexOf(character);
    for (const place of PLACES) digits.push((Math.floor(code / place) % 3) - 1);
  }
  return digits.slice(digits.findIndex(Boolean));
}
