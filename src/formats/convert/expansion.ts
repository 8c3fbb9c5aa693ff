import { roundedLengths, usedRules } from '../../model/columns.js';
import { type Grammar, PAIR, TERMINAL } from '../../model/grammar.js';
import { needMemory } from '../../model/memory.js';
import { allocateText, type Text } from '../../model/text.js';
import { exactLengths } from '../lengths.js';
import { binaryGrammar } from './binary-grammar.js';

export const CHUNK_SYMBOLS = 2 ** 20;
/** Under this many symbols, walking a rule is quicker than a call to copy it. */
const SHORTEST_COPY = 8;

/** A text that is not held, but can give any of its parts. */
export interface TextSource {
  readonly length: bigint;
  readonly largestSymbol: number;
  /** Trusts that the range lies in the text. */
  chunks(start: bigint, length: bigint): Iterable<Text>;
}

/** Streams any part of a grammar's text, in memory that follows the grammar and not the text. */
export class Expansion implements TextSource {
  readonly length: bigint;
  /** The symbols that occur in the text. */
  readonly symbols: Uint32Array;
  private readonly grammar: Grammar;
  private readonly lengths: Float64Array;
  private readonly exactLength: (id: number) => bigint;

  constructor(grammar: Grammar) {
    this.grammar = binaryGrammar(grammar, 'keep runs');
    this.lengths = roundedLengths(this.grammar);
    this.exactLength = exactLengths(this.grammar, this.lengths);
    this.length = this.grammar.size === 0 ? 0n : this.exactLength(this.grammar.size - 1);
    const { columns } = this.grammar;
    const used = usedRules(columns);
    this.symbols = columns.first.filter((_, id) => used[id] && columns.kinds[id] === TERMINAL);
  }

  get largestSymbol(): number {
    return this.symbols.reduce((most, symbol) => Math.max(most, symbol), 0);
  }

  *chunks(start = 0n, length = this.length - start): Generator<Text> {
    if (length === 0n) return;
    const largest = this.largestSymbol;
    const pending = this.pendingAt(start);
    // Offsets in the stream, from 1, so that no chunk has to clear what the last one left.
    needMemory(8 * this.grammar.size, 'writing the text');
    const lastStarts = new Float64Array(this.grammar.size);
    for (let done = 0; done < length; done += CHUNK_SYMBOLS) {
      const chunk = allocateText(Math.min(Number(length) - done, CHUNK_SYMBOLS), largest);
      this.fill(chunk, done + 1, pending, lastStarts);
      yield chunk;
    }
  }

  /**
   * The text from `position` on, as a stack of (rule, copies) with the next on top. A number of
   * copies past 2^53 is rounded, as no stream lasts long enough to tell.
   */
  private pendingAt(position: bigint): Pending {
    const { kinds, first, second } = this.grammar.columns;
    const pending = new Pending();
    let id = this.grammar.size - 1;
    while (position > 0) {
      const headLength = this.exactLength(first[id]);
      if (kinds[id] !== PAIR) {
        const later = BigInt(this.grammar.runCount(id)) - position / headLength - 1n;
        if (later > 0) pending.push(first[id], Number(later));
        position %= headLength;
        id = first[id];
      } else if (position < headLength) {
        pending.push(second[id], 1);
        id = first[id];
      } else {
        position -= headLength;
        id = second[id];
      }
    }
    pending.push(id, 1);
    return pending;
  }

  /** A rule that began earlier in this chunk is whole by now, so it is copied and not walked. */
  private fill(chunk: Text, offset: number, pending: Pending, lastStarts: Float64Array): void {
    const { kinds, first, second } = this.grammar.columns;
    for (let filled = 0; filled < chunk.length;) {
      const copies = pending.pop();
      const id = pending.pop();
      const length = this.lengths[id];
      const source = lastStarts[id] - offset;
      const fitting = Math.min(copies, Math.floor((chunk.length - filled) / length));
      if (source >= 0 && fitting * length >= SHORTEST_COPY) {
        if (copies > fitting) pending.push(id, copies - fitting);
        filled = repeat(chunk, source, length, filled, fitting);
        continue;
      }
      if (copies > 1) pending.push(id, copies - 1);
      lastStarts[id] = offset + filled;
      if (kinds[id] === TERMINAL) chunk[filled++] = first[id];
      else if (kinds[id] === PAIR) pending.push(second[id], 1).push(first[id], 1);
      else pending.push(first[id], Number(this.grammar.runCount(id)));
    }
  }
}

/** A stack outside the heap, as it may be as high as the grammar is large. */
class Pending {
  private cells = new Float64Array(64);
  private length = 0;

  push(id: number, copies: number): this {
    if (this.length === this.cells.length) {
      needMemory(2 * this.cells.byteLength, 'writing the text');
      const longer = new Float64Array(2 * this.length);
      longer.set(this.cells);
      this.cells = longer;
    }
    this.cells[this.length++] = id;
    this.cells[this.length++] = copies;
    return this;
  }

  pop(): number {
    return this.cells[--this.length];
  }
}

/** Writes copies of a piece of the chunk at `target`, by doubling, and returns their end. */
function repeat(
  chunk: Text,
  source: number,
  length: number,
  target: number,
  copies: number,
): number {
  const total = length * copies;
  chunk.copyWithin(target, source, source + length);
  for (let done = length; done < total; done *= 2) {
    chunk.copyWithin(target + done, target, target + Math.min(done, total - done));
  }
  return target + total;
}
