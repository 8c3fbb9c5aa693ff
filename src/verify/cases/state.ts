// One instance, sent texts and queries in the orders that leave stale state behind.
import { convert } from '../../generators/convert.js';
import { cycle } from '../../generators/rope.js';
import type { CaseSpec, PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { aperiodic, bothWays, inputOf, planned, range, within, word } from './shapes.js';

/** Each query both before and after the others. */
const MIXED = ['extract', 'grammar', 'lce', 'factorize', 'length', 'extract', 'lce'];

/**
 * Lengths grow past every capacity and fall back. Each text is a prefix of the longer ones, so that
 * what is left of those goes on matching, and is followed by another of the same length.
 */
export function* stateCases(scope: Scope): Iterable<PlannedCase> {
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
    const periodic = (): CaseSpec => ({
      input: inputOf(cycle(word('ab', scope), N)),
      ...aim,
    });
    yield planned(`state/${step}-periodic`, periodic);
    if (step % 3 !== 2) continue;
    yield planned(`state/${step}-other`, () => ({ input: inputOf(aperiodic(N, scope)), ...aim }));
    yield planned(`state/${step}-again`, periodic);
  }
}

/**
 * Elsewhere the forms of a text take turns, so one loader may clean up after another. Here each form
 * follows each, itself too, with a shorter text, the empty one and a longer one.
 */
export function* reloadCases(scope: Scope): Iterable<PlannedCase> {
  const { inputs } = scope.capabilities;
  for (const first of inputs) {
    for (const second of inputs) {
      const lengths = [12, 5, 12, 0, 3, 40];
      if (first === second) lengths.push(...scope.byProfile([], [70_000, 6], [70_000, 6]));
      for (const [step, N] of lengths.entries()) {
        yield planned(`state/${first}-then-${second}-${step}`, () => {
          const input = inputOf(cycle(word('ab', scope), within(scope, N)));
          const form = convert(input, step % 2 === 0 ? first : second);
          return { input: form, ownForm: true, aimed: 2, checks: ['length', 'lce', 'grammar'] };
        });
      }
    }
  }
}

/** A cache or a cursor shows when a query is near the one before: the same, swapped or one further. */
export function* neighbourCases(scope: Scope): Iterable<PlannedCase> {
  const N = within(scope, 48);
  yield planned('state/neighbours', () => {
    const sweeps = [1n, 2n, 5n].flatMap((distance) => {
      const diagonal = [...range(0, Number(N - distance) - 1)]
        .map(BigInt)
        .map((i) => [i, i + distance] as const);
      const twice = diagonal.flatMap((pair) => [pair, pair]);
      return [...diagonal, ...diagonal.toReversed(), ...twice, ...bothWays(diagonal)];
    });
    return { input: inputOf(aperiodic(N, scope)), pairs: sweeps, aimed: 0, checks: ['lce'] };
  });
}
