import { Grammar, MAX_SMALL_COUNT, PAIR, RUN } from '../../model/grammar.js';
import { type Integer, narrowed } from '../../model/integer.js';
import type { StoredIndex } from '../../model/recompression.js';
import { grown } from '../buffers.js';

/** The right-hand sides of one level's fresh letters, in their order. */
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
  count: number;
  private ruleOf: Int32Array;
  private first: Uint32Array;
  private second: Uint32Array;
  private readonly largeCounts = new Map<number, Integer>();
  private readonly letterCounts: number[];
  private readonly partitions: Uint8Array[] = [];

  constructor(symbols: Uint32Array) {
    this.count = symbols.length;
    this.ruleOf = new Int32Array(symbols.length).map((_, letter) => letter);
    this.first = symbols;
    this.second = new Uint32Array(symbols.length);
    this.letterCounts = [symbols.length];
  }

  get levels(): number {
    return this.letterCounts.length - 1;
  }

  /** Adds a level of runs. `countOf` turns what stands in `seconds` into a run's count. */
  addRuns({ firsts, seconds }: FreshLetters, countOf: (key: number) => Integer): void {
    const firstRule = this.addLevel(firsts);
    for (let run = 0; run < seconds.length; run++) {
      const count = countOf(seconds[run]);
      if (count <= MAX_SMALL_COUNT) this.second[firstRule + run] = Number(count);
      else this.largeCounts.set(firstRule + run, narrowed(count));
    }
  }

  /** Adds a level of pairs, with the side of each letter in the partition that chose them. */
  addPairs({ firsts, seconds }: FreshLetters, sides: Uint8Array): void {
    const firstRule = this.addLevel(firsts);
    const { second, ruleOf } = this;
    for (let pair = 0; pair < seconds.length; pair++) {
      second[firstRule + pair] = ruleOf[seconds[pair]];
    }
    this.partitions.push(packBits(sides));
  }

  /** Drops the letters whose mark is 0, and replaces each other mark by the new local number. */
  keepMarked(marks: Int32Array): void {
    const { ruleOf } = this;
    let kept = 0;
    for (let letter = 0; letter < marks.length; letter++) {
      const mark = marks[letter];
      ruleOf[kept] = ruleOf[letter];
      marks[letter] = kept;
      kept += mark;
    }
    this.count = kept;
  }

  finish(): Omit<StoredIndex, 'algorithm' | 'fromString'> {
    const { letterCounts, partitions, largeCounts } = this;
    const size = letterCounts[this.levels];
    const kinds = new Uint8Array(size);
    for (let level = 0; level < this.levels; level++) {
      kinds.fill(level % 2 === 0 ? RUN : PAIR, letterCounts[level], letterCounts[level + 1]);
    }
    const first = this.first.subarray(0, size);
    const second = this.second.subarray(0, size);
    const grammar = new Grammar({ kinds, first, second, items: new Uint32Array(0), largeCounts });
    return { grammar, letterCounts, partitions };
  }

  /** Returns the number of the level's first rule. */
  private addLevel(firsts: Int32Array): number {
    const { count } = this;
    const firstRule = this.letterCounts[this.levels];
    const size = firstRule + firsts.length;
    const first = (this.first = grown(this.first, size));
    const ruleOf = (this.ruleOf = grown(this.ruleOf, count + firsts.length));
    this.second = grown(this.second, size);
    this.letterCounts.push(size);
    this.count += firsts.length;
    for (let fresh = 0; fresh < firsts.length; fresh++) {
      first[firstRule + fresh] = ruleOf[firsts[fresh]];
      ruleOf[count + fresh] = firstRule + fresh;
    }
    return firstRule;
  }
}

function packBits(bits: Uint8Array): Uint8Array {
  const packed = new Uint8Array(Math.ceil(bits.length / 8));
  for (let at = 0; at < bits.length; at++) packed[at >> 3] |= bits[at] << (at & 7);
  return packed;
}
