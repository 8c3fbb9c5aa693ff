import { type PositionPair, SHORT, TestCase } from '../test-case.js';
import { integerPerPair, pairs } from '../values/pairs.js';
import { judgePairs, scanCost } from './lce.js';
import { exhaustivePairs } from './neighbours.js';
import { operation } from './operation.js';

export const lceBackward = operation({
  name: 'lceBackward',
  summary: 'common suffixes equal those of the reference',
  arguments: pairs,
  answer: integerPerPair,
  runsWith: 'lce',
  draw(testCase) {
    // Read backward from its end, a match is at least as long.
    const pairs =
      testCase.aim.backwardPairs ??
      testCase.remember('backward pairs', (): PositionPair[] =>
        testCase.length <= SHORT
          ? testCase.pairs.map(([i, j]) => [i + 1n, j === i ? 0n : j + 1n])
          : testCase.pairs.flatMap((pair) => [pair, testCase.endOfMatch(pair, 0n)]),
      );
    return pairs.length > 0 ? [{ pairs }] : [];
  },
  *exhaustive(testCase) {
    // The neighbours in the suffix order of the reversed text.
    const { text, length: N } = testCase;
    const reversed = text && new TestCase({ kind: 'text', text: text.toReversed() });
    for (const { pairs: forward } of reversed ? exhaustivePairs(reversed) : []) {
      const pairs = forward.map(([i, j]): PositionPair => [N - i, N - j]);
      testCase.matches(pairs, 'lceBackward', reversed!.matches(forward));
      yield { pairs };
    }
  },
  inRange: (args, N) => pairs.inRange(args, N + 1n),
  cost: scanCost('lceBackward'),
  judge: ({ pairs }, actual, { testCase }) =>
    judgePairs('lceBackward', pairs, testCase.matches(pairs, 'lceBackward'), actual),
});
