import { describe, expect, test } from 'vitest';
import { describeInconsistency } from '../../src/bounds/consistency-words.js';
import { decideConsistency } from '../../src/bounds/consistency.js';
import { families, generate } from '../../src/generators/index.js';
import { LceIndex } from '../../src/lce-index.js';
import { textOf } from '../../src/model/expansion.js';
import { Grammar, GrammarBuilder } from '../../src/model/grammar.js';
import { ttog } from '../../src/reference/index.js';
import { fibonacciText } from '../support/constructions.js';
import { fibonacciWord } from '../support/grammars.js';
import { threadedRecompression } from '../support/threaded-recompression.js';

const CONSISTENT = { verdict: 'consistent' };

describe('a recompression is consistent', () => {
  test.each(Object.keys(families))('with any partitions, on %s', (name) => {
    const text = textOf(generate(name, { length: 600 }));
    for (const grammar of [
      ttog(text).grammar,
      LceIndex.fromSlp(generate(name, { length: 600, as: 'slp' }).grammar).grammar(),
      threadedRecompression(text),
      threadedRecompression(text, { restricted: true }),
    ]) {
      expect(decideConsistency(grammar)).toEqual(CONSISTENT);
    }
  });

  test('on a text that is too long to expand, unless the moves run out', () => {
    const grammar = LceIndex.fromSlp(fibonacciWord(300).grammar).grammar();
    expect(decideConsistency(grammar)).toEqual(CONSISTENT);
    expect(decideConsistency(grammar, 100)).toEqual({ verdict: 'undecided' });
  });
});

describe('a fault at the end of a share is named', () => {
  const text = fibonacciText(5000);
  test.each([
    ['split-run', 0],
    ['split-run', 8],
    ['missed-pair', 5],
    ['missed-pair', 13],
    ['two-names', 13],
  ])('%s from level %i', (fault, level) => {
    const grammar = threadedRecompression(text, { fault, level, threads: 8 });
    expect(decideConsistency(grammar)).toMatchObject({ cause: { kind: fault } });
  });

  test('at its exact place past 2^64', () => {
    const builder = new GrammarBuilder();
    const letter = builder.terminal(0);
    builder.pair(builder.run(letter, 2n ** 70n), builder.run(letter, 3));
    const { places } = decideConsistency(builder.build()).cause;
    expect(places.map(({ position }) => position)).toEqual([0n, 2n ** 70n - 1n]);
  });
});

describe('the words for', () => {
  const pair = (left, right) => ({ kind: 'pair', left, right });
  const wordsFor = (...rules) => {
    const terminals = [97, 98, 0].map((symbol) => ({ kind: 'terminal', symbol }));
    return describeInconsistency(decideConsistency(Grammar.from([...terminals, ...rules])).cause);
  };

  test('a missed pair', () => {
    expect(wordsFor(pair(0, 1), pair(3, 0), pair(4, 1))).toEqual([
      'the pair of rule 0 ("a") and rule 1 ("b") is not replaced everywhere',
      'at position 0 it is rule 3',
      'at position 2 its letters are in different halves of rule 5',
    ]);
  });

  test('a split run of a long letter', () => {
    const run = (base, count) => ({ kind: 'run', base, count });
    expect(wordsFor(run(0, 20), pair(3, 2), run(4, 3), pair(5, 4))).toEqual([
      'a run of rule 4 (21 symbols that end with 97 97 97 97 97 97 97 97 97 97 97 0) is split',
      'at position 0 it is repeated by rule 5',
      'at position 42 it stands twice, in different halves of rule 6',
    ]);
  });

  test('two names', () => {
    expect(wordsFor(pair(0, 2), pair(0, 2), pair(3, 4))).toEqual([
      'the pair of rule 0 ("a") and rule 2 (0) has two names',
      'at position 0 it is rule 3',
      'at position 2 it is rule 4',
    ]);
  });

  test('a long rule', () => {
    expect(wordsFor({ kind: 'sequence', items: [0, 1, 0] })).toEqual([
      'rule 3 has 3 items, and is neither a pair nor a run',
    ]);
  });
});
