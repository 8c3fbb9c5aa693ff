// The words of a typed grammar. It reads the UTF-8 bytes in place: a string for each of millions
// of names would fill the heap.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../model/errors.js';
import { type Integer, narrowed } from '../../model/integer.js';
import { isSymbol, notASymbol } from '../../model/text.js';
import { MAX_DIGITS, pastLimit } from '../limits.js';
import { quoted } from '../printable.js';
import { wholeNumber } from '../whole-number.js';

const [LF, CR, HASH, QUOTE, APOSTROPHE, BACKSLASH, CARET] = Buffer.from('\n\r#"\'\\^');
const ESCAPE = /^\\(x[\da-fA-F]{2}|u\{[\da-fA-F]{1,6}\}|.)/su;
const LONGEST_ESCAPE = 10;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', '0': '\0' };
const SHOWN_BYTES = 200;

/** A set of characters, with a table for those of ASCII. */
class Characters {
  private readonly ascii: Uint8Array;
  private readonly pattern: RegExp;

  constructor(source: string) {
    this.pattern = new RegExp(`^[${source}]`, 'u');
    this.ascii = new Uint8Array(128).map(
      (_, byte) => +this.pattern.test(String.fromCharCode(byte)),
    );
  }

  /** The bytes of the character at `at` if it is one of them, and otherwise 0. */
  widthAt(bytes: Buffer, at: number): number {
    if (at >= bytes.length) return 0;
    if (bytes[at] < 128) return this.ascii[bytes[at]];
    return Buffer.byteLength(this.pattern.exec(bytes.toString('utf8', at, at + 4))?.[0] ?? '');
  }

  /** Where a run of them from `at` on ends. */
  endFrom(bytes: Buffer, at: number): number {
    for (let width; (width = this.widthAt(bytes, at)) > 0;) at += width;
    return at;
  }
}

let sets: Record<'blanks' | 'initials' | 'nameParts' | 'numberParts', Characters> | undefined;

export class Scanner {
  at = 0;
  line = 1;
  // Made late, as Unicode's tables would slow every start.
  private readonly sets = (sets ??= {
    blanks: new Characters(String.raw`^\S\n\r`),
    initials: new Characters(String.raw`\p{L}_`),
    nameParts: new Characters(String.raw`\p{L}\p{M}\p{N}_'`),
    numberParts: new Characters(String.raw`\p{L}\d_.`),
  });

  constructor(readonly bytes: Buffer) {}

  /** Goes to the next word, and tells whether the line has one. */
  hasWord(): boolean {
    const { bytes } = this;
    const at = (this.at = this.sets.blanks.endFrom(bytes, this.at));
    return at < bytes.length && bytes[at] !== LF && bytes[at] !== CR && bytes[at] !== HASH;
  }

  /** Goes to the start of the next line, and tells whether there is one. */
  nextLine(): boolean {
    const end = this.lineEnd();
    this.at = end + (this.bytes[end] === CR && this.bytes[end + 1] === LF ? 2 : 1);
    if (this.at >= this.bytes.length) return false;
    this.line++;
    return true;
  }

  /** Passes over a name, if one stands here. */
  skipName(): boolean {
    if (this.sets.initials.widthAt(this.bytes, this.at) === 0) return false;
    this.at = this.nameEnd(this.at);
    return true;
  }

  nameEnd(start: number): number {
    return this.sets.nameParts.endFrom(this.bytes, start);
  }

  /** Passes over a sign, if it is the next word. */
  skip(sign: Uint8Array): boolean {
    this.hasWord();
    for (let at = 0; at < sign.length; at++)
      if (this.bytes[this.at + at] !== sign[at]) return false;
    this.at += sign.length;
    return true;
  }

  /** The bytes of a quoted string, if one stands here. */
  string(): Uint8Array | undefined {
    const { bytes, at: start } = this;
    if (bytes[start] !== QUOTE && bytes[start] !== APOSTROPHE) return undefined;
    let isPlain = true;
    let at = start + 1;
    for (let isEscaped = false; isEscaped || bytes[at] !== bytes[start]; at++) {
      if (at >= bytes.length || bytes[at] === LF || bytes[at] === CR) {
        this.reject(`a string has no closing quote: ${quoted(this.restOfLine(start + 1))}`);
      }
      isEscaped = !isEscaped && bytes[at] === BACKSLASH;
      isPlain &&= !isEscaped && bytes[at] < 128;
    }
    this.at = at + 1;
    const content = bytes.subarray(start + 1, at);
    return isPlain ? content : this.unescaped(content);
  }

  symbol(): number {
    const { bytes, at: start } = this;
    const end = this.sets.numberParts.endFrom(bytes, start);
    let symbol = end > start ? 0 : NaN;
    for (let at = start; at < end; at++) {
      symbol = bytes[at] >= 48 && bytes[at] <= 57 ? 10 * symbol + (bytes[at] - 48) : NaN;
    }
    if (Number.isNaN(symbol)) this.unexpected('a name, a quoted string or a symbol', start);
    if (!isSymbol(symbol)) this.reject(notASymbol(quoted(this.textOf(start, end))));
    this.at = end;
    return symbol;
  }

  /** What follows a `^`, if that is the next word. */
  count(): Integer | undefined {
    const { bytes } = this;
    if (!this.hasWord() || bytes[this.at] !== CARET) return undefined;
    const caret = this.at++;
    this.hasWord();
    const end = this.sets.numberParts.endFrom(bytes, this.at);
    const count = this.numberIn(bytes.toString('latin1', this.at, end));
    // "a"^2^3 might be six symbols or eight.
    if (count === undefined || bytes[end] === CARET) {
      this.unexpected('a decimal count after ^', caret);
    }
    if (count === 0n) this.reject('a count must be 1 or more, but is 0');
    this.at = end;
    return narrowed(count);
  }

  textOf(start: number, end: number): string {
    return this.bytes.toString('utf8', start, Math.min(end, start + SHOWN_BYTES));
  }

  unexpected(expected: string, start: number): never {
    const found = this.restOfLine(start);
    // Only what will be shown, since the rest may be cut inside a character.
    if (found.slice(0, SHOWN_BYTES / 4 - 1).includes('\ufffd')) this.rejectEncoding();
    this.reject(`expected ${expected}, but found ${quoted(found)}`);
  }

  reject(cause: string): never {
    throw new InputError(`line ${this.line}: ${cause}`);
  }

  private numberIn(word: string): bigint | undefined {
    try {
      return wholeNumber(word);
    } catch {
      throw pastLimit(MAX_DIGITS, 'digits in a count', `line ${this.line}`);
    }
  }

  private unescaped(content: Buffer): Uint8Array {
    if (!isUtf8(content) || content.includes('\ufffd')) this.rejectEncoding();
    const bytes = Buffer.alloc(content.length);
    for (let at = 0, length = 0; ;) {
      const backslash = content.indexOf(BACKSLASH, at);
      length += content.copy(bytes, length, at, backslash < 0 ? content.length : backslash);
      if (backslash < 0) return bytes.subarray(0, length);
      const [, escape] = ESCAPE.exec(
        content.toString('utf8', backslash, backslash + LONGEST_ESCAPE),
      )!;
      length += this.escapedBytes(escape).copy(bytes, length);
      at = backslash + 1 + escape.length;
    }
  }

  private escapedBytes(escape: string): Buffer {
    if (/^x../.test(escape)) return Buffer.from(escape.slice(1), 'hex');
    const codePoint = escape.startsWith('u{') ? parseInt(escape.slice(2), 16) : Infinity;
    const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
    if (codePoint <= 0x10ffff && !isSurrogate) return Buffer.from(String.fromCodePoint(codePoint));
    if (/^[nrt0\\"']$/.test(escape)) return Buffer.from(ESCAPED[escape] ?? escape);
    const known = `\\n \\r \\t \\0 \\\\ \\" \\' \\xHH or \\u{H...}`;
    this.reject(`expected one of the escapes ${known}, but found ${quoted(`\\${escape}`)}`);
  }

  private rejectEncoding(): never {
    this.reject('it is not valid UTF-8 or UTF-16; save the file as UTF-8, or write bytes as \\xHH');
  }

  private lineEnd(at = this.at): number {
    const { bytes } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  private restOfLine(start: number): string {
    return this.textOf(start, this.lineEnd(start)).trim();
  }
}
