import { InputError } from './errors.js';

/** A text is a sequence of symbols from 0 to `MAX_SYMBOL`. */
export type Text = Uint8Array | Uint16Array | Uint32Array;

/** What callers may pass as a text. A string's symbols are its UTF-16 code units. */
export type TextLike = string | Text | readonly number[];

export const MAX_SYMBOL = 2 ** 32 - 1;

export function isSymbol(value: unknown): value is number {
  return typeof value === 'number' && value >>> 0 === value;
}

/** A zeroed text of the narrowest type that holds `largestSymbol`. */
export function allocateText(length: number, largestSymbol: number): Text {
  if (largestSymbol < 2 ** 8) return new Uint8Array(length);
  return largestSymbol < 2 ** 16 ? new Uint16Array(length) : new Uint32Array(length);
}

/** Not by `slice`, which on a Buffer shares the memory. */
export function copyText(text: Text): Text {
  const copy = allocateText(text.length, 2 ** (8 * text.BYTES_PER_ELEMENT) - 1);
  copy.set(text);
  return copy;
}

export function isText(value: unknown): value is Text {
  // By tag, since `instanceof` fails for an array from another realm.
  const tag = ArrayBuffer.isView(value) ? (value as Text)[Symbol.toStringTag] : '';
  return /^Uint(8|8Clamped|16|32)Array$/.test(tag);
}

/** Checks a caller's text. A typed array is returned as it is, not copied. */
export function toText(input: TextLike): Text {
  if (isText(input)) return input;
  if (typeof input === 'string') return codeUnits(input);
  if (!Array.isArray(input)) {
    throw new InputError(
      'a text must be a string, Uint8Array, Uint16Array, Uint32Array or array of numbers',
    );
  }
  let largest = 0;
  for (let position = 0; position < input.length; position++) {
    const symbol: unknown = input[position];
    if (!isSymbol(symbol)) {
      throw new InputError(`position ${position}: ${notASymbol(symbol)}`);
    }
    if (symbol > largest) largest = symbol;
  }
  const text = allocateText(input.length, largest);
  text.set(input);
  return text;
}

export function notASymbol(value: unknown): string {
  return `a symbol must be a whole number from 0 to ${MAX_SYMBOL}, but is ${String(value)}`;
}

function codeUnits(input: string): Text {
  const text = allocateText(input.length, /[\u0100-\uffff]/.test(input) ? 0xffff : 0xff);
  for (let position = 0; position < input.length; position++) {
    text[position] = input.charCodeAt(position);
  }
  return text;
}
