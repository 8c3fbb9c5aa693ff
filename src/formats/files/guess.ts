// Which format an input has, and which files hold it. A doubt is an error that names its remedy.
import { existsSync } from 'node:fs';
import { InputError } from '../../model/errors.js';
import type { Input } from '../../model/input.js';
import { partPaths, splitGzip } from '../names.js';
import { decodeInput, type FormatName, formatNamed, formatNames } from '../table.js';
import type { ByteSource } from './byte-source.js';
import { startsAsGzip } from './gzip.js';

export function formatOfContent({ head }: ByteSource): FormatName | undefined {
  return formatNames.find((name) => formatNamed(name).hasMagic?.(head));
}

/** A file that exists wins over its use as a stem: RePair writes NAME.R beside the text NAME. */
export function formatOfStem(path: string): FormatName | undefined {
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

/** The files to read. Each part of a format may be packed or not, whatever the others are. */
export function findParts(path: string, format: FormatName, isGuess: boolean): string[] {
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
export async function isUnannouncedGzip(source: ByteSource, named?: FormatName): Promise<boolean> {
  if (named === 'text' || !(await startsAsGzip(source.head))) return false;
  if (named !== undefined || source.size === undefined) return true;
  throw new InputError(
    'it holds gzip data, but its name does not end in .gz; ' +
      'pass --from text to take its bytes as they are, or rename it to have it unpacked',
  );
}

/** Decodes, unless the format is a guess and the bytes are valid in its lookalike too. */
export function decodeUnmistaken(format: FormatName, isGuess: boolean, parts: Uint8Array[]): Input {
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
