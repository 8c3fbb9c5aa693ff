import { expect, test } from 'vitest';
import { bigInteger, byteCount, integerIn, positiveNumber } from '../../src/cli/numbers.js';

test('whole numbers are exact in every notation', () => {
  const words = ['0', '1_000', '3e4', '2^200', '2^64-1', '9007199254740993'];
  expect(words.map(bigInteger)).toEqual([
    0n,
    1000n,
    30_000n,
    2n ** 200n,
    2n ** 64n - 1n,
    2n ** 53n + 1n,
  ]);
});

test.each(['', '-1', '1.5', '0x10', ' 1', '1_', '2^1-3', '9^99999999999', '1^99999999999'])(
  '%j is no whole number',
  (word) => expect(() => bigInteger(word)).toThrow('It must'),
);

test('a range holds its ends, and nothing beyond', () => {
  expect(['1', '2^3'].map(integerIn(1, 8))).toEqual([1, 8]);
  expect(() => integerIn(1, 8)('0')).toThrow('at least 1');
  expect(() => integerIn(1, 8)('9')).toThrow('at most 8');
});

test('seconds and sizes', () => {
  expect(positiveNumber('0.5')).toBe(0.5);
  for (const word of ['0', '', 'Infinity', '1s']) expect(() => positiveNumber(word)).toThrow();
  expect(['100', '2k', '1.5GiB'].map(byteCount)).toEqual([100, 2048, 3 * 2 ** 29]);
  expect(() => byteCount('lots')).toThrow('512M');
});
