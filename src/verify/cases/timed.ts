// For claim=log-time: a short match and a far longer one of the same make, in one text.
import { concat, repeat } from '../../generators/rope.js';
import type { CaseSpec, PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { inputOf, planned, twins, within, word } from './shapes.js';

/** In a shorter text, the cost of a request hides that of a walk. */
export const SHORTEST_TIMED = 2 ** 14;

export function* timedCases(scope: Scope): Iterable<PlannedCase> {
  if (!scope.capabilities.flags.has('claim=log-time') || scope.longest < SHORTEST_TIMED) return;
  const N = within(scope, 2 ** 20);
  // Its logarithm is half that of the long match.
  const short = BigInt(Math.ceil(Math.sqrt(Number(N))));
  const timedOnly = (made: CaseSpec): CaseSpec => ({ ...made, aimed: 0, checks: ['log-time'] });
  for (const letters of ['a', 'ab', 'aabab']) {
    yield planned(`timed/run-of-${letters}`, () => {
      const [base, stop] = [word(letters, scope), word('c', scope)];
      const period = base.length;
      const few = (2n * short) / period;
      const many = (N - 2n) / period - few;
      const rope = concat([repeat(base, few), stop, repeat(base, many), stop]);
      const [near, far] = [(few / 4n) * period, few * period + 1n + (many / 4n) * period];
      return timedOnly({
        input: inputOf(rope),
        timed: [
          [near, near + period],
          [far, far + period],
        ],
      });
    });
  }
  yield planned('timed/twins', () => {
    const { rope, pairs } = twins(N, N / 2n - 1n, scope);
    const [control, long] = [short, N / 2n - 9n].map((answer) => pairs([answer])[0]);
    return timedOnly({ input: inputOf(rope), timed: [control, long] });
  });
}
