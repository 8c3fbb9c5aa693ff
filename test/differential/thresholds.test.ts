// The forced tunings are a few points among the engine's thresholds. These properties draw others.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { aimedPairs, inputs } from 'lce-recompression/generators';
import { lce, lceBackward, ttog } from 'lce-recompression/reference';
import './setup.js';

const upTo = (max, min = 0) => fc.integer({ min, max });
const always = (values) =>
  values.map((value) => Object.assign(() => value, { toString: () => `() => ${value}` }));
const compileFrom = fc.constantFrom(Infinity, 0);
const texts = inputs({ as: 'text', maxLength: 600 });

test("no threshold of a build changes TtoG's grammar", () => {
  const tunings = fc.record({
    compileFrom,
    window: upTo(70, 1),
    bucketSize: upTo(50, 1),
    narrowLetters: upTo(300, 1),
    tableCells: always(upTo(5000)),
    shortBlock: always(upTo(9, 1)),
    chunkFrom: fc.constantFrom(Infinity, 0),
    distinctShare: fc.constantFrom(0.5, Infinity),
    chunkBytes: fc.tuple(upTo(12, 1), upTo(40, 13)),
    expandBelow: always(upTo(200)),
  });
  fc.assert(
    fc.property(texts, tunings, ({ text }, tuning) => {
      const index = LceIndex.fromText(text, { tuning });
      expect([...index.grammar()]).toEqual([...ttog(text).grammar]);
    }),
  );
});

test('no threshold of a warm index changes an answer', () => {
  const tunings = fc.record({
    compileFrom,
    leafBits: upTo(300, 1),
    poolBytes: always(upTo(2000)),
    segments: always(upTo(400, 1)),
    scanEffort: upTo(3000),
    cutNodes: always(upTo(100)),
  });
  fc.assert(
    fc.property(texts, tunings, (input, tuning) => {
      const { text } = input;
      const index = LceIndex.fromText(text, { tuning: { ...tuning, warmAfter: 0 } });
      // More than one block of a batch.
      const pairs = aimedPairs(input, { count: 150 }).map((pair) => pair.map(Number));
      const [is, js] = [pairs.map(([i]) => i), pairs.map(([, j]) => j)];
      const expected = pairs.map(([i, j]) => lce(text, i, j));
      expect(pairs.map(([i, j]) => index.lce(i, j))).toEqual(expected);
      expect([...index.lceBatch(is, js)]).toEqual(expected);
      expect(pairs.map(([i, j]) => index.lceBackward(i, j))).toEqual(
        pairs.map(([i, j]) => lceBackward(text, i, j)),
      );
      for (const start of [0, ...is.slice(-3)]) {
        expect(index.extract(start, text.length - start).join()).toBe(text.slice(start).join());
      }
    }),
  );
});
