import { needMemory } from '../../model/memory.js';
import { withSpareRoom } from '../buffers.js';
import type { Heap } from '../heap.js';
import { type Column, NARROW, type Width } from '../width.js';

/**
 * Scratch arrays for one step of a build, cut from one block. Reusing the block keeps the peak low,
 * since memory is given back only when the build ends.
 */
export class Arena {
  private block: Int32Array = new Int32Array(0);
  private used = 0;
  /** The most cells that were in use before some were taken back. These are paid for. */
  private mostUsed = 0;

  constructor(private readonly heap: Heap) {}

  /** With any content. */
  take(length: number): Int32Array {
    if (this.used + length > this.block.length) {
      this.block = this.heap.reserve(withSpareRoom(this.used + length));
      this.used = this.mostUsed = 0;
    }
    needMemory(4 * (this.used + length - this.mostUsed), 'the build');
    return this.block.subarray(this.used, (this.used += length));
  }

  zeroed(length: number): Int32Array {
    return this.take(length).fill(0);
  }

  zeroedBytes(length: number): Uint8Array {
    const { buffer, byteOffset } = this.zeroed(Math.ceil(length / 4));
    return new Uint8Array(buffer, byteOffset, length);
  }

  /** With any content. */
  takeColumn(length: number, width: Width): Column {
    return width === NARROW ? floatsIn(this.take(2 * length + 1), length) : width.column(length);
  }

  /** Takes back the end of an array, and all that were taken after it. */
  trim(array: Int32Array, length: number): Int32Array {
    const { block } = this;
    const start = (array.byteOffset - block.byteOffset) / 4;
    this.backTo(array.buffer === block.buffer && start >= 0 ? start + length : 0);
    return array.subarray(0, length);
  }

  /** Takes back, after the work, all that it took. */
  lend<Result>(work: () => Result): Result {
    const mark = this.take(0);
    const result = work();
    this.trim(mark, 0);
    return result;
  }

  /** Takes back every array. */
  clear(): void {
    this.backTo(0);
  }

  /** Takes back every array, and goes on in memory that the caller no longer needs. */
  moveTo(free: Int32Array): void {
    this.block = free;
    this.clear();
  }

  private backTo(used: number): void {
    this.mostUsed = Math.max(this.mostUsed, this.used);
    this.used = used;
  }
}

/** From the first multiple of 8 bytes on, which may skip one cell. */
export function floatsIn({ buffer, byteOffset }: Int32Array, length: number): Float64Array {
  return new Float64Array(buffer, byteOffset + (byteOffset % 8), length);
}
