import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { generate } from 'lce-recompression/generators';
import { firstDifference, gtog } from 'lce-recompression/reference';
import { fewer, paperTuning, smallSlps, tunings } from './setup.js';

// On most inputs the first partition would do as well as the second. Not on this one.
const stuck = generate('stuck-pairs', { length: 2 ** 24 });

test("with the paper's settings GtoG gives the paper's grammar, rule for rule", () => {
  fc.assert(
    fc.property(smallSlps(2n ** 80n), ({ grammar }) => {
      const index = LceIndex.fromSlp(grammar, { algorithm: 'gtog', tuning: paperTuning });
      const expected = gtog(grammar);
      expect([...index.grammar()]).toEqual([...expected.grammar]);
      expect(index.letterCounts).toEqual(expected.letterCounts);
    }),
    { ...fewer, examples: [[stuck]] },
  );
});

// Its shortcuts change which pairs the second partition sees, and so which rules it makes.
test('with any settings it keeps the text, and every second PComp pairs a quarter', () => {
  fc.assert(
    fc.property(smallSlps(2n ** 80n), tunings, (input, tuning) => {
      const onLevel = ({ level, on, neighbours }) => {
        if (on !== 'grammar' || level % 4 !== 3) return;
        expect(neighbours.joined).toBeGreaterThanOrEqual(neighbours.all / 4);
      };
      const index = LceIndex.fromSlp(input.grammar, { algorithm: 'gtog', tuning, onLevel });
      expect(firstDifference(input, { kind: 'slp', grammar: index.grammar() })).toBeUndefined();
    }),
    { ...fewer, examples: [[stuck, {}]] },
  );
});
