import { aimedPairs, aimedRanges, type Range } from '../generators/queries.js';
import { textLength, textOf } from '../model/expansion.js';
import { type Input, inputSize } from '../model/input.js';
import { max } from '../model/integer.js';
import type { Text } from '../model/text.js';
import { compare, lce, lceBackward, Oracle } from '../reference/index.js';
import type { Aim } from './case.js';
import type { PositionPair } from './implementation.js';

export type PairKind = 'lce' | 'lceBackward' | 'compare';

/** Up to this length a text is asked about at all pairs. */
export const SHORT = 32;
const DEFAULT_AIMED = 48;
/** No more pairs are aimed at a text once the reference has compared this many symbols. */
const MOST_SCANNED = 2 ** 28;
const naive = { lce, lceBackward, compare };
const allPairsByLength: PositionPair[][] = [];

/** A text under test, and the reference's answers about it. */
export class Subject {
  readonly length: bigint;
  private readonly memory = new Map<unknown, unknown>();

  constructor(
    readonly source: Input,
    readonly aim: Aim = {},
  ) {
    this.length = textLength(source);
  }

  /** Computes a value once, however many forms, configurations and checks need it. */
  remember<Value>(key: unknown, compute: () => Value): Value {
    if (!this.memory.has(key)) this.memory.set(key, compute());
    return this.memory.get(key) as Value;
  }

  /** The text, unless fingerprints of its source are the cheaper judge. */
  get text(): Text | undefined {
    const longest = Math.min(2 ** 30, 2 ** 18 + 1024 * inputSize(this.source));
    return this.length > longest ? undefined : this.remember('text', () => textOf(this.source));
  }

  get pairs(): readonly PositionPair[] {
    return this.remember('pairs', () => {
      const { pairs = [], aimed = DEFAULT_AIMED, seed } = this.aim;
      if (this.length <= SHORT) return allPairs(Number(this.length));
      const given = pairs.filter(([i, j]) => i >= 0n && j >= 0n && max(i, j) < this.length);
      if (aimed === 0) return given;
      let scanned = 0;
      for (const pair of aimedPairs(this.source, { count: aimed, seed })) {
        if (scanned > MOST_SCANNED) break;
        if (this.length > 2 ** 16 && this.text) scanned += Number(this.answer('lce', ...pair));
        given.push(pair);
      }
      return given;
    });
  }

  /** The protocol promises a start below N, even for an empty range. */
  get ranges(): readonly Range[] {
    return this.remember('ranges', () => {
      const { ranges, seed } = this.aim;
      return (ranges ?? aimedRanges(this.source, { count: 8, seed })).filter(
        ({ start, length }) =>
          start >= 0n && start < this.length && start + BigInt(length) <= this.length,
      );
    });
  }

  answers(kind: PairKind, pairs: readonly PositionPair[]): readonly bigint[] {
    const compute = (): bigint[] => pairs.map(([i, j]) => this.answer(kind, i, j));
    const byKind = this.remember(pairs, (): Partial<Record<PairKind, bigint[]>> => ({}));
    return (byKind[kind] ??= compute());
  }

  answer(kind: PairKind, i: bigint, j: bigint): bigint {
    const { text } = this;
    const compute = (): bigint =>
      BigInt(text ? naive[kind](text, Number(i), Number(j)) : this.oracle[kind](i, j));
    return this.length <= 1024 ? compute() : this.remember(`${kind} ${i} ${j}`, compute);
  }

  /** The last `length` symbols of the match at a pair, as another pair. */
  endOfMatch([i, j]: PositionPair, length: bigint): PositionPair {
    const skipped = this.answer('lce', i, j) - length;
    this.memory.set(`lce ${i + skipped} ${j + skipped}`, length);
    return [i + skipped, j + skipped];
  }

  extract(start: bigint, length: number): Text {
    return (
      this.text?.subarray(Number(start), Number(start) + length) ??
      this.remember(`extract ${start} ${length}`, () => this.oracle.extract(start, length))
    );
  }

  private get oracle(): Oracle {
    return this.remember('oracle', () => new Oracle(this.source, { seed: this.aim.seed }));
  }
}

export function allPairs(N: number): readonly PositionPair[] {
  const make = (): PositionPair[] =>
    Array.from({ length: N * N }, (_, at) => [BigInt(Math.floor(at / N)), BigInt(at % N)]);
  return N <= SHORT ? (allPairsByLength[N] ??= make()) : make();
}
