import { integer } from '../values/integers.js';
import { type Pattern, pattern } from '../values/pattern.js';
import { wrong } from './mismatch.js';
import { operation } from './operation.js';
import { aimedPatterns, describeSearch, occurrencesOf, searchCost } from './patterns.js';

export const count = operation({
  name: 'count',
  summary: 'a pattern is counted as often as it occurs, overlaps included',
  arguments: pattern,
  answer: integer<Pattern>('the count'),
  runsWith: 'lce',
  draw: aimedPatterns,
  cost: searchCost,
  judge(args, actual, { testCase }) {
    const expected = occurrencesOf(args, testCase).count;
    if (actual === expected) return { compared: 1 };
    return {
      compared: 1,
      mismatches: [wrong(`${describeSearch('count', args)} is wrong`, expected, actual)],
    };
  },
});
