// The kernels are the inner loops of a build. Each is written once, in the part of TypeScript that
// AssemblyScript also compiles, and so runs as JavaScript or as WebAssembly (see ../heap.ts).
//
// In WebAssembly an array is a bare address: it has no length and no methods, and nothing checks an
// index. An `Int` has 32 bits. scripts/compile-kernels.mjs gives these names their meaning there.
import type { Column, Count } from '../width.js';

export type Int = number;
export type Ints = Int32Array;
export type Bytes = Uint8Array;
export type { Count };
export type Counts = Column;

/** A value at the width of `like`. */
export function countOf(value: Int, like: Count): Count {
  return typeof like === 'bigint' ? (BigInt(value) as unknown as Count) : value;
}

/** For a count that fits. */
export function intOf(count: Count): Int {
  return Number(count);
}

/** The lowest 32 bits of a product. */
export const multiply: (one: Int, other: Int) => Int = Math.imul;

/** Four bytes, the lowest first. */
export function readFour(bytes: Bytes, at: Int): Int {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/** Whether eight bytes agree. */
export function equalEight(one: Bytes, at: Int, other: Bytes, from: Int): boolean {
  return (
    readFour(one, at) === readFour(other, from) &&
    readFour(one, at + 4) === readFour(other, from + 4)
  );
}
