import { integer } from '../values/integers.js';
import { noArguments } from '../values/value.js';
import { equal } from './mismatch.js';
import { operation } from './operation.js';

export const length = operation({
  name: 'length',
  summary: 'the length is that of the text',
  arguments: noArguments,
  answer: integer('the length'),
  draw: () => [{}],
  judge: (_, actual, { testCase }) => ({
    compared: 1,
    mismatches: equal('the length', testCase.length, actual),
  }),
});
