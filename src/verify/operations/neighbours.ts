// One wrong cell in a structure shows only at the pairs that read it, so these are not sampled.
import { createRandom } from '../../generators/random.js';
import { findRepeats } from '../../generators/repeats.js';
import { type PositionPair, SHORT, type TestCase } from '../test-case.js';
import type { Pairs } from '../values/pairs.js';
import { canSort, sortedSuffixes } from './suffix-rows.js';

type Match = [i: number, j: number, length: number];

const MOST_PAIRS = 4096;
const FIRST_WORK = 2 ** 16;
/** Up to this length, rows at every distance 2^k are paired too, which reads each cell of a sparse table. */
const LONGEST_WITH_TABLE = 2 ** 12;
const [MOST_REPEATS, SHORTEST_REPEAT] = [8, 16];

/**
 * Every pair of neighbours in suffix order, and every pair along the longest repeats. Short matches
 * come first, and a batch is at most twice the work of the last, so that a slow program is met early.
 */
export function* exhaustivePairs(testCase: TestCase): Iterable<Pairs> {
  if (!canSort(testCase) || testCase.length <= SHORT) return;
  let [pairs, lengths]: [PositionPair[], bigint[]] = [[], []];
  let [work, allowed] = [0, FIRST_WORK];
  const batch = (): Pairs => {
    testCase.matches(pairs, 'lce', lengths);
    return { pairs };
  };
  for (const [i, j, length] of matchesOf(testCase)) {
    pairs.push([BigInt(i), BigInt(j)]);
    lengths.push(BigInt(length));
    if ((work += length + 1) < allowed && pairs.length < MOST_PAIRS) continue;
    yield batch();
    [pairs, lengths, allowed, work] = [[], [], Math.max(FIRST_WORK, 2 * work), 0];
  }
  if (pairs.length > 0) yield batch();
}

function* matchesOf(testCase: TestCase): Iterable<Match> {
  const { suffixArray: starts, lcpArray } = sortedSuffixes(testCase);
  const N = starts.length;
  const repeats = findRepeats(
    { kind: 'text', text: testCase.expanded! },
    testCase.length,
    createRandom(0),
  )
    .filter(({ length }) => length >= SHORTEST_REPEAT)
    .filter(
      (repeat, at, all) => all.findIndex(({ distance }) => distance === repeat.distance) === at,
    )
    .slice(0, MOST_REPEATS)
    .map(({ start, distance }) =>
      [start, start + distance, testCase.match([start, start + distance])].map(Number),
    );

  if (N <= LONGEST_WITH_TABLE) {
    for (let span = 2, minima = lcpArray; span < N; span *= 2) {
      minima = minima.map((least, row, all) => Math.min(least, all[row + span / 2] ?? 0));
      for (let row = 0; row + span < N; row++)
        yield [starts[row], starts[row + span], minima[row + 1]];
    }
  }
  for (let [least, bound] = [0, 64]; least < N; [least, bound] = [bound, 4 * bound]) {
    for (let row = 1; row < N; row++) {
      if (lcpArray[row] >= least && lcpArray[row] < bound)
        yield [starts[row - 1], starts[row], lcpArray[row]];
    }
    for (const [i, j, whole] of repeats) {
      for (let length = least + 1; length <= Math.min(bound, whole); length++) {
        yield [j + whole - length, i + whole - length, length];
      }
    }
  }
}
