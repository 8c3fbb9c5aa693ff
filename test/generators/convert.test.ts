import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Derivation } from '../../src/bounds/derivation.js';
import { usedRules } from '../../src/model/columns.js';
import { arbitraryOf, convert, generate } from '../../src/generators/index.js';
import { reassociate, reduceSlp } from '../../src/generators/index.js';
import { firstDifference } from '../../src/reference/index.js';

function expectReducedSlpOf(grammar, input) {
  expect(firstDifference({ kind: 'slp', grammar }, input)).toBeUndefined();
  expect(usedRules(grammar.columns)).not.toContain(0);
  const symbols = [...grammar].filter(({ kind }) => kind !== 'pair').map(({ symbol }) => symbol);
  expect(symbols).not.toContain(undefined);
  expect(new Set(symbols).size).toBe(symbols.length);
}

test.each(['untidy-slp', 'general-grammar'])('a reduced SLP keeps the text of %s', (name) => {
  const property = fc.property(arbitraryOf(name, { maxLength: 2n ** 60n }), (input) => {
    expectReducedSlpOf(reduceSlp(input.grammar), input);
    expectReducedSlpOf(reassociate(input.grammar, 1), input);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([
  ['uniform', 2000],
  ['overlapping-parse', 2n ** 40n],
])('%s becomes a balanced SLP', (name, maxLength) => {
  const property = fc.property(arbitraryOf(name, { maxLength }), (input) => {
    const { grammar } = convert(input, 'slp');
    expectReducedSlpOf(grammar, input);
    const { height, length } = new Derivation(grammar);
    expect(height).toBeLessThanOrEqual(1.45 * Math.log2(Number(length) + 2));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a repetitive text becomes a small SLP', () => {
  expect(convert(generate('unary', { length: 1024 }), 'slp').grammar.size).toBe(11);
});

test.each([
  ['fibonacci', 2n ** 200n],
  ['right-comb', 30_000],
])('re-association gives different SLPs of one %s text', (name, length) => {
  const input = generate(name, { length, as: 'slp' });
  const others = [1, 2].map((seed) => reassociate(input.grammar, seed));
  expectReducedSlpOf(others[0], input);
  const spelled = [input.grammar, ...others].map(({ columns }) => columns.first.join());
  expect(new Set(spelled).size).toBe(3);
});
