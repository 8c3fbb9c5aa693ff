/** The array itself if it holds `length` elements, and otherwise a longer copy. */
export function grown<List extends Int32Array | Uint32Array | Uint8Array>(
  array: List,
  length: number,
): List {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => List)(withSpareRoom(length));
  longer.set(array);
  return longer;
}

/** Spare room is free until it is written. */
export function withSpareRoom(length: number): number {
  return length < 2 ** 29 ? 2 * length : length + 2 ** 28;
}

/** Turns the sizes of buckets into their starts, and returns the total. */
export function sizesToStarts(sizes: Int32Array): number {
  let total = 0;
  for (let bucket = 0; bucket < sizes.length; bucket++) {
    const size = sizes[bucket];
    sizes[bucket] = total;
    total += size;
  }
  return total;
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** WebAssembly's memory and the pool's words put the lowest byte first. Typed arrays may not. */
export const IS_LITTLE_ENDIAN = bytesOf(Uint16Array.of(1))[0] === 1;
