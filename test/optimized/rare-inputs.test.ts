// Inputs that the properties seldom or never draw, each for a fault that they let through.
import { describe, expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { GrammarBuilder, LceIndex, LimitError, measures } from '../../src/index.js';
import { childrenOf } from '../../src/model/expansion.js';
import { partition } from '../../src/optimized/construction/partition.js';
import { Workspace } from '../../src/optimized/construction/workspace.js';
import { sideOf } from '../../src/optimized/kernels/partition.js';
import { slpOrText } from '../../src/optimized/lz77/to-slp.js';
import { defaultTuning } from '../../src/optimized/tuning.js';
import * as reference from '../../src/reference/index.js';

const textOf = (family, length, alphabet) =>
  generate(family, { length, alphabet, as: 'text' }).text;

describe('a build', () => {
  test('gives letters the same sides, however far apart their numbers are', () => {
    const ranks = textOf('uniform', 300, 40).filter((rank, at, all) => rank !== all[at + 1]);
    const least = Math.min(...ranks);
    const sidesWith = (gap) => {
      const letters = Int32Array.from(ranks, (rank) => (rank - least) * gap);
      const space = new Workspace(letters.length, { tuning: defaultTuning });
      space.letters.count = Math.max(...letters) + 1;
      const scan = (visit) => visit(letters, letters.subarray(1), letters.length - 1, letters);
      const sides = partition(space, () => ({ size: letters.length, scan }));
      return letters.map((letter) => sideOf(sides, letter)).join('');
    };
    expect(sidesWith(7001)).toBe(sidesWith(1));
  });

  test('keeps apart the long runs of one level', () => {
    const counts = [2 ** 32 - 1, 2 ** 32, 2 ** 40, 2 ** 31, 2 ** 31 - 1];
    const builder = new GrammarBuilder();
    counts
      .map((count, symbol) => builder.run(builder.terminal(symbol), count))
      .reduce((left, right) => builder.pair(left, right));
    const index = LceIndex.fromSlp(builder.build());
    expect(counts.map((_, symbol) => index.count([symbol]))).toEqual(counts);
    const runs = [...index.grammar()].filter(({ kind }) => kind === 'run');
    expect(runs.map(({ count }) => count)).toEqual(counts);
  });

  test("traces GtoG's partitions by turns, and the pairs that each joins", () => {
    const { grammar } = generate('stuck-pairs', { length: 2 ** 10 });
    const levels = [];
    LceIndex.fromSlp(grammar, { algorithm: 'gtog', onLevel: (level) => levels.push(level) });
    expect(new Set(levels.map(({ on }) => on))).toEqual(new Set(['grammar', 'text']));
    for (const { level, on, partition, neighbours, sizeBefore } of levels) {
      const turns = [undefined, 'text', undefined, on];
      expect(partition).toBe(turns[level % 4]);
      if (partition !== 'grammar') continue;
      expect(neighbours.all).toBeLessThan(sizeBefore);
      expect(neighbours.joined).toBeLessThanOrEqual(neighbours.all);
      expect(neighbours.joined).toBeGreaterThanOrEqual(neighbours.all / 4);
    }
  });

  test('decodes a parse of many short phrases, and no other', () => {
    const kindOf = (phrases, length) => {
      const copies = Array(phrases - 1).fill({ kind: 'copy', source: 0, length });
      return slpOrText([{ kind: 'literal', symbol: 7 }, ...copies]).kind;
    };
    expect([kindOf(2 ** 15, 1), kindOf(2 ** 15, 128), kindOf(9, 1)]).toEqual([
      'text',
      'slp',
      'slp',
    ]);
  });
});

describe('a stream past its first 2^16 symbols', () => {
  /** Pieces of 2^13 symbols, all in one buffer. */
  function* piecesOf(text, onPiece = () => {}) {
    const buffer = new Uint8Array(2 ** 13);
    for (let start = 0; start < text.length; start += buffer.length) {
      onPiece();
      buffer.set(text.subarray(start, start + buffer.length));
      yield buffer;
    }
  }

  test('gives the index of its text', async () => {
    const part = textOf('mutated-copies', 999);
    const text = new Uint8Array(10 * 2 ** 13).map((_, at) => part[at % part.length]);
    const index = await LceIndex.fromChunks(piecesOf(text));
    expect(index.save()).toEqual(LceIndex.fromText(text).save());
  });

  test('is read no further once it passes the memory limit', async () => {
    let read = 0;
    const text = new Uint8Array(2 ** 17).map((_, at) => (at * at) % 65_521);
    const pieces = piecesOf(text, () => read++);
    await expect(LceIndex.fromChunks(pieces, { memoryLimit: 10_000 })).rejects.toThrow(LimitError);
    expect(read).toBe(8);
  });
});

describe('an index', () => {
  test.each(['uniform', 'runs-of-runs'])('of a %s text has the height of its grammar', (family) => {
    const index = LceIndex.fromText(textOf(family, 200));
    const heights = [];
    for (const rule of index.grammar()) {
      heights.push(1 + Math.max(-1, ...childrenOf(rule).map((child) => heights[child])));
    }
    expect(index.height).toBe(heights.at(-1));
  });

  test.each([
    [2, 255],
    [2, 256],
    [4, 256],
    [17, 255],
    [17, 256],
    [257, 2 ** 16],
  ])('extracts a text of %i symbols, the largest %i', (alphabet, largest) => {
    const symbols = Array.from({ length: alphabet }, (_, at) => (at > 0 ? at - 1 : largest));
    const text = [...symbols, ...textOf('uniform', 200, 256)].map((value, at) =>
      at < alphabet ? value : symbols[value % alphabet],
    );
    expect(LceIndex.fromText(text).warm().extract(0, text.length).join()).toBe(text.join());
  });

  test('puts the end of the text before the symbol 0', () => {
    const index = LceIndex.fromText([0, 0]);
    expect([index.compare(1, 0), index.compare(0, 1)]).toEqual([-1, 1]);
  });

  test('names the wrong position of a batch, also before it is warm', () => {
    const index = LceIndex.fromText('abc', { tuning: { warmAfter: Infinity } });
    expect(() => index.lceBatch([4], [0])).toThrow('position i must');
    expect(() => index.lceBatch([0], [4])).toThrow('position j must');
  });
});

test('δ is given at the least length that reaches it', () => {
  // It has 2 substrings of length 1, and 4 of length 2.
  for (const measure of [measures, reference.measures]) {
    expect(measure('aabba').deltaFraction).toEqual([2, 1]);
  }
});
