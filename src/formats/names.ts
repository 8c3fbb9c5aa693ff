import { type FormatName, formatNamed, formatNames } from './table.js';

export function isNamedGzip(path: string): boolean {
  return /\.gz$/i.test(path);
}

/** A path without its `.gz`, and that ending or the empty string. */
export function splitGzip(path: string): [plain: string, ending: string] {
  return isNamedGzip(path) ? [path.slice(0, -3), path.slice(-3)] : [path, ''];
}

/** The format that a name suggests. Only `.R` and `.C` depend on case: `.c` is another thing. */
export function formatOfName(path: string): FormatName | undefined {
  const [plain] = splitGzip(path);
  const matches = (end: string): boolean =>
    plain.endsWith(end) || plain.toLowerCase().endsWith(end);
  return formatNames.find((name) => formatNamed(name).extensions.some(matches));
}

/** The files of a format, given one of them or their common stem. */
export function partPaths(path: string, format: FormatName): string[] {
  const { parts } = formatNamed(format);
  const [plain, ending] = splitGzip(path);
  const given = parts.find((part) => plain.endsWith(part)) ?? '';
  return parts.map((part) => plain.slice(0, plain.length - given.length) + part + ending);
}
