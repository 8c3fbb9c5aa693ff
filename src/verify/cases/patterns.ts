// Patterns with a great many occurrences, and long ones that differ from an occurrence in one symbol.
import { concat, cycle } from '../../generators/rope.js';
import { textOf } from '../../model/expansion.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { aperiodic, aroundPowers, inputOf, planned, range, within, word } from './shapes.js';

export function* patternCases(scope: Scope): Iterable<PlannedCase> {
  const { flags } = scope.capabilities;
  if (!flags.has('count') && !flags.has('locate')) return;
  const [a, b] = scope.letters;
  const longer = scope.byTransport([70_000, 2 ** 20], [70_000, 2 ** 20], [70_000]);
  for (const N of new Set(
    [5000, ...scope.byProfile([], longer, [70_000, 2 ** 20])].map((length) =>
      within(scope, length),
    ),
  )) {
    yield planned(`patterns/many-in-${N}`, () => ({
      input: inputOf(cycle(word('aaab', scope), N)),
      patterns: [[a], [b, a, a, a, b]],
      ownForm: true,
      checks: ['count', 'locate'],
    }));
  }
  const wanted = scope.byProfile(
    scope.byTransport([20, 140], [20, 140], [20]),
    scope.byTransport([], [20, 140, 600, 70_000], [20, 140]),
    [20, 140, 600, 2100, 70_000],
  );
  for (const M of new Set(
    wanted.map((length) => Number(within(scope, 2 * length + 3) - 3n) >> 1),
  )) {
    const places =
      M > 2100 ? [0, ...aroundPowers(9, M - 1).map(Number), M - 1] : [...range(0, M - 1)];
    const blocks = {
      aperiodic: aperiodic(BigInt(M), scope),
      periodic: cycle(word('aab', scope), BigInt(M)),
    };
    for (const [name, block] of M > 1 ? Object.entries(blocks) : []) {
      if (name === 'periodic' && M > 140) continue;
      yield planned(`patterns/${name}-${M}`, () => {
        const symbols = Array.from(textOf(inputOf(block)));
        const changed = places.map((place) => symbols.with(place, symbols[place] === a ? b : a));
        // Each length too, since a search may take a word or a table at a time.
        const parts = places.flatMap((place) =>
          M > 140 ? [] : [symbols.slice(0, place + 1), symbols.slice(place)],
        );
        return {
          input: inputOf(concat([word('c', scope), block, word('cc', scope), block])),
          patterns: [symbols, ...changed, ...parts],
          checks: ['count', 'locate'],
        };
      });
    }
  }
}
