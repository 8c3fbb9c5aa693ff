import { aimedPairs, aimedRanges, type Range } from '../generators/queries.js';
import { textLength, textOf } from '../model/expansion.js';
import { type Input, inputSize } from '../model/input.js';
import { max } from '../model/integer.js';
import type { Text } from '../model/text.js';
import { lce, lceBackward, Oracle } from '../reference/index.js';

export type PositionPair = readonly [i: bigint, j: bigint];

/** What to ask about a text. */
export interface Aim {
  /** Pairs to ask about. Those out of range are dropped. */
  readonly pairs?: readonly PositionPair[];
  /** For `lceBackward`, in place of those that follow from `pairs`. */
  readonly backwardPairs?: readonly PositionPair[];
  readonly ranges?: readonly Range[];
  /** To search for, in place of the drawn ones. */
  readonly patterns?: readonly (readonly number[])[];
  /** How many drawn pairs to add. A short text gets all pairs instead. */
  readonly aimed?: number;
  readonly seed?: string;
  /** Each long match is alike all along, so the time for a part of it bounds that for the whole. */
  readonly even?: boolean;
  /** A short match and a far longer one, whose queries should take about the same time. */
  readonly timed?: readonly [control: PositionPair, long: PositionPair];
  /** Also ask the queries that read every cell of a structure. */
  readonly exhaustive?: boolean;
  /** Its text may be expanded, however long it is. */
  readonly expand?: boolean;
  /** It is streamed to the implementation as a text, from its SLP. */
  readonly writtenOut?: boolean;
  /** Whether its grammar is measured for baselines. */
  readonly figure?: boolean;
}

export type Direction = 'lce' | 'lceBackward';

/** Up to this length a text is asked about at all pairs. */
export const SHORT = 32;
const LONGEST_EXPANDED = 2 ** 20 + 1;
const DEFAULT_AIMED = 48;
/** No more pairs are drawn once the reference has compared this many symbols. */
const MOST_SCANNED = 2 ** 28;
const naive = { lce, lceBackward };
const allPairsByLength: PositionPair[][] = [];

/** A text under test, what to ask about it, and the reference's answers. */
export class TestCase {
  readonly length: bigint;
  private readonly memory = new Map<unknown, unknown>();
  private readonly batches = { lce: new WeakMap(), lceBackward: new WeakMap() };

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

  /** The text, for the checks that must read all of it, unless it is too long to write out. */
  get expanded(): Text | undefined {
    if (this.length > LONGEST_EXPANDED && !this.aim.expand) return this.text;
    return this.remember('text', () => textOf(this.source));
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
        if (this.length > 2 ** 16 && this.text) scanned += Number(this.match(pair));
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

  /** The length of the match at a pair. */
  match([i, j]: PositionPair, direction: Direction = 'lce'): bigint {
    const { text } = this;
    const compute = (): bigint =>
      BigInt(text ? naive[direction](text, Number(i), Number(j)) : this.oracle[direction](i, j));
    return this.length <= 1024 ? compute() : this.remember(`${direction} ${i} ${j}`, compute);
  }

  /** `known` spares the work, where a caller has the lengths already. */
  matches(
    pairs: readonly PositionPair[],
    direction: Direction = 'lce',
    known?: readonly bigint[],
  ): readonly bigint[] {
    const batches = this.batches[direction];
    if (!batches.has(pairs)) {
      batches.set(pairs, known ?? pairs.map((pair) => this.match(pair, direction)));
    }
    return batches.get(pairs) as readonly bigint[];
  }

  /** The last `length` symbols of the match at a pair, as another pair. */
  endOfMatch([i, j]: PositionPair, length: bigint): PositionPair {
    const skipped = this.match([i, j]) - length;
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
