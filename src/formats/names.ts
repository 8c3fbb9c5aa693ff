import { compressionOfName } from './compression/table.js';
import { type FormatName, formatNamed, formatNames } from './table.js';

/** A path without the `.gz` or the like that has it unpacked, and that ending or the empty string. */
export function splitPacked(path: string): [plain: string, ending: string] {
  const end = compressionOfName(path)?.load ? path.lastIndexOf('.') : path.length;
  return [path.slice(0, end), path.slice(end)];
}

/** The format that a name suggests. Only `.R` and `.C` depend on case: `.c` is another thing. */
export function formatOfName(path: string): FormatName | undefined {
  const [plain] = splitPacked(path);
  const matches = (end: string): boolean =>
    plain.endsWith(end) || plain.toLowerCase().endsWith(end);
  return formatNames.find((name) => formatNamed(name).extensions.some(matches));
}

/** The files of a format, given one of them or their common stem. */
export function partPaths(path: string, format: FormatName): string[] {
  const { parts } = formatNamed(format);
  const [plain, ending] = splitPacked(path);
  const given = parts.find((part) => plain.endsWith(part)) ?? '';
  return parts.map((part) => plain.slice(0, plain.length - given.length) + part + ending);
}
