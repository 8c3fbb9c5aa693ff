import * as build from '../../bounds/construction.js';
import { levelLimit, shrunkLengthLimit } from '../../bounds/limits.js';
import { secondPartitionBreaches } from '../../bounds/second-partition.js';
import type { Algorithm, LevelTrace } from '../../model/recompression.js';
import { noArguments } from '../values/value.js';
import { referenceTtog, rightGrammar } from './grammar.js';
import { atMost, equal, wrong } from './mismatch.js';
import { type Context, type Mismatch, operation } from './operation.js';

/** What a recompression says of its own build. */
export interface Levels {
  readonly algorithm: Algorithm;
  /** Whether it took no shortcut, so that the paper's bounds on work apply. */
  readonly isPlain: boolean;
  readonly traces: readonly LevelTrace[];
  readonly letterCounts: readonly number[];
  readonly rules: number;
  readonly height: number;
  /** For a build from LZ77: the size of the SLP that it made first, and the work of that. */
  readonly conversion?: { readonly n: number; readonly work: number };
}

export const levels = operation({
  name: 'levels',
  summary: 'each partition pairs a quarter; working grammars and work are bounded',
  arguments: noArguments,
  answer: { from: (result) => result as Levels },
  isLocal: true,
  needs: ['grammar'],
  draw: () => [{}],
  async judge(_, told, context) {
    const { tree } = await rightGrammar(context);
    const { traces, letterCounts } = told;
    const mismatches = [
      ...equal('the count of rules', tree.rules, told.rules),
      ...equal('the height', tree.height, told.height),
      ...equal('the count of levels', letterCounts.length - 1, traces.length),
      ...equal('the count of fresh letters', tree.rules, letterCounts.at(-1)! - letterCounts[0]),
      ...lengthMismatches(told, context),
      ...secondPartitionBreaches(told.algorithm, traces).map(({ message, expected, actual }) =>
        wrong(message, expected, actual),
      ),
      ...costMismatches(told, context),
    ];
    return { compared: 1 + traces.length, mismatches };
  },
});

function* lengthMismatches({ traces, algorithm }: Levels, context: Context): Iterable<Mismatch> {
  const { testCase, flags } = context;
  const reference = flags.has('claim=ttog') ? referenceTtog(testCase) : undefined;
  yield* atMost('the number of levels', traces.length, levelLimit(testCase.length, algorithm));
  let length = testCase.length;
  for (const [at, { level, partition, lengthBefore, lengthAfter }] of traces.entries()) {
    yield* equal('the number of a level', at, level);
    yield* equal(`the length of T_${at}`, length, lengthBefore);
    const expected = reference?.levels.at(at)?.word.length;
    if (expected) yield* equal(`the length of T_${at}`, BigInt(expected), lengthBefore);
    const mustShrink = at % 2 === 1 && partition !== 'grammar';
    const longest = mustShrink ? shrunkLengthLimit(length) : length;
    yield* atMost(`the length of T_${at + 1}`, lengthAfter, longest);
    length = lengthAfter;
  }
  yield* atMost('the length of the last level', length, 1);
}

function* costMismatches(
  { traces, algorithm, isPlain }: Levels,
  context: Context,
): Iterable<Mismatch> {
  const { input, testCase } = context;
  const N = testCase.length;
  const idle = traces.find(({ work, sizeBefore }) => !(work >= sizeBefore));
  if (idle) {
    const message = `level ${idle.level} counts less work than it has items`;
    yield wrong(message, `at least ${idle.sizeBefore}`, idle.work);
  }
  const work = traces.reduce((sum, trace) => sum + trace.work, 0);
  if (input.kind === 'text' && isPlain) yield* atMost('the work', work, build.textWorkLimit(N));
  if (!isPlain || input.kind !== 'slp' || traces.length === 0) return;

  const n = build.grammarSize(input.grammar);
  const largest = Math.max(...traces.map(({ on, sizeAfter }) => (on === 'text' ? 0 : sizeAfter)));
  yield* atMost('a working grammar', largest, build.workingGrammarLimit(N, n, algorithm));
  yield* atMost('the work', work, build.grammarWorkLimit(N, n, algorithm));
}
