import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { slpToParse } from 'lce-recompression/reference';
import { fewer, smallSlps, tunings } from './setup.js';

const lg = (value) => Math.max(1, Math.log2(value));

// src/bounds/PROOFS.md derives the constants. The bound on rules holds with any parse's size for z.
test.each([
  { algorithm: 'simttog', rules: 14.5, levels: 5.5 },
  { algorithm: 'gtog', rules: 29, levels: 11 },
])('$algorithm has O(z lg(N/z)) rules in O(lg N) levels', ({ algorithm, ...constant }) => {
  fc.assert(
    fc.property(smallSlps(2n ** 80n), tunings, ({ grammar }, tuning) => {
      const index = LceIndex.fromSlp(grammar, { algorithm, tuning });
      const [N, z] = [Number(index.bigLength), Math.max(1, slpToParse(grammar).length)];
      expect(index.rules).toBeLessThanOrEqual(constant.rules * z * lg(N / z));
      expect(index.levels).toBeLessThanOrEqual(constant.levels * lg(N));
      expect(index.height).toBeLessThanOrEqual(index.levels);
    }),
    fewer,
  );
});
