import { expect, test } from 'vitest';
import { fitBound, fitFamily } from '../../src/experiments/fit.js';

const rowsOf = (ratio, bits = [8, 16, 32, 64, 128], more = {}) =>
  bits.map((each) => ({ length: String(2n ** BigInt(each)), ratio: ratio(each), ...more }));

test.each([-1, 0, 1, 2])('a ratio of 3 (lg N)^%i has that trend', (power) => {
  const { trend, fitted } = fitFamily(rowsOf((bits) => 3 * bits ** power));
  expect(trend).toBeCloseTo(power);
  expect(fitted).toBeCloseTo(3 * 32 ** power);
});

test('the trend is that of the longer texts, and needs three lengths', () => {
  expect(fitFamily(rowsOf((bits) => Math.min(bits, 32))).trend).toBeCloseTo(0);
  expect(fitFamily(rowsOf(() => 1, [8, 8, 16]))).toEqual({ highest: 1, fitted: 1 });
  expect(fitFamily(rowsOf(() => 0))).toEqual({ highest: 0 });
});

test('estimates of z are fitted only where there is nothing else', () => {
  const estimates = rowsOf(() => 4, [200, 300, 400], { zFrom: 'upper-bound' });
  const fit = fitFamily([...rowsOf(() => 1), ...estimates]);
  expect(fit).toEqual({ highest: 4, fitted: 1, trend: 0 });
  expect(fitFamily(estimates).fitted).toBeCloseTo(4);
});

test("a bound's trend is the median of its families'", () => {
  const families = [{ trend: 9 }, {}, { trend: -1 }, { trend: 1 }, { trend: 2 }];
  expect(fitBound([], families).trend).toBe(1.5);
});
