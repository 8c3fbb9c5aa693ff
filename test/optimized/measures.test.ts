import { expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { measures } from '../../src/index.js';

test.each([
  ['', { z: 0, zSelfReference: 0, r: 1, delta: 0, deltaFraction: [0, 1] }],
  ['aaaaaaaa', { z: 4, zSelfReference: 2, r: 2, delta: 1, deltaFraction: [1, 1] }],
  // Its transform is annb$aa.
  ['banana', { z: 5, zSelfReference: 4, r: 5, delta: 3, deltaFraction: [3, 1] }],
])('the measures of %j are those counted by hand', (text, expected) => {
  expect(measures(text)).toEqual(expected);
});

test('the Thue-Morse word meets its closed forms', () => {
  for (let n = 3; n <= 14; n++) {
    const { zSelfReference, deltaFraction } = measures(
      generate('thue-morse', { length: 2 ** n }).text,
    );
    const [substrings, k] = deltaFraction;
    expect(zSelfReference).toBe(2 * n);
    // δ = 10 / (3 + 2^(4 - n))
    expect(substrings * (3 + 2 ** (4 - n))).toBe(10 * k);
  }
});
