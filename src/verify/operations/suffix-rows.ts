// What the checks of suffix and LCP arrays share.
import type { Integer } from '../../model/integer.js';
import { type Text, toText } from '../../model/text.js';
import { sortSuffixes, type SortedSuffixes } from '../../reference/skew.js';
import type { TestCase } from '../test-case.js';
import { describeSymbols } from '../values/text.js';
import { wrong } from './mismatch.js';
import type { Judgement } from './operation.js';

/** The array that another common convention gives, by a description of that convention. */
export type Conventions = Record<string, (sorted: SortedSuffixes, text: Text) => Iterable<number>>;

const LONGEST_SORTED = 2 ** 26;
/** Shrinking leads to such a text, if a convention is the cause. */
const LONGEST_EXPLAINED = 2 ** 12;
const SHOWN_SYMBOLS = 24;

export function canSort(testCase: TestCase): boolean {
  return testCase.length <= LONGEST_SORTED && testCase.text !== undefined;
}

export function sortedSuffixes(testCase: TestCase): SortedSuffixes {
  return testCase.remember('suffixes', () => sortSuffixes(testCase.text!));
}

/** The arrays of a text whose bytes from 128 on count as negative. */
export function withSignedBytes(text: Text): SortedSuffixes {
  return sortSuffixes(toText(Array.from(text, (symbol) => (symbol < 256 ? symbol ^ 128 : symbol))));
}

export function judgeRows(
  name: keyof SortedSuffixes,
  actual: readonly Integer[],
  testCase: TestCase,
  conventions: Conventions,
): Judgement {
  const [text, sorted] = [testCase.text!, sortedSuffixes(testCase)];
  const expected = sorted[name];
  const compared = Math.max(1, expected.length);
  let row = 0;
  while (row < expected.length && expected[row] === actual[row]) row++;
  if (row === expected.length && row === actual.length) return { compared };

  const [convention] =
    Object.entries(text.length <= LONGEST_EXPLAINED ? conventions : {}).find(
      ([, arrayOf]) => [...arrayOf(sorted, text)].join() === actual.join(),
    ) ?? [];
  const flaw =
    actual.length === expected.length
      ? `is wrong at row ${row}`
      : `has ${actual.length} rows in place of ${expected.length}`;
  const message = `${name} ${flaw}${convention ? `; the reply is that of another convention: ${convention}` : ''}`;
  const around = (entries: ArrayLike<Integer>, starts: ArrayLike<Integer>): string => {
    const rows = [row - 1, row, row + 1].filter((at) => at >= 0 && at < entries.length);
    const suffix = (start?: Integer): string => {
      if (start === undefined) return '';
      const isPosition = start >= 0 && start < text.length;
      return `  ${isPosition ? describeSymbols(text.subarray(Number(start)), SHOWN_SYMBOLS) : '(no position of the text)'}`;
    };
    return (
      rows.map((at) => `row ${at}: ${entries[at]}${suffix(starts[at])}`).join('\n') || 'no rows'
    );
  };
  const { suffixArray } = sorted;
  const shown = [
    around(expected, suffixArray),
    around(actual, name === 'suffixArray' ? actual : []),
  ];
  return { compared, mismatches: [wrong(message, ...shown)] };
}
