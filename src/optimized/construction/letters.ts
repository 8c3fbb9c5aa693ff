import { MAX_SMALL_COUNT } from '../../model/grammar.js';
import { type Integer, narrowed } from '../../model/integer.js';
import { PackedLevel } from '../../model/packed-level.js';
import { PackedRules } from '../../model/packed-rules.js';
import type { Heap } from '../heap.js';
import type { Arena } from './arena.js';

/** The right-hand sides of one level's fresh letters, in their order and by local numbers. */
export interface FreshLetters {
  readonly firsts: Int32Array;
  readonly seconds: Int32Array;
}

/**
 * The rules made so far. A sequence does not hold their numbers but local ones, in the same order
 * and with few gaps, so that a table by letter is never much longer than the sequence.
 */
export class Letters {
  /** How many local numbers are in use. */
  count = 0;
  readonly rules = new PackedRules();
  private ruleOf: Int32Array;

  constructor(
    private readonly heap: Heap,
    private readonly arena: Arena,
    size: number,
  ) {
    this.ruleOf = heap.reserve(size + 2 ** 8);
  }

  get levels(): number {
    return this.rules.letterCounts.length - 1;
  }

  /** Comes first. A terminal's local number is its rank, or with `bySymbol` its symbol. */
  addTerminals(symbols: Uint32Array, bySymbol = false): void {
    this.rules.addTerminals(symbols);
    this.count = bySymbol ? symbols[symbols.length - 1] + 1 : symbols.length;
    symbols.forEach((symbol, rank) => (this.ruleOf[bySymbol ? symbol : rank] = rank));
  }

  /** Adds a level of runs. `countOf` turns what stands in `seconds` into a run's count. */
  addRuns({ firsts, seconds }: FreshLetters, countOf: (key: number) => Integer): void {
    const { largeCounts, size } = this.rules;
    const counts = seconds.map((key, run) => {
      const count = countOf(key);
      if (count <= MAX_SMALL_COUNT) return Number(count);
      largeCounts.set(size + run, narrowed(count));
      return 0;
    });
    this.addLevel(PackedLevel.forRuns(firsts.length), firsts, counts);
  }

  /** Adds a level of pairs, with the side of each letter in the partition that chose them. */
  addPairs({ firsts, seconds }: FreshLetters, sides: Uint8Array): void {
    this.rules.partitions.push(sides.slice(0, Math.ceil(this.count / 8)));
    this.heap.kernels.lookUp(seconds, seconds.length, this.ruleOf, seconds);
    this.addLevel(PackedLevel.forPairs(firsts.length, this.rules.size), firsts, seconds);
  }

  /** As the kernels of letter-set.ts take it, with room for the next free letter too. */
  emptySet(): Int32Array {
    return this.arena.zeroed(2 * ((this.count >> 5) + 1));
  }

  /** Of the first `count` letters, drops those that are not in the set. Returns how many it kept. */
  keepOnly(set: Int32Array, count: number): number {
    const kept = this.heap.kernels.keepMembers(this.ruleOf, count, set);
    this.ruleOf.copyWithin(kept, count, this.count);
    this.count -= count - kept;
    return kept;
  }

  private addLevel(level: PackedLevel, firsts: Int32Array, seconds: Int32Array): void {
    const { count, rules } = this;
    const { kernels } = this.heap;
    kernels.lookUp(firsts, firsts.length, this.ruleOf, firsts);
    this.count += firsts.length;
    this.ruleOf = this.heap.grown(this.ruleOf, this.count);
    kernels.countUp(this.ruleOf.subarray(count), firsts.length, rules.size);
    rules.addLevel(level.setAll(firsts, seconds));
  }
}
