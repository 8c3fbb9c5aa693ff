import { InputError } from '../../model/errors.js';
import type { Text } from '../../model/text.js';
import { joined } from '../bytes.js';
import { Utf8Transcoder } from '../encoding.js';
import type { Transcoder } from '../format.js';
import { quoted } from '../printable.js';
import { streamedFormat } from '../streamed.js';

const [TAB, LF, CR, SPACE, HEADER, SEMICOLON, HASH] = Buffer.from('\t\n\r >;#');
const LINE_WIDTH = 80;

const IS_RESIDUE = new Uint8Array(256).fill(1, SPACE + 1, 127);
IS_RESIDUE[HEADER] = IS_RESIDUE[SEMICOLON] = IS_RESIDUE[HASH] = 0;

/** The records' sequences, joined. Case is kept. */
export const fasta = streamedFormat(['.fa', '.fasta', '.fna'], {
  holds: (symbol) => IS_RESIDUE[symbol] === 1,
  alphabet: 'visible ASCII other than > ; #',
  decoder: () => new FastaDecoder(),
  encoder,
});

class FastaDecoder implements Transcoder<Uint8Array, Text> {
  private readonly utf8 = new Utf8Transcoder();
  private line = 1;
  private previous = LF;
  private state: 'line start' | 'sequence' | 'skipping' = 'line start';
  private hasHeader = false;

  push(chunk: Uint8Array): Uint8Array {
    return this.residues(this.utf8.push(chunk));
  }

  end(): Uint8Array {
    return this.residues(this.utf8.end());
  }

  private residues(bytes: Uint8Array): Uint8Array {
    const residues = new Uint8Array(bytes.length);
    let count = 0;
    for (let at = 0; at < bytes.length; this.previous = bytes[at - 1]) {
      if (this.hasHeader && this.state !== 'skipping' && IS_RESIDUE[bytes[at]]) {
        while (at < bytes.length && IS_RESIDUE[bytes[at]]) residues[count++] = bytes[at++];
        this.state = 'sequence';
      } else {
        this.readOther(bytes[at++]);
      }
    }
    return residues.subarray(0, count);
  }

  private readOther(byte: number): void {
    if (byte === LF || byte === CR) {
      if (byte === CR || this.previous !== CR) this.line++;
      this.state = 'line start';
    } else if (byte === HEADER && this.state === 'line start') {
      this.hasHeader = true;
      this.state = 'skipping';
    } else if (byte === SEMICOLON || byte === HASH) {
      this.state = 'skipping';
    } else if (this.state !== 'skipping' && byte !== SPACE && byte !== TAB) {
      const shown = byte < 127 ? quoted(String.fromCharCode(byte)) : `the byte ${byte}`;
      const cause = this.hasHeader
        ? `${shown} cannot stand in a sequence`
        : `a header that starts with > must come first, but ${shown} does`;
      throw new InputError(`line ${this.line}: ${cause}`);
    }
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
