import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textLength, textOf } from '../../src/model/expansion.js';
import { LimitError } from '../../src/model/errors.js';
import { Grammar, GrammarBuilder } from '../../src/model/grammar.js';
import { toText } from '../../src/model/text.js';
import { Fingerprints } from '../../src/reference/fingerprint.js';
import * as reference from '../../src/reference/index.js';

const { Oracle, firstDifference, expand, lz77 } = reference;
const slp = (rules) => ({ kind: 'slp', grammar: Grammar.from(rules) });
const terminal = (symbol) => ({ kind: 'terminal', symbol });
const pair = (left, right) => ({ kind: 'pair', left, right });
const run = (base, count) => ({ kind: 'run', base, count });

const ruleLists = fc.array(fc.tuple(fc.nat(4), fc.array(fc.nat(9), { maxLength: 3 })), {
  maxLength: 8,
});
function rulesFrom(choices) {
  return choices.map(([kind, numbers], id) => {
    const items = numbers.map((number) => id - 1 - (number % Math.min(id, 3)));
    if (id === 0 || kind === 0) return terminal([0, 1, 2 ** 32 - 1][numbers.length % 3]);
    if (kind === 1) return run(id - 1, numbers.length + 1);
    return kind === 2 ? pair(id - 1, items[0] ?? 0) : { kind: 'sequence', items };
  });
}
function spell(rules, id = rules.length - 1) {
  const rule = rules[id];
  if (rule === undefined) return [];
  if (rule.kind === 'terminal') return [rule.symbol];
  const items =
    rule.items ??
    (rule.kind === 'run' ? Array(rule.count).fill(rule.base) : [rule.left, rule.right]);
  return items.flatMap((item) => spell(rules, item));
}
const formsOf = (text) => [
  { kind: 'text', text: toText(text) },
  { kind: 'slp', grammar: reference.ttog(text).grammar },
  { kind: 'lz77', phrases: lz77(text) },
  { kind: 'lz77', phrases: lz77(text, { selfReference: true }) },
];

function doubling(order, swapped = false) {
  const rules = [terminal(0), terminal(1)];
  for (let id = 2; id < 2 * order + 2; id += 2) {
    rules.push(pair(id - 2, id - 1), pair(id - 1, id - 2));
  }
  return [...rules, swapped ? pair(2 * order, 2 * order) : pair(2 * order, 2 * order + 1)];
}

test('expansion and every answer agree with the spelled text, in each form', () => {
  const property = fc.property(ruleLists, fc.nat(), fc.nat(), (choices, first, second) => {
    const rules = rulesFrom(choices);
    const text = spell(rules);
    fc.pre(text.length < 200);
    const [i, j] = [first, second].map((position) => position % (text.length + 1));
    for (const input of [slp(rules), ...formsOf(text)]) {
      expect([...textOf(input)]).toEqual(text);
      const oracle = new Oracle(input, { seed: first });
      expect(oracle.length).toBe(BigInt(text.length));
      for (const query of ['lce', 'lceBackward', 'compare']) {
        expect(Number(oracle[query](i, j))).toBe(reference[query](text, i, j));
      }
      const [start, end] = [Math.min(i, j), Math.max(i, j)];
      expect([...oracle.extract(start, end - start)]).toEqual(text.slice(start, end));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('Thue-Morse blocks of 2^300 symbols, which defeat a hash modulo 2^64', () => {
  const oracle = new Oracle(slp(doubling(299)));
  const quarter = 2n ** 298n;
  expect(oracle.length).toBe(4n * quarter);
  expect(oracle.lce(0n, quarter)).toBe(0n);
  expect(oracle.lce(quarter, 2n * quarter)).toBe(quarter);
  expect(oracle.lce(5n, 3n * quarter + 5n)).toBe(quarter - 5n);
  expect(oracle.lceBackward(2n * quarter - 7n, 3n * quarter - 7n)).toBe(quarter - 7n);
  expect([...oracle.extract(3n * quarter, 8)]).toEqual([0, 1, 1, 0, 1, 0, 0, 1]);
  expect(() => expand(Grammar.from(doubling(30)))).toThrow(/2147483648 symbols is too long/);
});

test('a huge overlapping copy', () => {
  const length = 10n ** 40n;
  const literals = [7, 8, 9].map((symbol) => ({ kind: 'literal', symbol }));
  const phrases = [...literals, { kind: 'copy', source: 0, length }, literals[0], literals[0]];
  const oracle = new Oracle({ kind: 'lz77', phrases });
  expect(oracle.lce(1, 4)).toBe(length - 1n);
  expect([...oracle.extract(length + 1n, 4)]).toEqual([9, 7, 7, 7]);
});

test.each(['left', 'right'])('a comb of 10^5 rules to the %s', (side) => {
  const builder = new GrammarBuilder();
  builder.terminal(0);
  let top = builder.terminal(1);
  while (builder.size < 1e5) top = side === 'left' ? builder.pair(top, 0) : builder.pair(0, top);
  const input = { kind: 'slp', grammar: builder.build() };
  expect(new Oracle(input).lce(1, 2)).toBe(BigInt(reference.lce(textOf(input), 1, 2)));
  expect(textLength(input)).toBe(99_999n);
});

test('positions out of range are refused', () => {
  const oracle = new Oracle(slp([terminal(1), run(0, 3)]));
  expect(() => oracle.lce(0, 4)).toThrow('position 4');
  expect(() => oracle.lceBackward(4n, 0)).toThrow('position 4');
  expect(() => oracle.extract(2, 2)).toThrow(RangeError);
  expect(() => oracle.extract(-1, 1)).toThrow(RangeError);
});

describe('Fingerprints', () => {
  test.each([1, 46, 47, 440, 441, 600, 2000])('has a prime above N * 2^80 for %i bits', (bits) => {
    const N = 2n ** BigInt(bits) - 1n;
    const { prime } = new Fingerprints(N, 0);
    expect(prime).toBeGreaterThan(N << 80n);
    // The Lucas-Lehmer test.
    let residue = 4n;
    for (let step = prime.toString(2).length; step > 2; step--)
      residue = (residue ** 2n - 2n) % prime;
    expect(residue).toBe(0n);
  });

  test('draws a full-width base from the seed', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => new Fingerprints(9n, seed).power(1n));
    expect(again).toBe(first);
    expect(other).not.toBe(first);
    expect(first).toBeGreaterThan(2n ** 110n);
  });

  test('reduces as a division does, at either sign and beside multiples of the prime', () => {
    const field = new Fingerprints(1n, 0);
    const { prime } = field;
    for (const multiple of [0n, 1n, -1n, 2n, prime, -prime, 3n ** 200n, -(3n ** 200n)]) {
      for (const rest of [0n, 1n, prime / 3n, prime - 1n]) {
        expect(field.reduce(multiple * prime + rest)).toBe(rest);
      }
    }
  });

  test('refuses a length for which it has no prime', () => {
    expect(() => new Fingerprints(1n << 140_000n, 0)).toThrow(
      new LimitError('a length of 140001 bits is too large to fingerprint'),
    );
  });
});

describe('firstDifference', () => {
  test('finds the first differing position between any two forms', () => {
    const texts = fc.array(fc.nat(1), { maxLength: 12 });
    const property = fc.property(texts, texts, texts, (shared, ...tails) => {
      const [one, other] = tails.map((tail) => [...shared, ...tail.slice(4)]);
      const position = [...one, -1].findIndex((symbol, at) => symbol !== (other[at] ?? -1));
      for (const first of formsOf(one)) {
        for (const second of formsOf(other)) {
          expect(firstDifference(first, second)).toBe(position < 0 ? undefined : BigInt(position));
        }
      }
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });

  test('works on huge texts, and between a short and a huge one', () => {
    const huge = slp(doubling(200));
    expect(firstDifference(huge, huge)).toBeUndefined();
    expect(firstDifference(huge, slp(doubling(200, true)))).toBe(2n ** 200n);
    expect(firstDifference(slp(doubling(3)), huge)).toBe(16n);
    expect(firstDifference(huge, { kind: 'text', text: toText([0, 1, 1, 1]) })).toBe(3n);
  });
});
