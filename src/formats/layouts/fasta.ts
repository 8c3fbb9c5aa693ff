import type { Text } from '../../model/text.js';
import { joined } from '../bytes.js';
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
    encoder,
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

function encoder(): Transcoder<Text, Uint8Array> {
  let header = '>text';
  let column = LINE_WIDTH;
  const afterHeader = (bytes: Uint8Array): Uint8Array => {
    const all = joined([Buffer.from(header), bytes]);
    header = '';
    return all;
  };
  return {
    push(symbols) {
      const bytes = new Uint8Array(symbols.length + Math.ceil(symbols.length / LINE_WIDTH));
      let count = 0;
      for (let at = 0; at < symbols.length; at++, column++) {
        if (column === LINE_WIDTH) {
          bytes[count++] = LF;
          column = 0;
        }
        bytes[count++] = symbols[at];
      }
      return afterHeader(bytes.subarray(0, count));
    },
    end: () => afterHeader(Uint8Array.of(LF)),
  };
}
