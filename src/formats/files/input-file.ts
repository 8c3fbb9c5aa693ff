import { InputError, LimitError } from '../../model/errors.js';
import type { Input } from '../../model/input.js';
import type { Text } from '../../model/text.js';
import { formatOfName, isNamedGzip } from '../names.js';
import { checkSize, type FormatName, formatNamed } from '../table.js';
import { type ByteSource, fileSource, streamSource } from './byte-source.js';
import { fileError, prefixed } from './file-errors.js';
import {
  decodeUnmistaken,
  findParts,
  formatOfContent,
  formatOfStem,
  isUnannouncedGzip,
} from './guess.js';
import { gunzipped } from './gzip.js';

export interface ReadOptions {
  /** Overrules the guess from the name and the first bytes. */
  readonly from?: FormatName;
}

/** Reads a text, a grammar, a parse or a saved index, gzipped or not. */
export async function readInputFile(path: string, { from }: ReadOptions = {}): Promise<Input> {
  return (await InputFile.open(path, from)).read();
}

/** An input whose format is settled, and which can be read once. Its errors begin with its name. */
export class InputFile {
  private constructor(
    readonly name: string,
    readonly format: FormatName,
    private readonly isGuess: boolean,
    private readonly sources: readonly ByteSource[],
  ) {}

  static async open(path: string, from?: FormatName): Promise<InputFile> {
    const named = from ?? formatOfName(path) ?? formatOfStem(path);
    const sources: ByteSource[] = [];
    for (const part of named ? findParts(path, named, !from) : [path]) {
      try {
        const source = await fileSource(part);
        const isPacked = isNamedGzip(part) || (await isUnannouncedGzip(source, named));
        sources.push(isPacked ? await streamSource(gunzipped(source.chunks())) : source);
      } catch (error) {
        throw fileError('read', part, prefixed(part, error));
      }
    }
    const format = from ?? formatOfContent(sources[0]) ?? named ?? 'text';
    return new InputFile(path, format, !from, sources);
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
      let source = await streamSource(stream);
      if (await isUnannouncedGzip(source, from)) {
        source = await streamSource(gunzipped(source.chunks()));
      }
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

  read(): Promise<Input> {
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
  async *symbols(): AsyncGenerator<Text> {
    const decoder = formatNamed(this.format).codec!.decoder();
    try {
      for await (const chunk of this.sources[0].chunks()) yield decoder.push(chunk);
      yield decoder.end();
    } catch (error) {
      throw this.explained(error);
    }
  }

  private explained(error: unknown): unknown {
    const isDoubtful =
      this.isGuess &&
      this.format !== 'text' &&
      formatOfContent(this.sources[0]) === undefined &&
      !(error instanceof LimitError) &&
      !String(error).includes('--from');
    const hint = isDoubtful
      ? `\nIt was taken for ${this.format}; --from FORMAT overrules that.`
      : '';
    return fileError('read', this.name, prefixed(this.name, error, hint));
  }
}
