import { A, B, type Family, HUGE, phrasesToCover } from '../family.js';
import { join, leaf, slpOf } from '../rope.js';

export const fibonacci: Family = {
  summary: 'the Fibonacci word abaababa...',
  kind: 'text',
  maxLength: HUGE,
  variesWith: [],
  make({ length }) {
    let [shorter, longer] = [leaf(B), leaf(A)];
    while (longer.length < length) [shorter, longer] = [longer, join(longer, shorter)];
    return slpOf(longer, length);
  },
  z: (length) =>
    phrasesToCover(length, [1, 1, 1, 3, 5], (earlier) => earlier.at(-1)! + earlier.at(-2)!),
  delta: (length) => Math.min(Number(length), 2),
};
