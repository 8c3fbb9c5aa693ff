// Texts on which the usual weak fingerprints collide.
import { concat, join, leaf, repeat, type Rope } from '../../generators/rope.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { aperiodic, bothWays, inputOf, planned, range, word } from './shapes.js';

export function* hashCases(scope: Scope): Iterable<PlannedCase> {
  yield* leadingZeros(scope);
  yield* thueMorseBlocks(scope);
}

/** x beside 0x and x0. The least symbol is the zero, by its value or by its rank. */
function* leadingZeros(scope: Scope): Iterable<PlannedCase> {
  const zero = leaf(scope.alphabet.least);
  for (const length of [1n, 2n, 3n, 4n, 7n, 8n, 16n]) {
    for (const zeros of new Set([1n, length])) {
      yield planned(`hashes/${zeros}-zeros-before-${length}`, () => {
        const [x, padding] = [aperiodic(length, scope), repeat(zero, zeros)];
        const words = [x, join(padding, x), join(x, padding)];
        return { input: inputOf(concat([0, 1, 0, 1, 1, 0, 2, 0, 2].map((at) => words[at]))) };
      });
    }
  }
}

/**
 * A block and its complement have one polynomial hash modulo 2^32 from order 7 on, and modulo 2^64
 * from order 10 on. Each follows an equal word, of the lengths at which searches probe next.
 */
function* thueMorseBlocks(scope: Scope): Iterable<PlannedCase> {
  let [block, complement]: Rope[] = [word('a', scope), word('b', scope)];
  for (const order of range(1, scope.byProfile(12, 13, 16))) {
    [block, complement] = [join(block, complement), join(complement, block)];
    if (order < 5) continue;
    const [one, other, size] = [block, complement, block.length];
    yield planned(`hashes/thue-morse-${order}`, () => ({
      input: inputOf(join(one, other)),
      pairs: bothWays([
        [0, size],
        [0, size / 2n],
      ]),
      aimed: 6,
    }));
    yield planned(`hashes/thue-morse-${order}-within`, () => {
      const same = aperiodic(size, scope);
      const starts = [0n, 1n, size / 2n, size - 1n, size];
      return {
        input: inputOf(concat([same, one, same, same, other, same])),
        pairs: bothWays(starts.map((start) => [start, start + 3n * size])),
        aimed: 0,
      };
    });
  }
}
