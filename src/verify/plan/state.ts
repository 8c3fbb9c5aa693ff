// One instance, sent texts and queries in the orders that leave stale state behind.
import { cycle } from '../../generators/rope.js';
import type { Planned } from '../case.js';
import type { Scope } from './scope.js';
import { aperiodic, bothWays, inputOf, planned, within, word } from './shapes.js';

/** Each query both before and after the others. */
const MIXED = ['extract', 'grammar', 'lce', 'factorize', 'length', 'extract', 'lce'];

/**
 * Lengths grow past every capacity and fall back. Each text is a prefix of the longer ones, so that
 * what is left of those goes on matching, and is followed by another of the same length.
 */
export function* stateCases(scope: Scope): Iterable<Planned> {
  const lengths = [2, 5, 3, 17, 4, 40, 0, 1, 70, 33, 300, 6, 1100, 299, 2, 4200, 1025, 9];
  const longer = scope.byProfile([], [70_000, 4100, 7], [70_000, 4100, 7, 2 ** 20, 65_000, 8]);
  for (const [step, wanted] of [...lengths, ...longer].entries()) {
    const N = within(scope, wanted);
    const pairs = bothWays([
      [0, 2],
      [1, 3],
      [N - 3n, N - 1n],
      [N - 4n, N - 2n],
      [0, N - 2n],
    ]);
    const aim = { pairs: [...pairs, ...pairs], aimed: 6, checks: MIXED };
    const periodic = (): Planned['make'] => () => ({
      input: inputOf(cycle(word('ab', scope), N)),
      ...aim,
    });
    yield planned(`state/${step}-periodic`, periodic());
    if (step % 3 !== 2) continue;
    yield planned(`state/${step}-other`, () => ({ input: inputOf(aperiodic(N, scope)), ...aim }));
    yield planned(`state/${step}-again`, periodic());
  }
}
