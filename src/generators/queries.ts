// Uniform positions almost always have an LCE near 0, so these are aimed.
import { textLength } from '../model/expansion.js';
import type { Input } from '../model/input.js';
import { bitLength, max, min } from '../model/integer.js';
import { createRandom, type Random, type Seed } from './random.js';
import { findRepeats, type Repeat } from './repeats.js';

export interface QueryOptions {
  readonly count: number;
  /** 0 by default. */
  readonly seed?: Seed;
}

type Pair = [i: bigint, j: bigint];

export interface Range {
  readonly start: bigint;
  readonly length: number;
}

/**
 * `count` pairs of positions below N, and none for the empty text. The ends come first. Most others
 * lie in a repeat, with the longest repeats preferred. A huge input is not expanded.
 */
export function aimedPairs(input: Input, { count, seed = 0 }: QueryOptions): Pair[] {
  const N = textLength(input);
  if (N === 0n) return [];
  const random = createRandom(seed);
  const repeats = findRepeats(input, N, random);
  const last = N - 1n;
  const pairs: Pair[] = [
    [0n, 1n],
    [last, 0n],
    [0n, 0n],
    [last - 1n, last],
    [last, last],
  ];
  if (repeats.length > 0) pairs.unshift([repeats[0].start, repeats[0].start + repeats[0].distance]);
  while (pairs.length < count) {
    let pair: Pair;
    if (repeats.length === 0 || random.oneIn(5)) {
      const i = drawPosition(N, random);
      pair = [i, random.oneIn(6) ? i : drawPosition(N, random)];
    } else {
      pair = pairIn(repeats[Number(random.anyScaleBelow(BigInt(repeats.length)))], N, random);
    }
    pairs.push(random.oneIn(2) ? [pair[1], pair[0]] : pair);
  }
  return pairs.slice(0, count).map(([i, j]) => [clamp(i, last), clamp(j, last)]);
}

/** `count` ranges within the text: a prefix, a suffix, empty ones at the ends, and then any. */
export function aimedRanges(
  input: Input,
  { count, seed = 0, maxLength = 256 }: QueryOptions & { readonly maxLength?: number },
): Range[] {
  const N = textLength(input);
  const random = createRandom(seed);
  const longest = min(N, BigInt(maxLength));
  const ranges: Range[] = [];
  const add = (start: bigint, length: bigint): number =>
    ranges.push({ start: clamp(start, N - length), length: Number(length) });
  add(0n, longest);
  add(N, longest);
  add(0n, 0n);
  add(N, 0n);
  while (ranges.length < count) {
    const length = min(longest, 1n + random.anyScaleBelow(longest + 1n));
    add(drawPosition(N + 1n, random) - random.bigBelow(length + 1n), length);
  }
  return ranges.slice(0, count);
}

function pairIn({ start, distance, length }: Repeat, N: bigint, random: Random): Pair {
  // A repeat that overlaps itself has every multiple of its distance as a period.
  const periods = random.oneIn(2) ? random.anyScaleBelow(1n + length / distance) : 0n;
  const shift = distance * (periods + 1n);
  const matched = length - distance * periods;
  const end = start + matched;
  const i = random.pick([
    () => start,
    () => start + random.bigBelow(matched + 1n),
    () => start + random.anyScaleBelow(matched + 1n),
    () => end - nearPowerOfTwo(matched, random),
    () => random.pick([start - 1n, end - 1n, end, end + 1n]),
    // The same shift elsewhere finds matches that no rule or phrase spells out.
    () => drawPosition(N - min(shift, N - 1n), random),
  ])();
  return [i, i + shift];
}

function drawPosition(bound: bigint, random: Random): bigint {
  return random.pick([
    () => random.bigBelow(bound),
    () => random.anyScaleBelow(bound),
    () => bound - 1n - random.anyScaleBelow(bound),
    () => nearPowerOfTwo(bound, random),
  ])();
}

function nearPowerOfTwo(bound: bigint, random: Random): bigint {
  return (1n << BigInt(random.below(bitLength(bound)))) + BigInt(random.between(-1, 1));
}

function clamp(position: bigint, most: bigint): bigint {
  return max(0n, min(position, most));
}
