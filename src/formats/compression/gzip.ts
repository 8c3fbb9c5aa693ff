// Node's gunzip stops without a word at a zero after a member, and does not tell where a member
// ends. So zlib only inflates, and a member's header and trailer (RFC 1952) are read here.
import { pipeline, Readable } from 'node:stream';
import * as zlib from 'node:zlib';
import type { Chunks } from '../bytes.js';
import { crc32 } from '../crc32.js';
import { BadPackedData, type PackedInput } from './packed-input.js';

const [HAS_HEADER_CRC, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];
const CHUNK_BYTES = 2 ** 18;
/** Node has had its own, which is quicker, since 20.15. */
const checksum = zlib.crc32 ?? crc32;

export async function* unpackMember(input: PackedInput): AsyncGenerator<Uint8Array> {
  await skipHeader(input);
  let [crc, size] = [0, 0];
  for await (const chunk of inflated(input)) {
    crc = checksum(chunk, crc);
    size = (size + chunk.length) >>> 0;
    yield chunk;
  }
  const trailer = await input.takeExactly(8);
  if (trailer.readUInt32LE(0) !== crc || trailer.readUInt32LE(4) !== size) {
    throw new BadPackedData('damaged: its checksum is wrong');
  }
}

async function skipHeader(input: PackedInput): Promise<void> {
  const flags = (await input.takeExactly(10))[3];
  if (flags & HAS_EXTRA) await input.takeExactly((await input.takeExactly(2)).readUInt16LE());
  for (const hasString of [HAS_NAME, HAS_COMMENT]) {
    if (!(flags & hasString)) continue;
    await input.skipTo((byte) => byte === 0);
    await input.takeExactly(1);
  }
  if (flags & HAS_HEADER_CRC) await input.takeExactly(2);
}

async function* inflated(input: PackedInput): AsyncGenerator<Uint8Array> {
  const inflate = zlib.createInflateRaw({ chunkSize: CHUNK_BYTES });
  const start = input.offset;
  const takeConsumed = (): unknown => input.take(start + inflate.bytesWritten - input.offset);
  async function feed(): Promise<void> {
    while (await input.has(1)) {
      await new Promise((resolve) => inflate.write(input.bytes, resolve));
      takeConsumed();
      if (input.bytes.length > 0) return;
    }
    inflate.end();
  }
  const feeding = feed().catch((error: Error) => inflate.destroy(error));
  try {
    yield* inflate;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw new BadPackedData(code === 'Z_BUF_ERROR' ? 'truncated' : `damaged: ${message}`);
  }
  await feeding;
}

/** Whether a file's first bytes unpack. Three bytes of magic are too few to be sure by. */
export function startsAsGzip(head: Uint8Array): boolean {
  try {
    zlib.gunzipSync(head, { finishFlush: zlib.constants.Z_SYNC_FLUSH });
    return true;
  } catch (error) {
    // These two come only after a whole member.
    return /incorrect (header|data|length) check/.test(String(error));
  }
}

export function gzipped(chunks: Chunks): AsyncIterable<Uint8Array> {
  // A failure on either side reaches whoever reads the result.
  return pipeline(Readable.from(chunks, { highWaterMark: 1 }), zlib.createGzip(), () => {});
}
