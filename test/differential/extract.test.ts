import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { aimedRanges, inputs } from 'lce-recompression/generators';
import { Oracle } from 'lce-recompression/reference';
import { fewer, tunings } from './setup.js';

test('an extract of a text is its slice', () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 2000 }), tunings, (input, tuning) => {
      const index = LceIndex.fromText(input.text, { tuning });
      for (const { start, length } of aimedRanges(input, { count: 10 })) {
        const slice = input.text.slice(Number(start), Number(start) + length);
        expect(index.extract(start, length).join()).toBe(slice.join());
      }
    }),
  );
});

test('an extract of an SLP too long to expand is what its rules spell there', () => {
  fc.assert(
    fc.property(inputs({ as: 'slp', maxLength: 2n ** 80n }), tunings, (input, tuning) => {
      const index = LceIndex.fromSlp(input.grammar, { tuning });
      const oracle = new Oracle(input);
      for (const { start, length } of aimedRanges(input, { count: 10 })) {
        expect(index.extract(start, length).join()).toBe(oracle.extract(start, length).join());
      }
    }),
    fewer,
  );
});
