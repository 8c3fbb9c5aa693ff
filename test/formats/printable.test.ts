import { expect, test } from 'vitest';
import { lengthWords } from '../../src/formats/printable.js';

test.each([
  [0, '0'],
  [512, '512'],
  ['1024', '2^10'],
  [2 ** 32 - 1, '4,294,967,295'],
  [2n ** 64n - 1n, '2^64-1'],
  [2n ** 2000n + 1n, '2^2000+1'],
  [10n ** 21n, '~2^70'],
])('the length %s is worded %s', (length, words) => expect(lengthWords(length)).toBe(words));
