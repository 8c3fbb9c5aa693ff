import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryOf, families } from '../../src/generators/index.js';
import { textLength, textOf } from '../../src/model/expansion.js';

const shrunk = (arbitrary, fails, seed = 1) =>
  fc.check(
    fc.property(arbitrary, (input) => !fails(input)),
    { seed, numRuns: 500 },
  ).counterexample[0];

test.each(Object.keys(families))('%s shrinks to the shortest failing length', (name) => {
  const input = shrunk(arbitraryOf(name, { maxLength: 2000 }), (one) => textLength(one) >= 37n);
  expect(textLength(input)).toBe(37n);
});

test.each([1, 2, 3])('a text shrinks to the symbols that matter (seed %i)', (seed) => {
  const arbitrary = arbitraryOf('uniform', { maxLength: 1000 });
  const { text } = shrunk(arbitrary, (one) => Buffer.from(one.text).includes('bcb'), seed);
  expect(Buffer.from(text).toString()).toBe('bcb');
});

test('a huge SLP shrinks to few rules', () => {
  const arbitrary = arbitraryOf('random-slp', { maxLength: 2n ** 70n });
  const input = shrunk(arbitrary, (one) => textLength(one) >= 2n ** 32n);
  expect(textLength(input)).toBe(2n ** 32n);
  expect(input.grammar.size).toBe(33);
});

test('lengths span their range and stay in it, also while shrinking', () => {
  const arbitrary = arbitraryOf('periodic', { minLength: 10, maxLength: 10_000, as: 'lz77' });
  const lengths = fc
    .sample(arbitrary, { seed: 1, numRuns: 200 })
    .map((one) => Number(textLength(one)));
  expect(Math.min(...lengths)).toBe(10);
  expect(Math.max(...lengths)).toSatisfy((length) => length > 5000 && length <= 10_000);
  expect([...textOf(shrunk(arbitrary, () => true))]).toEqual(Array(10).fill(97));
  expect(() => arbitraryOf('unary', { minLength: 2, maxLength: 1 })).toThrow('above maxLength');
});
