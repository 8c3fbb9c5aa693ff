import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { aimedPairs, inputs } from 'lce-recompression/generators';
import { compare, lce, lceBackward, Oracle } from 'lce-recompression/reference';
import { fewer, smallSlps, tunings } from './setup.js';

test('lceBackward, compare and lceBatch on a text are what a scan finds', () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 2000 }), tunings, (input, tuning) => {
      const index = LceIndex.fromText(input.text, { tuning });
      const pairs = aimedPairs(input, { count: 20 }).map((pair) => pair.map(Number));
      for (const [i, j] of pairs) {
        expect(index.lceBackward(i, j)).toBe(lceBackward(input.text, i, j));
        expect(index.compare(i, j)).toBe(compare(input.text, i, j));
      }
      const [is, js] = [pairs.map(([i]) => i), pairs.map(([, j]) => j)];
      expect([...index.lceBatch(is, js)]).toEqual(pairs.map(([i, j]) => lce(input.text, i, j)));
    }),
  );
});

test('an index that is loaded with its segments answers as a scan does, before and after warm()', () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 2000 }), tunings, (input, tuning) => {
      const { text } = input;
      const index = LceIndex.load(LceIndex.fromText(text, { tuning }).save({ segments: true }));
      const pairs = aimedPairs(input, { count: 20 }).map((pair) => pair.map(Number));
      const [is, js] = [pairs.map(([i]) => i), pairs.map(([, j]) => j)];
      for (const step of [() => index, () => index.warm()]) {
        expect(step().extract(0, text.length).join()).toBe(text.join());
        expect([...index.lceBatch(is, js)]).toEqual(pairs.map(([i, j]) => lce(text, i, j)));
        for (const [i, j] of pairs) expect(index.compare(i, j)).toBe(compare(text, i, j));
      }
    }),
  );
});

test('a saved and loaded index of a huge SLP answers as fingerprints do', () => {
  fc.assert(
    fc.property(smallSlps(2n ** 80n), tunings, fc.boolean(), (input, tuning, segments) => {
      const index = LceIndex.load(LceIndex.fromSlp(input.grammar, { tuning }).save({ segments }));
      const oracle = new Oracle(input);
      expect(index.bigLength).toBe(oracle.length);
      for (const [i, j] of aimedPairs(input, { count: 8 })) {
        expect(index.lceBackward(i, j)).toBe(oracle.lceBackward(i, j));
        expect(index.compare(i, j)).toBe(oracle.compare(i, j));
      }
    }),
    fewer,
  );
});
