// Which format an input has, and which files hold it. A doubt is an error that names its remedy.
import { existsSync } from 'node:fs';
import { InputError } from '../../model/errors.js';
import type { Input } from '../../model/input.js';
import { unpackedEndings } from '../compression/table.js';
import { decodeTypedFile } from '../encoding.js';
import { partPaths, splitPacked } from '../names.js';
import { decodeInPlace, type FormatName, formatNamed, formatNames } from '../table.js';
import type { ByteSource } from './byte-source.js';

export function formatOfContent({ head }: ByteSource): FormatName | undefined {
  return formatNames.find((name) => formatNamed(name).hasMagic?.(head));
}

/** The format whose files begin as this one does, if it is made of lines that people can read. */
export function likelyFormat({ head }: ByteSource): FormatName | undefined {
  let lines: string;
  try {
    lines = decodeTypedFile(head);
  } catch {
    return undefined;
  }
  // eslint-disable-next-line no-control-regex
  if (lines === '' || /[\x00-\x08\x0e-\x1a]/.test(lines)) return undefined;
  return formatNames.find((name) => formatNamed(name).typicalStart?.test(lines)) ?? 'text';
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
  const [plain] = splitPacked(path);
  const packed = unpackedEndings.map((ending) => plain + ending);
  return [path, plain, ...packed].find((candidate) => existsSync(candidate));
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

/** Decodes, unless the format is a guess and the bytes are valid in its lookalike too. */
export function decodeUnmistaken(format: FormatName, isGuess: boolean, parts: Uint8Array[]): Input {
  const lookalike = formatNamed(format).lookalike as FormatName | undefined;
  const fitsLookalike = (): boolean => {
    if (lookalike === undefined || parts[0].length === 0) return false;
    try {
      decodeInPlace(lookalike, parts);
      return true;
    } catch {
      return false;
    }
  };
  let input: Input;
  try {
    input = decodeInPlace(format, parts);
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
