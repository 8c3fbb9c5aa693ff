import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryOf, families, generate, inputs } from '../../src/generators/index.js';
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

const spelled = (input) => Buffer.from(textOf(input)).toString('latin1');
const textInput = (string) => ({ kind: 'text', text: Buffer.from(string, 'latin1') });
const shrunkExample = (arbitrary, example, fails) =>
  fc.check(
    fc.property(arbitrary, (input) => !fails(input)),
    { seed: 1, numRuns: 1, examples: [[example]] },
  ).counterexample[0];

test('a family shrinks to its own members', () => {
  const isLong = (one) => textLength(one) >= 8n;
  expect(spelled(shrunk(arbitraryOf('fibonacci'), isLong))).toBe('abaababa');
  expect(spelled(shrunk(inputs({ as: 'text' }), isLong))).toBe('aaaaaaaa');
});

test.each(['text', 'slp', 'lz77'])('inputs shrinks %s to any smaller input', (as) => {
  const hasCube = (one) => /(.)(?!\1)(.)\1\2\1\2/s.test(spelled(one));
  for (const seed of [1, 2, 3]) {
    const input = shrunk(inputs({ as, maxLength: 2000 }), hasCube, seed);
    expect([input.kind, spelled(input)]).toEqual([as, expect.stringMatching(/^(ababab|bababa)$/)]);
  }
});

test('inputs draws every kind and scale, and keeps its lengths while shrinking', () => {
  const drawn = fc.sample(inputs({ minLength: 5, maxLength: 2n ** 70n }), { seed: 1, numRuns: 60 });
  expect(new Set(drawn.map(({ kind }) => kind)).size).toBe(3);
  expect(drawn.some((one) => textLength(one) > 2 ** 53)).toBe(true);
  expect(spelled(shrunk(inputs({ minLength: 100, as: 'text' }), () => true))).toBe('a'.repeat(100));
  const huge = shrunk(
    inputs({ as: 'slp', maxLength: 2n ** 70n }),
    (one) => textLength(one) >= 2 ** 32,
  );
  expect(huge.grammar.size).toBe(33);
});

test.each([inputs({ maxLength: 5000 }), arbitraryOf('uniform', { maxLength: 5000 })])(
  'an example that a user supplies is shrunk (%#)',
  (arbitrary) => {
    const example = textInput(`${spelled(generate('uniform', { length: 4000 }))}x\0yz`);
    const input = shrunkExample(arbitrary, example, (one) => /x\0/.test(spelled(one)));
    expect(spelled(input)).toBe('x\0');
    expect(
      [null, 7, 'ab', { kind: 'slp' }].some((one) => arbitrary.canShrinkWithoutContext(one)),
    ).toBe(false);
  },
);

test('a long text shrinks by its runs and its period, also past lengths that pass', () => {
  const arbitrary = inputs({ maxLength: 10_000 });
  const scattered = (one) => [130, 6000].includes(one.text.length) && !one.text.some(Boolean);
  expect(shrunkExample(arbitrary, textInput('\0'.repeat(6000)), scattered).text.length).toBe(130);
  const periodic = (one) => /^(abcdefg){20,}$/.test(spelled(one));
  expect(shrunkExample(arbitrary, textInput('abcdefg'.repeat(999)), periodic).text.length).toBe(
    140,
  );
  const runs = (one) => /^(a+)b\1b\1$/.exec(spelled(one))?.[1].length >= 32;
  const example = textInput(Array(3).fill('a'.repeat(1000)).join('b'));
  expect(shrunkExample(arbitrary, example, runs).text.length).toBe(98);
});

test('shrinking does not creep down a long text by a step that always succeeds', () => {
  let runs = 0;
  const fails = ({ text }) => (runs++, text.length >= 1001 && text.length % 8 === 1);
  const input = shrunkExample(inputs({ maxLength: 10 ** 5 }), textInput('a'.repeat(80_001)), fails);
  expect([input.text.length, runs < 3000]).toEqual([1001, true]);
});
