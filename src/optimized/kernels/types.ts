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
