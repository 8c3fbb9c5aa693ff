import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LceIndex } from 'lce-recompression';
import { aimedPairs, convert, inputs } from 'lce-recompression/generators';
import * as reference from 'lce-recompression/reference';
import { fewer, tunings } from './setup.js';

const binary = fc
  .array(fc.nat(1), { minLength: 1, maxLength: 40, size: 'max' })
  .map((text) => convert({ kind: 'text', text: Uint8Array.from(text) }, 'slp'));

/** A text and its index, from any construction under any tuning. */
const indexed = fc
  .tuple(
    fc.oneof(binary, { weight: 4, arbitrary: inputs({ as: 'slp', minLength: 8, maxLength: 400 }) }),
    fc.constantFrom('ttog', 'simttog', 'gtog'),
    tunings,
  )
  .map(([{ grammar }, algorithm, tuning]) => {
    const text = [...reference.expand(grammar)];
    const options = { algorithm, tuning };
    const index =
      algorithm === 'ttog' ? LceIndex.fromText(text, options) : LceIndex.fromSlp(grammar, options);
    return {
      text,
      index,
      [fc.toStringMethod]: () => `${algorithm} of [${text}], ${fc.stringify(tuning)}`,
    };
  });

const draw = fc.noBias(fc.nat(2 ** 20));
const draws = fc.array(fc.tuple(draw, draw, draw), { minLength: 1, maxLength: 30, size: 'max' });

/** A part of the text, as a range and as symbols, and three near misses of it. */
function patternsOf(text, [one, other, third]) {
  const start = one % text.length;
  const length = 1 + (other % Math.min(text.length - start, 2 << (third % 9)));
  const part = text.slice(start, start + length);
  const symbol = text[third % text.length];
  const misses = [part.with(one % length, symbol), [symbol, ...part], [...part, ...part]];
  return [[{ start, length }, part], ...[part, ...misses].map((each) => [each, each])];
}

const check = (...parts) => fc.assert(fc.property(...parts));

test('count, locate and indexOf agree with a scan', () => {
  check(indexed, draws, ({ text, index }, choices) => {
    for (const choice of choices) {
      const [from, limit] = [choice[1] % (text.length + 1), choice[2] % 4];
      for (const [pattern, symbols] of patternsOf(text, choice)) {
        const starts = reference.locate(text, symbols);
        expect([
          index.count(pattern),
          index.locate(pattern).join(),
          index.locate(pattern, { from, limit }),
          index.indexOf(pattern, from),
        ]).toEqual([
          reference.count(text, symbols),
          starts.join(),
          starts.filter((start) => start >= from).slice(0, limit),
          reference.indexOf(text, symbols, from),
        ]);
      }
    }
  });
});

test('long patterns, whose flanks remember their letters, agree with a scan', () => {
  const texts = inputs({ as: 'text', minLength: 4000, maxLength: 8000 });
  fc.assert(
    fc.property(texts, draws, ({ text }, choices) => {
      const index = LceIndex.fromText(text);
      for (const [one, other] of choices.slice(0, 3)) {
        const [start, length] = [one % (text.length - 3000), 500 + (other % 2500)];
        const part = text.subarray(start, start + length);
        const starts = reference.locate(text, part).join();
        expect([index.locate({ start, length }).join(), index.locate(part).join()]).toEqual([
          starts,
          starts,
        ]);
      }
    }),
    fewer,
  );
});

test('a search within records agrees with a scan of each record', () => {
  check(indexed, draws, draws, ({ text, index }, cuts, choices) => {
    const ends = [...cuts.map(([cut]) => cut % text.length), text.length].sort((a, b) => a - b);
    const records = ends.map((end, at) => [ends[at - 1] ?? 0, end]);
    index.setRecords(records.map(([start, end], at) => ({ name: `r${at}`, length: end - start })));
    for (const [pattern, symbols] of choices.flatMap((choice) => patternsOf(text, choice))) {
      const starts = records.flatMap(([start, end]) =>
        reference.locate(text.slice(start, end), symbols).map((offset) => start + offset),
      );
      const options = { withinRecords: true };
      expect([index.count(pattern, options), index.locate(pattern, options).join()]).toEqual([
        starts.length,
        starts.join(),
      ]);
    }
  });
});

test('the parse from the grammar is the greedy one, with its leftmost sources', () => {
  check(indexed, fc.boolean(), ({ text, index }, selfReference) => {
    expect(index.factorize({ selfReference })).toEqual(reference.lz77(text, { selfReference }));
  });
});

test('in a text too long to expand, fingerprints confirm each answer', () => {
  const huge = inputs({ as: 'slp', minLength: 2n ** 54n, maxLength: 2n ** 60n }).filter(
    ({ grammar }) => grammar.size <= 1000,
  );
  fc.assert(
    fc.property(huge, (input) => {
      const index = LceIndex.fromSlp(input.grammar);
      index.setRecords([index.bigLength, 0].map((length, at) => ({ name: `r${at}`, length })));
      const oracle = new reference.Oracle(input);
      for (const [i, j] of aimedPairs(input, { count: 6 })) {
        const part = { start: i, length: oracle.lce(i, j) };
        if (part.length === 0n) continue;
        expect([index.indexOf(part, i), index.indexOf(part, j)]).toEqual([i, j]);
        const starts = index.locate(part, { limit: 4 });
        expect(starts.filter((start) => oracle.lce(start, i) < part.length)).toEqual([]);
        // One is counted from the tree's leaves, and the other from its root.
        const whole = index.count(part, { withinRecords: true });
        expect([index.count(part), starts.length]).toEqual([whole, Math.min(4, Number(whole))]);
      }
    }),
    fewer,
  );
});
