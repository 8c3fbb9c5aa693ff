import { rough, shorter } from '../../generators/shrink/index.js';
import { max, min } from '../../model/integer.js';
import type { PositionPair } from '../test-case.js';
import { exact } from './integers.js';
import { type Answer, type Arguments, listed, moved, natural, twoNumbers } from './value.js';

export interface Pairs {
  readonly pairs: readonly PositionPair[];
}

export const EQUAL = 'equal-positions';
export const SWAPPED = 'swapped-positions';
export const MATCH_TO_END = 'match-to-end';

/** A batch of pairs of positions. */
export const pairs: Arguments<Pairs, { pairs: [string, string][] }> = {
  write(line, { pairs }) {
    line.put(pairs.length);
    for (const [i, j] of pairs) line.put(i, j);
  },
  read(line) {
    const position = (): bigint => BigInt(line.natural('a position'));
    const pair = (): PositionPair => [position(), position()];
    return { pairs: line.list(line.count('pairs'), 'pairs', pair) };
  },
  toData: ({ pairs }) => ({ pairs: pairs.map(([i, j]) => [String(i), String(j)]) }),
  fromData: ({ pairs }) => ({
    pairs: listed(pairs, 'pairs').map((pair) => [natural(pair?.[0]), natural(pair?.[1])]),
  }),
  toWords: ({ pairs }) => pairs.map((pair) => pair.join(' ')).join(', '),
  fromWords: (words) => ({ pairs: words.split(',').map(twoNumbers) }),
  call: ({ pairs }, to, position) => inTurn(pairs, ([i, j]) => to(position(i), position(j))),
  inRange: ({ pairs }, N) => pairs.every(([i, j]) => i < N && j < N),
  marks: ({ pairs: [pair] }, testCase) => [...pair, ...testCase.endOfMatch(pair, 0n)],
  follow: ({ pairs }, variant) => ({
    pairs: pairs.map(([i, j]) => [moved(i, variant), moved(j, variant)]),
  }),
  *simpler({ pairs }) {
    for (const fewer of shorter(pairs)) if (fewer.length > 0) yield { pairs: fewer };
    if (pairs.length !== 1) return;
    const [[i, j]] = pairs;
    const nearer: PositionPair[] = [
      [j, i],
      [0n, j],
      [i, 0n],
      [0n, max(i, j) - min(i, j)],
      [i / 2n, j / 2n],
    ];
    for (const pair of nearer) yield { pairs: [pair] };
  },
  weight: ({ pairs }) => [
    BigInt(pairs.length),
    rough(pairs.reduce((sum, [i, j]) => sum + i + j, 0n)),
    rough(pairs[0]?.[0] ?? 0n),
  ],
  traits({ pairs }, testCase) {
    const matches = testCase.matches(pairs);
    const traits = {
      [EQUAL]: pairs.some(([i, j]) => i === j),
      [SWAPPED]: pairs.some(([i, j]) => i > j),
      [MATCH_TO_END]: pairs.some(([i, j], at) => max(i, j) + matches[at] === testCase.length),
    };
    return Object.entries(traits).flatMap(([trait, holds]) => (holds ? trait : []));
  },
  batch: {
    split: ({ pairs }) => pairs.map((pair) => ({ pairs: [pair] })),
    join: (calls) => ({ pairs: calls.flatMap(({ pairs }) => pairs) }),
  },
};

/** One integer for each pair, with no count before them. */
export const integerPerPair: Answer<readonly bigint[], Pairs> = {
  from: (results) => (results as unknown[]).map(exact),
  write: (line, answers) => answers.forEach((answer) => line.put(answer)),
  read: (line, { pairs }) =>
    line.list(pairs.length, 'answers', () => BigInt(line.integer('an answer'))),
};

/** Maps items one after another, and stays synchronous for as long as `map` does. */
function inTurn<Item>(items: readonly Item[], map: (item: Item) => unknown): unknown {
  const results: unknown[] = [];
  const finish = async (pending: unknown): Promise<unknown[]> => {
    results.push(await pending);
    while (results.length < items.length) results.push(await map(items[results.length]));
    return results;
  };
  for (const item of items) {
    const result = map(item);
    if (typeof result === 'object' && result !== null) return finish(result);
    results.push(result);
  }
  return results;
}
