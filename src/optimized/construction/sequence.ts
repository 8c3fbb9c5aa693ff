import type { Text } from '../../model/text.js';
import type { Workspace } from './workspace.js';

/**
 * Items in as few bytes as they need: a text of the current level, or right-hand sides. A pass
 * takes them a window at a time, so its kernel meets only 32-bit arrays that are in the cache.
 */
export class Sequence {
  /** The letter that a pass finds after the last item. No other has its number. */
  private after: number;

  constructor(
    private readonly space: Workspace,
    private items: Text | Int32Array,
    /** The caller's input is never overwritten, and a grammar's items keep their 32 bits. */
    private kind: 'input' | 'text' | 'grammar',
  ) {
    this.after = space.letters.count;
  }

  get length(): number {
    return this.items.length;
  }

  get ends(): [number, number] {
    return [this.items[0], this.items[this.length - 1]];
  }

  /** Visits each window of `count` items, with its number. The item after them follows in `input`. */
  scan(visit: (input: Int32Array, count: number, window: number) => void): void {
    const { items, space } = this;
    const { input } = space;
    const step = space.window;
    for (let start = 0, window = 0; start < items.length; start += step, window++) {
      const count = Math.min(step, items.length - start);
      const part = items.subarray(start, start + count + 1);
      if (part instanceof Int32Array && part.length > count) {
        visit(part, count, window);
      } else {
        input[count] = this.after;
        input.set(part);
        visit(input, count, window);
      }
    }
    space.work += items.length;
  }

  /**
   * Replaces each window by what `produce` writes to `output`, whose length it returns. No letter
   * that it writes reaches `bound`.
   */
  rewrite(
    bound: number,
    produce: (input: Int32Array, count: number, output: Int32Array, window: number) => number,
  ): void {
    const { items, space } = this;
    const isNarrow = this.kind !== 'grammar' && bound <= space.tuning.narrowLetters;
    const Cells = isNarrow ? Uint16Array : Int32Array;
    const fits = this.kind !== 'input' && Cells.BYTES_PER_ELEMENT <= items.BYTES_PER_ELEMENT;
    const place = fits ? items : space.arena.take(cellsFor(items.length * Cells.BYTES_PER_ELEMENT));
    const target = new Cells(place.buffer as ArrayBuffer, place.byteOffset, items.length);
    let end = 0;
    this.scan((input, count, window) => {
      const written = produce(input, count, space.output, window);
      target.set(space.output.subarray(0, written), end);
      end += written;
    });
    this.items = target.subarray(0, end);
    this.after = bound;
    if (this.kind === 'input') this.kind = 'text';
  }

  /** Moves the items to the start of `room`, and returns the rest of it. */
  settleIn(room: Int32Array): Int32Array {
    const { items } = this;
    if (this.kind === 'input') return room;
    if (items.buffer !== room.buffer || items.byteOffset !== room.byteOffset) {
      const Cells = items.BYTES_PER_ELEMENT === 2 ? Uint16Array : Int32Array;
      this.items = new Cells(room.buffer as ArrayBuffer, room.byteOffset, items.length);
      this.items.set(items);
    }
    return room.subarray(cellsFor(items.byteLength));
  }
}

function cellsFor(bytes: number): number {
  return Math.ceil(bytes / 4);
}
