// With --max-text: texts too long to hold, which are streamed from an SLP and judged by the oracle.
import { join, repeat } from '../../generators/rope.js';
import { min } from '../../model/integer.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { aroundPowers, bothWays, inputOf, lengthName, planned, twins, word } from './shapes.js';

/** Each takes minutes, so there is one just past each width at which sizes overflow, and the longest. */
export function* writtenOutCases(scope: Scope): Iterable<PlannedCase> {
  const { longestText, longestWrittenOut: longest } = scope;
  const lengths = [24n, 31n, 32n]
    .map((bits) => 2n ** bits + 77n)
    .filter((N) => 2n * N <= longest + 154n);
  for (const N of new Set([...lengths, longest])) {
    if (N <= longestText) continue;
    yield planned(`written-out/${lengthName(N)}`, () => {
      // The first half repeats, and a run at the end gives matches that cross the highest positions.
      const run = N / 2n + 40n;
      const { rope, pairs } = twins(N - run - 1n, 9n, scope);
      const positions = aroundPowers(15, N - 4n);
      const last = Number(min(N, 70n));
      return {
        input: inputOf(join(join(rope, repeat(word('a', scope), run)), word('b', scope))),
        pairs: [
          ...pairs([0, 9, 1000]),
          ...bothWays([
            [0, N - 1n],
            [N - 1n - run, N - run],
            [N - 70n, N - 50n],
            [N - 9n, N - 9n],
          ]),
          ...positions.map((position) => [position, N - 20n] as const),
        ],
        ranges: [
          { start: N - BigInt(last), length: last },
          ...positions.map((start) => ({ start, length: 3 })),
        ],
        aimed: 0,
        writtenOut: true,
        checks: ['lce', 'length', 'extract', 'grammar', 'factorize'],
      };
    });
  }
}
