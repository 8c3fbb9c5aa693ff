import { codeShift } from '../../model/stored-index.js';
import type { Text } from '../../model/text.js';
import { bytesOf, IS_LITTLE_ENDIAN } from '../buffers.js';
import { readBits } from '../kernels/spelling.js';

/** From this many symbols on, a copy goes four or more at a time. */
const BLOCK_COPY = 32;

/** Pieces of the text, as codes of `1 << shift` bits: 2 bits for DNA. */
export class Pool {
  /** The pool as symbols, if they are their own codes. */
  private readonly plain?: Text;
  /** For bytes with codes of 1 or 2 bits: the four bytes for each four codes. */
  private readonly quads?: Int32Array;

  constructor(
    /** Two spare words end it, since a read takes 32 bits from anywhere. */
    readonly words: Int32Array,
    readonly shift: number,
    /** The symbol of each code. */
    private readonly symbols: Uint32Array,
  ) {
    if (Pool.isPlain(symbols, shift)) {
      this.plain = new [Uint8Array, Uint16Array, Uint32Array][shift - 3](
        words.buffer as ArrayBuffer,
      );
    } else if (shift <= 1 && symbols.at(-1)! <= 0xff) {
      const bits = 1 << shift;
      const byteAt = (codes: number, at: number): number =>
        symbols[(codes >> (at * bits)) & ((1 << bits) - 1)] << (8 * at);
      this.quads = new Int32Array(1 << (4 * bits)).map(
        (_, codes) => byteAt(codes, 0) | byteAt(codes, 1) | byteAt(codes, 2) | byteAt(codes, 3),
      );
    }
  }

  /** Whether each symbol is its own code. Otherwise its code is its rank. */
  static isPlain(symbols: Uint32Array, shift: number): boolean {
    return shift >= (IS_LITTLE_ENDIAN ? 3 : 5) && (symbols.at(-1) ?? 0) < 2 ** (1 << shift);
  }

  /** Each terminal, at its own number. */
  static ofTerminals(symbols: Uint32Array): Pool {
    const words = new Int32Array(symbols.length + 2);
    words.set(symbols);
    return new Pool(words, 5, symbols);
  }

  /** From what `bytes` gave. */
  static ofBytes(bytes: Uint8Array, symbols: Uint32Array): Pool {
    const words = new Int32Array((bytes.length >> 2) + 2);
    bytesOf(words).set(bytes);
    return new Pool(words, codeShift(symbols.length), symbols);
  }

  /** Those of the first `size` codes. */
  bytes(size: number): Uint8Array {
    return bytesOf(this.words).subarray(0, ((size << this.shift) + 7) >> 3);
  }

  /** How many of the next `count` symbols agree, from two places. */
  commonPrefix(one: number, other: number, count: number): number {
    if (one === other) return count;
    const { words, shift } = this;
    const bits = count << shift;
    const oneBit = (one << shift) & 31;
    const otherBit = (other << shift) & 31;
    let oneWord = one >> (5 - shift);
    let otherWord = other >> (5 - shift);
    let oneLow = (words[oneWord] >>> oneBit) | 0;
    let otherLow = (words[otherWord] >>> otherBit) | 0;
    // As `readBits`, but it loads each word once.
    for (let at = 0; at < bits; at += 32) {
      const oneNext = words[++oneWord];
      const otherNext = words[++otherWord];
      const difference =
        (oneLow | ((oneNext << 1) << ~oneBit)) ^ (otherLow | ((otherNext << 1) << ~otherBit));
      if (difference !== 0) {
        const common = (at + 31 - Math.clz32(difference & -difference)) >> shift;
        return Math.min(common, count);
      }
      oneLow = (oneNext >>> oneBit) | 0;
      otherLow = (otherNext >>> otherBit) | 0;
    }
    return count;
  }

  symbolAt(place: number): number {
    const { plain, shift } = this;
    if (plain) return plain[place];
    return this.symbols[readBits(this.words, place << shift) & ((1 << (1 << shift)) - 1)];
  }

  /** Writes `count` symbols to `output`, from `at` on. */
  copyTo(place: number, count: number, output: Text, at: number): void {
    const { plain, quads } = this;
    let done = 0;
    if (count >= BLOCK_COPY && plain) return output.set(plain.subarray(place, place + count), at);
    if (count >= BLOCK_COPY && quads) {
      const view = new DataView(output.buffer, output.byteOffset + at);
      const { words, shift } = this;
      for (const mask = quads.length - 1; done + 16 <= count; done += 16) {
        const codes = readBits(words, (place + done) << shift);
        view.setInt32(done, quads[codes & mask], true);
        view.setInt32(done + 4, quads[(codes >> (4 << shift)) & mask], true);
        view.setInt32(done + 8, quads[(codes >> (8 << shift)) & mask], true);
        view.setInt32(done + 12, quads[(codes >> (12 << shift)) & mask], true);
      }
    }
    for (; done < count; done++) output[at + done] = this.symbolAt(place + done);
  }
}
