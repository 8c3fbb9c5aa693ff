import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Derivation } from '../../src/bounds/derivation.js';
import { usedRules } from '../../src/model/columns.js';
import { families, generate } from '../../src/generators/index.js';
import { LceIndex, measures } from '../../src/index.js';
import { LimitError } from '../../src/model/errors.js';
import { textLength, textOf } from '../../src/model/expansion.js';
import { inputSize } from '../../src/model/input.js';
import { lz77, ruleLengths } from '../../src/reference/index.js';

const spelled = (name, length, options = {}) =>
  Buffer.from(generate(name, { length, ...options, as: 'text' }).text).toString('latin1');
const seeds = [...Array(20).keys()];

describe.each(Object.entries(families))('%s', (name, family) => {
  test('has the requested length, and one text in every form', () => {
    for (const length of [0, 1, 2, 3, 4, 5, 7, 8, 9, 33, 100, 1025]) {
      const options = { length, seed: length };
      const own = generate(name, options);
      expect(own.kind).toBe(family.kind);
      expect(textLength(own)).toBe(BigInt(length));
      for (const as of ['text', 'slp', 'lz77']) {
        const other = generate(name, { ...options, as });
        expect([other.kind, textOf(other).join()]).toEqual([as, textOf(own).join()]);
      }
    }
  });

  test('varies with what it says, and with nothing else', () => {
    const varies = (option, values) =>
      new Set(values.map((value) => spelled(name, 200, { [option]: value }))).size > 1;
    expect(varies('seed', [5, 5])).toBe(false);
    expect(varies('seed', [1, 2, 3])).toBe(family.variesWith.includes('seed'));
    expect(varies('alphabet', [1, 256])).toBe(family.variesWith.includes('alphabet'));
  });

  test('is small at a huge length, or refuses it', () => {
    const length = 2n ** 200n + 12345n;
    const make = () => generate(name, { length, as: family.kind === 'lz77' ? 'lz77' : 'slp' });
    if (family.maxLength < length) return expect(make).toThrow(LimitError);
    const input = make();
    expect(textLength(input)).toBe(length);
    expect(inputSize(input)).toBeLessThan(50_000);
  });

  if (family.z) {
    test('knows its z', () => {
      for (const length of [...Array(130).keys(), 1000, 2047, 2048, 2049]) {
        expect(family.z(BigInt(length))).toBe(lz77(spelled(name, length)).length);
      }
    });
  }

  if (family.hugeZ) {
    test('knows its z past 2^24', () => {
      for (const length of [
        2n ** 24n + 1n,
        3n ** 16n,
        2n ** 28n,
        (2n ** 28n * 4n) / 3n,
        5n ** 14n,
      ]) {
        const { phrases } = generate(name, { length, seed: String(length), as: 'lz77' });
        expect(family.hugeZ(length)).toBe(LceIndex.fromLz77(phrases).factorize().length);
      }
    });
  }

  if (family.delta) {
    test('knows its δ', () => {
      for (const length of [...Array(40).keys(), 128, 1000, 4096]) {
        const delta = family.delta(BigInt(length));
        if (delta !== undefined)
          expect(delta).toBeCloseTo(measures(spelled(name, length)).delta, 12);
      }
    });
  }
});

test('a seed gives the same members from one release to the next', () => {
  // A new find of the search replaces an old one.
  const lasting = Object.keys(families).filter((name) => name !== 'worst-case');
  const digests = lasting.map((name) => [
    name,
    createHash('sha256')
      .update(spelled(name, 1000, { seed: 7 }))
      .digest('hex')
      .slice(0, 12),
  ]);
  expect(Object.fromEntries(digests)).toMatchInlineSnapshot(`
    {
      "balanced-slp": "5fc8edc18c0a",
      "de-bruijn": "71f605aae394",
      "doubling-slp": "c8202c555e73",
      "excerpts": "77e41d386956",
      "fibonacci": "c11646fcafab",
      "general-grammar": "8ca150b5818d",
      "left-comb": "a9efb2df683a",
      "mutated-copies": "3bee17904ebc",
      "overlapping-parse": "c00c9e6ff674",
      "period-doubling": "aa230823da6b",
      "periodic": "d11fe97b6200",
      "periodic-defects": "ac4ec70ffc98",
      "random-parse": "7facf4ed7696",
      "random-slp": "3f25131996f2",
      "right-comb": "f059ca4f00a4",
      "runs-of-runs": "14fe9b63a69e",
      "shared-runs": "1c5c314dae5a",
      "staggered-runs": "f6f118e120e5",
      "stuck-pairs": "eaa0a3ea97dd",
      "sturmian": "5166db1b8c42",
      "thue-morse": "305a6e879bdf",
      "unary": "41edece42d63",
      "uniform": "cdb3bdf9a779",
      "untidy-slp": "3f25131996f2",
    }
  `);
});

test.each([
  ['fibonacci', { a: 'ab', b: 'a' }],
  ['thue-morse', { a: 'ab', b: 'ba' }],
  ['period-doubling', { a: 'ab', b: 'aa' }],
])('%s is the fixed point of its morphism', (name, morphism) => {
  const word = spelled(name, 500);
  expect(word.replace(/./g, (letter) => morphism[letter]).slice(0, 500)).toBe(word);
});

const factors = (word, length) =>
  new Set(Array.from({ length: word.length - length + 1 }, (_, at) => word.slice(at, at + length)));

test('a Sturmian word has n + 1 factors of length n', () => {
  for (const seed of seeds) expect(factors(spelled('sturmian', 5000, { seed }), 9).size).toBe(10);
});

test('a de Bruijn sequence holds every word of its order', () => {
  const word = spelled('de-bruijn', 256);
  expect(factors(word + word.slice(0, 7), 8).size).toBe(256);
});

test('defects change one to four symbols of a periodic text', () => {
  for (const seed of seeds) {
    const [clean, flawed] = ['periodic', 'periodic-defects'].map((name) =>
      spelled(name, 999, { seed }),
    );
    expect(clean).toMatch(/^(.{1,16})\1+.{0,15}$/);
    expect([...clean].filter((symbol, at) => symbol !== flawed[at]).length).toBeOneOf([1, 2, 3, 4]);
  }
});

test('SLPs have the shapes that they are named for', () => {
  const heightOf = (name, length) => new Derivation(generate(name, { length }).grammar).height;
  expect(heightOf('balanced-slp', 1000)).toBe(10);
  expect(heightOf('left-comb', 1e5)).toBe(1e5 - 1);
  expect(heightOf('right-comb', 1e5)).toBe(1e5 - 1);
  expect(generate('doubling-slp', { length: 2n ** 64n }).grammar.size).toBe(65);
});

test('untidy SLPs repeat rules, and hold unused ones longer than the start', () => {
  const grammars = seeds.map((seed) => generate('untidy-slp', { length: 50, seed }).grammar);
  const repeats = (kind) => (grammar) => {
    const sides = [...grammar]
      .filter((rule) => rule.kind === kind)
      .map((rule) => JSON.stringify(rule));
    return new Set(sides).size < sides.length;
  };
  expect(grammars.some(repeats('terminal'))).toBe(true);
  expect(grammars.some(repeats('pair'))).toBe(true);
  expect(grammars.some((grammar) => usedRules(grammar.columns).includes(0))).toBe(true);
  expect(grammars.some((grammar) => ruleLengths(grammar).some((length) => length > 50))).toBe(true);
});

test('general grammars use every kind of right-hand side', () => {
  const rules = [...generate('general-grammar', { length: 2n ** 80n }).grammar];
  const shapes = rules.map((rule) => rule.items?.length ?? rule.kind);
  expect(shapes).toEqual(expect.arrayContaining(['terminal', 'run', 0, 2, 6]));
});

test('only overlapping parses overlap', () => {
  const overlaps = (name) => {
    let position = 0;
    return generate(name, { length: 1e12 }).phrases.some(({ source, length = 1 }) => {
      position += length;
      return source + length > position - length;
    });
  };
  expect([overlaps('random-parse'), overlaps('overlapping-parse')]).toEqual([false, true]);
});

test('the alphabet reaches the largest symbols', () => {
  const { text } = generate('uniform', { length: 100, alphabet: 2 ** 32 });
  expect(Math.max(...text)).toBeGreaterThan(2 ** 31);
});

test.each([
  ['toString', { length: 1 }, /no family "toString"; the families are unary, fibonacci/],
  ['unary', { length: -1 }, /a length must be .* not -1/],
  ['unary', { length: 2 ** 60 }, /safe integer or bigint/],
  ['unary', { length: 2n ** 40n }, /too long to expand/],
  ['uniform', { length: 1, alphabet: 0 }, /an alphabet has 1 to 4294967296 symbols, not 0/],
])('bad options for %s are named', (name, options, message) => {
  expect(() => generate(name, options)).toThrow(message);
});
