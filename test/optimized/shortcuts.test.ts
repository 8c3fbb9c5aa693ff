// A shortcut that stops working changes no answer, so the checks cannot see it. These tests count.
import { describe, expect, test, vi } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { LceIndex } from '../../src/index.js';
import { bytesOf } from '../../src/optimized/buffers.js';
import { Arena } from '../../src/optimized/construction/arena.js';
import { ChunkTier } from '../../src/optimized/construction/chunk-tier.js';
import { Chunker } from '../../src/optimized/construction/chunker.js';
import { estimateDistinctShare } from '../../src/optimized/construction/sample-repeats.js';
import { Heap } from '../../src/optimized/heap.js';
import { mix } from '../../src/optimized/kernels/chunks.js';
import { Cut } from '../../src/optimized/query/cut.js';
import { Navigator } from '../../src/optimized/query/navigator.js';
import { Popper } from '../../src/optimized/query/popped-sequence.js';
import { SpanNames } from '../../src/optimized/query/span-names.js';
import { plainWalker } from '../../src/optimized/query/walker.js';
import { defaultTuning, paperTuning } from '../../src/optimized/tuning.js';
import { lce } from '../../src/reference/index.js';

const textOf = (family, length, alphabet = 4) =>
  generate(family, { length, alphabet, as: 'text' }).text;

function trace(build) {
  const levels = [];
  build((level) => levels.push(level));
  return { levels, work: levels.reduce((sum, level) => sum + level.work, 0) };
}

const treeOf = (text) => LceIndex.fromText(text).structures.tree;
const navigatorOf = (text, tuning = {}) =>
  new Navigator(LceIndex.fromText(text).packed, { ...defaultTuning, ...tuning });

describe('chunks', () => {
  const random = textOf('uniform', 20_000, 256);

  test.each([Uint8Array, Uint16Array, Uint32Array])('of a shifted copy in a %o merge', (type) => {
    const chunker = new Chunker(new Heap(0), type.BYTES_PER_ELEMENT, defaultTuning.chunkBytes);
    for (const shift of [0, 1, 7, 100]) chunker.add(type.from(random.subarray(shift)), Infinity);
    expect(chunker.size).toBeGreaterThan(19_000);
    expect(chunker.size).toBeLessThan(25_000);
  });

  test('have lengths between their limits, and near the mean that was meant', () => {
    const tier = new ChunkTier(new Heap(0), 1, [32, 192]);
    tier.cut(random, true);
    const lengths = tier.bounds.slice(1, tier.count).map((end, chunk) => end - tier.bounds[chunk]);
    expect([Math.min(...lengths), Math.max(...lengths)]).toEqual([32, 192]);
    expect(random.length / tier.count).toBeGreaterThan(64);
    expect(random.length / tier.count).toBeLessThan(80);
  });

  test('are found again in any order, by their hash', () => {
    const tier = new ChunkTier(new Heap(0), 1, [32, 192]);
    const numbers = tier.cut(random, true).slice(0, -1).reverse();
    const chunks = [...numbers].map((k) =>
      bytesOf(tier.pool).slice(tier.bounds[k], tier.bounds[k + 1]),
    );
    const before = tier.count;
    tier.cut(Buffer.concat(chunks), true);
    expect(tier.count - before).toBeLessThan(before / 50);
  });

  test('keep their cuts around a substitution, which makes one new chunk', () => {
    const tier = new ChunkTier(new Heap(0), 1, [8, 32]);
    const version = random.slice(0, 1000);
    tier.cut(Buffer.concat([version, version, version]), false);
    for (let at = 300; at < 700; at += 3) {
      const before = tier.count;
      version[at]++;
      tier.cut(version, false);
      expect(tier.count - before).toBe(1);
    }
  });

  test('with one hash and other bytes stay apart', () => {
    // The first word leaves the hash in some state, and the second can cancel any difference.
    const hashAfter = (word) => {
      const tier = new ChunkTier(new Heap(0), 4, [8, 8]);
      tier.cut(new Uint8Array(Int32Array.of(word).buffer), true);
      return tier.slots.find((_, at) => tier.slots[at + 1] === 1 && at % 2 === 0);
    };
    // A hash starts from the chunk's length: 4 above, and 8 below.
    const words = [1, 2].map((word) => Int32Array.of(word ^ 4 ^ 8, hashAfter(word)));
    const tier = new ChunkTier(new Heap(0), 4, [8, 8]);
    const numbers = words.map(({ buffer }) => tier.cut(new Uint8Array(buffer), true)[0]);
    const hashes = tier.slots.filter((_, at) => at % 2 === 0 && tier.slots[at + 1] > 0);
    expect([hashes.length, new Set(hashes).size]).toEqual([2, 1]);
    expect(numbers).toEqual([0, 1]);
  });

  test('of chunks keep a long stream small', () => {
    const chunker = new Chunker(new Heap(0), 1, defaultTuning.chunkBytes);
    chunker.add(textOf('fibonacci', 400_000), Infinity);
    expect(chunker.size).toBeLessThan(5000);
  });

  test.each([1, 2, 5, 20])('are foreseen by a sample of %i copies', (copies) => {
    const part = random.subarray(0, 19_997);
    const text = Buffer.concat(Array(copies).fill(part));
    expect(Math.abs(estimateDistinctShare(text) - 1 / copies)).toBeLessThan(0.08);
  });

  test('are used on a repetitive text only', () => {
    const firstLevel = (text) => trace((onLevel) => LceIndex.fromText(text, { onLevel })).levels[0];
    expect(firstLevel(textOf('fibonacci', 2 ** 16)).on).toBe('grammar');
    expect(firstLevel(textOf('fibonacci', 2 ** 16 - 1)).on).toBe('text');
    expect(firstLevel(textOf('uniform', 2 ** 16)).on).toBe('text');
  });
});

describe('builds', () => {
  test('ten times the text costs under twelve times the work', () => {
    const [short, long] = [3000, 30_000].map((length) => {
      const text = textOf('uniform', length);
      return trace((onLevel) => LceIndex.fromText(text, { onLevel })).work;
    });
    expect(long / short).toBeGreaterThan(8);
    expect(long / short).toBeLessThan(12);
  });

  test('tables save work while letters are few', () => {
    const text = textOf('uniform', 3000);
    const [tables, sorts] = [{}, paperTuning].map(
      (tuning) => trace((onLevel) => LceIndex.fromText(text, { onLevel, tuning })).levels,
    );
    for (const level of [0, 1]) expect(tables[level].work).toBeLessThan(sorts[level].work);
  });

  test('a rule that is used once is written into its parent', () => {
    const { grammar } = generate('left-comb', { length: 500, as: 'slp' });
    const [inlined, kept] = [true, false].map((inline) => {
      const tuning = { inline, expandBelow: () => 0 };
      return trace((onLevel) => LceIndex.fromSlp(grammar, { onLevel, tuning })).levels[0];
    });
    expect([inlined.sizeBefore, kept.sizeBefore]).toEqual([500, 998]);
  });

  test('scratch arrays never overlap, and reuse their memory', () => {
    const arena = new Arena(new Heap(0));
    const block = new Int32Array(10).fill(7);
    arena.moveTo(block);
    const first = arena.trim(arena.take(8), 3);
    const second = arena.zeroed(7);
    expect([...block]).toEqual([7, 7, 7, 0, 0, 0, 0, 0, 0, 0]);
    expect([first.length, second.buffer === block.buffer]).toEqual([3, true]);
    const third = arena.take(1);
    expect(third.buffer).not.toBe(block.buffer);
    arena.clear();
    expect(arena.take(11).buffer).toBe(third.buffer);
  });
});

describe.each(['uniform', 'fibonacci', 'runs-of-runs', 'mutated-copies'])('on %s', (family) => {
  const text = () => textOf(family, 20_000);

  test('the tables for queries stay within their budget, and use it', () => {
    const tuning = { warmAfter: 0, poolBytes: (rules) => 4 * rules, segments: () => 50 };
    const { walker, segments, rules } = navigatorOf(text(), tuning);
    expect(walker.leaves.pool.words.byteLength).toBeLessThanOrEqual(4 * rules.size + 8);
    expect(walker.leaves.maxLength).toBeGreaterThan(1);
    expect(walker.tree.size).toBeLessThan(rules.size);
    expect(segments?.starts.length ?? 0).toBeLessThanOrEqual(2 * 51);
    expect(Cut.within(treeOf(text()), 50, 1).starts.length).toBeLessThanOrEqual(51);
  });

  test('they come after many queries, and then save most steps', () => {
    const navigator = navigatorOf(text());
    const plain = plainWalker(navigator.tree, navigator.rules.symbols);
    const stepsOf = (walker) =>
      [1, 5000, 12_345].reduce((sum, i) => (walker.lce(i, i + 610), sum + walker.steps), 0);
    expect(stepsOf(navigator.walker)).toBe(stepsOf(plain));
    for (let i = 0; i < 2000; i++) navigator.lce(i, i + 610);
    expect(stepsOf(navigator.walker)).toBeLessThan(stepsOf(plain) / 2);
    expect(navigator.wholeTree).toBeUndefined();
  });

  test('the segments answer most queries without a walk', () => {
    const { segments } = navigatorOf(text(), { warmAfter: 0 });
    const answers = Array.from({ length: 500 }, (_, at) => segments.lce(at, 1000 + 37 * at));
    expect(answers.filter((answer) => answer >= 0).length).toBeGreaterThan(250);
  });
});

/** How many elements the work reads from one of the owner's arrays. */
function readsOf(owner, name, work) {
  let reads = 0;
  owner[name] = new Proxy(owner[name], { get: (array, key) => (reads++, array[key]) });
  work();
  return reads;
}

describe('queries', () => {
  const text = textOf('uniform', 2000);

  test('find their node of the cut without a search', () => {
    const cut = Cut.within(treeOf(text), 200, 1);
    expect(cut.starts.length).toBeGreaterThan(100);
    const reads = readsOf(cut, 'starts', () => text.forEach((_, position) => cut.find(position)));
    expect(reads / text.length).toBeLessThan(3);
  });

  test('pop a sequence without going back to the root for each level', () => {
    const { grammar } = generate('fibonacci', { length: 2 ** 45, as: 'slp' });
    const { packed, structures } = LceIndex.fromSlp(grammar);
    const { tree } = structures;
    const popper = new Popper(tree, packed.partitions);
    const reads = readsOf(tree, 'children', () => popper.pop(12_345, tree.length - 67_890));
    expect(reads).toBeLessThan(8 * tree.levels);
  });

  test('refuse to pop by a partition that does not fit the rules', () => {
    const { packed, structures } = LceIndex.fromText(text);
    const { tree } = structures;
    expect(() => new Popper(tree, packed.partitions.with(1, new Uint8Array(99)))).toThrow(
      'partition of level 3 does not fit',
    );
  });

  test('warm the index by one long extract, or by many short ones', () => {
    const [long, short] = [0, 1].map(() => navigatorOf(text));
    long.extract(0, new Uint8Array(2000));
    expect([long.isWarm, long.walker.steps]).toEqual([true, 0]);
    short.extract(0, new Uint8Array(10));
    expect(short.isWarm).toBe(false);
    for (let start = 0; start < 100; start++) short.extract(start, new Uint8Array(10));
    expect(short.isWarm).toBe(true);
    expect(navigatorOf(text, { warmAfter: 0 }).isWarm).toBe(true);
  });

  test('warm it at once for a batch that would', () => {
    const [few, many] = [1, 100].map((count) => {
      const index = LceIndex.fromText(text);
      index.lceBatch(Array(count).fill(0), Array(count).fill(0));
      return index.forward.isWarm;
    });
    expect([few, many]).toEqual([false, true]);
  });

  test.each([
    [2, 1],
    [4, 2],
    [5, 4],
    [256, 8],
    [257, 16],
  ])('keep each of %i symbols in %i bits, however wide they are', (alphabet, bits) => {
    const wide = Uint32Array.from({ length: 600 }, (_, at) => (at % alphabet) << 20);
    expect(1 << navigatorOf(wide, { warmAfter: 0 }).walker.leaves.pool.shift).toBe(bits);
  });

  test('settle short matches of a batch together, and stop trying among long ones', () => {
    const index = LceIndex.fromText([...text, ...text]).warm();
    const alone = vi.spyOn(index.forward, 'lce');
    const together = vi.spyOn(index.forward.segments, 'shortMatches');
    const is = Array.from({ length: 384 }, (_, at) => at);
    const callsAt = (distance) => {
      vi.clearAllMocks();
      index.lceBatch(
        is,
        is.map((i) => i + distance),
      );
      return [together.mock.calls.length, alone.mock.calls.length];
    };
    expect(callsAt(700)).toEqual([3, 0]);
    expect(callsAt(2000)).toEqual([1, 384]);
    expect(() => index.lceBatch([-1], [0])).toThrow('position i must');
    expect(() => index.lceBatch([0], [4001])).toThrow('position j must');
  });

  test('find a pool for any budget', () => {
    const short = Uint8Array.from('abracadabra, abracadabra!', (letter) => letter.charCodeAt(0));
    for (let bytes = 0; bytes < 30; bytes++) {
      const tuning = { warmAfter: 0, leafBits: 4, poolBytes: () => bytes, segments: () => 20 };
      const navigator = navigatorOf(short, tuning);
      expect([navigator.lce(0, 13), navigator.symbolAt(4)]).toEqual([11, short[4]]);
    }
  });

  test('keep to the plain walk if the pool cannot hold the alphabet', () => {
    const navigator = navigatorOf(text, { warmAfter: 0, poolBytes: () => 0 });
    expect([navigator.walker.leaves.maxLength, navigator.symbolAt(7)]).toEqual([1, text[7]]);
  });

  test('skip what the segments show to be equal, and give up after their effort', () => {
    const twice = Uint8Array.from([...text, ...text]);
    const scan = (i, j, scanEffort) =>
      navigatorOf(twice, { warmAfter: 0, leafBits: 64, scanEffort }).segments.lce(i, j);
    expect(scan(0, 2000, 1000)).toBe(2000);
    expect(scan(0, 2000, 1)).toBeLessThan(0);
  });
});

describe('span names', () => {
  const namesOf = (items) => new SpanNames(Int32Array.from(items.flatMap((item) => [item, 1])));

  test('find every equal stretch of a repetitive row, up to its end', () => {
    const row = [...textOf('fibonacci', 5000)];
    const names = namesOf(row);
    for (const j of [1, 13, 610, 2584, 4181, 4999, 5000]) {
      expect(names.commonItems(0, j)).toBe(lce(row, 0, j));
    }
  });

  test('keep apart items with one hash', () => {
    const names = new SpanNames(Int32Array.of(1, mix(1), 2, mix(2), 1, mix(1)));
    expect([names.commonItems(0, 1), names.commonItems(0, 2)]).toEqual([0, 1]);
  });
});
