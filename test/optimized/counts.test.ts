// Right answers can hide a loss of speed or memory. These counts stand for both, on any machine.
// After a change that was meant, renew them with `npx vitest run counts -u`.
import { expect, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { LceIndex } from '../../src/index.js';
import { ChunkTier } from '../../src/optimized/construction/chunk-tier.js';
import { Heap } from '../../src/optimized/heap.js';
import { avlGrammar } from '../../src/optimized/lz77/to-slp.js';
import { forcedTunings } from '../../src/optimized/tuning.js';
import { root } from '../support/cli.js';

const INPUTS = [
  ['mutated-copies', 'text', 900],
  ['runs-of-runs', 'text', 700],
  ['uniform', 'text', 300],
  ['general-grammar', 'slp', 5000],
  ['untidy-slp', 'slp', 2000],
  ['runs-of-runs', 'slp', 2n ** 55n],
  ['overlapping-parse', 'lz77', 3000],
];

/** The bytes of all typed arrays of 32-bit integers that the work allocates. */
function allocatedBy(work) {
  const Original = Int32Array;
  let bytes = 0;
  globalThis.Int32Array = new Proxy(Original, {
    construct(_, args) {
      if (typeof args[0] === 'number') bytes += 4 * args[0];
      return new Original(...args);
    },
  });
  try {
    return [work(), bytes];
  } finally {
    globalThis.Int32Array = Original;
  }
}

function countsOf(input, tuning) {
  const levels = [];
  // Arrays in WebAssembly's memory could not be counted.
  const options = {
    tuning: { ...tuning, compileFrom: Infinity },
    onLevel: (level) => levels.push(level),
  };
  const [index, bytes] = allocatedBy(() => {
    if (input.kind === 'text') return LceIndex.fromText(input.text, options).warm();
    if (input.kind === 'slp') return LceIndex.fromSlp(input.grammar, options).warm();
    return LceIndex.fromLz77(input.phrases, options).warm();
  });
  const { walker } = index.forward;
  const at = (part) => (index.bigLength * BigInt(part)) / 16n;
  const total = (list, count) => list.reduce((sum, item) => sum + count(item), 0);
  const overQueries = (count) => total([0, 1, 3, 4, 7, 8], (part) => count(at(part), at(part + 2)));
  return {
    rules: index.rules,
    work: total(levels, ({ work }) => work),
    onGrammar: levels.filter(({ on }) => on === 'grammar').length,
    sizes: total(levels, ({ sizeAfter }) => sizeAfter),
    longBlocks: total(levels, ({ longBlocks }) => longBlocks),
    bytes,
    leafBytes: walker.leaves.pool.words.byteLength,
    segments: index.forward.segments?.starts.length ?? 0,
    lceSteps: overQueries((i, j) => index.lceSteps(i, j)),
    extractSteps: overQueries((i) => index.extractSteps(i, 99)),
    warmSteps: overQueries(
      (i, j) => (walker.lce(walker.tree.width.of(i), walker.tree.width.of(j)), walker.steps),
    ),
  };
}

const pinned = (name) => `${root}/test/fixtures/counts/${name}.txt`;
const asLine = (name, counts) => `${name}: ${Object.entries(counts).flat().join(' ')}\n`;

test('builds and queries cost what they did', async () => {
  const lines = INPUTS.flatMap(([family, as, length]) => {
    const input = generate(family, { length, as });
    return Object.entries({ default: {}, ...forcedTunings }).map(([name, tuning]) =>
      asLine(`${family} as ${as}, ${name}`, countsOf(input, tuning)),
    );
  });
  await expect(lines.join('')).toMatchFileSnapshot(pinned('builds'));
});

test('an SLP from LZ77 costs what it did', async () => {
  const lines = ['mutated-copies', 'de-bruijn', 'random-parse', 'overlapping-parse'].map(
    (family) => {
      const { phrases } = generate(family, { length: 2000, as: 'lz77' });
      const { grammar, nodesMade } = avlGrammar(phrases);
      return asLine(family, { phrases: phrases.length, nodes: nodesMade, rules: grammar.size });
    },
  );
  await expect(lines.join('')).toMatchFileSnapshot(pinned('lz77'));
});

test('chunks are cut and found as they were', async () => {
  const { text } = generate('mutated-copies', { length: 20_000, alphabet: 256, as: 'text' });
  const lines = [1, 2, 4].flatMap((symbolBytes) =>
    [
      [2, 4],
      [5, 21],
      [32, 192],
    ].map((limits) => {
      const tier = new ChunkTier(new Heap(0), symbolBytes, limits);
      const chunks = tier.cut(Uint8Array.from(text), true).length;
      const counts = {
        chunks,
        distinct: tier.count,
        kept: tier.distinctLength,
        slots: tier.slots.length,
      };
      return asLine(`${symbolBytes}-byte symbols, chunks of ${limits.join(' to ')}`, counts);
    }),
  );
  await expect(lines.join('')).toMatchFileSnapshot(pinned('chunks'));
});
