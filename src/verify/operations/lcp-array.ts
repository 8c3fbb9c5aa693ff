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
  'it has N - 1 entries, without the first 0': ({ lcpArray }) => lcpArray.subarray(1),
  'it gives the LCP with the next row': ({ lcpArray }) => [...lcpArray, 0].slice(1),
  'it gives the LCP with the next row, and -1 for the last': ({ lcpArray }) =>
    [...lcpArray, -1].slice(1),
  'it gives -1 for the first row': ({ lcpArray }) =>
    lcpArray.map((match, row) => (row > 0 ? match : -1)),
  "it starts with a sentinel's row": ({ lcpArray }) => [0, ...lcpArray],
  "it starts with -1 for a sentinel's row": ({ lcpArray }) => [-1, ...lcpArray],
  'it ends with one more 0': ({ lcpArray }) => [...lcpArray, 0],
  'it orders bytes as signed, so that those from 128 on come first': (_, text) =>
    withSignedBytes(text).lcpArray,
  'it is in the order of the text, the permuted LCP array': ({ suffixArray, lcpArray }) => {
    const permuted = new Int32Array(lcpArray.length);
    suffixArray.forEach((start, row) => (permuted[start] = lcpArray[row]));
    return permuted;
  },
};

export const lcpArray = operation({
  name: 'lcpArray',
  summary: 'every row of the LCP array is right',
  arguments: noArguments,
  answer: integerList<object>('rows'),
  runsWith: 'lce',
  draw: (testCase) => (canSort(testCase) ? [{}] : []),
  cost: sortingCost,
  judge: (_, actual, { testCase }) => judgeRows('lcpArray', actual, testCase, conventions),
});
