// Random texts with a few long repeats: where a structure's rare paths lie, and nothing else does.
import { createRandom, type Random } from '../../generators/random.js';
import type { PlannedCase } from './case.js';
import type { Scope } from './scope.js';
import { ANSWERS, aroundPowers, bothWays, planned, range, textInput, within } from './shapes.js';

const DNA = Array.from('ACGTN', (letter) => letter.charCodeAt(0));

/** `size` symbols of the alphabet, in increasing order: letters if there are enough. */
function symbolsFor(size: number, { alphabet }: Scope): number[] {
  if (size <= alphabet.plain.length) return alphabet.plain.slice(0, size);
  return Array.from({ length: Math.min(size, alphabet.size) }, (_, rank) => alphabet.at(rank));
}

function noise(length: number, symbols: readonly number[], random: Random): number[] {
  return Array.from({ length }, () => random.pick(symbols));
}

/** One long repeat, whose two copies are the first two, the last two or two middle rows of the suffix array. */
export function* oneRepeatCases(scope: Scope): Iterable<PlannedCase> {
  const standard = [
    [1500, 26, 300],
    [4000, 4, 1100],
    [3000, 256, 400],
    [20_000, 256, 300],
    ...scope.byTransport([], [[65_000, 4, 100]], []),
  ];
  for (const [wanted, size, length] of scope.byProfile([], standard, [
    ...standard,
    [300_000, 26, 5000],
  ])) {
    const N = Number(within(scope, wanted));
    if (N < 100 || (N < wanted && wanted > 4 * N && wanted > 1500)) continue;
    for (const row of ['first', 'middle', 'last'] as const) {
      yield planned(`one-repeat/${row}-row-of-${wanted}`, () => {
        const [random, symbols] = [createRandom(`${row} ${wanted}`), symbolsFor(size, scope)];
        const lead =
          symbols[{ first: 0, middle: symbols.length >> 1, last: symbols.length - 1 }[row]];
        const other = symbols[row === 'first' ? symbols.length - 1 : 0];
        const M = Math.min(length, N >> 2);
        // No run of its first symbol is as long elsewhere, and the text does not end in that symbol.
        const repeat = [
          other,
          ...Array<number>(Math.min(24, M >> 1)).fill(lead),
          other,
          ...noise(M, symbols, random),
        ].slice(0, M);
        const text = noise(N, symbols, random).with(-1, other);
        for (const start of [N >> 3, (N >> 1) + 3]) text.splice(start, M, ...repeat);
        return {
          input: textInput(text),
          aimed: 8,
          exhaustive: true,
          ownForm: N > 1500,
          checks: ['lce', 'extract'],
        };
      });
    }
  }
  // More queries on one text than 17 bits count.
  if (scope.byProfile(true, scope.byTransport(true, false, true), false) || scope.longest < 2 ** 10)
    return;
  yield planned('state/many-queries', () => {
    const [random, N] = [createRandom('many'), Number(within(scope, 2 ** 10))];
    const pairs = bothWays(
      Array.from({ length: 2 ** 16 + 500 }, () => [random.below(N), random.below(N)]),
    );
    const ranges = Array.from({ length: 2 ** 16 + 500 }, () => ({
      start: BigInt(random.below(N - 3)),
      length: 3,
    }));
    // One that also answers lce has shown its counter by then.
    const patterns = Array.from(
      { length: scope.capabilities.flags.has('lce') ? 0 : 2 ** 16 + 500 },
      (_, at) => Array.from(at.toString(2), (bit) => scope.letters[Number(bit)]),
    );
    const input = textInput(noise(N, symbolsFor(2, scope), random));
    return { input, pairs, ranges, patterns, aimed: 0, ownForm: true, checks: ['lce', 'extract'] };
  });
}

/** Each small number of symbols, and those around each power of two, since each may have a path of its own. */
export function* alphabetSizeCases(scope: Scope): Iterable<PlannedCase> {
  const { alphabet } = scope;
  const sizes = [...new Set([...range(2, 64), ...aroundPowers(6, 1025).map(Number)])].filter(
    (size) => size <= alphabet.size,
  );
  const long = scope.byTransport([5000], [5000, 70_000, 270_000], [1500]);
  for (const N of new Set(
    scope.byProfile([], long, [...long, 600_000]).map((length) => Number(within(scope, length))),
  )) {
    const alphabets = sizes.map((size): [string, number[]] => [`${size}`, symbolsFor(size, scope)]);
    if (DNA.every(alphabet.has)) alphabets.push(['ACGT', DNA.slice(0, 4)], ['ACGTN', DNA]);
    for (const [name, symbols] of alphabets) {
      const size = symbols.length;
      const isNearPower = aroundPowers(1, size + 1).includes(BigInt(size));
      if (
        N < 20 * size ||
        (N > 5000 && size > 17 && !isNearPower) ||
        (N > 70_000 && size > scope.byProfile(0, 5, 1025))
      )
        continue;
      yield planned(`alphabets/${name}-in-${N}`, () => {
        const random = createRandom(name);
        // Every symbol follows one word, so that each two of them end a match.
        const word = noise(Math.min(40, Math.floor(N / 2 / size) - 1), symbols, random);
        const tail = symbols.flatMap((symbol) => [...word, symbol]);
        const starts = symbols.map((_, rank) => N - tail.length + rank * (word.length + 1));
        const partners = (rank: number): number[] =>
          size > 33
            ? aroundPowers(0, size).map((by) => rank + Number(by))
            : [...range(rank + 1, size)];
        const pairs = starts.flatMap((start, rank) =>
          partners(rank).flatMap((other) =>
            other < size ? [[BigInt(start), BigInt(starts[other])] as const] : [],
          ),
        );
        return {
          input: textInput(noise(N - tail.length, symbols, random).concat(tail)),
          pairs,
          ranges: [{ start: BigInt(starts[0] - 9), length: tail.length + 9 }],
          aimed: N > 5000 ? 0 : 8,
          exhaustive: N <= 5000 && isNearPower && scope.byTransport(false, true, false),
          ownForm: true,
          checks: N > 5000 ? ['lce', 'length', 'extract'] : [...ANSWERS, 'factorize'],
        };
      });
    }
  }
}

/** For a parser: copies from as far back as a window reaches, and as long as a field of their length holds. */
export function* windowCases(scope: Scope): Iterable<PlannedCase> {
  if (!scope.capabilities.flags.has('factorize')) return;
  const symbols = symbolsFor(256, scope);
  for (const bits of range(4, scope.byProfile(9, scope.byTransport(16, 16, 12), 20))) {
    const window = 2 ** bits;
    // A window is often short of a power of two by the longest match that it looks ahead for.
    const distances = [0, 1, -1, -2, -15, -16, -17, -18, -19, -258, -262]
      .map((by) => window + by)
      .filter((distance) => distance > 12);
    if (window + 20 * distances.length > scope.longest) continue;
    yield planned(`windows/distance-${window}`, () => {
      const random = createRandom(window);
      const text = noise(window + 1, symbols, random);
      for (const distance of distances) {
        for (let copied = 0; copied < 12; copied++) text.push(text[text.length - distance]);
        text.push(...noise(5, symbols, random));
      }
      return { input: textInput(text), ownForm: true, checks: ['factorize'] };
    });
    if (bits > 12 || 6 * window + 80 > scope.longest) continue;
    yield planned(`windows/length-${window}`, () => {
      const random = createRandom(window);
      const word = noise(window + 3, symbols, random);
      const copies = [3, 2, 1, 0, -1].flatMap((by) => [
        ...noise(5, symbols, random),
        ...word.slice(0, window + by),
      ]);
      return { input: textInput([...word, ...copies]), ownForm: true, checks: ['factorize'] };
    });
  }
}
