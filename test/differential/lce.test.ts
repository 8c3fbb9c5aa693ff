import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { aimedPairs, inputs } from 'lce-recompression/generators';
import { lce, Oracle } from 'lce-recompression/reference';
import { fewer, tunings } from './setup.js';

test('LCE on a text is what a scan finds', () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 2000 }), tunings, (input, tuning) => {
      const index = LceIndex.fromText(input.text, { tuning });
      for (const [i, j] of aimedPairs(input, { count: 20 })) {
        expect(index.lce(Number(i), Number(j))).toBe(lce(input.text, Number(i), Number(j)));
      }
    }),
  );
});

test('LCE on an SLP too long to expand is what fingerprints find', () => {
  fc.assert(
    fc.property(inputs({ as: 'slp', maxLength: 2n ** 80n }), tunings, (input, tuning) => {
      const index = LceIndex.fromSlp(input.grammar, { tuning });
      const oracle = new Oracle(input);
      for (const [i, j] of aimedPairs(input, { count: 10 })) {
        expect(index.lce(i, j)).toBe(oracle.lce(i, j));
      }
    }),
    fewer,
  );
});
