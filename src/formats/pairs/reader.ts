import { InputError } from '../../model/errors.js';
import { type Integer, narrowed } from '../../model/integer.js';
import { joined, NO_BYTES } from '../bytes.js';
import { Utf8Transcoder } from '../encoding.js';
import { prefixed } from '../files/file-errors.js';
import { pastLimit } from '../limits.js';
import { PairRows } from './rows.js';

const [TAB, LF, CR, SPACE, COMMA, ZERO] = Buffer.from('\t\n\r ,0');
const MAX_LINE_BYTES = 2 ** 20;
const SAFE_DIGITS = 15;

/** Reads a list of pairs of positions, one a line, as its bytes arrive. */
export class PairReader {
  private readonly utf8 = new Utf8Transcoder();
  private readonly rows = new PairRows();
  private unfinished: Uint8Array = NO_BYTES;
  private line = 0;
  private endedInCr = false;

  /** Positions run from 0 to `length`. Each comes as a `number` wherever that is exact. */
  constructor(
    private readonly length: Integer,
    private readonly onPair: (i: Integer, j: Integer) => void,
  ) {
    this.length = narrowed(length);
  }

  push(chunk: Uint8Array): void {
    this.readLines(this.utf8.push(chunk));
  }

  end(): void {
    this.readLines(joined([this.utf8.end(), Uint8Array.of(LF)]));
  }

  private readLines(chunk: Uint8Array): void {
    const bytes = joined([this.unfinished, chunk]);
    let start = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte !== LF && byte !== CR) continue;
      if (!(byte === LF && at === start && this.endedInCr)) {
        this.line++;
        if (!this.readPlainLine(bytes, start, at)) this.readAnyLine(bytes.subarray(start, at));
      }
      this.endedInCr = byte === CR;
      start = at + 1;
    }
    this.unfinished = bytes.subarray(start);
    if (this.unfinished.length > MAX_LINE_BYTES) {
      throw pastLimit(MAX_LINE_BYTES, 'bytes in a line', `line ${this.line + 1}`);
    }
  }

  /** Two short numbers and one separator, read without making a string. */
  private readPlainLine(bytes: Uint8Array, start: number, end: number): boolean {
    let i = -1;
    let value = 0;
    let digits = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9 && ++digits <= SAFE_DIGITS) {
        value = 10 * value + (byte - ZERO);
      } else if (i < 0 && digits > 0 && (byte === SPACE || byte === TAB || byte === COMMA)) {
        i = value;
        value = digits = 0;
      } else {
        return false;
      }
    }
    if (i < 0 || digits === 0 || this.rows.columns) return false;
    this.accept(i, value);
    return true;
  }

  private readAnyLine(bytes: Uint8Array): void {
    let pair: Integer[] | undefined;
    try {
      pair = this.rows.read(Buffer.from(bytes).toString());
    } catch (error) {
      throw prefixed(`line ${this.line}`, error);
    }
    if (pair) this.accept(pair[0], pair[1]);
  }

  private accept(i: Integer, j: Integer): void {
    if (i > this.length || j > this.length) {
      throw new InputError(
        `line ${this.line}: position ${i > this.length ? i : j} is out of range: positions run from 0 to ${this.length}`,
      );
    }
    this.rows.mayBeHeader = false;
    this.onPair(i, j);
  }
}
