import { describe, expect, test } from 'vitest';
import { ruleLengths } from '../../src/model/expansion.js';
import {
  expand,
  figure1,
  figure2,
  partition,
  poppedSequence,
  ttog,
} from '../../src/reference/index.js';
import { pops } from '../../src/reference/popped-sequence.js';
import { everyText } from '../support/texts.js';

const lettersOf = (blocks) => blocks.flatMap(({ letter, count }) => Array(count).fill(letter));
const setsOf = (level) =>
  level.kind === 'bcomp'
    ? { repeated: [...level.repeated] }
    : { left: [...level.left], right: [...level.right] };

describe('ttog', () => {
  test('gives the rules and sets of Figure 1', () => {
    const { grammar, levels, letterCounts, top } = ttog(figure1.text);
    expect([...grammar]).toEqual(figure1.rules);
    expect(levels.map(setsOf)).toEqual(figure1.sets);
    expect(letterCounts).toEqual([4, 8, 13, 14, 17, 17, 19, 19, 21, 21, 22, 22, 23]);
    expect(top).toEqual([22]);
  });

  test('has no level for the empty text or one symbol', () => {
    expect(ttog('')).toMatchObject({ levels: [], letterCounts: [0], top: [] });
    expect(ttog('x')).toMatchObject({ levels: [], letterCounts: [1], top: [0] });
  });

  test('orders symbols and run lengths as numbers', () => {
    const text = [...Array(10).fill(9), 2 ** 32 - 1, 9, 9, 10];
    expect([...ttog(text).grammar].slice(0, 5)).toEqual([
      ...[9, 10, 2 ** 32 - 1].map((symbol) => ({ kind: 'terminal', symbol })),
      ...[2, 10].map((count) => ({ kind: 'run', base: 0, count })),
    ]);
  });

  test('derives its text, and each PComp replaces a quarter of the pairs', () => {
    for (const text of everyText(3, 6)) {
      const { grammar, levels, top } = ttog(text);
      expect([...expand(grammar)]).toEqual(text);
      levels.forEach(({ kind, word }, height) => {
        const replaced = word.length - (levels[height + 1]?.word ?? top).length;
        if (kind === 'pcomp') expect(4 * replaced).toBeGreaterThanOrEqual(word.length - 1);
      });
    }
  });
});

test.each([
  ['a tie sends a letter left', [0, 2, 1, 3, 0, 1], [0, 2, 3], [1]],
  ['a tie in direction keeps the sets', [1, 0, 1], [0], [1]],
  ['more pairs the other way switch the sets', [1, 0], [1], [0]],
])('Algorithm 1: %s', (_, word, left, right) => {
  expect(partition(word)).toEqual({ left: new Set(left), right: new Set(right) });
});

describe('poppedSequence', () => {
  const result = () => ttog(figure1.text);

  test.each(figure2.starts)('gives Figure 2 at position %i', (start) => {
    expect(lettersOf(poppedSequence(result(), start, figure2.length))).toEqual(figure2.letters);
    expect(pops(result(), start, figure2.length)).toEqual([
      { front: [0, 0], back: [3] },
      { front: [1], back: [2] },
      { front: [], back: [8, 8] },
      { front: [9], back: [6] },
    ]);
  });

  test('handles the empty word and a text without levels', () => {
    expect(poppedSequence(result(), 31, 0)).toEqual([]);
    expect(poppedSequence(ttog('x'), 0, 1)).toEqual([{ letter: 0, count: 1 }]);
    expect(() => poppedSequence(result(), 30, 2)).toThrow('no 2 symbols from position 30');
    expect(() => poppedSequence(result(), 3, -1)).toThrow(RangeError);
  });

  test('is one chain of nodes, the same at every occurrence of a word', () => {
    for (const text of [figure1.text, ...everyText(2, 7)]) {
      const built = ttog(text);
      const lengths = ruleLengths(built.grammar).map(Number);
      const nodes = new Set();
      for (const word of [...built.levels.map((level) => level.word), built.top]) {
        word.reduce((at, letter) => (nodes.add(`${letter}@${at}`), at + lengths[letter]), 0);
      }
      const seen = new Map();
      for (let start = 0; start < text.length; start++) {
        for (let end = start + 1; end <= text.length; end++) {
          const letters = lettersOf(poppedSequence(built, start, end - start));
          const follow = (at, letter) =>
            nodes.has(`${letter}@${at}`) ? at + lengths[letter] : NaN;
          expect(letters.reduce(follow, start)).toBe(end);
          const word = text.slice(start, end).join();
          if (seen.has(word)) expect(letters).toEqual(seen.get(word));
          seen.set(word, letters);
        }
      }
    }
  });
});
