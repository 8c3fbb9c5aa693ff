// What FASTA and FASTQ have in common.
import { InputError } from '../../model/errors.js';
import type { Text } from '../../model/text.js';
import { joined, NO_BYTES } from '../bytes.js';
import { Utf8Transcoder } from '../encoding.js';
import type { RecordListener, Transcoder } from '../format.js';
import { pastLimit } from '../limits.js';
import { quoted } from '../printable.js';

const [TAB, LF, CR, SPACE] = Buffer.from('\t\n\r ');
const MAX_HEADER_BYTES = 2 ** 24;
/** In UTF-8. Files that were joined have one where each begins. */
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** 1 for each visible character of ASCII, but for those given. */
export function visibleExcept(characters: string): Uint8Array {
  const table = new Uint8Array(256).fill(1, SPACE + 1, 127);
  for (const byte of Buffer.from(characters)) table[byte] = 0;
  return table;
}

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

/** Cuts a stream into lines without ever holding one, and gathers the residues in them. */
export abstract class SequenceDecoder implements Transcoder<Uint8Array, Text> {
  protected line = 1;
  /** The residues so far. */
  protected length = 0;
  /** Whether the rest of this line is passed over. */
  protected isSkipping = false;
  private readonly utf8 = new Utf8Transcoder();
  private residues = new Uint8Array(0);
  private filled = 0;
  private endedInCr = false;
  private markBytesSeen = 0;
  /** The header so far, if this line is one and somebody listens. */
  private header?: Uint8Array;

  constructor(private readonly onRecord?: RecordListener) {}

  push(chunk: Uint8Array): Uint8Array {
    return this.decode(this.utf8.push(chunk));
  }

  end(): Uint8Array {
    const residues = this.decode(this.utf8.end());
    if (this.markBytesSeen > 0) this.rejectByte(BYTE_ORDER_MARK[0], 'a sequence');
    this.endHeader();
    this.endFile();
    return residues;
  }

  /** Reads on from `at`, which is no line end, and returns where it stopped. */
  protected abstract read(bytes: Uint8Array, at: number): number;
  protected abstract endLine(): void;
  protected abstract endFile(): void;

  /** Keeps the residues from `at` on, and returns where they end. */
  protected keep(bytes: Uint8Array, at: number, isResidue: Uint8Array): number {
    const { residues } = this;
    let { filled } = this;
    while (at < bytes.length && isResidue[bytes[at]]) residues[filled++] = bytes[at++];
    this.length += filled - this.filled;
    this.filled = filled;
    return at;
  }

  /** The rest of this line is a record's header. */
  protected startRecord(): void {
    this.isSkipping = true;
    if (this.onRecord) this.header = NO_BYTES;
  }

  protected reject(cause: string, line = this.line): never {
    throw new InputError(`line ${line}: ${cause}`);
  }

  protected rejectByte(byte: number, place: string): never {
    this.reject(`${shown(byte)} cannot stand in ${place}`);
  }

  private skip(bytes: Uint8Array, start: number): number {
    let at = start;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    if (this.header) {
      this.header = joined([this.header, bytes.subarray(start, at)]);
      if (this.header.length > MAX_HEADER_BYTES) {
        throw pastLimit(MAX_HEADER_BYTES, 'bytes in a header', `line ${this.line}`);
      }
    }
    return at;
  }

  private endHeader(): void {
    if (this.header) this.onRecord!(this.header, this.length);
    this.header = undefined;
  }

  private decode(bytes: Uint8Array): Uint8Array {
    this.residues = new Uint8Array(bytes.length);
    this.filled = 0;
    for (let at = 0; at < bytes.length;) {
      const byte = bytes[at];
      if (!this.isSkipping && byte === BYTE_ORDER_MARK[this.markBytesSeen]) {
        at++;
        this.markBytesSeen = (this.markBytesSeen + 1) % BYTE_ORDER_MARK.length;
        if (this.markBytesSeen === 0) this.endFile();
      } else if (this.markBytesSeen > 0) {
        this.rejectByte(BYTE_ORDER_MARK[0], 'a sequence');
      } else if (byte === LF || byte === CR) {
        at++;
        if (byte === CR || !this.endedInCr) {
          this.endHeader();
          this.endLine();
          this.line++;
          this.isSkipping = false;
        }
      } else if (this.isSkipping) {
        at = this.skip(bytes, at);
      } else {
        at = this.read(bytes, at);
      }
      this.endedInCr = byte === CR;
    }
    return this.residues.subarray(0, this.filled);
  }
}

export function shown(byte: number): string {
  return byte < 127 ? quoted(String.fromCharCode(byte)) : `the byte ${byte}`;
}
