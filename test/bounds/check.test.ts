import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkBounds } from '../../src/bounds/check.js';
import { Derivation } from '../../src/bounds/derivation.js';
import { countExtractSteps, walkLce } from '../../src/bounds/walk.js';
import { Grammar, GrammarBuilder } from '../../src/model/grammar.js';
import { coinPartition, fibonacciText, recompress } from '../support/constructions.js';

const N = 2 ** 14;
const fibonacci = fibonacciText(N);
const periodic = Uint8Array.from({ length: N }, (_, at) => at % 7);
const pairs = [1, 2, 7, 21, 987, 6765].map((j) => [0, j]);

function broken(text, z, options) {
  const tree = new Derivation(recompress(text, options).grammar);
  expect(tree.length).toBe(BigInt(text.length));
  return checkBounds(tree, { z, pairs })
    .filter((check) => !check.holds)
    .map((check) => check.bound);
}

describe('claim=recompression', () => {
  test.each([1, 2, 3, 4])('admits randomized partitions (seed %i)', (seed) => {
    expect(broken(fibonacci, 21, { partition: coinPartition(seed) })).toEqual([]);
    expect(broken(periodic, 8, { partition: coinPartition(seed) })).toEqual([]);
  });

  test('catches a grammar that shares nothing', () => {
    expect(broken(fibonacci, 21, { share: false })).toContain('rules');
  });

  test('catches a skipped BComp', () => {
    expect(broken(new Uint8Array(N), 2, { blocks: false })).toEqual(['lce-steps']);
  });

  test('catches missed pairs', () => {
    expect(broken(fibonacciText(4 * N), 24, { missEvery: 16 })).toContain('lce-steps');
  });

  test('catches a poor partition', () => {
    const distinct = Uint8Array.from({ length: 256 }, (_, at) => at);
    const { grammar } = recompress(distinct, { partition: (word) => new Set([word[0]]) });
    expect(checkBounds(new Derivation(grammar))).toEqual([
      { bound: 'height', measured: 255, limit: 80, holds: false },
    ]);
  });
});

describe('a derivation', () => {
  test('reads away unused, empty and unary rules, and repeated terminals', () => {
    const tree = new Derivation(
      Grammar.from([
        { kind: 'terminal', symbol: 7 },
        { kind: 'terminal', symbol: 7 },
        { kind: 'run', base: 0, count: 2n ** 90n },
        { kind: 'sequence', items: [] },
        { kind: 'run', base: 1, count: 1 },
        { kind: 'pair', left: 3, right: 4 },
        { kind: 'sequence', items: [0, 3, 5, 1] },
        { kind: 'sequence', items: [6] },
      ]),
    );
    expect(tree).toMatchObject({ length: 3n, rules: 2, height: 2, phrases: 3 });
    expect(walkLce(tree, 0, 1).answer).toBe(2n);
  });

  test('takes a million levels without recursion, and a walk stops at its cap', () => {
    const builder = new GrammarBuilder();
    for (let top = builder.terminal(0); top < 1e6;) top = builder.pair(top, 0);
    const tree = new Derivation(builder.build());
    expect(tree.height).toBe(1e6);
    expect(walkLce(tree, 1, 2, { cap: 50 })).toEqual({ steps: 51, answer: undefined });
    expect(countExtractSteps(tree, 1, 2, 50)).toBe(51);
  });

  test('is exact past 2^53, and passes a run in one step', () => {
    const count = 2n ** 300n + 1n;
    const builder = new GrammarBuilder();
    builder.pair(builder.run(builder.terminal(0), count), builder.terminal(1));
    const tree = new Derivation(builder.build());
    expect(tree.length).toBe(count + 1n);
    expect(walkLce(tree, 1, 4)).toEqual({ steps: 5, answer: count - 4n });
    expect(countExtractSteps(tree, count - 2n, 3)).toBe(5);
    expect(() => walkLce(tree, 0, count + 2n)).toThrow(RangeError);
  });

  test('refuses lengths that would fill the memory', () => {
    const builder = new GrammarBuilder();
    let top = builder.run(builder.terminal(0), 1n << (2n ** 23n));
    while (top < 300) top = builder.pair(top, top);
    expect(() => new Derivation(builder.build())).toThrow(/too many digits/);
  });
});

test('the walk finds the LCE of every pair, and its matches spell it on both sides', () => {
  const texts = fc.array(fc.nat(2), { maxLength: 24, size: 'max' });
  const property = fc.property(texts, fc.nat(), (text, seed) => {
    const tree = new Derivation(recompress(text, { partition: coinPartition(seed) }).grammar);
    for (let i = 0; i <= text.length; i++) {
      for (let j = 0; j <= text.length; j++) {
        let expected = 0;
        while (i + expected < text.length && text[i + expected] === text[j + expected]) expected++;
        const reached = { i: BigInt(i), j: BigInt(j) };
        const onVisit = ({ side, action, node, position, count }) => {
          if (action !== 'match' || position !== reached[side]) return;
          reached[side] += count * tree.lengthOf(node);
        };
        expect(walkLce(tree, i, j, { onVisit }).answer).toBe(BigInt(expected));
        expect(reached).toEqual({ i: BigInt(i + expected), j: BigInt(j + expected) });
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
