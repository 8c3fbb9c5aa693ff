import { InputError } from '../model/errors.js';
import type { Integer } from '../model/integer.js';
import { allocateText, type Text } from '../model/text.js';

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The bytes of an integer in the files of Kempa's tools. */
export type IntegerWidth = 5 | 8;

export const NO_BYTES = new Uint8Array(0);

const RECORDS_IN_A_CHUNK = 2 ** 14;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The chunks as one array, as wide as the widest. A lone chunk is not copied. */
export function joined<Chunk extends Text>(chunks: readonly Chunk[]): Chunk {
  const filled = chunks.filter((chunk) => chunk.length > 0);
  if (filled.length === 1) return filled[0];
  const length = filled.reduce((sum, chunk) => sum + chunk.length, 0);
  const width = filled.reduce((widest, chunk) => Math.max(widest, chunk.BYTES_PER_ELEMENT), 1);
  const whole = allocateText(length, 256 ** width - 1);
  let offset = 0;
  for (const chunk of filled) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole as Chunk;
}

export function truncated(offset: number, found: number, size: number, thing: string): InputError {
  return new InputError(
    `byte ${offset}: the file is truncated: it ends after ${found} of ${thing}'s ${size} bytes`,
  );
}

/** The number of records from `offset` to the end, which must be whole. */
export function countRecords(bytes: Uint8Array, size: number, thing: string, offset = 0): number {
  const left = (bytes.length - offset) % size;
  if (left > 0) throw truncated(bytes.length - left, left, size, thing);
  return (bytes.length - offset) / size;
}

/** Reads a little-endian integer, as a `number` wherever that is exact. */
export function readInteger(view: DataView, offset: number, width: IntegerWidth): Integer {
  const high = width === 5 ? view.getUint8(offset + 4) : view.getUint32(offset + 4, true);
  if (high >= 2 ** 21) return view.getBigUint64(offset, true);
  const low = view.getUint32(offset, true);
  return high === 0 ? low : high * 2 ** 32 + low;
}

/** Trusts that the value fits. */
export function writeInteger(
  view: DataView,
  offset: number,
  width: IntegerWidth,
  value: Integer,
): void {
  const isBig = typeof value === 'bigint';
  view.setUint32(offset, isBig ? Number(BigInt.asUintN(32, value)) : value >>> 0, true);
  const high = isBig ? Number(value >> 32n) : Math.floor(value / 2 ** 32);
  if (width === 5) view.setUint8(offset + 4, high);
  else view.setUint32(offset + 4, high, true);
}

/** Gives `count` records of `size` bytes in chunks, each zeroed and then filled by `write`. */
export function* records(
  count: number,
  size: number,
  write: (view: DataView, offset: number, index: number) => void,
): Generator<Uint8Array> {
  for (let index = 0; index < count;) {
    const chunk = new Uint8Array(size * Math.min(RECORDS_IN_A_CHUNK, count - index));
    const view = viewOf(chunk);
    for (let offset = 0; offset < chunk.length; offset += size) write(view, offset, index++);
    yield chunk;
  }
}
