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

/** A choice that no predictor could guess. WebAssembly makes it without a branch. */
export function pick(condition: boolean, ifTrue: Int, ifFalse: Int): Int {
  return condition ? ifTrue : ifFalse;
}

export const larger: (one: Int, other: Int) => Int = Math.max;

/** The lowest 32 bits of a product. */
export const multiply: (one: Int, other: Int) => Int = Math.imul;

/** Four bytes, the lowest first. */
export function readFour(bytes: Bytes, at: Int): Int {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/** Whether `count` bytes agree. WebAssembly reads up to `READ_AHEAD` bytes past them. */
export function equalBytes(one: Bytes, at: Int, other: Bytes, from: Int, count: Int): boolean {
  for (let done = 0; done < count; done++) if (one[at + done] !== other[from + done]) return false;
  return true;
}

export const READ_AHEAD = 64;

/** The place of the lowest 1 in a word that has one. */
export function lowestBit(word: Int): Int {
  return 31 - Math.clz32(word & -word);
}

/** How many bits are 1. */
export function countBits(word: Int): Int {
  const twos = word - ((word >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
