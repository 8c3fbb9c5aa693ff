// One mutant in five loops for ever. Here that costs two seconds, and not Stryker's whole timeout.
import { runInNewContext } from 'node:vm';
import { expect, inject, test } from 'vitest';
import { generate } from '../../src/generators/index.js';
import { factorize, LceIndex } from '../../src/index.js';
import { forcedTunings } from '../../src/optimized/tuning.js';
import * as reference from '../../src/reference/index.js';

/** Each takes under a tenth of a second, but for the first run with every switch in place. */
function briefTest(name, body) {
  const timeout = inject('mode') === 'mutant' ? 2000 : undefined;
  test(name, () => void runInNewContext('body()', { body }, { timeout }));
}

const textOf = (family) => generate(family, { length: 150, as: 'text' }).text;
const TEXTS = ['mutated-copies', 'runs-of-runs', 'uniform'];
const PAIRS = [0, 1, 7, 30, 77, 149].flatMap((i) => [0, 2, 31, 150].map((j) => [i, j]));

briefTest('the reference agrees with itself', () => {
  for (const text of TEXTS.map(textOf)) {
    const recompressed = reference.ttog(text);
    expect(reference.poppedSequence(recompressed, 3, 99).length).toBeGreaterThan(0);
    const oracle = new reference.Oracle({ kind: 'lz77', phrases: reference.lz77(text) });
    expect(oracle.lce(2, 31)).toBe(BigInt(reference.lce(text, 2, 31)));
    expect(oracle.lceBackward(77, 31)).toBe(BigInt(reference.lceBackward(text, 77, 31)));
  }
});

for (const [name, tuning] of Object.entries({ default: {}, ...forcedTunings })) {
  briefTest(`the engine agrees with it, with the ${name} tuning`, () => {
    for (const text of TEXTS.map(textOf)) {
      const parsed = LceIndex.fromLz77(factorize(text), { tuning });
      for (const index of [parsed, LceIndex.fromText(text, { tuning })]) {
        const answers = PAIRS.map(([i, j]) => index.lce(i, j));
        expect(answers).toEqual(PAIRS.map(([i, j]) => reference.lce(text, i, j)));
        expect(index.extract(3, 99).join()).toBe(text.slice(3, 102).join());
        expect(index.poppedSequence(3, 99).length).toBeGreaterThan(0);
      }
    }
  });
}
