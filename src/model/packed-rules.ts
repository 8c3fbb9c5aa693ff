import { allocateColumns } from './columns.js';
import { InputError } from './errors.js';
import { Grammar, PAIR, RUN } from './grammar.js';
import type { Integer } from './integer.js';
import { needMemory } from './memory.js';
import type { PackedLevel } from './packed-level.js';

/** A recompression at rest, in about four bytes a rule. It can be read only a level at a time. */
export class PackedRules {
  /** N. A build knows it, and a file states it only with its segments. */
  length?: Integer;
  /** As in `Recompression`. */
  readonly letterCounts: number[] = [];
  /**
   * The partition of each PComp: one bit for each letter that occurs in its text, in increasing
   * order and lowest bit first, set for the right set. The rules do not tell the side of a letter
   * that found no partner, and popped sequences depend on it.
   */
  readonly partitions: Uint8Array[] = [];
  symbols: Uint32Array = new Uint32Array(0);
  /** As in a grammar's columns, these are the counts that `seconds` gives as 0. */
  readonly largeCounts = new Map<number, Integer>();
  private readonly levels: PackedLevel[] = [];

  /** The number of letters, terminals included. */
  get size(): number {
    return this.letterCounts[this.levels.length];
  }

  /** The count of a run, given what stands in its level's `seconds`. */
  runCount(letter: number, second: number): Integer {
    return second >>> 0 || this.largeCounts.get(letter)!;
  }

  /** Whoever has summed the rules' lengths reports N here, since a file may have misstated it. */
  confirmLength(derived: Integer): void {
    if (this.length === undefined || Number(this.length) === Number(derived)) return;
    throw new InputError(
      `the index is damaged: its segments have ${this.length} symbols, but its rules ${derived}`,
    );
  }

  addTerminals(symbols: Uint32Array): void {
    this.symbols = symbols;
    this.letterCounts.push(symbols.length);
  }

  addLevel(level: PackedLevel): void {
    this.letterCounts.push(this.size + level.size);
    this.levels.push(level);
  }

  /** Calls `visit` on each level's two columns, which it may not keep. */
  forEachLevel(visit: (firsts: Int32Array, seconds: Int32Array, level: number) => void): void {
    const most = this.levels.reduce((largest, { size }) => Math.max(largest, size), 0);
    const [firsts, seconds] = [new Int32Array(most), new Int32Array(most)];
    this.levels.forEach((level, at) => {
      level.unpack(firsts, seconds);
      visit(firsts.subarray(0, level.size), seconds.subarray(0, level.size), at);
    });
  }

  toGrammar(): Grammar {
    const { letterCounts } = this;
    needMemory(9 * this.size, 'the grammar');
    const columns = { ...allocateColumns(this.size), largeCounts: new Map(this.largeCounts) };
    columns.first.set(this.symbols);
    this.forEachLevel((firsts, seconds, level) => {
      const [start, end] = [letterCounts[level], letterCounts[level + 1]];
      columns.kinds.fill(level % 2 === 0 ? RUN : PAIR, start, end);
      columns.first.set(firsts, start);
      columns.second.set(seconds, start);
    });
    return new Grammar(columns);
  }
}
