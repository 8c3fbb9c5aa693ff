import { lg } from '../model/integer.js';

/** A user's text made safe for one line of a terminal: control characters become escapes. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`;
  });
}

/** Whether a symbol is a character of ASCII that shows as itself. A space is one. */
export function isVisible(symbol: number): boolean {
  return symbol >= 32 && symbol < 127;
}

export function clipped(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 3)}...`;
}

/** A piece of a user's file for an error message: quoted, printable and short. */
export function quoted(text: string): string {
  return `"${printable(clipped(text, 40))}"`;
}

/** A text's length: `1,000`, `2^20`, `2^64-1`, or `~2^70` where its digits would be too many. */
export function lengthWords(length: number | bigint | string): string {
  const exact = BigInt(length);
  const exponent = Math.round(lg(exact || 1n));
  const offset = exact - (1n << BigInt(exponent));
  if (offset === 0n && exponent >= 10) return `2^${exponent}`;
  if (exact < 1e12) return exact.toLocaleString('en-US');
  return offset ** 2n === 1n ? `2^${exponent}${offset > 0 ? '+' : '-'}1` : `~2^${exponent}`;
}
