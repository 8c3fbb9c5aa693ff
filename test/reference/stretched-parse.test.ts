import { expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { expand, lz77, slpToParse } from '../../src/reference/index.js';
import { stretchedParseSize } from '../../src/reference/stretched-parse.js';
import { longRun } from '../support/grammars.js';

test.each(['mutated-copies', 'periodic-defects', 'uniform'])(
  "the stretched parse of %s is shorter than its SLP's, but than no greedy one",
  (family) => {
    const input = generate(family, { length: 200, as: 'slp' });
    const size = stretchedParseSize(input, Infinity);
    expect(size).toBeLessThan(slpToParse(input.grammar).length);
    expect(size).toBeGreaterThanOrEqual(
      lz77(expand(input.grammar), { selfReference: true }).length,
    );
    expect(stretchedParseSize(input, 3)).toBe(3);
  },
);

test('the longest copy is stretched both ways over the others', () => {
  const literals = [...'abcdefg'].map((letter) => ({
    kind: 'literal',
    symbol: letter.charCodeAt(0),
  }));
  const copies = [
    [0, 1],
    [1, 1],
    [2, 3],
    [5, 2],
  ].map(([source, length]) => ({ kind: 'copy', source, length }));
  expect(stretchedParseSize({ kind: 'lz77', phrases: [...literals, ...copies] }, 99)).toBe(8);
  expect(stretchedParseSize({ kind: 'slp', grammar: longRun(2 ** 20) }, 99)).toBe(3);
});
