import { allocateColumns } from './columns.js';
import { InputError } from './errors.js';
import { Grammar, PAIR, RUN } from './grammar.js';
import type { Integer } from './integer.js';
import { needMemory } from './memory.js';
import { WordList } from './word-list.js';

/** In place of a gap that needs more than a byte. */
const LONG_GAP = 0xff;

/** A level's first children never fall, so each is kept as its distance from the one before. */
export class PackedLevel {
  private readonly gaps: Uint8Array;
  private readonly longGaps = new WordList();

  constructor(readonly seconds: Int32Array) {
    this.gaps = new Uint8Array(seconds.length);
  }

  /** Keeps `seconds`. */
  static of(firsts: Int32Array, seconds: Int32Array): PackedLevel {
    const level = new PackedLevel(seconds);
    for (let at = 0, previous = 0; at < firsts.length; previous = firsts[at++]) {
      level.setGap(at, firsts[at] - previous);
    }
    return level;
  }

  /** For each rule in turn. */
  setGap(at: number, gap: number): void {
    if (gap >= LONG_GAP) this.longGaps.push(gap);
    this.gaps[at] = Math.min(gap, LONG_GAP);
  }

  /** Returns the part of `room` that it has filled. */
  unpackFirsts(room: Int32Array): Int32Array {
    const { gaps } = this;
    const longGaps = this.longGaps.view();
    for (let at = 0, long = 0, first = 0; at < gaps.length; at++) {
      room[at] = first += gaps[at] === LONG_GAP ? longGaps[long++] : gaps[at];
    }
    return room.subarray(0, gaps.length);
  }
}

/** A recompression at rest, in about five bytes a rule. It can be read only a level at a time. */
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
    this.letterCounts.push(this.size + level.seconds.length);
    this.levels.push(level);
  }

  /** Calls `visit` on each level's two columns. It may not keep `firsts`. */
  forEachLevel(visit: (firsts: Int32Array, seconds: Int32Array, level: number) => void): void {
    const room = new Int32Array(
      this.levels.reduce((most, { seconds }) => Math.max(most, seconds.length), 0),
    );
    this.levels.forEach((level, at) => visit(level.unpackFirsts(room), level.seconds, at));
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
