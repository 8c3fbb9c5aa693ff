import { A, type Family, HUGE, phrasesToCover } from '../family.js';
import { leaf, repeat, slpOf } from '../rope.js';

export const unary: Family = {
  summary: 'one symbol, repeated',
  kind: 'text',
  maxLength: HUGE,
  variesWith: [],
  make: ({ length }) => slpOf(repeat(leaf(A), length)),
  z: (length) => phrasesToCover(length, [1, 1], (earlier) => 2n * earlier.at(-1)!),
  delta: (length) => Math.min(Number(length), 1),
};
