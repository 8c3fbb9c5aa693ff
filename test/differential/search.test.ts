import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryOf, convert, families } from '../../src/generators/index.js';
import { LceIndex } from '../../src/index.js';
import { forcedTunings } from '../../src/optimized/tuning.js';
import * as reference from '../../src/reference/index.js';

const members = Object.entries(families).map(([name]) =>
  arbitraryOf(name, { minLength: 8, maxLength: 400, as: 'slp' }),
);
const binary = fc
  .array(fc.nat(1), { minLength: 1, maxLength: 40, size: 'max' })
  .map((text) => convert({ kind: 'text', text: Uint8Array.from(text) }, 'slp'));

/** A text and its index, from any construction under any tuning. */
const indexed = fc
  .tuple(
    fc.oneof(binary, ...members),
    fc.constantFrom('ttog', 'simttog', 'gtog'),
    fc.constantFrom({}, ...Object.values(forcedTunings)),
  )
  .map(([{ grammar }, algorithm, tuning]) => {
    const text = [...reference.expand(grammar)];
    const options = { algorithm, tuning };
    const index =
      algorithm === 'ttog' ? LceIndex.fromText(text, options) : LceIndex.fromSlp(grammar, options);
    return { text, index, [fc.toStringMethod]: () => `${algorithm} of ${text}` };
  });

const draw = fc.noBias(fc.nat(2 ** 20));
const draws = fc.array(fc.tuple(draw, draw, draw), { minLength: 1, maxLength: 12, size: 'max' });

/** A part of the text, as a range and as symbols, and three near misses of it. */
function patternsOf(text, [one, other, third]) {
  const start = one % text.length;
  const length = 1 + (other % Math.min(text.length - start, 2 << (third % 9)));
  const part = text.slice(start, start + length);
  const symbol = text[third % text.length];
  const misses = [part.with(one % length, symbol), [symbol, ...part], [...part, ...part]];
  return [[{ start, length }, part], ...[part, ...misses].map((each) => [each, each])];
}

const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 15, numRuns });

test('count, locate and indexOf agree with a scan', () => {
  check(500, indexed, draws, ({ text, index }, choices) => {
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

test('a search within records agrees with a scan of each record', () => {
  check(200, indexed, draws, draws, ({ text, index }, cuts, choices) => {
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
  check(300, indexed, fc.boolean(), ({ text, index }, selfReference) => {
    expect(index.factorize({ selfReference })).toEqual(reference.lz77(text, { selfReference }));
  });
});
