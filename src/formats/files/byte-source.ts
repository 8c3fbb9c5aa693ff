import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { MemoryMeter, needMemory } from '../../model/memory.js';
import { type Chunks, joined } from '../bytes.js';

const HEAD_BYTES = 4096;
const CHUNK_BYTES = 2 ** 20;
const LARGEST_READ = 2 ** 30;

/** Bytes that can be read once, after a look at the first of them. */
export interface ByteSource {
  readonly head: Uint8Array;
  /** Known for an ordinary file. */
  readonly size?: number;
  chunks(): Chunks;
  /** `checkSize` may throw, before more is held than it allows. */
  whole(checkSize: (bytes: number) => void): Uint8Array | Promise<Uint8Array>;
  /** For one that will not be read. */
  close(): unknown;
}

export async function fileSource(path: string): Promise<ByteSource> {
  const stats = statSync(path);
  // Pipes, devices and the files of /proc do not tell their size.
  if (!stats.isFile() || stats.size === 0) return streamSource(createReadStream(path));
  const { size } = stats;
  const [head] = fileChunks(path, HEAD_BYTES);
  return {
    head,
    size,
    chunks: () => fileChunks(path, CHUNK_BYTES),
    whole(checkSize) {
      checkSize(size);
      needMemory(size, 'its bytes');
      const [bytes] = fileChunks(path, size);
      return bytes;
    },
    close() {},
  };
}

/** Gives at least one chunk, and all but the last are full. */
function* fileChunks(path: string, chunkBytes: number): Generator<Uint8Array> {
  const descriptor = openSync(path, 'r');
  try {
    for (let filled = chunkBytes; filled === chunkBytes;) {
      const chunk = new Uint8Array(chunkBytes);
      filled = 0;
      for (let read = 1; read > 0 && filled < chunkBytes; filled += read) {
        const space = chunk.subarray(filled, filled + LARGEST_READ);
        read = readSync(descriptor, space, 0, space.length, null);
      }
      yield chunk.subarray(0, filled);
    }
  } finally {
    closeSync(descriptor);
  }
}

export async function streamSource(stream: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const iterator = stream[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array(0);
  while (start.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    start = joined([start, next.value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield start;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return {
    head: start.subarray(0, HEAD_BYTES),
    chunks,
    async whole(checkSize) {
      const held: Uint8Array[] = [];
      const meter = new MemoryMeter('its bytes');
      let size = 0;
      for await (const chunk of chunks()) {
        checkSize((size += chunk.length));
        meter.add(chunk.length);
        held.push(chunk);
      }
      needMemory(size, 'its bytes');
      return joined(held);
    },
    close: () => iterator.return?.(),
  };
}
