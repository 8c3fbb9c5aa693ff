import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countPhrases, factorize, LceIndex } from 'lce-recompression';
import { inputs } from 'lce-recompression/generators';
import { decodeParse, firstDifference, lz77 } from 'lce-recompression/reference';
import { fewer, tunings } from './setup.js';

// A phrase may have several sources, so only its length is compared.
const lengthsOf = (phrases) => phrases.map((phrase) => phrase.length ?? 'literal');

test('the factorization spells the text, in the phrases that trying every source finds', () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 1000 }), ({ text }) => {
      const [phrases, expected] = [factorize(text), lz77(text)];
      expect(lengthsOf(phrases)).toEqual(lengthsOf(expected));
      expect(decodeParse(phrases).join()).toBe(text.join());
      expect(countPhrases(text)).toBe(expected.length);
    }),
  );
});

test('a build from any parse, of any length, keeps its text', () => {
  fc.assert(
    fc.property(inputs({ as: 'lz77', maxLength: 2n ** 80n }), tunings, (input, tuning) => {
      const grammar = LceIndex.fromLz77(input.phrases, { tuning }).grammar();
      expect(firstDifference(input, { kind: 'slp', grammar })).toBeUndefined();
    }),
    fewer,
  );
});

test('a parse that is decoded gives the grammar that its SLP does', () => {
  fc.assert(
    fc.property(inputs({ as: 'lz77', maxLength: 1000 }), ({ phrases }) => {
      const [decoded, fromSlp] = [Infinity, 0].map((below) =>
        LceIndex.fromLz77(phrases, { algorithm: 'simttog', tuning: { decodeBelow: () => below } }),
      );
      expect(decoded.save()).toEqual(fromSlp.save());
    }),
    fewer,
  );
});
