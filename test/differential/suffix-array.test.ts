import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputs } from 'lce-recompression/generators';
import { lcpArray, suffixArray } from 'lce-recompression/reference';
import { sortSuffixes } from '../../src/optimized/index.js';
import { sortSuffixes as skew } from '../../src/reference/skew.js';
import './setup.js';

test("the engine's suffix array is what sorting the suffixes gives", () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 400 }), ({ text }) => {
      expect([...sortSuffixes(text)]).toEqual(suffixArray(text));
    }),
  );
});

test("so are the verifier's own arrays", () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 400 }), ({ text }) => {
      const sorted = skew(text);
      expect([...sorted.suffixArray]).toEqual(suffixArray(text));
      expect([...sorted.lcpArray]).toEqual(lcpArray(text));
    }),
  );
});
