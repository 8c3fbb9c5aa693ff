import { bytesOf } from '../buffers.js';
import type { Heap } from '../heap.js';
import * as chunks from '../kernels/chunks.js';
import { READ_AHEAD } from '../kernels/types.js';

/** One tier of a `Chunker`: the tables of the kernels in chunks.ts, and their growth. */
export class ChunkTier {
  pool: Int32Array;
  bounds: Int32Array;
  private successors: Int32Array;
  private slots: Int32Array;
  private numbers: Int32Array;
  /** The `filled` bytes that are being cut, or that came too late in their piece to be cut. */
  private buffer: Int32Array;
  private filled = 0;
  private readonly state: Int32Array;

  constructor(
    private readonly heap: Heap,
    readonly elementBytes: number,
    [least, most]: readonly [number, number],
    /** The bytes that a cut depends on. */
    window = 16,
  ) {
    this.pool = this.bounds = this.successors = this.slots = heap.reserve(0);
    this.numbers = this.buffer = heap.reserve(0);
    const state = (this.state = heap.reserve(chunks.SLOT_CELLS + 1));
    const minBytes = chunks.alignUp(Math.max(least, 2 * elementBytes), elementBytes);
    const maxBytes = chunks.alignUp(Math.max(most, 3 * elementBytes), elementBytes);
    state[chunks.MIN_BYTES] = minBytes;
    state[chunks.MAX_BYTES] = maxBytes;
    state[chunks.HASH_WINDOW] = window;
    state[chunks.ELEMENT_BYTES] = elementBytes;
    // On average a cut comes a quarter of the way from the earliest to the latest.
    state[chunks.THRESHOLD] = Math.min((2 ** 33 * elementBytes) / (maxBytes - minBytes), 2 ** 30);
  }

  /** The distinct chunks. */
  get count(): number {
    return this.state[chunks.CHUNKS];
  }

  /** The elements in them. */
  get distinctLength(): number {
    return this.count === 0 ? 0 : this.bounds[this.count] / this.elementBytes;
  }

  /**
   * The numbers of the chunks that this piece completes, until the next call. The last piece
   * completes all.
   */
  cut(piece: Uint8Array, isLast: boolean): Int32Array {
    if (piece.length === 0 && !isLast) return this.numbers.subarray(0, 0);
    const length = this.filled + piece.length;
    this.makeRoom(length);
    const { bounds, numbers, slots, state, successors } = this;
    const [bytes, pool] = [bytesOf(this.buffer), bytesOf(this.pool)];
    bytes.set(piece, this.filled);
    // A guess may look at two chunks.
    const stop = isLast ? length : length - 2 * state[chunks.MAX_BYTES];
    const { cutChunks } = this.heap.kernels;
    const count = cutChunks(bytes, length, stop, numbers, pool, bounds, successors, slots, state);
    bytes.copyWithin(0, state[chunks.CUT_BYTES], length);
    this.filled = length - state[chunks.CUT_BYTES];
    return numbers.subarray(0, count);
  }

  /** For `length` bytes that are all new. */
  private makeRoom(length: number): void {
    const { heap, count, state } = this;
    const most = Math.ceil(length / state[chunks.MIN_BYTES]);
    const poolBytes = this.distinctLength * this.elementBytes + length;
    this.pool = heap.grown(this.pool, Math.ceil((poolBytes + READ_AHEAD) / 4));
    this.buffer = heap.grown(this.buffer, Math.ceil((length + READ_AHEAD) / 4));
    this.numbers = heap.grown(this.numbers, most);
    this.bounds = heap.grown(this.bounds, count + most + 1);
    this.successors = heap.grown(this.successors, count + most + 1);
    const old = this.slots;
    if (4 * (count + most) <= old.length) return;
    this.slots = heap.reserve(2 ** Math.ceil(Math.log2(4 * (count + most))));
    state[chunks.SLOT_CELLS] = this.slots.length;
    heap.kernels.moveSlots(old, old.length, this.slots, this.slots.length);
  }
}
