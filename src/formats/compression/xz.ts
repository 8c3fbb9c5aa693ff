import { createRequire } from 'node:module';
import type * as Library from 'xz-decompress';
import { BadPackedData, type PackedInput } from './packed-input.js';

const PIECE_BYTES = 2 ** 16;
/** The codes of XZ Embedded, which the library wraps. */
const TRUNCATED = '8';
const UNSUPPORTED = ['2', '3', '4', '6'];

/** All streams that follow, since the library goes from one to the next by itself. */
export async function* unpackMember(input: PackedInput): AsyncGenerator<Uint8Array> {
  const pull = async (pieces: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    // An empty piece tells the library of the end.
    await input.has(1);
    pieces.enqueue(input.take(PIECE_BYTES));
  };
  const stream = new (freshLibrary().XzReadableStream)(
    new ReadableStream({ pull }, { highWaterMark: 0 }),
  );
  try {
    // It is never cancelled, which the library does not survive near the end of a file.
    const reader = stream.getReader();
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } catch (error) {
    const code = /error code (\d+)/.exec(String(error))?.[1];
    if (code === undefined) throw error;
    if (code === TRUNCATED) throw new BadPackedData('truncated');
    throw new BadPackedData(
      UNSUPPORTED.includes(code)
        ? 'damaged, or has a filter, SHA-256 or a dictionary over 64 MiB; then pipe it in through xz -dc'
        : 'damaged, or other bytes follow its end',
    );
  }
}

/** A copy of the library serves one file at a time, so two that are open would wait for ever. */
function freshLibrary(): typeof Library {
  const load = createRequire(import.meta.url);
  const library = load('xz-decompress') as typeof Library;
  delete load.cache[load.resolve('xz-decompress')];
  return library;
}
