import { toText } from '../../model/text.js';
import { sortSuffixes } from '../../reference/skew.js';
import { integerList } from '../values/integers.js';
import { noArguments } from '../values/value.js';
import { operation } from './operation.js';
import {
  canSort,
  type Conventions,
  judgeRows,
  sortingCost,
  withSignedBytes,
} from './suffix-rows.js';

const conventions: Conventions = {
  "it starts with a sentinel's row": ({ suffixArray }, { length }) => [length, ...suffixArray],
  'it counts positions from 1': ({ suffixArray }) => suffixArray.map((start) => start + 1),
  "it counts positions from 1, and starts with a sentinel's row": ({ suffixArray }, { length }) =>
    [length, ...suffixArray].map((start) => start + 1),
  'it orders bytes as signed, so that those from 128 on come first': (_, text) =>
    withSignedBytes(text).suffixArray,
  'it puts a suffix after those that it is a prefix of': (_, text) =>
    sortSuffixes(toText([...text, 2 ** 32 - 1])).suffixArray.subarray(0, -1),
  'it gives the row of each position, the inverse array': ({ suffixArray }) => {
    const rows = new Int32Array(suffixArray.length);
    suffixArray.forEach((start, row) => (rows[start] = row));
    return rows;
  },
};

export const suffixArray = operation({
  name: 'suffixArray',
  summary: 'every row of the suffix array is right',
  arguments: noArguments,
  answer: integerList<object>('rows', true),
  runsWith: 'lce',
  draw: (testCase) => (canSort(testCase) ? [{}] : []),
  cost: sortingCost,
  judge: (_, actual, { testCase }) => judgeRows('suffixArray', actual, testCase, conventions),
});
