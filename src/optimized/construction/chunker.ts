import { allocateColumns } from '../../model/columns.js';
import { Grammar, SEQUENCE } from '../../model/grammar.js';
import type { Text } from '../../model/text.js';
import { bytesOf, grown } from '../buffers.js';
import { Heap } from '../heap.js';
import { rankSymbols } from '../rank-symbols.js';
import type { Tuning } from '../tuning.js';
import { ChunkTier } from './chunk-tier.js';

/** Elements cut at a time: few enough that their copy stays in the cache. */
const PIECE_LENGTH = 2 ** 16;

/** Keeps the offsets in a pool of 4-byte symbols within 31 bits. */
export const MAX_CHUNKED_SIZE = 500_000_000;

/**
 * Turns a stream into a grammar whose size follows its distinct content. Tier 0 cuts the text into
 * chunks, and each further tier cuts the numbers of the chunks below it.
 */
export class Chunker {
  private readonly tiers: ChunkTier[];
  /** The numbers from the highest tier, which become the start rule unless they grow too many. */
  private top: Int32Array = new Int32Array(0);
  private topLength = 0;

  constructor(
    private readonly heap: Heap,
    readonly symbolBytes: number,
    private readonly chunkBytes: Tuning['chunkBytes'],
  ) {
    this.tiers = [new ChunkTier(heap, symbolBytes, chunkBytes)];
  }

  /** With a heap for about `size` distinct symbols. */
  static sizedFor(symbolBytes: number, size: number, { chunkBytes, compileFrom }: Tuning): Chunker {
    // Each tier has room for a whole piece, however little of it is new.
    const spare = Math.min(2 ** 8 * (size + 1), 2 ** 21);
    const heap = new Heap(size >= compileFrom ? 4 * symbolBytes * size + spare : 0);
    return new Chunker(heap, symbolBytes, chunkBytes);
  }

  /** The total length of the right-hand sides so far. */
  get size(): number {
    return this.tiers.reduce((size, tier) => size + tier.distinctLength, this.topLength);
  }

  /** Adds a text, unless `size` passes `maxSize` on the way. Returns whether it did. */
  add(text: Text, maxSize: number): boolean {
    for (let start = 0; start < text.length; start += PIECE_LENGTH) {
      this.feed(text.subarray(start, start + PIECE_LENGTH), false);
      if (this.size > maxSize) return false;
    }
    return true;
  }

  finish(): Grammar {
    this.feed(new Uint8Array(0), true);
    const { tiers, topLength } = this;
    const items = new Uint32Array(this.size);
    const { symbols } = rankSymbols(this.distinctSymbols(), new Int32Array(items.buffer));
    const rules = tiers.reduce((count, tier) => count + tier.count, symbols.length + 1);
    const columns = allocateColumns(rules, items);
    columns.first.set(symbols);
    columns.kinds.fill(SEQUENCE, symbols.length);

    let id = symbols.length;
    let end = 0;
    let firstBelow = 0;
    const addRule = (length: number): void => {
      columns.first[id] = end;
      columns.second[id++] = length;
      end += length;
    };
    const addItems = (numbers: Int32Array): void => {
      for (let at = 0; at < numbers.length; at++) items[end + at] = firstBelow + numbers[at];
    };
    for (const tier of tiers) {
      const { bounds, count, elementBytes, pool } = tier;
      if (tier !== tiers[0]) addItems(pool.subarray(0, tier.distinctLength));
      firstBelow = id;
      for (let chunk = 0; chunk < count; chunk++) {
        addRule((bounds[chunk + 1] - bounds[chunk]) / elementBytes);
      }
    }
    addItems(this.top.subarray(0, topLength));
    addRule(topLength);
    return new Grammar(columns);
  }

  /**
   * Each change in the text makes a new chunk in every tier, and the levels pop letters around each
   * number in those. So they are short, and a cut depends on one number, so that a change moves few.
   */
  private upperTier(): ChunkTier {
    const [least, most] = this.chunkBytes;
    const numberBytes = Int32Array.BYTES_PER_ELEMENT;
    return new ChunkTier(this.heap, numberBytes, [least / 5, most / 5], numberBytes);
  }

  private distinctSymbols(): Text {
    const [{ pool, distinctLength }] = this.tiers;
    const type = [Uint8Array, Uint16Array, Uint32Array][this.symbolBytes >> 1];
    return new type(pool.buffer as ArrayBuffer, pool.byteOffset, distinctLength);
  }

  private feed(piece: Text, isLast: boolean): void {
    const numbers = this.tiers.reduce<Text | Int32Array>(
      (below, tier) => tier.cut(bytesOf(below), isLast),
      piece,
    );
    this.top = grown(this.top, this.topLength + numbers.length);
    this.top.set(numbers, this.topLength);
    this.topLength += numbers.length;
    while (this.topLength > this.chunkBytes[1]) {
      const tier = this.upperTier();
      this.tiers.push(tier);
      this.top = tier.cut(bytesOf(this.top.subarray(0, this.topLength)), isLast).slice();
      this.topLength = this.top.length;
    }
  }
}
