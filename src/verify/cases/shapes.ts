// What the families of the plan build their cases from.
import { createRandom } from '../../generators/random.js';
import { concat, edit, join, leaf, type Rope, slice, slpOf } from '../../generators/rope.js';
import { textOf } from '../../model/expansion.js';
import type { Input } from '../../model/input.js';
import { bitLength, type Integer, min } from '../../model/integer.js';
import { toText } from '../../model/text.js';
import type { CaseSpec, PlannedCase } from './case.js';
import type { PositionPair } from '../test-case.js';
import type { Scope } from './scope.js';

/** The checks that cost little on a long text. */
export const ANSWERS = ['lce', 'length', 'extract', 'grammar', 'lceBackward'];

export function planned(name: string, make: () => CaseSpec | undefined): PlannedCase {
  return { name, make };
}

export function textInput(symbols: readonly number[]): Input {
  return { kind: 'text', text: toText(symbols) };
}

/** A short rope as a text, so that each form is made afresh from it, and a long one as an SLP. */
export function inputOf(rope: Rope): Input {
  const slp = slpOf(rope);
  return rope.length > 2 ** 10 ? slp : { kind: 'text', text: textOf(slp) };
}

/** The symbols for a word such as "abba". Any other character stands for one of `others`. */
export function spelled(
  word: string,
  { letters }: Scope,
  others: Record<string, number> = {},
): number[] {
  return Array.from(word, (letter) => others[letter] ?? letters['abc'.indexOf(letter)]);
}

export function word(letters: string, scope: Scope): Rope {
  return concat(spelled(letters, scope).map(leaf));
}

export function* range(first: number, last: number, step = 1): Generator<number> {
  for (let value = first; value <= last; value += step) yield value;
}

/** Each power of two from 2^`first` on, and its neighbours, as far as they are at most `most`. */
export function aroundPowers(first: number, most: Integer): bigint[] {
  const values = new Set<bigint>();
  for (let power = 2n ** BigInt(first); power - 1n <= most; power *= 2n) {
    for (const value of [power - 1n, power, power + 1n]) if (value <= most) values.add(value);
  }
  return [...values];
}

/** A length as part of a name, such as 2^32-1. */
export function lengthName(length: bigint): string {
  const offset = [0n, -1n, 1n].find((by) => /^10{10,}$/.test((length - by).toString(2)));
  if (offset === undefined) return String(length);
  return `2^${bitLength(length - offset) - 1}${['-1', '', '+1'][Number(offset) + 1]}`;
}

/** A text with no short period, in a few rules for each doubling of its length. */
export function aperiodic(length: bigint, scope: Scope): Rope {
  const random = createRandom('aperiodic');
  const block = (size: number): Rope =>
    concat(Array.from({ length: size }, () => leaf(random.pick(scope.letters))));
  let [shorter, longer] =
    length > 2 ** 21 ? [word('ab', scope), word('acb', scope)] : [block(61), block(97)];
  while (longer.length < length) [shorter, longer] = [longer, join(longer, shorter)];
  return slice(longer, 0n, length);
}

export interface Twins {
  readonly rope: Rope;
  /** Pairs with these answers: some that end at the mismatch, and some that end with the text. */
  readonly pairs: (answers: Iterable<Integer>) => PositionPair[];
}

/**
 * Two copies of one word, N symbols in all, which differ only at offset `at`. Past that they agree
 * to the end, so that a mismatch which is overlooked gives another answer.
 */
export function twins(N: bigint, at: bigint, scope: Scope, change = otherLetter(scope)): Twins {
  const distance = N / 2n;
  const first = aperiodic(distance, scope);
  const second = edit(first, at, ({ symbol }) => leaf(change(symbol!)));
  const lead = N % 2n;
  return {
    rope: concat([slice(word('c', scope), 0n, lead), first, second]),
    pairs: (answers) =>
      [...answers].map(BigInt).flatMap((answer, index) => {
        const starts = [
          at - answer,
          answer > 0n && distance - answer > at ? distance - answer : -1n,
        ];
        return starts
          .filter((start) => start >= 0n)
          .map((start, side): PositionPair => {
            const [i, j] = [lead + start, lead + start + distance];
            return (index + side) % 2 === 0 ? [i, j] : [j, i];
          });
      }),
  };
}

function otherLetter({ letters: [a, b] }: Scope): (symbol: number) => number {
  return (symbol) => (symbol === a ? b : a);
}

/** Both orders of each pair. */
export function bothWays(pairs: readonly (readonly [Integer, Integer])[]): PositionPair[] {
  return pairs.flatMap(([i, j]): PositionPair[] => [
    [BigInt(i), BigInt(j)],
    [BigInt(j), BigInt(i)],
  ]);
}

export function within(scope: Scope, length: Integer): bigint {
  return min(BigInt(length), scope.longest);
}
