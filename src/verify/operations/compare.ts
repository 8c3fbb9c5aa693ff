import { integerPerPair, pairs } from '../values/pairs.js';
import { judgePairs, lce, scanCost } from './lce.js';
import { exhaustivePairs } from './neighbours.js';
import { operation } from './operation.js';

export const compare = operation({
  name: 'compare',
  summary: 'suffixes are ordered as the reference orders them',
  arguments: pairs,
  answer: integerPerPair,
  runsWith: 'lce',
  draw: (testCase, declared) => lce.draw(testCase, declared),
  exhaustive: exhaustivePairs,
  cost: scanCost('lce'),
  judge({ pairs }, actual, { testCase }) {
    const symbolAt = (position: bigint): number =>
      position < testCase.length
        ? (testCase.text?.[Number(position)] ?? testCase.extract(position, 1)[0])
        : -1;
    const expected = testCase.matches(pairs).map((match, at) => {
      const [i, j] = pairs[at];
      return BigInt(Math.sign(symbolAt(i + match) - symbolAt(j + match)));
    });
    return judgePairs('compare', pairs, expected, actual);
  },
});
