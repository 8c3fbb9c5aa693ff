// Runs, periods with defects, and ties between the weights of a partition.
import { concat, cycle, edit, leaf, repeat, type Rope } from '../../generators/rope.js';
import { WIDTHS } from '../../generators/shrink/index.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import {
  aperiodic,
  aroundPowers,
  bothWays,
  inputOf,
  lengthName,
  planned,
  range,
  word,
} from './shapes.js';

export function* runCases(scope: Scope): Iterable<PlannedCase> {
  const [a, b, c] = scope.letters.map(leaf);
  const widths = WIDTHS.map((width) => 2n ** BigInt(width));
  const counts = new Set([
    ...[...range(5, scope.byProfile(20, 70, 300))].map(BigInt),
    ...aroundPowers(5, 2 ** scope.byProfile(8, 16, 20) + 1),
    ...widths.flatMap((power) =>
      scope.byProfile([power], [power, power + 1n], [power, power + 1n]),
    ),
  ]);
  for (const count of counts) {
    if (count > scope.longest) continue;
    yield planned(`runs/${lengthName(count)}`, () => ({
      input: inputOf(repeat(a, count)),
      pairs: bothWays([
        [0, 1],
        [count / 2n, count - 2n],
      ]),
      aimed: 0,
      even: true,
      ranges: [{ start: count - 3n, length: 3 }],
    }));
  }
  // The counts agree in their low bits, or in all but the lowest.
  for (const power of widths) {
    for (const [name, base] of Object.entries({ a, ab: word('ab', scope) })) {
      const [long, period] = [power + 2n, base.length];
      if ((2n * long + 3n) * period + 3n > scope.longest) continue;
      yield planned(`runs/${name}-past-${lengthName(power)}`, () => {
        const runs = [2n, long, long + 1n].map((count) =>
          concat([repeat(base, count), name === 'a' ? b : c]),
        );
        const [second, third] = [runs[0].length, runs[0].length + runs[1].length];
        const pairs = bothWays([
          [0n, second],
          [second, third],
          [second, third + period],
        ]);
        return { input: inputOf(concat(runs)), pairs, aimed: 0, even: true };
      });
    }
  }
  // A run lies across every power of two, where a reader's chunk may end.
  for (const bits of scope.byProfile([8, 13], [8, 13, 17], [8, 13, 17, 21])) {
    const N = 2n ** BigInt(bits) - 9n;
    if (N > scope.longest) continue;
    yield planned(`runs/across-chunks-${bits}`, () => {
      const borders = [...range(3, bits - 1)].map((bit) => 2n ** BigInt(bit));
      const places = borders.flatMap((border) => [-2n, -1n, 0n, 1n, 2n].map((by) => border + by));
      const rope = places.reduce((text, place) => edit(text, place, () => a), aperiodic(N, scope));
      return {
        input: inputOf(rope),
        pairs: bothWays(borders.map((border) => [border - 2n, 6n])),
        aimed: 8,
      };
    });
  }
}

/** Pairs a few periods apart, on both sides of each defect. */
export function* periodCases(scope: Scope): Iterable<PlannedCase> {
  for (const period of [...range(1, scope.byProfile(4, 17, 40))].map(BigInt)) {
    for (const N of scope.byProfile(
      [30n, 1500n],
      [30n, 200n, 1500n, 9000n],
      [30n, 200n, 1500n, 9000n, 70000n],
    )) {
      if (N > scope.longest || N < 6n * period || (N > 1500n && period > 5n)) continue;
      yield planned(`periods/${period}-in-${N}`, () => {
        const [a, b, c] = scope.letters;
        const base = concat([word('b', scope), aperiodic(period - 1n, scope)]);
        const defects = [N / 3n, (2n * N) / 3n + 1n, N - 2n - period];
        const spoil = ({ symbol }: Rope): Rope =>
          leaf(symbol === b ? (period % 2n === 0n ? a : c) : b);
        const rope = defects.reduce((text, place) => edit(text, place, spoil), cycle(base, N));
        const starts = [0n, ...defects.flatMap((place) => [place - 2n * period, place + 1n])];
        const shifts = [period, 2n * period, (N / 3n / period) * period];
        const pairs = starts.flatMap((start) =>
          shifts.map((shift) => [start, start + shift] as const),
        );
        return { input: inputOf(rope), pairs: bothWays(pairs), aimed: 8 };
      });
    }
  }
}

/** Weights that differ by one, or not at all, at sizes where a narrow number wraps or rounds. */
export function* tieCases(scope: Scope): Iterable<PlannedCase> {
  if (!scope.capabilities.flags.has('grammar')) return;
  for (const width of [2, ...WIDTHS]) {
    const power = 2n ** BigInt(width);
    if (4n * power + 16n > scope.longest) continue;
    const texts = {
      level: [
        ['ac', power],
        ['bc', power],
        ['ab', 1n],
      ],
      left: [
        ['ac', power + 2n],
        ['bc', power],
        ['ab', 1n],
      ],
      right: [
        ['ab', 1n],
        ['ac', power],
        ['bc', power + 1n],
      ],
      wrapped: [
        ['ab', 2n],
        ['ac', power / 2n],
        ['bc', 2n],
      ],
      backward: [['ba', power + 1n]],
    } as const;
    for (const [name, pieces] of Object.entries(texts)) {
      yield planned(`ties/${name}-${lengthName(power)}`, () => ({
        input: inputOf(
          concat(pieces.map(([letters, count]) => repeat(word(letters, scope), count))),
        ),
        checks: ['grammar', 'ttog', 'levels'],
      }));
    }
  }
}
