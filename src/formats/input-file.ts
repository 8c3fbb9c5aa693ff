import { existsSync } from 'node:fs';
import { InputError, LimitError } from '../model/errors.js';
import type { Input } from '../model/input.js';
import type { Text } from '../model/text.js';
import { type ByteSource, fileSource, streamSource } from './byte-source.js';
import { fileError, within } from './file-errors.js';
import { gunzipped, startsAsGzip } from './gzip.js';
import { formatOfName, partPaths, splitGzip } from './names.js';
import { checkSize, decodeInput, type FormatName, formatNamed, formatNames } from './table.js';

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
        const isPacked = splitGzip(part)[1] !== '' || (await isUnannouncedGzip(source, named));
        sources.push(isPacked ? await streamSource(gunzipped(source.chunks())) : source);
      } catch (error) {
        throw fileError('read', part, within(part, error));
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
      throw fileError('read', name, within(name, error));
    }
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
    return fileError('read', this.name, within(this.name, error, hint));
  }
}

function formatOfContent({ head }: ByteSource): FormatName | undefined {
  return formatNames.find((name) => formatNamed(name).hasMagic?.(head));
}

/** A file that exists wins over its use as a stem: RePair writes NAME.R beside the text NAME. */
function formatOfStem(path: string): FormatName | undefined {
  if (existsSync(path)) return undefined;
  return formatNames.find((name) => {
    const paths = partPaths(path, name);
    return paths.length > 1 && paths.some((part) => packedOrNot(part) !== undefined);
  });
}

function packedOrNot(path: string): string | undefined {
  const [plain] = splitGzip(path);
  return [path, plain, `${plain}.gz`].find((candidate) => existsSync(candidate));
}

function findParts(path: string, format: FormatName, isGuess: boolean): string[] {
  const wanted = partPaths(path, format);
  if (wanted.length === 1) return [path];
  const found = wanted.map(packedOrNot);
  const present = found.find((part) => part !== undefined);
  if (present === undefined) return [path, ...wanted];
  const missing = wanted[found.indexOf(undefined)];
  if (missing === undefined) return found as string[];
  const hint = isGuess && present === path ? '; if it is a plain text, pass --from text' : '';
  throw new InputError(`${present}: ${format} needs ${missing} beside it, which is missing${hint}`);
}

/** For bytes with no `.gz` to announce them. A text that is named as such is always its bytes. */
async function isUnannouncedGzip(source: ByteSource, named?: FormatName): Promise<boolean> {
  if (named === 'text' || !(await startsAsGzip(source.head))) return false;
  if (named !== undefined || source.size === undefined) return true;
  throw new InputError(
    'it holds gzip data, but its name does not end in .gz; ' +
      'pass --from text to take its bytes as they are, or rename it to have it unpacked',
  );
}

function decodeUnmistaken(format: FormatName, isGuess: boolean, parts: Uint8Array[]): Input {
  const lookalike = formatNamed(format).lookalike as FormatName | undefined;
  const fitsLookalike = (): boolean => {
    if (lookalike === undefined || parts[0].length === 0) return false;
    try {
      decodeInput(lookalike, ...parts);
      return true;
    } catch {
      return false;
    }
  };
  let input: Input;
  try {
    input = decodeInput(format, ...parts);
  } catch (error) {
    if (error instanceof InputError && fitsLookalike()) {
      error.message += `\nIt is not ${format}, but is valid with --from ${lookalike}.`;
    }
    throw error;
  }
  if (isGuess && fitsLookalike()) {
    throw new InputError(
      `it is ambiguous, being valid in two formats; pass --from ${format} or --from ${lookalike}`,
    );
  }
  return input;
}
