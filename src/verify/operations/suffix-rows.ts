// What the checks of suffix and LCP arrays share.
import type { Integer } from '../../model/integer.js';
import { type Text, toText } from '../../model/text.js';
import { sortSuffixes, type SortedSuffixes } from '../../reference/skew.js';
import type { TestCase } from '../test-case.js';
import { describeSymbols } from '../values/text.js';
import { wrong } from './mismatch.js';
import { type Judgement, Skip } from './operation.js';

/** The array that another common convention gives, by a description of that convention. */
export type Conventions = Record<string, (sorted: SortedSuffixes, text: Text) => Iterable<number>>;

/** A longer array, as a reply, would not fit a string. */
const LONGEST_SORTED = 2 ** 25;
/** Shrinking leads to such a text, if a convention is the cause. */
const LONGEST_EXPLAINED = 2 ** 12;

export function canSort(testCase: TestCase): boolean {
  return testCase.length <= LONGEST_SORTED && testCase.expanded !== undefined;
}

/** Shrinking may invent a grammar whose text is too long to sort. */
export function sortingCost(_: object, testCase: TestCase): number {
  if (!canSort(testCase)) throw new Skip();
  return Number(testCase.length);
}

export function sortedSuffixes(testCase: TestCase): SortedSuffixes {
  return testCase.remember('suffixes', () => sortSuffixes(testCase.expanded!));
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
  const [text, sorted] = [testCase.expanded!, sortedSuffixes(testCase)];
  const expected = sorted[name];
  const compared = Math.max(1, expected.length);
  let row = 0;
  while (row < expected.length && expected[row] === actual[row]) row++;
  if (row === expected.length && row === actual.length) return { compared };

  const [convention] =
    Object.entries(text.length <= LONGEST_EXPLAINED ? conventions : {}).find(
      ([, arrayOf]) => [...arrayOf(sorted, text)].join() === actual.join(),
    ) ?? [];
  const message =
    actual.length === expected.length
      ? `${name} is wrong at row ${row}`
      : `${name} has length ${actual.length}, and not ${expected.length}`;
  const around = (entries: ArrayLike<Integer>, starts: ArrayLike<Integer>): string => {
    const rows = [row - 1, row, row + 1].filter((at) => at >= 0 && at < entries.length);
    const suffix = (start?: Integer): string => {
      if (start === undefined) return '';
      const isPosition = start >= 0 && start < text.length;
      return `  ${isPosition ? describeSymbols(text.subarray(Number(start))) : '(no position of the text)'}`;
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
  return { compared, mismatches: [{ ...wrong(message, ...shown), convention }] };
}
