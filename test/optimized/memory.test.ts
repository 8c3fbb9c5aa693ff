// The command line refuses a job by the memory that the engine announces. Small amounts go
// unannounced, so these inputs are just large enough. After a change that was meant, renew the
// amounts with `npx vitest run optimized/memory -u`.
import { afterEach, expect, test } from 'vitest';
import { GrammarBuilder, factorize, LceIndex } from '../../src/index.js';
import { setMemoryCheck } from '../../src/model/memory.js';
import { checkLengthLimit } from '../../src/optimized/limits.js';
import { avlGrammar } from '../../src/optimized/lz77/to-slp.js';
import { WIDE } from '../../src/optimized/width.js';
import { fibonacciWord } from '../support/grammars.js';

afterEach(() => setMemoryCheck(undefined));

/** Pins what each work announces, summed by task and place. Each must announce something. */
function expectAnnounced(works) {
  const lines = Object.entries(works).flatMap(([name, work]) => {
    const sums = {};
    setMemoryCheck((bytes, task, place) => {
      const key = `${task} (${place})`;
      sums[key] = (sums[key] ?? 0) + bytes / 2 ** 20;
    });
    work();
    expect(sums, name).not.toEqual({});
    return Object.entries(sums).map(([key, sum]) => `${name}: ${sum.toFixed(1)} MiB for ${key}`);
  });
  expect(lines.join('\n')).toMatchSnapshot();
}

const distinct = (length) => new Uint32Array(length).map((_, at) => at);

test('an index announces its build, its tables and its grammar', () => {
  let index;
  expectAnnounced({
    fromText: () => (index = LceIndex.fromText(distinct(2 ** 18))),
    height: () => index.height,
    grammar: () => index.grammar(),
    warm: () => index.warm(),
  });
});

test('a grammar announces its right-hand sides, and the stack for its depth', () => {
  const builder = new GrammarBuilder();
  const letter = builder.terminal(0);
  while (builder.size < 2 ** 18) builder.pair(builder.size - 1, letter);
  const comb = builder.build();
  expectAnnounced({
    fromSlp: () => LceIndex.fromSlp(comb),
    checkLengthLimit: () => checkLengthLimit(comb),
  });
});

test('lengths past 2^53 are announced for the heap', () => {
  const { grammar } = fibonacciWord(8000);
  expectAnnounced({
    checkLengthLimit: () => checkLengthLimit(grammar),
    column: () => WIDE.column(2 ** 16),
  });
});

test('a parse announces its phrases, and the nodes of its SLP', () => {
  const literals = (size) => Array.from(distinct(size), (symbol) => ({ kind: 'literal', symbol }));
  expectAnnounced({
    factorize: () => factorize(distinct(40_000)),
    narrow: () => avlGrammar(literals(270_000), false),
    wide: () => avlGrammar(literals(70_000), true),
  });
});
