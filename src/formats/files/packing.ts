// Whether a file is unpacked when it is read, and packed when it is written.
import { InputError } from '../../model/errors.js';
import type { Chunks } from '../bytes.js';
import { type Compression, compressionOfContent, compressionOfName } from '../compression/table.js';
import { notUnpacked, unpacked } from '../compression/unpack.js';
import { isIndexFile } from '../index-file.js';
import type { FormatName } from '../table.js';
import { type ByteSource, fileSource, streamSource } from './byte-source.js';

const SMALLEST_GZIP = 20;
const AS_TEXT = 'pass --from text to take its bytes as they are';

/** A file's content. `format` is what a flag or the name says, and a stream has no `path`. */
export async function unpackedSource(
  source: ByteSource,
  path: string | undefined,
  format: FormatName | undefined,
): Promise<ByteSource> {
  const named = compressionOfName(path ?? '');
  const compression = named?.load
    ? announcedCompression(source, named)
    : await unannouncedCompression(source, format);
  if (!compression) return source;
  const content = await streamSource(unpacked(source.chunks(), compression));
  const inner = await compressionIn(content, format);
  if (!inner) return content;
  await content.close();
  throw new InputError(
    `it holds ${inner.name} data inside its ${compression.name}; unpack it once, or ${AS_TEXT}`,
  );
}

/** A small file that is no INPUT, such as a report: unpacked if it is packed, whatever its name. */
export async function readWholeFile(path: string): Promise<Uint8Array> {
  const source = await fileSource(path);
  const compression = compressionOfContent(source.head);
  const content = compression ? await streamSource(unpacked(source.chunks(), compression)) : source;
  return content.whole(() => {});
}

function announcedCompression({ head }: ByteSource, named: Compression): Compression | undefined {
  const found = compressionOfContent(head);
  // Version 0.1.0 saved an index under any such name as it was.
  if (found || isIndexFile(head)) return found;
  if (head.length === 0) throw new InputError(`byte 0: the ${named.name} is truncated`);
  throw new InputError(
    `byte 0: the ${named.name} is damaged, or is none; if it is not packed, take ${named.endings[0]} off its name`,
  );
}

/** A pipe is unpacked, and so is a file of a known format. One that might be a text is in doubt. */
async function unannouncedCompression(
  source: ByteSource,
  format: FormatName | undefined,
): Promise<Compression | undefined> {
  const found = await compressionIn(source, format);
  if (found && !found.load) throw new InputError(`${notUnpacked(found)}, or ${AS_TEXT}`);
  if (!found || format !== undefined || source.size === undefined) return found;
  throw new InputError(
    `it holds ${found.name} data, but its name does not end in ${found.endings[0]}; ` +
      `${AS_TEXT}, or rename it to have it unpacked`,
  );
}

async function compressionIn(
  { head }: ByteSource,
  format: FormatName | undefined,
): Promise<Compression | undefined> {
  const found = format === 'text' ? undefined : compressionOfContent(head);
  if (found?.name === 'gzip') {
    const { startsAsGzip } = await import('../compression/gzip.js');
    return head.length >= SMALLEST_GZIP && startsAsGzip(head) ? found : undefined;
  }
  // Any four bytes are a symbol.
  return format === 'u32' && !found?.load ? undefined : found;
}

/** Whether a name asks for gzip. One that asks for another compression is refused. */
export function isToBePacked(path: string): boolean {
  const { name } = compressionOfName(path) ?? {};
  if (name === undefined || name === 'gzip') return name === 'gzip';
  throw new InputError(
    `cannot write ${path}: only gzip is written; end the name in .gz, or write to - and pipe that into ${name}`,
  );
}

/** Content as the name of its file asks for it. */
export function packedFor(path: string, chunks: Chunks): Chunks {
  async function* packed(): AsyncGenerator<Uint8Array> {
    yield* (await import('../compression/gzip.js')).gzipped(chunks);
  }
  return isToBePacked(path) ? packed() : chunks;
}
