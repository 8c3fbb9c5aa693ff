import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReplySplitter } from '../../../src/verify/implementations/protocol/reply-splitter.js';

test('replies and log are told apart wherever the output is cut', () => {
  const parts = ['ok', 'o', 'k', 'error', 'error:', 'unsupported', ' ', '1', '\n', '\n', '\r\n'];
  const output = fc.array(fc.constantFrom(...parts), { maxLength: 30, size: 'max' });
  const property = fc.property(
    output,
    fc.infiniteStream(fc.integer({ min: 1, max: 9 })),
    (words, sizes) => {
      const text = `${words.join('')}\n`;
      const replies = [];
      let log = '';
      const splitter = new ReplySplitter(
        (line) => replies.push(line),
        (piece) => (log += piece),
      );
      for (let at = 0; at < text.length;)
        splitter.write(text.slice(at, (at += sizes.next().value)));

      const lines = text.split(/(?<=\n)/);
      const isReply = (line) => ['ok', 'error', 'unsupported'].includes(line.split(/\s/)[0]);
      expect(replies).toEqual(lines.filter(isReply).map((line) => line.trimEnd()));
      expect(log).toBe(lines.filter((line) => !isReply(line)).join(''));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
