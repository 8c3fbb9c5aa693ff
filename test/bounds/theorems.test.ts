import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grammarSize, workingGrammarLimit } from '../../src/bounds/construction.js';
import * as limits from '../../src/bounds/limits.js';
import { theorems } from '../../src/bounds/theorems.js';
import { Grammar } from '../../src/model/grammar.js';

const lengths = fc.oneof(
  fc.bigInt(2n, 200n),
  fc.integer({ min: 2, max: 1000 }).chain((bits) => fc.bigInt(2n, 2n ** BigInt(bits))),
);
const counts = fc
  .integer({ min: 1, max: 31 })
  .chain((bits) => fc.integer({ min: 2, max: 2 ** bits }));

test.each(Object.entries(theorems))('%s: the constant covers the limit', (name, theorem) => {
  const property = fc.property(lengths, counts, counts, fc.nat(1e6), (N, size, phrases, length) => {
    const z = phrases > N ? Number(N) : phrases;
    const fromParse = Math.floor(theorems['lz77-slp'].limit({ N, z }));
    const n = name === 'lz77-work' ? Math.min(size, fromParse) : size;
    const sizes = { N, n, z, extracted: length };
    for (const [algorithm, proved] of Object.entries(theorem.proved)) {
      expect(theorem.limit(sizes, algorithm)).toBeLessThanOrEqual(proved * theorem.scale(sizes));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('the count of shrinkings is exact at every step of its staircase', () => {
  for (const target of [1, 2, 3, 27, 1000]) {
    for (let steps = 0n; steps < 60n; steps++) {
      // The least N - 1 that this many shrinkings do not bring below the target.
      const edge = (BigInt(target) * 4n ** steps + 3n ** steps - 1n) / 3n ** steps;
      expect(limits.shrinkingsToReach(edge + 1n, target)).toBeGreaterThan(Number(steps));
      if (edge > 1e6) continue;
      expect(limits.shrinkingsToReach(edge, target)).toBeLessThanOrEqual(Number(steps));
    }
  }
});

test('the limits have the values that the proofs give', () => {
  const N = 2 ** 20;
  const limitsOf = (algorithm) => [
    limits.levelLimit(N, algorithm),
    limits.heightLimit(N, algorithm),
    limits.poppedBlockLimit(N, algorithm),
    limits.lceStepLimit(N, algorithm),
    limits.extractStepLimit(N, 10, algorithm),
    limits.ruleLimit(N, 100, algorithm),
  ];
  // log_{4/3}(N - 1) is 48.2, and with N - 1 divided by 2400 or 4800 it is 21.1 or 18.7.
  expect(limitsOf('ttog')).toEqual([98, 98, 196, 1177, 216, 600 * 22 + 2400]);
  expect(limitsOf('gtog')).toEqual([196, 196, 392, 2353, 412, 1200 * 19 + 4800]);
  expect(workingGrammarLimit(N, 100, 'gtog')).toBe(3300);
  expect([0n, 1n, 2n, 5n, 6n].map(limits.shrunkLengthLimit)).toEqual([0n, 1n, 1n, 4n, 4n]);
  expect([0, 1, 2].map((short) => limits.ruleLimit(short, short, 'ttog'))).toEqual([0, 0, 1]);
});

test('n counts the used right-hand sides, and a run as its doubling rules', () => {
  const grammar = Grammar.from([
    { kind: 'terminal', symbol: 0 },
    { kind: 'pair', left: 0, right: 0 },
    { kind: 'run', base: 0, count: 0b1101 },
    { kind: 'pair', left: 2, right: 0 },
    { kind: 'sequence', items: [3, 3, 0, 2] },
  ]);
  expect(grammarSize(grammar)).toBe(1 + (3 + 2 + 3) + 2 + 4);
});

test('the manual lists each bound with its proved constants', () => {
  const manual = readFileSync(new URL('../../docs/bounds.md', import.meta.url), 'utf8');
  const rows = manual.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  for (const [name, { against, proved }] of Object.entries(theorems)) {
    const constants = [...new Set([proved.ttog ?? proved.simttog, proved.gtog])];
    expect(rows.find((cells) => cells[1] === `\`${name}\``).slice(3, 5)).toEqual([
      against,
      constants.flatMap((constant) => constant?.toLocaleString('en-US') ?? []).join('; '),
    ]);
  }
});
