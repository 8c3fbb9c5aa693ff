import { lce } from '../operations/lce.js';
import type { Context, Judgement } from '../operations/operation.js';
import type { PositionPair } from '../test-case.js';
import type { Pairs } from '../values/pairs.js';
import { type Property, Unanswered } from './property.js';

/** A logarithm, even squared, stays well below this between the two matches of a case. */
const FACTOR = 6;
const ROUNDS = 12;
const FEWEST_ROUNDS = 3;
const BATCH_MS = 4;
const LARGEST_BATCH = 512;

/**
 * Races a batch of long matches against `FACTOR` times as many short ones. Near the verdict's edge
 * the two take equally long, so a busy machine slows both alike; and noise only ever adds time, so
 * the best of several rounds is the truth.
 */
export const logTime: Property<Pairs> = {
  name: 'log-time',
  summary: 'a long match takes little more time than a short one',
  needs: ['lce', 'claim=log-time'],
  operation: lce,
  timed: true,
  draw: ({ aim }) => (aim.timed ? [{ pairs: aim.timed }] : []),
  async judge({ pairs: [control, long = control] }, context) {
    const [short, far] = [control, long].map((pair) => context.testCase.match(pair));
    const broken = (actual: string): Judgement<Pairs> => {
      const message = `lce(${long.join(', ')}) = ${far} takes far longer than lce(${control.join(', ')}) = ${short}`;
      const expected = `at most ${FACTOR} times as long`;
      return { compared: 1, mismatches: [{ kind: 'bound', message, expected, actual }] };
    };
    try {
      const ratio = await race(context, control, long);
      return ratio <= FACTOR ? { compared: 1 } : broken(`${Math.ceil(ratio)} times as long`);
    } catch (error) {
      if (!(error instanceof Unanswered) || error.kind !== 'timeout') throw error;
      return broken('no answer in time');
    }
  },
};

/** How many times as long the long match takes. */
async function race(context: Context, control: PositionPair, long: PositionPair): Promise<number> {
  let shifts = 0;
  const time = async ([i, j]: PositionPair, count: number): Promise<number> => {
    // Each pair is a little further into its match, so that no cache of answers helps.
    const most = context.testCase.match([i, j]) / 2n + 1n;
    const pairs = Array.from({ length: count }, (): PositionPair => {
      const shift = BigInt(shifts++) % most;
      return [i + shift, j + shift];
    });
    const started = performance.now();
    await context.send(lce, { pairs }, count);
    return performance.now() - started;
  };

  let count = 1;
  const isBrief = async (): Promise<boolean> => (await time(long, count)) < BATCH_MS;
  while (count < LARGEST_BATCH && ((await isBrief()) || (await isBrief()) || (await isBrief()))) {
    count *= 2;
  }
  let [bestControl, bestLong] = [Infinity, Infinity];
  for (let round = 1; round <= ROUNDS; round++) {
    bestControl = Math.min(bestControl, await time(control, FACTOR * count));
    bestLong = Math.min(bestLong, await time(long, count));
    const isClear = bestLong < bestControl / 2 || bestLong > 50 + 8 * bestControl;
    if (isClear && round >= FEWEST_ROUNDS) break;
  }
  return (FACTOR * bestLong) / bestControl;
}
