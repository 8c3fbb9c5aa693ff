import { InputError } from '../../model/errors.js';
import { type Integer, narrowed } from '../../model/integer.js';
import { joined, NO_BYTES } from '../bytes.js';
import { Utf8Transcoder } from '../encoding.js';
import { prefixed } from '../files/file-errors.js';
import { pastLimit } from '../limits.js';
import { endsInQuotes } from './cells.js';
import { positionIn } from './position.js';
import { PairRows } from './rows.js';

const [TAB, LF, CR, SPACE, COMMA, ZERO] = Buffer.from('\t\n\r ,0');
const MAX_LINE_BYTES = 2 ** 20;
/** The characters of a spreadsheet's longest cell, and room to spare. */
const MAX_OPEN_ROW = 2 ** 16;
const SAFE_DIGITS = 15;

/** Reads a list of pairs of positions, one a line, as its bytes arrive. */
export class PairReader<Named extends object = never> {
  private readonly utf8 = new Utf8Transcoder();
  private readonly rows: PairRows<Integer | Named>;
  private unfinished: Uint8Array = NO_BYTES;
  private line = 0;
  private endedInCr = false;
  /** A row that has a line end in a quoted cell, as far as it has come. */
  private open?: { row: string; readonly line: number };

  /**
   * Positions run from 0 to `length`. Each comes as a `number` wherever that is exact. `namedIn`
   * may make a position of a cell that is no number.
   */
  constructor(
    private readonly length: Integer,
    private readonly onPair: (i: Integer | Named, j: Integer | Named) => void,
    namedIn?: (cell: string) => Named | undefined,
  ) {
    this.rows = new PairRows((cell) => positionIn(cell) ?? namedIn?.(cell));
    this.length = narrowed(length);
  }

  push(chunk: Uint8Array): void {
    this.readLines(this.utf8.push(chunk));
  }

  end(): void {
    this.readLines(joined([this.utf8.end(), Uint8Array.of(LF)]));
    if (this.open) throw unclosedQuote(this.open.line);
  }

  private readLines(chunk: Uint8Array): void {
    const bytes = joined([this.unfinished, chunk]);
    let start = this.readPlainLines(bytes, 0);
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte !== LF && byte !== CR) continue;
      if (!(byte === LF && at === start && this.endedInCr)) {
        this.line++;
        this.readAnyLine(bytes.subarray(start, at));
      }
      this.endedInCr = byte === CR;
      start = this.readPlainLines(bytes, at + 1);
      at = start - 1;
    }
    this.unfinished = bytes.subarray(start);
    if (this.unfinished.length > MAX_LINE_BYTES) {
      throw pastLimit(MAX_LINE_BYTES, 'bytes in a line', `line ${this.line + 1}`);
    }
  }

  /** Reads lines of two short numbers and one separator, and returns where the next line starts. */
  private readPlainLines(bytes: Uint8Array, start: number): number {
    if (this.open) return start;
    for (let at = start, i = -1, value = 0, digits = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        value = 10 * value + (byte - ZERO);
        digits++;
        continue;
      }
      if (digits === 0 || digits > SAFE_DIGITS) break;
      if (i < 0 && (byte === SPACE || byte === TAB || byte === COMMA)) {
        i = value;
      } else {
        if (i < 0 || (byte !== LF && byte !== CR) || !this.rows.takesPlainPair()) break;
        this.line++;
        this.accept(i, value);
        if (byte === CR && bytes[at + 1] === LF) at++;
        this.endedInCr = bytes[at] === CR;
        start = at + 1;
        i = -1;
      }
      value = digits = 0;
    }
    return start;
  }

  private readAnyLine(bytes: Uint8Array): void {
    const text = Buffer.from(bytes).toString();
    const { open } = this;
    const [row, line] = open ? [`${open.row} ${text}`, open.line] : [text, this.line];
    this.open = (open && !text.includes('"')) || endsInQuotes(row) ? { row, line } : undefined;
    if (this.open && row.length > MAX_OPEN_ROW) throw unclosedQuote(line);
    if (this.open) return;
    let pair: (Integer | Named)[] | undefined;
    try {
      pair = this.rows.read(row);
    } catch (error) {
      throw prefixed(`line ${line}`, error);
    }
    if (pair) this.accept(pair[0], pair[1]);
  }

  private accept(i: Integer | Named, j: Integer | Named): void {
    this.onPair(this.inRange(i), this.inRange(j));
  }

  private inRange(position: Integer | Named): Integer | Named {
    if (typeof position === 'object' || position <= this.length) return position;
    throw new InputError(
      `line ${this.line}: position ${position} is out of range: positions run from 0 to ${this.length}`,
    );
  }
}

function unclosedQuote(line: number): InputError {
  return new InputError(`line ${line}: a cell opens a quote that is not closed`);
}
