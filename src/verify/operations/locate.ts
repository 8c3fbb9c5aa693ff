import type { Integer } from '../../model/integer.js';
import type { TestCase } from '../test-case.js';
import { integerList } from '../values/integers.js';
import { type Pattern, pattern } from '../values/pattern.js';
import { listing, wrong } from './mismatch.js';
import { operation, Skip } from './operation.js';
import { aimedPatterns, describeSearch, occurrencesOf, searchCost } from './patterns.js';

/** A drawn pattern with more occurrences is only counted. Fixed cases ask for longer lists. */
const MOST_POSITIONS = 2 ** 10;

export const locate = operation({
  name: 'locate',
  summary: 'every occurrence of a pattern is located once, in any order',
  arguments: pattern,
  answer: integerList<Pattern>('positions'),
  runsWith: 'lce',
  draw: (testCase, declared) =>
    aimedPatterns(testCase, declared).filter(
      (args) => testCase.aim.patterns || isRare(args, testCase),
    ),
  cost(args, testCase) {
    // Shrinking may invent a pattern whose occurrences no reply could hold.
    if (!testCase.expanded && !isRare(args, testCase)) throw new Skip();
    return searchCost(args, testCase);
  },
  judge(args, reply, { testCase }) {
    const expected = occurrencesOf(args, testCase).starts();
    const isSorted = reply.every((start, row) => row === 0 || reply[row - 1] <= start);
    const actual = isSorted
      ? reply
      : reply.toSorted((one, other) => (one < other ? -1 : one > other ? 1 : 0));
    const compared = Math.max(1, expected.length);
    let at = 0;
    while (at < expected.length && expected[at] === actual[at]) at++;
    if (at === expected.length && at === actual.length) return { compared };

    const isMissed = at === actual.length || (at < expected.length && expected[at] < actual[at]);
    const extra = actual[at] === actual[at - 1] ? 'twice' : 'where the pattern does not occur';
    const flaw = isMissed
      ? `misses position ${expected[at]}`
      : `gives position ${actual[at]} ${extra}`;
    const isFromOne =
      actual.length === expected.length &&
      actual.every((start, row) => BigInt(start) === BigInt(expected[row]) + 1n);
    const convention = isFromOne ? 'it counts positions from 1' : undefined;
    const from = Math.max(0, at - 4);
    const near = (starts: readonly Integer[]): string =>
      (from > 0 ? '... ' : '') + listing(starts.slice(from));
    const message = `${describeSearch('locate', args)} ${flaw}`;
    return {
      compared,
      mismatches: [{ ...wrong(message, near(expected), near(actual)), convention }],
    };
  },
});

function isRare(args: Pattern, testCase: TestCase): boolean {
  return occurrencesOf(args, testCase).count <= MOST_POSITIONS;
}
