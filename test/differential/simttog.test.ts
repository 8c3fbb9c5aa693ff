import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { inputs } from 'lce-recompression/generators';
import { expand, simttog, ttog } from 'lce-recompression/reference';
import { fewer, smallSlps, tunings } from './setup.js';

test("SimTtoG, naive or not, gives TtoG's grammar of the expanded text", () => {
  fc.assert(
    fc.property(inputs({ as: 'slp', maxLength: 2000 }), tunings, ({ grammar }, tuning) => {
      const index = LceIndex.fromSlp(grammar, { algorithm: 'simttog', tuning });
      const expected = [...ttog(expand(grammar)).grammar];
      expect([...index.grammar()]).toEqual(expected);
      expect([...simttog(grammar).grammar]).toEqual(expected);
    }),
  );
});

test("SimTtoG gives the paper's grammar where the text is too long to expand", () => {
  fc.assert(
    fc.property(smallSlps(2n ** 80n), tunings, ({ grammar }, tuning) => {
      const index = LceIndex.fromSlp(grammar, { algorithm: 'simttog', tuning });
      const expected = simttog(grammar);
      expect([...index.grammar()]).toEqual([...expected.grammar]);
      expect(index.letterCounts).toEqual(expected.letterCounts);
    }),
    fewer,
  );
});
