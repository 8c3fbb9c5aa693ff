import { type Direction, type PositionPair, SHORT, type TestCase } from '../test-case.js';
import { integerPerPair, type Pairs, pairs } from '../values/pairs.js';
import { wrong } from './mismatch.js';
import { exhaustivePairs } from './neighbours.js';
import { type Judgement, type Mismatch, operation } from './operation.js';

/** A longer match is asked only after shorter parts of it. */
const LONG_MATCH = 2n ** 20n;

export const lce = operation({
  name: 'lce',
  summary: 'LCE answers equal those of the reference',
  arguments: pairs,
  answer: integerPerPair,
  draw: ({ pairs }) => (pairs.length > 0 ? [{ pairs }] : []),
  exhaustive: exhaustivePairs,
  cost: scanCost('lce'),
  warmUps: partsOfLongMatches,
  judge: ({ pairs }, actual, { testCase }) =>
    judgePairs('lce', pairs, testCase.matches(pairs), actual),
});

/** The cost of comparing symbol by symbol. */
export function scanCost(
  direction: Direction,
): (args: Pairs, testCase: TestCase, access: number) => number {
  return ({ pairs }, testCase, access) =>
    testCase.length <= SHORT
      ? pairs.length
      : testCase
          .matches(pairs, direction)
          .reduce((sum, match) => sum + (Number(match) + 1) * access, 0);
}

export function judgePairs(
  name: string,
  pairs: readonly PositionPair[],
  expected: readonly bigint[],
  actual: readonly bigint[],
): Judgement<Pairs> {
  function* mismatches(): Iterable<Mismatch<Pairs>> {
    for (const [at, pair] of pairs.entries()) {
      if (expected[at] === actual[at]) continue;
      const message = `${name}(${pair.join(', ')}) is wrong`;
      yield { ...wrong(message, expected[at], actual[at]), focus: { pairs: [pair] } };
    }
  }
  const isRight = expected.every((answer, at) => answer === actual[at]);
  return { compared: pairs.length, mismatches: isRight ? undefined : mismatches() };
}

/** So that one which compares symbol by symbol shows itself slow before it is asked for 2^60 steps. */
function partsOfLongMatches({ pairs }: Pairs, testCase: TestCase): Pairs {
  const longestByDistance = new Map<bigint, { pair: PositionPair; match: bigint }>();
  for (const pair of pairs) {
    const [match, distance] = [testCase.match(pair), pair[1] - pair[0]];
    if (match > (longestByDistance.get(distance)?.match ?? LONG_MATCH)) {
      longestByDistance.set(distance, { pair, match });
    }
  }
  const parts: PositionPair[] = [];
  for (const { pair, match } of longestByDistance.values()) {
    for (let part = 2n ** 16n; part < match && part < 2 ** 64; part *= part < 2 ** 32 ? 4n : 16n) {
      parts.push(testCase.endOfMatch(pair, part));
    }
  }
  return { pairs: parts };
}
