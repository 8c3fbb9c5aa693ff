import { expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { countPhrases, lz77ToSlp } from '../../src/index.js';
import { lz77 } from '../../src/reference/index.js';

test('z is the number of phrases that the reference finds', () => {
  const { text } = generate('mutated-copies', { length: 300, as: 'text' });
  expect(countPhrases(text)).toBe(lz77(text).length);
});

test.each(['random-parse', 'overlapping-parse'])('the SLP of a %s is an AVL grammar', (family) => {
  for (let seed = 0; seed < 10; seed++) {
    const heights = [];
    let lean = 0;
    for (const rule of lz77ToSlp(generate(family, { length: 5000, seed, as: 'lz77' }).phrases)) {
      const [left, right] =
        rule.kind === 'pair' ? [heights[rule.left], heights[rule.right]] : [-1, -1];
      lean = Math.max(lean, Math.abs(left - right));
      heights.push(1 + Math.max(left, right));
    }
    expect(lean).toBe(1);
  }
});
