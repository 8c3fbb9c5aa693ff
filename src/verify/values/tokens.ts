import { quoted } from '../../formats/printable.js';
import { InputError } from '../../model/errors.js';
import type { Integer } from '../../model/integer.js';

const SPACE = 32;
const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;
const ZERO = 48;
const EXACT_DIGITS = 15;
/** Far past any real length. Reading a longer number would stall the reader. */
const MAX_DIGITS = 1_000_000;

/** Each byte's digits and a space, as one word. */
const BYTE_WORDS = Uint32Array.from({ length: 256 }, (_, byte) =>
  Buffer.from(`${byte}   `).readUInt32LE(),
);

/** A line that breaks the protocol, and in which way. */
export class WireError extends InputError {
  constructor(
    readonly flaw: 'short' | 'overlong' | 'garbled',
    message: string,
  ) {
    super(message);
  }
}

/** Reads a line token by token, without splitting it: it may hold millions. */
export class TokenReader {
  private position = 0;

  constructor(private readonly line: string) {}

  atEnd(): boolean {
    while (this.atBlank()) this.position++;
    return this.position >= this.line.length;
  }

  word(wanted: string): string {
    if (this.atEnd()) throw new WireError('short', `it ends where ${wanted} should be`);
    const start = this.position;
    while (this.position < this.line.length && !this.atBlank()) this.position++;
    return this.line.slice(start, this.position);
  }

  /** May be negative, so that an overflow in an adapter is shown as the wrong answer that it is. */
  integer(wanted: string): Integer {
    const word = this.word(wanted);
    let value = 0;
    for (let at = 0; at < word.length; at++) {
      const digit = word.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9 || at === EXACT_DIGITS) return unusualInteger(word, wanted);
      value = value * 10 + digit;
    }
    return value;
  }

  natural(wanted: string): Integer {
    const value = this.integer(wanted);
    if (value < 0) throw misplaced(String(value), wanted);
    return value;
  }

  /** An integer that a `number` holds exactly. */
  small(wanted: string): number {
    const value = this.integer(wanted);
    if (typeof value === 'bigint') {
      throw misplaced(String(value), wanted);
    }
    return value;
  }

  count(things: string): number {
    return Number(this.natural(`the number of ${things}`));
  }

  /** Reads exactly `count` things, which end the line. Nothing is allocated by `count`. */
  list<Thing>(count: number, things: string, read: () => Thing): Thing[] {
    const list: Thing[] = [];
    while (list.length < count) {
      if (this.atEnd()) throw new WireError('short', `it has ${list.length} of ${count} ${things}`);
      list.push(read());
    }
    this.end(`its ${things}`);
    return list;
  }

  /** Reads things up to the end of the line. */
  rest<Thing>(read: () => Thing): Thing[] {
    const list: Thing[] = [];
    while (!this.atEnd()) list.push(read());
    return list;
  }

  end(last: string): void {
    if (this.atEnd()) return;
    throw new WireError('overlong', `${quoted(this.line.slice(this.position))} follows ${last}`);
  }

  private atBlank(): boolean {
    const code = this.line.charCodeAt(this.position);
    return code === SPACE || code === TAB || code === RETURN;
  }
}

export function misplaced(word: string, wanted: string): WireError {
  return new WireError('garbled', `${quoted(word)} stands where ${wanted} should be`);
}

function unusualInteger(word: string, wanted: string): Integer {
  if (word.length > MAX_DIGITS || !/^-?\d+$/.test(word)) throw misplaced(word, wanted);
  const value = BigInt(word);
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Builds a line as bytes, which is several times faster than joining strings. */
export class TokenWriter {
  private bytes = Buffer.allocUnsafe(256);
  private length = 0;

  put(...tokens: (string | Integer)[]): this {
    for (const token of tokens) {
      const value = typeof token === 'string' ? NaN : Number(token);
      if (value >>> 0 === value) this.putSmall(value);
      else this.putWord(String(token));
    }
    return this;
  }

  putSymbols(symbols: ArrayLike<number>): this {
    if (!(symbols instanceof Uint8Array)) {
      for (let at = 0; at < symbols.length; at++) this.putSmall(symbols[at]);
      return this;
    }
    this.reserve(4 * symbols.length);
    const view = new DataView(this.bytes.buffer, this.bytes.byteOffset);
    let { length } = this;
    for (let at = 0; at < symbols.length; at++) {
      const byte = symbols[at];
      view.setUint32(length, BYTE_WORDS[byte], true);
      length += byte < 10 ? 2 : byte < 100 ? 3 : 4;
    }
    this.length = length;
    return this;
  }

  /** What there is so far, of a line that goes on. */
  piece(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** The finished line, with its line end. */
  line(): Uint8Array {
    this.bytes[this.length - 1] = NEWLINE;
    return this.bytes.subarray(0, this.length);
  }

  private putWord(word: string): void {
    this.reserve(3 * word.length + 1);
    this.length += this.bytes.write(word, this.length);
    this.bytes[this.length++] = SPACE;
  }

  private putSmall(value: number): void {
    this.reserve(11);
    let digits = 1;
    for (let power = 10; power <= value; power *= 10) digits++;
    for (let at = this.length + digits - 1, rest = value; at >= this.length; at--) {
      this.bytes[at] = ZERO + (rest % 10);
      rest = (rest / 10) >>> 0;
    }
    this.length += digits;
    this.bytes[this.length++] = SPACE;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * this.length + more);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
