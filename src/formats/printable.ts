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
