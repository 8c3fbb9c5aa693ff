import type { Range } from '../../generators/queries.js';
import { max, min } from '../../model/integer.js';
import { type TextLike, toText } from '../../model/text.js';
import { range } from '../values/range.js';
import { readSymbols } from '../values/text.js';
import type { Answer } from '../values/value.js';
import { listing, wrong } from './mismatch.js';
import { operation } from './operation.js';

const CONTEXT = 8;
const PIECE = 2 ** 16 - 3;
const CLAMPED = 'extract=clamped';
/** A library may make room for the whole range before it cuts it. */
const LONGEST_OVERHANG = 2n ** 20n;

const symbols: Answer<ArrayLike<number>, Range> = {
  from: (result) => toText(result as TextLike),
  write: (line, value) => line.putSymbols(value),
  read: (line, args, N) =>
    range.inRange(args, N())
      ? readSymbols(line, args.length)
      : line.rest(() => line.small('a symbol')),
  longest: ({ length }) => 32 * length,
};

export const extract = operation({
  name: 'extract',
  summary: 'extracted symbols are those of the text',
  arguments: range,
  answer: symbols,
  words: { [CLAMPED]: 'widens' },
  draw: ({ ranges, length: N }, { flags, limits }) =>
    flags.has(CLAMPED) ? [...ranges, ...pastTheEnd(N, limits.maxLength)] : ranges,
  *exhaustive({ text }) {
    for (let start = 0; text && start < text.length; start += PIECE) {
      yield { start: BigInt(start), length: Math.min(PIECE, text.length - start) };
    }
  },
  inRange: (args, N, flags) => (flags.has(CLAMPED) ? args.start < N : range.inRange(args, N)),
  cost: ({ start, length }, testCase, access) =>
    (Math.min(length, Number(testCase.length - start)) + 1) * access,
  judge({ start, length }, actual, { testCase }) {
    const expected = testCase.extract(start, Number(min(BigInt(length), testCase.length - start)));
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

/** Ranges that pass the end by one, by their start, by N and by far. None is longer than a text may be. */
function pastTheEnd(N: bigint, maxLength: bigint): Range[] {
  const longest = min(max(2n, maxLength), LONGEST_OVERHANG);
  const starts = new Set(
    [0n, N / 2n, N - 70n, N - 1n].filter(
      (start) => start >= 0n && start < N && N - start <= 2 ** 12,
    ),
  );
  return [...starts].flatMap((start) =>
    [...new Set([N - start + 1n, N, 2n * N, longest])]
      .filter((length) => start + length > N && length <= longest)
      .map((length) => ({ start, length: Number(length) })),
  );
}
