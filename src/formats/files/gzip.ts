// Node's zlib and streams load on demand, as most runs need neither.
import { InputError, LimitError } from '../../model/errors.js';
import type { Chunks } from '../bytes.js';
import { GZIP_FREE_BYTES, GZIP_MAX_RATIO } from '../limits.js';

const SMALLEST_GZIP = 20;
const UNPACKED_CHUNK_BYTES = 2 ** 20;

/** Whether a file's first bytes are a gzip header, and data that unpacks. */
export async function startsAsGzip(head: Uint8Array): Promise<boolean> {
  if (head.length < SMALLEST_GZIP || head[0] !== 0x1f || head[1] !== 0x8b) return false;
  const { constants, gunzipSync } = await import('node:zlib');
  try {
    gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH });
    return true;
  } catch {
    return false;
  }
}

export async function* gunzipped(
  chunks: Chunks,
  freeBytes = GZIP_FREE_BYTES,
): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import('node:zlib');
  const gunzip = createGunzip({ chunkSize: UNPACKED_CHUNK_BYTES });
  let unpacked = 0;
  try {
    for await (const chunk of await through(chunks, gunzip)) {
      unpacked += chunk.length;
      if (unpacked > Math.max(freeBytes, GZIP_MAX_RATIO * gunzip.bytesWritten)) {
        throw new LimitError(
          `byte ${gunzip.bytesWritten}: the gzip passes its limit: it unpacks to over ${freeBytes / 2 ** 30} GiB and ` +
            `${GZIP_MAX_RATIO} times its size; if you trust it, pipe it in through gzip -dc`,
        );
      }
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    const state = code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged';
    throw new InputError(`byte ${gunzip.bytesWritten}: the gzip is ${state}: ${message}`);
  }
}

export async function* gzipped(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const { createGzip } = await import('node:zlib');
  yield* await through(chunks, createGzip());
}

async function through(
  chunks: Chunks,
  transform: NodeJS.ReadWriteStream,
): Promise<AsyncIterable<Uint8Array>> {
  const { pipeline, Readable } = await import('node:stream');
  // A failure on either side reaches whoever reads the transform.
  const source = Readable.from(chunks, { highWaterMark: 1 });
  return pipeline(source, transform, () => {}) as AsyncIterable<Uint8Array>;
}
