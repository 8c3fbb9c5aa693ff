import { createRequire } from 'node:module';
import { BadPackedData, type PackedInput } from './packed-input.js';

/** Gives the next bits as a number, or with `null` goes on to the next whole byte. */
type BitReader = (count: number | null) => number;

/** The library's stream would unpack a megabyte of blocks at once, which can be gigabytes. */
interface BlockDecoder {
  /** The size of a block, in units of 100,000 bytes. */
  header(bits: BitReader): number;
  /** One block. It returns the checksum so far, or `null` at the end. */
  decompress(
    bits: BitReader,
    write: (byte: number) => void,
    room: Int32Array,
    size: number,
    checksum: number,
  ): number | null;
}

const library = createRequire(import.meta.url)('unbzip2-stream/lib/bzip2.js') as BlockDecoder;

/** 900,000 codes of 20 bits, and their tables. */
const LARGEST_PACKED_BLOCK = 2_400_000;
const CHUNK_BYTES = 2 ** 20;

export async function* unpackMember(input: PackedInput): AsyncGenerator<Uint8Array> {
  // The decoder keeps its tables in itself, and another file may be open.
  const decoder = Object.create(library) as BlockDecoder;
  let position = 0;
  const bits: BitReader = (count) => {
    const { bytes } = input;
    const end = position + (count ?? -position & 7);
    if (end > 8 * bytes.length) throw new BadPackedData('truncated');
    let value = 0;
    for (; position < end; position++) {
      value = (value << 1) | ((bytes[position >> 3] >> (~position & 7)) & 1);
    }
    return value;
  };
  const full: Uint8Array[] = [];
  let [chunk, filled] = [new Uint8Array(CHUNK_BYTES), 0];
  const write = (byte: number): void => {
    chunk[filled++] = byte;
    if (filled < CHUNK_BYTES) return;
    full.push(chunk);
    [chunk, filled] = [new Uint8Array(CHUNK_BYTES), 0];
  };

  await input.has(4);
  const room = new Int32Array(100_000 * decoded(() => decoder.header(bits)));
  for (let checksum: number | null = 0; checksum !== null;) {
    await input.has(LARGEST_PACKED_BLOCK);
    checksum = decoded(() => decoder.decompress(bits, write, room, room.length, checksum!));
    input.take(position >> 3);
    position &= 7;
    yield* full.splice(0);
  }
  yield chunk.subarray(0, filled);
}

function decoded<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof BadPackedData ? error : new BadPackedData('damaged');
  }
}
