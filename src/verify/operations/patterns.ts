// What `count` and `locate` share: the patterns to ask about, and where they occur.
import { convert, reduceSlp } from '../../generators/convert.js';
import { createRandom } from '../../generators/random.js';
import { symbolsOf } from '../../generators/symbols.js';
import { inputSize } from '../../model/input.js';
import { type Integer, max, min, narrowed } from '../../model/integer.js';
import { grammarOccurrences } from '../../reference/grammar-occurrences.js';
import { occurrences } from '../../reference/occurrences.js';
import type { TestCase } from '../test-case.js';
import type { Pattern } from '../values/pattern.js';
import { describeSymbols } from '../values/text.js';
import type { Declared } from './operation.js';

/** A text of up to this length is asked for each of its parts. */
const ALL_PARTS = 5;
const LONGEST_PATTERN = 2n ** 17n + 8n;
/** For a text that is not expanded, where the reference pays for each symbol in each rule. */
const [LONGEST_ON_GRAMMAR, MOST_RULES] = [12n, 2000];

export function aimedPatterns(testCase: TestCase, { limits }: Declared): Pattern[] {
  return testCase.remember(`patterns ${limits.maxLength}`, () => {
    const { expanded: text, source, aim } = testCase;
    if (!text && inputSize(source) > MOST_RULES) return [];
    const patterns = [...(aim.patterns ?? patternsOf(testCase, limits))].filter(
      (pattern) =>
        pattern.length > 0 &&
        pattern.length <= max(1n, limits.maxLength) &&
        pattern.every(limits.alphabet.has),
    );
    const distinct = new Map(
      patterns.map((pattern, at) => [pattern.length > 64 ? at : pattern.join(), pattern]),
    );
    return [...distinct.values()].map((pattern) => ({ pattern }));
  });
}

function* patternsOf(testCase: TestCase, { alphabet }: Declared['limits']): Iterable<number[]> {
  const N = testCase.length;
  const longest = min(N, testCase.expanded ? LONGEST_PATTERN : LONGEST_ON_GRAMMAR);
  const symbolsAt = (start: bigint, length: number): ArrayLike<number> =>
    testCase.expanded?.subarray(Number(start), Number(start) + length) ??
    testCase.extract(start, length);
  const part = (start: bigint, length: bigint): number[] =>
    start < 0n || start >= N
      ? []
      : Array.from(symbolsAt(start, Number(min(min(length, longest), N - start))));
  const present = new Set(symbolsOf(testCase.source));
  const absent = [
    alphabet.least,
    alphabet.most,
    alphabet.plain.find((symbol) => !present.has(symbol)),
  ].filter((symbol): symbol is number => symbol !== undefined && !present.has(symbol));
  const [first, end] = [part(0n, 1n), part(N - min(N, 2n), 2n)];
  const random = createRandom(testCase.aim.seed ?? 0);
  const choice = (symbols: readonly number[]): number[] =>
    N > ALL_PARTS && symbols.length > 0 ? [random.pick(symbols)] : [...symbols];

  for (let start = 0n; start < N && N <= ALL_PARTS; start++) {
    for (let length = 1n; start + length <= N; length++) yield part(start, length);
  }
  // Both ends, the whole, and what runs past the end or around it.
  const whole = part(N - longest, longest);
  yield* [
    first,
    part(0n, 3n),
    end,
    whole,
    [...whole, ...first],
    [...end, ...first],
    [...first, ...first],
  ];
  for (const symbol of choice(absent)) yield* [[symbol], [...end, symbol], [symbol, ...first]];
  // An occurrence, and the same with one symbol changed.
  const [start, length] = [
    random.bigBelow(max(1n, N)),
    1n + random.anyScaleBelow(max(1n, longest)),
  ];
  const found = part(min(start, N - min(N, length)), length);
  const place = random.below(found.length);
  const other = [...present, ...absent].find((symbol) => symbol !== found[place]);
  yield found;
  if (found.length > 0 && other !== undefined) yield found.with(place, other);
  // The longest known repeat, which may overlap itself, and the same with the symbol that ends it.
  const matches = testCase.matches(testCase.pairs);
  let [repeatStart, repeatLength] = [0n, 0n];
  for (const [at, [i, j]] of testCase.pairs.entries()) {
    if (i !== j && matches[at] > repeatLength)
      [repeatStart, repeatLength] = [min(i, j), matches[at]];
  }
  const skipped = max(0n, repeatLength + 1n - longest);
  yield* [
    part(repeatStart, repeatLength),
    part(repeatStart + skipped, repeatLength - skipped + 1n),
  ];
}

/** How often a pattern occurs, and on demand where, in increasing order. */
export function occurrencesOf(
  { pattern }: Pattern,
  testCase: TestCase,
): { count: bigint; starts: () => Integer[] } {
  if (testCase.expanded) {
    const starts = testCase.remember(pattern, () => occurrences(testCase.expanded!, pattern));
    return { count: BigInt(starts.length), starts: () => starts };
  }
  const slp = testCase.remember('reduced', () =>
    reduceSlp(convert(testCase.source, 'slp').grammar),
  );
  const { count, starts } = testCase.remember(pattern, () => grammarOccurrences(slp, pattern));
  return { count, starts: () => starts().map(narrowed) };
}

/** A plain search starts anew at each position. */
export function searchCost({ pattern }: Pattern, { length }: TestCase): number {
  return Number(length) * (1 + pattern.length / 64);
}

export function describeSearch(name: string, { pattern }: Pattern): string {
  return `${name}(${describeSymbols(pattern)})`;
}
