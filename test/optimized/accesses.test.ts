// JavaScript forgives an index outside a typed array, at the price of the loop's compiled code, and
// WebAssembly overwrites a neighbour. So the engine may have none. The other accesses are counted,
// as in counts.test.ts; after a change that was meant, renew them with
// `npx vitest run accesses -u`.
import { describe, expect, test } from 'vitest';
import { aimedPairs, aimedRanges, generate } from '../../src/generators/index.js';
import { factorize, LceIndex, lz77ToSlp, measures } from '../../src/index.js';
import { sortSuffixes } from '../../src/optimized/index.js';
import { forcedTunings } from '../../src/optimized/tuning.js';
import { watchArrays } from '../support/watched-arrays.js';

// Arrays in WebAssembly's memory could not be watched, and warming is watched by itself.
const TUNINGS = Object.entries({ default: {}, ...forcedTunings }).map(([name, tuning]) => [
  name,
  { ...tuning, compileFrom: Infinity, warmAfter: Infinity },
]);

const inputOf = (family, length, as = 'text', alphabet = undefined) =>
  generate(family, { length, as, alphabet });
const textOf = (family, length, alphabet) => inputOf(family, length, 'text', alphabet).text;
const widened = (Type, text, factor) => Type.from(text, (symbol) => symbol * factor);

/** Neither is a kernel, and both stop at the `undefined` that they read. */
const MAY_READ_PAST = /^(Buckets\.close|contains)$/;

async function expectAccesses(works) {
  const lines = [];
  for (const [name, work] of works) {
    const counts = await watchArrays(work, MAY_READ_PAST);
    lines.push(`${name}: ${Object.entries(counts).flat().join(' ')}`);
  }
  expect(lines.join('\n')).toMatchSnapshot();
}

/** A work for each of the named inputs. */
const forEach = (inputs, work) =>
  Object.entries(inputs).map(([name, input]) => [name, (watched) => work(input, watched)]);

describe('builds', () => {
  test.each(TUNINGS)('of texts and grammars, with the %s tuning', async (_, tuning) => {
    const texts = {
      copies: textOf('mutated-copies', 160),
      runs: widened(Uint16Array, textOf('runs-of-runs', 120), 3),
      wide: widened(Uint32Array, textOf('uniform', 30, 8), 2 ** 20),
      one: Uint8Array.of(7),
      empty: new Uint8Array(0),
    };
    const grammars = {
      general: inputOf('general-grammar', 100, 'slp').grammar,
      untidy: inputOf('untidy-slp', 40, 'slp').grammar,
      comb: inputOf('left-comb', 24, 'slp').grammar,
      terminal: [{ kind: 'terminal', symbol: 7 }],
    };
    await expectAccesses([
      ...forEach(texts, (text, watched) => LceIndex.fromText(watched(text), { tuning }).grammar()),
      ...forEach(grammars, (grammar) => LceIndex.fromSlp(grammar, { tuning })),
    ]);
  });

  test('of streams', async () => {
    const tuning = { compileFrom: Infinity, chunkBytes: [10, 30] };
    const streams = {
      bytes: textOf('mutated-copies', 700),
      words: widened(Uint32Array, textOf('fibonacci', 300), 2 ** 20),
    };
    const pieces = (text) => [0, 1, 1, 90].map((at, k, cuts) => text.slice(at, cuts[k + 1]));
    await expectAccesses(forEach(streams, (text) => LceIndex.fromChunks(pieces(text), { tuning })));
  });
});

describe('queries', () => {
  test.each(TUNINGS)('before and after warming, with the %s tuning', async (_, tuning) => {
    const inputs = {
      copies: inputOf('mutated-copies', 600),
      runs: inputOf('runs-of-runs', 900),
      bytes: inputOf('mutated-copies', 200, 'text', 200),
    };
    const works = Object.entries(inputs).flatMap(([family, input]) => {
      const index = LceIndex.fromText(input.text, { tuning });
      const pairs = aimedPairs(input, { count: 12 }).map((pair) => pair.map(Number));
      const ranges = aimedRanges(input, { count: 4 });
      const ask = () => {
        for (const [i, j] of pairs) index.compare(i, j);
        for (const { start, length } of ranges) index.extract(start, Math.min(length, 80));
        index.lceBatch(...[0, 1].map((side) => pairs.map((pair) => pair[side])));
      };
      const pop = () => ranges.map(({ start, length }) => index.poppedSequence(start, length));
      return [
        [`${family}, cold`, () => [ask(), pop(), index.height]],
        [`${family}, warming`, () => index.warm()],
        [`${family}, warm`, ask],
      ];
    });
    await expectAccesses(works);
  });
});

describe('searches', () => {
  test.each([
    ['mutated-copies', 500],
    ['runs-of-runs', 600],
    ['fibonacci', 900],
  ])('in %s', async (family, length) => {
    const input = inputOf(family, length);
    const index = LceIndex.fromText(input.text, { tuning: { warmAfter: Infinity } });
    index.setRecords([100, length - 100].map((length, at) => ({ name: `${at}`, length })));
    const ranges = [1, 2, 5, 13, 40, 200].map((length, at) => ({ start: 47 * at, length }));
    const parts = ranges.map(({ start, length }) => [...input.text.slice(start, start + length)]);
    const misses = parts.flatMap((part) => [[...part, ...part], part.toReversed(), [...part, 999]]);
    const patterns = [...ranges, ...parts, ...misses];
    await expectAccesses([
      ['count', () => patterns.map((pattern) => index.count(pattern))],
      ['locate', () => ranges.map((range) => index.locate(range, { from: 90, limit: 5 }))],
      [
        'indexOf',
        () => ranges.map((range) => [0, 9, length].map((at) => index.indexOf(range, at))),
      ],
      ['records', () => ranges.map((range) => index.count(range, { withinRecords: true }))],
      ['factorize', () => index.factorize()],
      ['with self-reference', () => index.factorize({ selfReference: true })],
    ]);
  });
});

describe('LZ77', () => {
  const texts = () => ({
    copies: textOf('mutated-copies', 200),
    fibonacci: textOf('fibonacci', 100),
    runs: widened(Uint16Array, textOf('runs-of-runs', 300), 2),
    wide: widened(Uint32Array, textOf('uniform', 40, 8), 2 ** 20),
    one: Uint8Array.of(7),
    empty: new Uint8Array(0),
  });

  test.each(Object.entries({ factorize, measures, sortSuffixes }))('%s', async (_, work) => {
    await expectAccesses(forEach(texts(), (text) => work(text)));
  });

  test('the SLP of a parse', async () => {
    const parses = {
      random: inputOf('random-parse', 2000, 'lz77').phrases,
      overlapping: inputOf('overlapping-parse', 2000, 'lz77').phrases,
      greedy: inputOf('de-bruijn', 250, 'lz77').phrases,
      empty: [],
    };
    await expectAccesses(forEach(parses, lz77ToSlp));
  });
});
