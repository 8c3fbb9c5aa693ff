import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measures } from 'lce-recompression';
import { inputs } from 'lce-recompression/generators';
import * as reference from 'lce-recompression/reference';
import './setup.js';

test('z, r and δ are what their definitions give', () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 150 }), ({ text }) => {
      expect(measures(text)).toEqual(reference.measures(text));
    }),
  );
});
