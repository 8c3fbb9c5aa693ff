import { A, B, type Family, HUGE } from '../family.js';
import { join, leaf, repeat, slpOf } from '../rope.js';

export const sturmian: Family = {
  summary: 'a standard Sturmian word of a random slope',
  kind: 'text',
  maxLength: HUGE,
  variesWith: ['seed'],
  make({ length, random }) {
    let [shorter, longer] = [leaf(B), leaf(A)];
    while (longer.length < length) {
      // The next term of the slope's continued fraction.
      const term = random.between(1, random.oneIn(8) ? 20 : 3);
      [shorter, longer] = [longer, join(repeat(longer, BigInt(term)), shorter)];
    }
    return slpOf(longer, length);
  },
};
