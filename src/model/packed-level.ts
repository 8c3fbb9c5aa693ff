import { WordList } from './word-list.js';

/** Most gaps in a large level are below 7. */
const LEAST_GAP_BITS = 3;

/**
 * The rules of one level, each in a cell of the fewest bytes. The low bits are its second child or
 * count. First children never fall, so the high bits are the gap from the one before.
 */
export class PackedLevel {
  private readonly cells: DataView;
  private readonly cellBytes: number;
  /** All ones, which stand for the next of `longGaps`. */
  private readonly longGap: number;
  private readonly longGaps = new WordList();

  private constructor(
    readonly size: number,
    private readonly secondBits: number,
  ) {
    this.cellBytes = Math.min(Math.ceil((secondBits + LEAST_GAP_BITS) / 8), 4);
    this.longGap = 2 ** (8 * this.cellBytes - secondBits) - 1;
    // Every access takes four bytes.
    this.cells = new DataView(new ArrayBuffer(size * this.cellBytes + 3));
  }

  static forRuns(size: number): PackedLevel {
    return new PackedLevel(size, 32);
  }

  /** Of children below `letters`. */
  static forPairs(size: number, letters: number): PackedLevel {
    return new PackedLevel(size, 32 - Math.clz32(letters));
  }

  /** For each rule in turn. */
  set(at: number, gap: number, second: number): void {
    const { longGap } = this;
    if (gap >= longGap) this.longGaps.push(gap);
    this.cells.setInt32(
      at * this.cellBytes,
      (Math.min(gap, longGap) << this.secondBits) | second,
      true,
    );
  }

  setAll(firsts: Int32Array, seconds: Int32Array): this {
    for (let at = 0, previous = 0; at < firsts.length; previous = firsts[at++]) {
      this.set(at, firsts[at] - previous, seconds[at]);
    }
    return this;
  }

  unpack(firsts: Int32Array, seconds: Int32Array): void {
    const { cellBytes, cells, longGap, secondBits, size } = this;
    const longGaps = this.longGaps.view();
    const secondMask = (2 ** secondBits - 1) | 0;
    for (let at = 0, long = 0, first = 0; at < size; at++) {
      const cell = cells.getInt32(at * cellBytes, true);
      const gap = (cell >> secondBits) & longGap;
      firsts[at] = first += gap === longGap ? longGaps[long++] : gap;
      seconds[at] = cell & secondMask;
    }
  }
}
