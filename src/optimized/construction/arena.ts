import { withSpareRoom } from '../buffers.js';

/**
 * Scratch arrays for one step of a build, cut from one block. Reusing the block keeps the peak low,
 * since the collector frees large arrays late.
 */
export class Arena {
  private block: Int32Array = new Int32Array(0);
  private used = 0;

  /** With any content. */
  take(length: number): Int32Array {
    if (this.used + length > this.block.length) {
      this.block = new Int32Array(withSpareRoom(this.used + length));
      this.used = 0;
    }
    return this.block.subarray(this.used, (this.used += length));
  }

  zeroed(length: number): Int32Array {
    return this.take(length).fill(0);
  }

  /** Gives back the unused end of the array that was taken last. */
  trim(last: Int32Array, length: number): Int32Array {
    this.used -= last.length - length;
    return last.subarray(0, length);
  }

  /** Takes back every array. */
  clear(): void {
    this.used = 0;
  }

  /** Takes back every array, and goes on in memory that the caller no longer needs. */
  moveTo(free: Int32Array): void {
    this.block = free;
    this.clear();
  }
}
