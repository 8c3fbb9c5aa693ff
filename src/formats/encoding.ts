import { InputError } from '../model/errors.js';
import { needMemory } from '../model/memory.js';
import { joined, NO_BYTES } from './bytes.js';
import type { Transcoder } from './format.js';

const MARK_BYTES = 4;
const PIECE_BYTES = 2 ** 20;

/** Turns a file that a person saved, in UTF-8 or UTF-16, into UTF-8 without a byte-order mark. */
export class Utf8Transcoder implements Transcoder<Uint8Array, Uint8Array> {
  /** The first bytes, until there are enough to tell the encoding. */
  private head: Uint8Array | undefined = NO_BYTES;
  private utf16: TextDecoder | undefined;

  get isUtf16(): boolean {
    return this.utf16 !== undefined;
  }

  push(chunk: Uint8Array): Uint8Array {
    if (this.head === undefined) {
      return this.utf16 ? Buffer.from(this.utf16.decode(chunk, { stream: true })) : chunk;
    }
    this.head = joined([this.head, chunk]);
    return this.head.length < MARK_BYTES ? NO_BYTES : this.begin(this.head);
  }

  end(): Uint8Array {
    const held = this.head ? this.begin(this.head) : NO_BYTES;
    return joined([held, Buffer.from(this.utf16?.decode() ?? '')]);
  }

  private begin(head: Uint8Array): Uint8Array {
    this.head = undefined;
    const mark = Buffer.from(head.subarray(0, MARK_BYTES)).toString('hex');
    if (/^(fffe0000|0000feff)/.test(mark)) {
      throw new InputError('line 1: the file is in UTF-32; save it as UTF-8 or UTF-16');
    }
    // Without a mark, UTF-16 shows in the zero byte of its first character.
    if (/^(fffe|(?!00)..00)/.test(mark)) this.utf16 = new TextDecoder('utf-16le');
    else if (/^(feff|00(?!00)..)/.test(mark)) this.utf16 = new TextDecoder('utf-16be');
    return this.push(mark.startsWith('efbbbf') ? head.subarray(3) : head);
  }
}

/** A file that a person saved, as a string with `\n` for each line end. Bad bytes become U+FFFD. */
export function decodeTypedFile(bytes: Uint8Array): string {
  return new TextDecoder().decode(asUtf8(bytes)).replace(/\r\n?/g, '\n');
}

/** The whole of such a file. UTF-16 is decoded in pieces, so that no long string is made. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  const transcoder = new Utf8Transcoder();
  const start = transcoder.push(bytes.subarray(0, PIECE_BYTES));
  if (bytes.length >= MARK_BYTES && !transcoder.isUtf16) {
    return bytes.subarray(start.byteOffset - bytes.byteOffset);
  }
  needMemory(2 * bytes.length, 'decoding UTF-16');
  const pieces = [start];
  for (let at = PIECE_BYTES; at < bytes.length; at += PIECE_BYTES) {
    pieces.push(transcoder.push(bytes.subarray(at, at + PIECE_BYTES)));
  }
  return joined([...pieces, transcoder.end()]);
}
