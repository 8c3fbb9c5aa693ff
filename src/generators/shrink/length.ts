// Shorter texts, in the form of the input.
import { textLength, textOf } from '../../model/expansion.js';
import type { Input } from '../../model/input.js';
import { bitLength, max, min } from '../../model/integer.js';
import { copyText, type Text } from '../../model/text.js';
import { balancedRope, convert } from '../convert.js';
import { concat, EMPTY, join, leaf, repeat, type Rope, slice, slpOf } from '../rope.js';
import type { Shrinkable, Span, Variant } from './variant.js';

/** The widths of integers and of the mantissas of floating-point numbers. */
export const WIDTHS = [4, 7, 8, 15, 16, 24, 31, 32, 53, 63, 64];

/** A stretch of one size is cut in as many places at most. More would not be reached in time. */
const MOST_PLACES = 16n;
const SHORT = 64n;
/** Excerpts are tried at every length up to the first of these, and at a few of each scale up to the second. */
const EVERY_EXCERPT = 16n;
const LONGEST_EXCERPT = 2n ** 12n;

/** The plainest texts of the lengths at which numbers overflow: a run, and one with an end. */
export function* plainest({ input, plain }: Shrinkable): Iterable<() => Variant> {
  const N = textLength(input);
  const [a, b = a] = plain.map(leaf);
  for (const width of N > 2 ** 15 ? WIDTHS : []) {
    for (const count of [0n, 1n, 2n].map((more) => 2n ** BigInt(width) + more)) {
      if (count > N) return;
      for (const end of [EMPTY, b]) {
        yield () => ({ input: convert(slpOf(join(repeat(a, count), end)), input.kind) });
      }
    }
  }
}

/**
 * Excerpts of a long text, shortest first. They keep its runs and periods, and reach a fault that
 * shows at scattered lengths, where cutting from the top would stall at the first gap.
 */
export function* excerpts({ input, marks }: Shrinkable): Iterable<() => Variant> {
  const { N, without } = cutterOf(input);
  const lengths =
    N > EVERY_EXCERPT * 2n
      ? Array.from({ length: Number(EVERY_EXCERPT) }, (_, at) => BigInt(at + 1))
      : [];
  for (
    let power = EVERY_EXCERPT;
    N > 4n * SHORT && power <= min(N / 2n, LONGEST_EXCERPT);
    power *= 2n
  ) {
    lengths.push(power, power + 2n, power + power / 2n + 1n);
  }
  for (const length of new Set(lengths)) {
    const starts = [marks[0] ?? 0n, N].map((start) => min(start, N - length));
    for (const start of new Set(starts)) yield without([0n, start], [start + length, N]);
  }
}

/** The text without some stretch. */
export function* shortened({ input, marks }: Shrinkable): Iterable<() => Variant> {
  const { N, without } = cutterOf(input);
  const places = [...new Set([0n, ...marks, N])].filter((mark) => mark <= N);
  places.sort((one, other) => Number(one - other));
  const gaps = places.slice(1).map((end, at): Span => [places[at], end]);
  for (const [start, end] of gaps) {
    yield without([start, end]);
    if (start > 0n) yield without([start + 1n, end]);
  }
  const [i, j] = marks.length >= 2 ? [min(marks[0], marks[1]), max(marks[0], marks[1])] : [0n, 0n];
  // A match that overlaps itself stays one only if whole periods go.
  const period = input.kind === 'text' ? periodOf(input.text) : j - i;
  for (let size = 1n << BigInt(bitLength(N) - 1); size >= 1n; size /= size > 2 ** 24 ? 256n : 2n) {
    // The same stretch of both sides of a match leaves it a match.
    if (i + size <= j && j + size <= N) yield without([i, i + size], [j, j + size]);
    for (const cut of new Set([size, period > 2n && N > SHORT ? size * period : size])) {
      for (const [start, end] of gaps.filter(([start, end]) => cut < end - start)) {
        yield without([end - cut, end]);
        yield without([start, start + cut]);
      }
    }
    if (N / size > MOST_PLACES && N > SHORT) continue;
    for (let start = 0n; start + size <= N; start += size) {
      yield without([start, start + size]);
      const twin = start + j - i;
      if (start > i && start + size <= twin && twin + size <= N) {
        yield without([start, start + size], [twin, twin + size]);
      }
    }
  }
}

/** A text of a few long runs, with all of them cut to one length, and then each of them shorter. */
export function* shorterRuns({ input }: Shrinkable): Iterable<() => Variant> {
  if (input.kind !== 'text' || input.text.length <= SHORT) return;
  const { text } = input;
  const runs: Span[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    while (text[end] === text[start]) end++;
    if (end - start > 4) runs.push([BigInt(start), BigInt(end)]);
  }
  const { without } = cutterOf(input);
  const longest = runs.reduce((most, [start, end]) => max(most, end - start), 0n);
  for (let kept = 1n; kept < longest && runs.length > 1; kept *= 2n) {
    yield () => without(...runs.slice(0, 1024).map(([start, end]): Span => [start + kept, end]))();
  }
  for (const [start, end] of runs.length <= 8 ? runs : []) {
    for (let cut = end - start - 1n; cut > 0n; cut /= 2n) yield without([end - cut, end]);
  }
}

/** The period of the middle of a text, or 0 if it has no short one. */
function periodOf(text: Text): bigint {
  const middle = text.subarray(text.length >> 1, (text.length >> 1) + 512);
  for (let period = 1; 2 * period <= middle.length; period++) {
    if (middle.every((symbol, at) => at < period || symbol === middle[at - period])) {
      return BigInt(period);
    }
  }
  return 0n;
}

function cutterOf(input: Input): { N: bigint; without: (...spans: Span[]) => () => Variant } {
  const N = textLength(input);
  let rope: Rope | undefined;
  const cut = (removed: readonly Span[]): Input => {
    const starts = [0n, ...removed.map(([, end]) => end)];
    const kept = starts.map((start, at): Span => [start, removed[at]?.[0] ?? N]);
    if (input.kind !== 'text' && N > 2 ** 10) {
      const whole = (rope ??= balancedRope(input));
      return slpOf(concat(kept.map((span) => slice(whole, ...span))));
    }
    const whole = textOf(input);
    const length = kept.reduce((sum, [start, end]) => sum + Number(end - start), 0);
    const text = copyText(whole.subarray(0, length));
    kept.reduce((at, [start, end]) => {
      text.set(whole.subarray(Number(start), Number(end)), at);
      return at + Number(end - start);
    }, 0);
    return { kind: 'text', text };
  };
  const without =
    (...spans: Span[]) =>
    (): Variant => {
      const removed = spans.filter(([start, end]) => start < end);
      return { input: convert(cut(removed), input.kind), removed };
    };
  return { N, without };
}
