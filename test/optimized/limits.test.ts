import { expect, test } from 'vitest';
import { GrammarBuilder, LceIndex, LimitError } from '../../src/index.js';
import { checkLengthLimit, checkSequenceSize } from '../../src/optimized/limits.js';
import { longRun } from '../support/grammars.js';

function chain(rules, next) {
  const builder = new GrammarBuilder();
  builder.terminal(0);
  builder.terminal(1);
  while (builder.size < rules) next(builder, builder.size - 1);
  return builder.build();
}

const doublings = {
  pairs: (builder, last) => builder.pair(last, last),
  sequences: (builder, last) => builder.sequence([0, last, last]),
  runs: (builder, last) => builder.run(last, 2),
};

test.each(Object.keys(doublings))('lengths that double by %s have a limit in bits', (kind) => {
  // Rule k has about k bits, and 1 + 2 + ... + k passes 2^32 near k = 92,682.
  expect(() => checkLengthLimit(chain(92_600, doublings[kind]))).not.toThrow();
  expect(() => checkLengthLimit(chain(92_700, doublings[kind]))).toThrow(
    /^rule 926[78]\d: .* limit of 4294967296 bits/,
  );
});

test('a build refuses such lengths before it computes them, unless they are unused', () => {
  const grammar = chain(100_000, doublings.pairs);
  expect(() => LceIndex.fromSlp(grammar)).toThrow(LimitError);
  const unused = [...grammar, { kind: 'run', base: 1, count: 5 }];
  expect(LceIndex.fromSlp(unused).length).toBe(5);
});

test('a run counts as the rules that unroll it', () => {
  expect(() => checkLengthLimit(longRun(2n ** 92_700n))).not.toThrow();
  expect(() => checkLengthLimit(longRun(2n ** 92_600n), Uint8Array.of(1, 1, 1, 1))).not.toThrow();
  expect(() => LceIndex.fromSlp(longRun(2n ** 92_700n))).toThrow('rule 1: ');
});

test('a sequence in memory has a stated limit', () => {
  expect(() => checkSequenceSize(700_000_000)).not.toThrow();
  expect(() => checkSequenceSize(700_000_001)).toThrow(/700000001 symbols.*limit is 700000000/);
});

test.each([true, false])('depth is no limit, with inline: %s', (inline) => {
  const depth = 60_000;
  const comb = chain(depth, (builder, last) => builder.pair(last, last % 2));
  const index = LceIndex.fromSlp(comb, { tuning: { inline } });
  expect([index.length, index.lce(1, 3)]).toEqual([depth - 1, depth - 4]);
});
