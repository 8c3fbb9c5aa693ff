import { extractStepLimit, lceStepLimit } from '../../bounds/limits.js';
import type { Range } from '../../generators/queries.js';
import { integer } from '../values/integers.js';
import { integerPerPair, pairs } from '../values/pairs.js';
import { range } from '../values/range.js';
import { claimedAlgorithm } from './grammar.js';
import { scanCost } from './lce.js';
import { atMost, wrong } from './mismatch.js';
import { type Mismatch, operation } from './operation.js';

const COUNTED_PAIRS = 24;

export const lceSteps = operation({
  name: 'lceSteps',
  summary: 'an LCE query counts O(lg N) steps',
  arguments: pairs,
  answer: integerPerPair,
  isLocal: true,
  draw: ({ pairs }) => (pairs.length > 0 ? [{ pairs: pairs.slice(0, COUNTED_PAIRS) }] : []),
  cost: scanCost('lce'),
  judge({ pairs }, steps, context) {
    const limit = lceStepLimit(context.testCase.length, claimedAlgorithm(context));
    const mismatches = pairs.flatMap((pair, at) => {
      const least = pair[0] === pair[1] ? 0 : 1;
      if (steps[at] >= least && steps[at] <= limit) return [];
      const [mismatch] = within(`the steps of lce(${pair.join(', ')})`, steps[at], least, limit);
      return [{ ...mismatch, focus: { pairs: [pair] } }];
    });
    return { compared: steps.length, mismatches };
  },
});

export const extractSteps = operation({
  name: 'extractSteps',
  summary: 'an extract counts O(lg N + length) steps',
  arguments: range,
  answer: integer<Range>('the steps'),
  isLocal: true,
  draw: ({ ranges }) => ranges,
  judge({ start, length }, steps, context) {
    const limit = extractStepLimit(context.testCase.length, length, claimedAlgorithm(context));
    const what = `the steps of extract(${start}, ${length})`;
    return { compared: 1, mismatches: within(what, steps, Math.min(1, length), limit) };
  },
});

/** A counter that never counts would meet every bound. */
function within(what: string, steps: number | bigint, least: number, most: number): Mismatch[] {
  if (steps >= least) return atMost(what, steps, most);
  return [wrong(`${what} are not counted`, `at least ${least}`, steps)];
}
