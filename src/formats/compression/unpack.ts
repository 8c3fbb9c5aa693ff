import { InputError, LimitError } from '../../model/errors.js';
import type { Chunks } from '../bytes.js';
import { UNPACKED_FREE_BYTES, UNPACKED_MAX_RATIO } from '../limits.js';
import { BadPackedData, PackedInput } from './packed-input.js';
import { type Compression, compressionOfContent, MAGIC_BYTES } from './table.js';

/** All members of a packed file, which zeros may part, as they do on a tape or in an archive. */
export async function* unpacked(
  chunks: Chunks,
  compression: Compression,
  freeBytes = UNPACKED_FREE_BYTES,
): AsyncGenerator<Uint8Array> {
  const { name, unpacker, load } = compression;
  if (!load) throw new InputError(notUnpacked(compression));
  const { unpackMember } = await load();
  const input = new PackedInput(chunks);
  let size = 0;
  try {
    do {
      for await (const chunk of unpackMember(input)) {
        size += chunk.length;
        if (size > Math.max(freeBytes, UNPACKED_MAX_RATIO * (input.offset + input.bytes.length))) {
          throw new LimitError(
            `byte ${input.offset}: the ${name} passes its limit: it unpacks to over ${freeBytes / 2 ** 30} GiB and ` +
              `${UNPACKED_MAX_RATIO} times its size; if you trust it, pipe it in through ${unpacker}`,
          );
        }
        yield chunk;
      }
      await input.skipTo((byte) => byte !== 0);
      await input.has(MAGIC_BYTES);
    } while (compressionOfContent(input.bytes) === compression);
    if (input.bytes.length > 0) {
      throw new InputError(`byte ${input.offset}: the ${name} ends here, but other bytes follow`);
    }
  } catch (error) {
    if (!(error instanceof BadPackedData)) throw error;
    const place = input.offset + (error.state === 'truncated' ? input.bytes.length : 0);
    throw new InputError(`byte ${place}: the ${name} is ${error.state}`);
  } finally {
    await input.close();
  }
}

export function notUnpacked({ name, unpacker }: Compression): string {
  return `it holds ${name} data, which is not unpacked; pipe it in through ${unpacker}`;
}

/** Unpacks a stream if it is packed. It waits for no more than a line, as one may await an answer. */
export async function* unpackedIfPacked(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const input = new PackedInput(chunks);
  const endsLine = (byte: number): boolean => byte === 10 || byte === 13;
  while (input.bytes.length < MAGIC_BYTES && !input.bytes.some(endsLine)) {
    if (!(await input.has(input.bytes.length + 1))) break;
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      while (await input.has(1)) yield input.take(Infinity);
    } finally {
      await input.close();
    }
  }
  const compression = compressionOfContent(input.bytes);
  yield* compression ? unpacked(all(), compression) : all();
}
