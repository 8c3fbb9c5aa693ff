import type { Text } from '../../model/text.js';
import { joined, NO_BYTES } from '../bytes.js';
import type { Format, Transcoder } from '../format.js';
import { streamedFormat } from '../streamed.js';
import { isBlank, SequenceDecoder, shown, visibleExcept } from './sequence-lines.js';

const [LF, HEADER, SEMICOLON, HASH] = Buffer.from('\n>;#');
const LINE_WIDTH = 80;

const IS_RESIDUE = visibleExcept('>;#');
/** With no header to vouch for it, a file must look like a sequence. */
const IS_BARE_RESIDUE = IS_RESIDUE.map((_, byte) => +/[A-Za-z*-]/.test(String.fromCharCode(byte)));

/** The records' sequences, joined. Case is kept. */
export const fasta: Format = {
  ...streamedFormat(['.fa', '.fasta', '.fna', '.faa', '.fas', '.fsa', '.ffn', '.frn', '.mfa'], {
    holds: (symbol) => IS_RESIDUE[symbol] === 1,
    alphabet: 'visible ASCII other than > ; #',
    decoder: () => new FastaDecoder(),
    recordDecoder: (onRecord) => new FastaDecoder(onRecord),
    encoder: () => fastaEncoder([]),
  }),
  typicalStart: /^(\s*[;#].*\n)*\s*(>.*\n\s*)+[A-Za-z*.-]+[ \t]*(\n|$)/,
};

class FastaDecoder extends SequenceDecoder {
  private hasHeader = false;
  /** What this line has held so far. */
  private state: 'nothing' | 'residues' | 'residues and a blank' = 'nothing';

  protected read(bytes: Uint8Array, at: number): number {
    const byte = bytes[at];
    const isResidue = this.hasHeader ? IS_RESIDUE : IS_BARE_RESIDUE;
    if (isResidue[byte] && (this.hasHeader || this.state !== 'residues and a blank')) {
      this.state = 'residues';
      return this.keep(bytes, at, isResidue);
    }
    if (byte === HEADER && this.state === 'nothing') {
      if (!this.hasHeader && this.length > 0) this.reject('text stands before this first header');
      this.hasHeader = true;
      this.startRecord();
    } else if (byte === SEMICOLON || byte === HASH) {
      this.isSkipping = true;
    } else if (isBlank(byte)) {
      if (this.state === 'residues') this.state = 'residues and a blank';
    } else if (this.hasHeader) {
      this.rejectByte(byte, 'a sequence');
    } else {
      const held = isResidue[byte] ? 'several words' : shown(byte);
      this.reject(
        `a header that starts with > must come first: a bare sequence cannot hold ${held}`,
      );
    }
    return at + 1;
  }

  protected endLine(): void {
    this.state = 'nothing';
  }

  protected endFile(): void {
    this.endLine();
  }
}

/** A header without its `>`, and the number of symbols that are written before it. */
export interface Heading {
  readonly header: Uint8Array;
  readonly start: number;
}

/** Takes each heading out of the list once it is due. The list may grow between chunks. */
export function fastaEncoder(headings: Heading[]): Transcoder<Text, Uint8Array> {
  let written = 0;
  /** Unset until the first header. */
  let column: number | undefined;
  const headerLine = (header: Uint8Array): Uint8Array => {
    const line = joined([Buffer.from(column === undefined ? '>' : '\n>'), header]);
    column = LINE_WIDTH;
    return line;
  };
  const sequenceLines = (symbols: Text): Uint8Array => {
    const bytes = new Uint8Array(symbols.length + Math.ceil(symbols.length / LINE_WIDTH));
    let [count, filled] = [0, column!];
    for (let at = 0; at < symbols.length; at++, filled++) {
      if (filled === LINE_WIDTH) {
        bytes[count++] = LF;
        filled = 0;
      }
      bytes[count++] = symbols[at];
    }
    column = filled;
    written += symbols.length;
    return bytes.subarray(0, count);
  };
  const encode = (symbols: Text, isLast: boolean): Uint8Array => {
    if (symbols.length === 0 && !isLast) return NO_BYTES;
    const [first, pieces] = [written, [] as Uint8Array[]];
    if (column === undefined && headings.length === 0) pieces.push(headerLine(Buffer.from('text')));
    let due = 0;
    for (
      ;
      due < headings.length && (isLast || headings[due].start < first + symbols.length);
      due++
    ) {
      const before = symbols.subarray(written - first, headings[due].start - first);
      pieces.push(sequenceLines(before), headerLine(headings[due].header));
    }
    headings.splice(0, due);
    pieces.push(sequenceLines(symbols.subarray(written - first)));
    return joined(isLast ? [...pieces, Uint8Array.of(LF)] : pieces);
  };
  return { push: (symbols) => encode(symbols, false), end: () => encode(NO_BYTES, true) };
}
