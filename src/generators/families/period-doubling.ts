import { A, B, type Family, HUGE, phrasesToCover } from '../family.js';
import { join, leaf, slpOf } from '../rope.js';

export const periodDoubling: Family = {
  summary: 'the fixed point of a -> ab, b -> aa',
  kind: 'text',
  maxLength: HUGE,
  variesWith: [],
  make({ length }) {
    let [word, other] = [leaf(A), leaf(B)];
    while (word.length < length) [word, other] = [join(word, other), join(word, word)];
    return slpOf(word, length);
  },
  z: (length) => phrasesToCover(length, [1, 1, 1, 1, 3, 2], (earlier) => 2n * earlier.at(-2)!),
};
