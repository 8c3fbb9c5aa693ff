import { extractStepLimit, lceStepLimit } from '../../bounds/limits.js';
import { claimedAlgorithm } from '../capabilities.js';
import { atMost, type Check, type Mismatch, type QueryOf, wrong } from './check.js';

const COUNTED_PAIRS = 24;

export const lceSteps: Check<QueryOf<'lceSteps'>> = {
  name: 'lceSteps',
  summary: 'an LCE query counts O(lg N) steps',
  isLocal: true,
  needs: ['lceSteps'],
  queries: ({ pairs }) =>
    pairs.length > 0 ? [{ kind: 'lceSteps', pairs: pairs.slice(0, COUNTED_PAIRS) }] : [],
  async judge(query, exam) {
    const steps = await exam.ask(query);
    const limit = lceStepLimit(exam.subject.length, claimedAlgorithm(exam));
    const mismatches = query.pairs.flatMap((pair, at): Mismatch[] => {
      const least = pair[0] === pair[1] ? 0 : 1;
      if (steps[at] >= least && steps[at] <= limit) return [];
      const [mismatch] = within(`the steps of lce(${pair.join(', ')})`, steps[at], least, limit);
      return [{ ...mismatch, focus: { kind: 'lceSteps', pairs: [pair] } }];
    });
    return { compared: steps.length, mismatches };
  },
};

export const extractSteps: Check<QueryOf<'extractSteps'>> = {
  name: 'extractSteps',
  summary: 'an extract counts O(lg N + length) steps',
  isLocal: true,
  needs: ['extractSteps'],
  queries: ({ ranges }) => ranges.map((range) => ({ kind: 'extractSteps', ...range })),
  async judge(query, exam) {
    const { start, length } = query;
    const limit = extractStepLimit(exam.subject.length, length, claimedAlgorithm(exam));
    const what = `the steps of extract(${start}, ${length})`;
    const mismatches = within(what, await exam.ask(query), Math.min(1, length), limit);
    return { compared: 1, mismatches };
  },
};

/** A counter that never counts would meet every bound. */
function within(what: string, steps: number | bigint, least: number, most: number): Mismatch[] {
  if (steps >= least) return atMost(what, steps, most);
  return [wrong(`${what} are not counted`, `at least ${least}`, steps)];
}
