import { InputError, LimitError } from '../../model/errors.js';
import type { Input } from '../../model/input.js';
import type { Text } from '../../model/text.js';
import type { RecordListener, Transcoder } from '../format.js';
import { formatOfName } from '../names.js';
import { decodeText } from '../streamed.js';
import { checkSize, type FormatName, formatNamed } from '../table.js';
import { type ByteSource, fileSource, streamSource } from './byte-source.js';
import { fileError, prefixed } from './file-errors.js';
import {
  decodeUnmistaken,
  findParts,
  formatOfContent,
  formatOfStem,
  likelyFormat,
} from './guess.js';
import { unpackedSource } from './packing.js';

export interface ReadOptions {
  /** Overrules the guess from the name and the first bytes. */
  readonly from?: FormatName;
}

/** Reads a text, a grammar, a parse or a saved index, packed or not. */
export async function readInputFile(path: string, { from }: ReadOptions = {}): Promise<Input> {
  // The copy has a parse's `phrases` as a plain array.
  return { ...(await (await InputFile.open(path, from)).read()) };
}

/** An input whose format is settled, and which can be read once. Its errors begin with its name. */
export class InputFile {
  private constructor(
    readonly name: string,
    readonly format: FormatName,
    private readonly isGuess: boolean,
    private readonly sources: readonly ByteSource[],
    /** The files that hold it. A stream has none. */
    readonly paths: readonly string[] = [],
  ) {}

  static async open(path: string, from?: FormatName): Promise<InputFile> {
    const named = from ?? formatOfName(path) ?? formatOfStem(path);
    const sources: ByteSource[] = [];
    const paths = named ? findParts(path, named, !from) : [path];
    for (const part of paths) {
      try {
        sources.push(await unpackedSource(await fileSource(part), part, named));
      } catch (error) {
        throw fileError('read', part, prefixed(part, error));
      }
    }
    const format = from ?? formatOfContent(sources[0]) ?? named ?? 'text';
    return new InputFile(path, format, !from, sources, paths);
  }

  static async ofStream(
    name: string,
    stream: AsyncIterable<Uint8Array>,
    from?: FormatName,
  ): Promise<InputFile> {
    try {
      if (from && formatNamed(from).parts.length > 1) {
        throw new InputError(`${from} is read from two files, so it needs their name`);
      }
      const source = await unpackedSource(await streamSource(stream), undefined, from);
      return new InputFile(name, from ?? formatOfContent(source) ?? 'text', !from, [source]);
    } catch (error) {
      throw fileError('read', name, prefixed(name, error));
    }
  }

  /** What reading it gives. */
  get kind(): Input['kind'] {
    return formatNamed(this.format).kind;
  }

  /** The size in bytes, if it is an ordinary file that is not packed. */
  get size(): number | undefined {
    return this.sources[0].size;
  }

  /** The format that it seems to have, though it is read as a plain text for want of a name. */
  get overlookedFormat(): FormatName | undefined {
    const likely = this.isGuess && this.format === 'text' ? likelyFormat(this.sources[0]) : 'text';
    return likely === 'text' ? undefined : likely;
  }

  /** Whether it is read as a text for want of a name, though it begins as a tar archive. */
  get isOverlookedTar(): boolean {
    const magic = Buffer.from(this.sources[0].head.subarray(257, 263)).toString();
    return this.isGuess && this.format === 'text' && /^ustar[\0 ]/.test(magic);
  }

  read(onRecord?: RecordListener): Promise<Input> {
    if (this.kind === 'text')
      return this.readWith((bytes) => decodeText(bytes, this.decoder(onRecord)));
    return this.readWith((...parts) => decodeUnmistaken(this.format, this.isGuess, parts));
  }

  async readWith<Result>(decode: (...parts: Uint8Array[]) => Result): Promise<Result> {
    try {
      const parts: Uint8Array[] = [];
      for (const source of this.sources) {
        parts.push(await source.whole((bytes) => checkSize(formatNamed(this.format), bytes)));
      }
      return decode(...parts);
    } catch (error) {
      throw this.explained(error);
    }
  }

  /** The text in pieces, never held whole. Only for a format whose kind is `text`. */
  async *symbols(onRecord?: RecordListener): AsyncGenerator<Text> {
    const decoder = this.decoder(onRecord);
    try {
      for await (const chunk of this.sources[0].chunks()) yield decoder.push(chunk);
      yield decoder.end();
    } catch (error) {
      throw this.explained(error);
    }
  }

  private decoder(onRecord?: RecordListener): Transcoder<Uint8Array, Text> {
    const { decoder, recordDecoder } = formatNamed(this.format).codec!;
    return onRecord && recordDecoder ? recordDecoder(onRecord) : decoder();
  }

  private explained(error: unknown): unknown {
    return fileError('read', this.name, prefixed(this.name, error, this.remedy(error)));
  }

  /** The way out, if the fault may lie in the guess of the format and not in the file. */
  private remedy(error: unknown): string {
    const { format, sources } = this;
    if (!this.isGuess || format === 'text' || formatOfContent(sources[0])) return '';
    const likely = likelyFormat(sources[0]);
    const taken = `\nIt was taken for ${format}`;
    // A typed format with a slip in it looks like a text too.
    if (likely && likely !== format && (likely !== 'text' || !formatNamed(format).typicalStart)) {
      return `${taken} by its name, but looks like ${likely}; pass --from ${likely}.`;
    }
    if (error instanceof LimitError || String(error).includes('--from')) return '';
    return `${taken}; --from FORMAT overrules that, and --from text gives its bytes.`;
  }
}
