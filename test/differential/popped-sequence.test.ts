import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { aimedRanges, inputs } from 'lce-recompression/generators';
import { gtog, poppedSequence, ttog } from 'lce-recompression/reference';
import { paperTuning, tunings } from './setup.js';

function expectSameSequences(input, index, levels) {
  for (const { start, length } of aimedRanges(input, { count: 8 })) {
    const expected = poppedSequence(levels, Number(start), length);
    expect(index.poppedSequence(Number(start), length)).toEqual(expected);
  }
}

test("a popped sequence is the paper's, under TtoG", () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 500 }), tunings, (input, tuning) => {
      expectSameSequences(input, LceIndex.fromText(input.text, { tuning }), ttog(input.text));
    }),
  );
});

test('and under GtoG', () => {
  fc.assert(
    fc.property(inputs({ as: 'slp', maxLength: 500 }), (input) => {
      const index = LceIndex.fromSlp(input.grammar, { tuning: paperTuning });
      expectSameSequences(input, index, gtog(input.grammar));
    }),
  );
});
