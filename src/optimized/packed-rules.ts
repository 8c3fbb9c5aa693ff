import { allocateColumns } from '../model/columns.js';
import { Grammar, PAIR, RUN } from '../model/grammar.js';
import type { Integer } from '../model/integer.js';
import { needMemory } from '../model/memory.js';
import type { StoredIndex } from '../model/recompression.js';

/** In place of a gap that needs more than a byte. */
const LONG_GAP = 0xff;

/** A level's first children never fall, so each is kept as its distance from the one before. */
interface PackedLevel {
  readonly gaps: Uint8Array;
  readonly longGaps: Int32Array;
  readonly seconds: Int32Array;
}

/** A recompression at rest, in about five bytes a rule. It can be read only a level at a time. */
export class PackedRules {
  /** N. A build knows it, and a file does not state it. */
  length?: Integer;
  readonly letterCounts: number[] = [];
  /** As in `StoredIndex`. */
  readonly partitions: Uint8Array[] = [];
  symbols: Uint32Array = new Uint32Array(0);
  private readonly levels: PackedLevel[] = [];

  /** As in a grammar's columns, these are the counts that `seconds` gives as 0. */
  constructor(readonly largeCounts = new Map<number, Integer>()) {}

  /** Keeps a part of the grammar's memory. */
  static of({ grammar, letterCounts, partitions }: StoredIndex): PackedRules {
    const { first, second, largeCounts } = grammar.columns;
    const rules = new PackedRules(new Map(largeCounts));
    rules.addTerminals(first.slice(0, letterCounts[0]));
    for (const bits of partitions) rules.partitions.push(bits);
    const [firsts, seconds] = [first, second].map(
      ({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length),
    );
    for (const end of letterCounts.slice(1)) {
      rules.addLevel(firsts.subarray(rules.size, end), seconds.subarray(rules.size, end));
    }
    return rules;
  }

  /** The number of letters, terminals included. */
  get size(): number {
    return this.letterCounts[this.levels.length];
  }

  /** The count of a run, given what stands in its level's `seconds`. */
  runCount(letter: number, second: number): Integer {
    return second >>> 0 || this.largeCounts.get(letter)!;
  }

  addTerminals(symbols: Uint32Array): void {
    this.symbols = symbols;
    this.letterCounts.push(symbols.length);
  }

  /** Keeps `seconds`. */
  addLevel(firsts: Int32Array, seconds: Int32Array): void {
    const gaps = new Uint8Array(firsts.length);
    this.letterCounts.push(this.size + firsts.length);
    this.levels.push({ gaps, longGaps: Int32Array.from(packGaps(firsts, gaps)), seconds });
  }

  /** Calls `visit` on each level's two columns. It may not keep `firsts`. */
  forEachLevel(visit: (firsts: Int32Array, seconds: Int32Array, level: number) => void): void {
    const firsts = new Int32Array(
      this.levels.reduce((most, { gaps }) => Math.max(most, gaps.length), 0),
    );
    this.levels.forEach(({ gaps, longGaps, seconds }, level) => {
      unpackGaps(gaps, longGaps, firsts);
      visit(firsts.subarray(0, gaps.length), seconds, level);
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

/** Returns the long gaps. */
function packGaps(firsts: Int32Array, gaps: Uint8Array): number[] {
  const longGaps: number[] = [];
  for (let at = 0, previous = 0; at < firsts.length; previous = firsts[at++]) {
    const gap = firsts[at] - previous;
    if (gap >= LONG_GAP) longGaps.push(gap);
    gaps[at] = Math.min(gap, LONG_GAP);
  }
  return longGaps;
}

function unpackGaps(gaps: Uint8Array, longGaps: Int32Array, firsts: Int32Array): void {
  for (let at = 0, long = 0, first = 0; at < gaps.length; at++) {
    firsts[at] = first += gaps[at] === LONG_GAP ? longGaps[long++] : gaps[at];
  }
}
