import { A, B, type Family, HUGE, phrasesToCover } from '../family.js';
import { join, leaf, type Rope, slpOf } from '../rope.js';

export const thueMorse: Family = {
  summary: 'the Thue-Morse word abbabaab..., which defeats hashes modulo 2^64',
  kind: 'text',
  maxLength: HUGE,
  variesWith: [],
  make: ({ length }) => slpOf(thueMorseWord(length), length),
  z: (length) =>
    phrasesToCover(length, [1, 1, 1, 2, 1, 4, 3, 7], (earlier) => 2n * earlier.at(-2)!),
  delta: (length) =>
    length >= 8n && (length & (length - 1n)) === 0n ? 10 / (3 + 16 / Number(length)) : undefined,
};

/** The shortest prefix of 2^k symbols that has this length or more. */
export function thueMorseWord(length: bigint): Rope {
  let [word, complement] = [leaf(A), leaf(B)];
  while (word.length < length)
    [word, complement] = [join(word, complement), join(complement, word)];
  return word;
}
