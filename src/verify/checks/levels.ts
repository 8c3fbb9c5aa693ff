import * as build from '../../bounds/construction.js';
import { levelLimit, shrunkLengthLimit } from '../../bounds/limits.js';
import type { Exam } from '../exam.js';
import type { Levels } from '../implementation.js';
import { atMost, type Check, type Mismatch, type QueryOf, wrong } from './check.js';
import { rightGrammar } from './grammar.js';
import { referenceTtog } from './ttog.js';

export const levels: Check<QueryOf<'levels'>> = {
  name: 'levels',
  summary: 'PComp saves a quarter; working grammars and work are bounded',
  isLocal: true,
  needs: ['levels', 'grammar'],
  queries: () => [{ kind: 'levels' }],
  async judge(query, exam) {
    const { tree } = await rightGrammar(exam);
    const told = await exam.ask(query);
    const { traces, letterCounts } = told;
    const mismatches = [
      ...equal('the count of rules', tree.rules, told.rules),
      ...equal('the height', tree.height, told.height),
      ...equal('the count of levels', letterCounts.length - 1, traces.length),
      ...equal('the count of fresh letters', tree.rules, letterCounts.at(-1)! - letterCounts[0]),
      ...lengthMismatches(told, exam),
      ...costMismatches(told, exam),
    ];
    return { compared: 1 + traces.length, mismatches };
  },
};

function* lengthMismatches({ traces, algorithm }: Levels, exam: Exam): Iterable<Mismatch> {
  const { subject, flags } = exam;
  const reference = flags.has('claim=ttog') ? referenceTtog(subject) : undefined;
  yield* atMost('the number of levels', traces.length, levelLimit(subject.length, algorithm));
  let length = subject.length;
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

function* costMismatches({ traces, algorithm, isPlain }: Levels, exam: Exam): Iterable<Mismatch> {
  const { input, subject } = exam;
  const N = subject.length;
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

function equal<Value extends number | bigint>(
  what: string,
  expected: Value,
  actual: Value,
): Mismatch[] {
  return expected === actual ? [] : [wrong(`${what} is wrong`, expected, actual)];
}
