import { expect, test } from 'vitest';
import { isNatural, lg, narrowed } from '../../src/model/integer.js';

test('a value becomes a number only while that is exact', () => {
  expect(narrowed(2n ** 53n - 1n)).toBe(2 ** 53 - 1);
  expect(narrowed(2n ** 53n)).toBe(2n ** 53n);
});

test('fractions, negatives and unsafe numbers are not naturals', () => {
  expect([0, 0n, 2 ** 53 - 1, 2n ** 90n].every(isNatural)).toBe(true);
  expect([-1, -1n, 0.5, NaN, 2 ** 53, '1', null].some(isNatural)).toBe(false);
});

test('lg reaches past the range of a number', () => {
  expect(lg(1024)).toBe(10);
  expect(lg(3n * 2n ** 5000n)).toBeCloseTo(5000 + Math.log2(3), 9);
});
