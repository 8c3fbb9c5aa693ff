import { expect, test } from 'vitest';
import { aimedPairs, aimedRanges, families, generate } from '../../src/generators/index.js';
import { lce, Oracle } from '../../src/reference/index.js';

test.each(Object.keys(families))('queries on %s stay in the text', (name) => {
  for (const length of [0, 1, 2, 3, 50]) {
    const input = generate(name, { length });
    const pairs = aimedPairs(input, { count: 100 });
    expect(pairs).toHaveLength(length === 0 ? 0 : 100);
    expect(pairs.flat().filter((position) => position < 0 || position >= length)).toEqual([]);
    const outside = aimedRanges(input, { count: 50, maxLength: 20 }).filter(
      (range) =>
        range.start < 0 || range.length > 20 || Number(range.start) + range.length > length,
    );
    expect(outside).toEqual([]);
  }
});

test('the ends come first, and a seed settles the rest', () => {
  const input = generate('uniform', { length: 1000 });
  const [first, again, other] = [1, 1, 2].map((seed) => aimedPairs(input, { count: 30, seed }));
  expect(first.slice(1, 6).join(' ')).toBe('0,1 999,0 0,0 998,999 999,999');
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  expect(aimedRanges(input, { count: 2, maxLength: 9 })).toEqual([
    { start: 0n, length: 9 },
    { start: 991n, length: 9 },
  ]);
});

test('pairs find the one repeat that is planted in a random text', () => {
  const { text } = generate('uniform', { length: 50_000, alphabet: 256 });
  text.copyWithin(40_001, 777, 777 + 3000);
  const answers = aimedPairs({ kind: 'text', text }, { count: 200 })
    .filter(([i, j]) => i !== j)
    .map(([i, j]) => lce(text, Number(i), Number(j)));
  expect(answers[0]).toBe(3000);
  expect(new Set(answers.filter((answer) => answer > 100)).size).toBeGreaterThan(10);
});

test.each(['fibonacci', 'periodic-defects', 'random-slp', 'overlapping-parse'])(
  'a fifth of the pairs on a huge %s match past 2^24, and some not at all',
  (name) => {
    const input = generate(name, {
      length: 2n ** 46n,
      as: families[name].kind === 'lz77' ? 'lz77' : 'slp',
    });
    const oracle = new Oracle(input);
    const pairs = aimedPairs(input, { count: 100 }).filter(([i, j]) => i !== j);
    const answers = pairs.map(([i, j]) => oracle.lce(i, j));
    expect(answers.filter((answer) => answer > 2 ** 24).length).toBeGreaterThan(20);
    expect(answers).toContain(0n);
  },
);
