import { InputError } from '../model/errors.js';
import type { Integer } from '../model/integer.js';
import { viewOf } from './bytes.js';

/** In place of a length that a varint cannot hold. */
const LONG = 2 ** 32 - 1;

/** Appends the fields of an index file. A varint has seven bits a byte, the lowest first. */
export class ByteWriter {
  private buffer = new Uint8Array(256);
  private size = 0;

  get written(): Uint8Array {
    return this.buffer.subarray(0, this.size);
  }

  /** The lowest `count` bytes of a 32-bit value, the lowest first. */
  fixed(value: number, count: number): void {
    this.reserve(count);
    for (let at = 0; at < count; at++) this.buffer[this.size++] = value >>> (8 * at);
  }

  varint(value: number): void {
    for (; value >= 0x80; value >>>= 7) this.fixed(value | 0x80, 1);
    this.fixed(value, 1);
  }

  /** Its length as a varint, and then the bytes. */
  sized(bytes: Uint8Array): void {
    this.varint(bytes.length);
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** As `sized` bytes, the highest first. */
  bigint(value: bigint): void {
    const digits = value.toString(16);
    const pairs = (digits.length % 2 ? `0${digits}` : digits).match(/../g)!;
    this.sized(Uint8Array.from(pairs, (pair) => parseInt(pair, 16)));
  }

  /** A varint, or `LONG` and then a `bigint`. */
  length(value: Integer): void {
    this.varint(value < LONG ? Number(value) : LONG);
    if (value >= LONG) this.bigint(BigInt(value));
  }

  private reserve(count: number): void {
    if (this.size + count <= this.buffer.length) return;
    const old = this.buffer;
    this.buffer = new Uint8Array(2 * (this.size + count));
    this.buffer.set(old);
  }
}

/** Reads what `ByteWriter` wrote, from `offset` up to the four bytes of the checksum. */
export class ByteReader {
  private readonly view: DataView;
  private readonly end: number;

  constructor(
    private readonly bytes: Uint8Array,
    public offset: number,
  ) {
    this.view = viewOf(bytes);
    this.end = bytes.length - 4;
  }

  get remaining(): number {
    return this.end - this.offset;
  }

  reject(cause: string): never {
    throw new InputError(`byte ${this.offset}: ${cause}`);
  }

  fixed(count: number): number {
    // The checksum follows, so four bytes can always be read.
    return (this.view.getInt32(this.advance(count), true) & (-1 >>> (32 - 8 * count))) >>> 0;
  }

  varint(): number {
    const lowest = this.bytes[this.advance(1)];
    return lowest < 0x80 ? lowest : this.restOfVarint(lowest - 0x80);
  }

  sizedView(): Uint8Array {
    const start = this.advance(this.varint());
    return this.bytes.subarray(start, this.offset);
  }

  sized(): Uint8Array {
    return new Uint8Array(this.sizedView());
  }

  bigint(): bigint {
    const digits = Array.from(this.sized(), (byte) => byte.toString(16).padStart(2, '0'));
    return BigInt(`0x0${digits.join('')}`);
  }

  length(): Integer {
    const value = this.varint();
    return value === LONG ? this.bigint() : value;
  }

  private restOfVarint(value: number): number {
    for (let scale = 0x80; scale < 2 ** 35; scale *= 0x80) {
      const byte = this.bytes[this.advance(1)];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80 && value < 2 ** 32) return value;
    }
    return this.reject('a number has more than 32 bits');
  }

  private advance(count: number): number {
    const start = this.offset;
    if (count > this.end - start) this.reject('the index ends in the middle of a field');
    this.offset = start + count;
    return start;
  }
}
