import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { inputs } from 'lce-recompression/generators';
import { ttog } from 'lce-recompression/reference';
import { tunings } from './setup.js';

test("TtoG gives the paper's grammar, rule for rule", () => {
  fc.assert(
    fc.property(inputs({ as: 'text', maxLength: 2000 }), tunings, ({ text }, tuning) => {
      const index = LceIndex.fromText(text, { tuning });
      const expected = ttog(text);
      expect([...index.grammar()]).toEqual([...expected.grammar]);
      expect(index.letterCounts).toEqual(expected.letterCounts);
    }),
  );
});

test('so does TtoG on a stream, wherever that is cut', async () => {
  const texts = inputs({ as: 'text', maxLength: 2000 });
  await fc.assert(
    fc.asyncProperty(texts, fc.nat(), tunings, async ({ text }, cut, tuning) => {
      const at = cut % (text.length + 1);
      const index = await LceIndex.fromChunks([text.slice(0, at), text.slice(at)], { tuning });
      expect([...index.grammar()]).toEqual([...ttog(text).grammar]);
    }),
  );
});
