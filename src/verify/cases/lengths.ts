// Lengths, answers and positions at every offset in a block, and around every power of two.
import { join, repeat } from '../../generators/rope.js';
import { WIDTHS } from '../../generators/shrink/index.js';
import { bitLength, min } from '../../model/integer.js';
import type { CaseSpec, PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import {
  ANSWERS,
  aperiodic,
  aroundPowers,
  bothWays,
  inputOf,
  lengthName,
  planned,
  range,
  twins,
  within,
  word,
} from './shapes.js';

/** Every N up to a few blocks, with every answer. The mismatch moves through every offset. */
export function* blockCases(scope: Scope): Iterable<PlannedCase> {
  const { alphabet } = scope;
  for (const N of range(8, Number(within(scope, scope.byProfile(140, 264, 1032))))) {
    yield planned(`blocks/${N}`, () => {
      const half = N >> 1;
      const at = N % 2 === 0 ? half - 1 - (N % 3) : (N * N) % 7;
      // The two symbols of the mismatch differ in one bit, where the alphabet allows.
      const flipped = (symbol: number): number => symbol ^ (1 << ((N >> 1) % 8));
      const canFlip = scope.letters.map(flipped).every(alphabet.has);
      const { rope, pairs } = twins(
        BigInt(N),
        BigInt(Math.min(at, half - 1)),
        scope,
        canFlip && N % 3 === 0 ? flipped : undefined,
      );
      const ranges = [
        { start: 0n, length: N - 1 },
        { start: BigInt(1 + (N % 7)), length: N - 1 - (N % 7) },
        { start: BigInt(half), length: N % 2 === 0 ? half : 1 + (N % 3) },
      ];
      return {
        input: inputOf(rope),
        pairs: [...pairs(range(0, half)), ...ends(BigInt(N))],
        aimed: 0,
        ranges,
        checks: N > 64 ? ANSWERS : undefined,
      };
    });
  }
}

/** Whole blocks and then a rest of every size: in a match up to the end, and in an extract. */
export function* restCases(scope: Scope): Iterable<PlannedCase> {
  const block = scope.byProfile(16, 128, 256);
  for (const N of range(260, Number(within(scope, 259 + block)))) {
    yield planned(`blocks/to-end-${N}`, () => {
      const { rope, pairs } = twins(BigInt(N), 0n, scope);
      return { input: inputOf(rope), pairs: pairs([128, (N >> 1) - 1]), aimed: 0, checks: ['lce'] };
    });
  }
  yield planned('blocks/extracts', () => ({
    input: inputOf(aperiodic(within(scope, 2 * block + 3), scope)),
    ranges: [...range(0, block - 1)].map((start) => ({ start: BigInt(start), length: block + 3 })),
    checks: ['extract'],
  }));
}

/** Every answer up to some thousands, ended by a mismatch and by the end of the text. */
export function* answerCases(scope: Scope): Iterable<PlannedCase> {
  for (const most of scope.byProfile([520], [520, 2056], [520, 2056, 8200])) {
    const N = within(scope, 4 * most + 7);
    if (N < 8) return;
    yield planned(`answers/to-${most}`, () => {
      const { rope, pairs } = twins(N, N / 4n, scope);
      const answers = [...range(0, most)];
      return {
        input: inputOf(rope),
        pairs: pairs([...answers, ...(most < 1000 ? answers.toReversed().slice(1) : [])]),
        checks: ANSWERS,
      };
    });
  }
}

/** Answers at and beside the multiples of blocks too large for the cases above. */
export function* multipleCases(scope: Scope): Iterable<PlannedCase> {
  const multiples = [...range(3072, scope.byProfile(0, 2 ** 14, 2 ** 16), 1024), 1e4, 1e5];
  const N = within(scope, scope.byProfile(2e4, 2e5, 2e5) + 8);
  if (N < 4096) return;
  yield planned('answers/multiples', () => {
    const { rope, pairs } = twins(N, N / 2n - 2n, scope);
    const answers = multiples.flatMap((multiple) => [multiple - 1, multiple, multiple + 1]);
    return {
      input: inputOf(rope),
      pairs: pairs(answers),
      aimed: 0,
      ownForm: true,
      checks: ['lce'],
    };
  });
}

/** N around each power of two and the multiples of larger blocks, and the limits themselves. */
export function* lengthCases(scope: Scope): Iterable<PlannedCase> {
  const { longest, capabilities } = scope;
  const { minLength } = capabilities.limits;
  const multiples = scope.byProfile(
    [],
    [...range(320, 1024, 64), ...range(1280, 4096, 256), 1e3, 1e4, 3 * 4096],
    [...range(320, 2 ** 14, 64), 1e3, 1e4, 1e5, 1e6],
  );
  const isDue = (N: bigint): boolean => {
    const bits = powerNear(N);
    if (bits <= 16 || WIDTHS.includes(bits)) return true;
    return bits <= 64
      ? scope.byProfile(false, true, true)
      : scope.byProfile(false, bits === 128, bits <= 130);
  };
  const lengths = new Set([
    ...aroundPowers(8, longest).filter(isDue),
    ...multiples.flatMap((multiple) => [-1, 0, 1].map((by) => BigInt(multiple + by))),
    ...[minLength, minLength + 1n].filter((N) => N > 4),
    ...scope.byProfile([longest], [longest - 1n, longest], [longest - 1n, longest]),
  ]);
  for (const N of [...lengths].sort((one, other) => Number(one - other))) {
    if (N >= 4 && N <= longest) yield planned(`lengths/${lengthName(N)}`, () => ofLength(N, scope));
  }
}

/** The answers that reach the end are near N / 2, and those of the longest text take every scale. */
function ofLength(N: bigint, scope: Scope): CaseSpec {
  const half = N / 2n;
  const isLongest = N === scope.longest;
  const { rope, pairs } = twins(N, N % 2n === 0n ? half - 2n : 1n, scope);
  const answers = [0n, 1n, 9n, ...(N > 2 ** 17 && N < 2 ** 25 ? [] : [half - 2n])];
  const positions = isLongest ? aroundPowers(7, min(half - 1n, 2n ** 65n)) : [];
  const last = Number(min(N, 70n));
  const isExtractedWhole =
    N <= 2 ** 16 + 1 || (N <= 2 ** 20 + 1 && scope.byProfile(false, true, true));
  return {
    input: inputOf(rope),
    pairs: [
      ...pairs(answers),
      ...ends(N),
      ...positions.map((position) => [position, position - 1n] as const),
    ],
    aimed: 0,
    expand: isLongest && N <= scope.longestText,
    ranges: [
      { start: N - BigInt(last), length: last },
      ...(isExtractedWhole ? [{ start: 0n, length: Number(N) }] : []),
      ...positions.map((start) => ({ start, length: 3 })),
    ],
    // Fingerprinting a huge grammar costs more than all else, so it is done where numbers overflow.
    checks:
      N < 2 ** 21 ||
      isLongest ||
      (WIDTHS.includes(powerNear(N)) && scope.byProfile(N % 2n === 0n, true, true))
        ? ANSWERS
        : ['lce', 'length', 'extract'],
  };
}

/** Answers around every power of two, in a text with a period and in one without. */
export function* powerCases(scope: Scope): Iterable<PlannedCase> {
  const sizes = new Set(
    [2n ** 12n, 2n ** 18n + 16n, 2n ** 66n + 16n].map((size) => within(scope, size)),
  );
  for (const N of sizes) {
    if (N < 16) continue;
    const isLarge = N > 2 ** 19;
    const answers = aroundPowers(2, N).filter((answer) => !isLarge || answer > 2 ** 16 + 1);
    yield planned(`powers/run-${lengthName(N)}`, () => ({
      input: inputOf(repeat(word('a', scope), N)),
      pairs: [...answers, N - 1n].map((answer, at) =>
        at % 2 === 0 ? [0n, N - answer] : [N - answer, 0n],
      ),
      aimed: 0,
      even: true,
      checks: ANSWERS,
    }));
    // Only where the two sides overlap can a mismatch end a match of more than half the text.
    yield planned(`powers/stopped-run-${lengthName(N)}`, () => {
      const long = [...answers.filter((answer) => answer > N / 2n - 2n), N - 2n];
      return {
        input: inputOf(join(repeat(word('a', scope), N - 1n), word('b', scope))),
        pairs: long.map((answer, at) =>
          at % 2 === 0 ? [N - 1n - answer, 0n] : [0n, N - 1n - answer],
        ),
        aimed: 0,
        even: true,
        checks: ['lce'],
      };
    });
    yield planned(`powers/twins-${lengthName(N)}`, () => {
      const { rope, pairs } = twins(N, N / 2n - 2n, scope);
      return { input: inputOf(rope), pairs: pairs(answers), aimed: 0, checks: ANSWERS };
    });
  }
}

function powerNear(N: bigint): number {
  return bitLength(N + 1n) - 1;
}

function ends(N: bigint): ReturnType<typeof bothWays> {
  const last = N - 1n;
  return [
    ...bothWays([
      [0, last],
      [last - 1n, last],
    ]),
    [last, last],
    N > 2 ** 17 ? [last - 9n, last - 9n] : [0n, 0n],
  ];
}
