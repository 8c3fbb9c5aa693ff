import type { Range } from '../../generators/queries.js';
import { type TextLike, toText } from '../../model/text.js';
import { range } from '../values/range.js';
import { readSymbols } from '../values/text.js';
import type { Answer } from '../values/value.js';
import { listing, wrong } from './mismatch.js';
import { operation } from './operation.js';

const CONTEXT = 8;

const symbols: Answer<ArrayLike<number>, Range> = {
  from: (result) => toText(result as TextLike),
  write: (line, value) => line.putSymbols(value),
  read: (line, { length }) => readSymbols(line, length),
  longest: ({ length }) => 32 * length,
};

export const extract = operation({
  name: 'extract',
  summary: 'extracted symbols are those of the text',
  arguments: range,
  answer: symbols,
  draw: ({ ranges }) => ranges,
  cost: ({ length }, _, access) => (length + 1) * access,
  judge({ start, length }, actual, { testCase }) {
    const expected = testCase.extract(start, length);
    const compared = Math.max(1, expected.length);
    let at = 0;
    while (at < expected.length && expected[at] === actual[at]) at++;
    if (at === expected.length && at === actual.length) return { compared };

    const from = Math.max(0, at - CONTEXT);
    const near = (symbols: ArrayLike<number>): string =>
      (from > 0 ? '... ' : '') + listing(Array.from(symbols).slice(from), String, ' ');
    const message = `extract(${start}, ${length}) is wrong at position ${start + BigInt(at)}`;
    return { compared, mismatches: [wrong(message, near(expected), near(actual))] };
  },
});
